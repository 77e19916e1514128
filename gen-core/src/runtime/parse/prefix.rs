//! Finds the longest beginning of an input that is a sentence.
//!
//! Actions cannot be undone. So once the parser has read a sentence, it goes on only as far as a *scout*, a parser
//! without actions, has found a longer one. Where none is left, the source is cut off.

use super::alloc::vec::Vec;
use super::lexicon::Lexeme;
use super::machine::{Anything, Lookahead, Machine, Nothing, Step};
use super::probe::Trials;
use super::source::{Act, Checkpoint, Matcher, Source};
use super::{HAS_LAYOUT, HAS_MODES, HAS_SOFT};

/// A parser that reads ahead.
#[derive(Debug)]
struct Scout<P> {
    parser: P,
    trials: Trials,
    /// `None` once it has met a token that it does not take.
    at: Option<Checkpoint>,
}

/// The search in one input.
#[derive(Debug)]
pub struct Prefix<P> {
    scout: Option<Scout<P>>,
    /// The parser may read up to here without asking.
    goal: usize,
    /// Where the last token with text ends.
    pub end: usize,
}

/// Whether `parser` takes `first`, if there is one, and then all that the end of the input would bring.
#[inline(always)]
fn could_end<M: Matcher>(source: &mut Source<'_, M>, parser: &mut impl Lookahead, first: Option<Lexeme>) -> bool {
    let end = source.matcher.lexicon().end();
    if !HAS_LAYOUT && !HAS_MODES && first.is_none() {
        return parser.takes(&[end]);
    }
    source.read_ahead(|source| {
        let mut tokens = Vec::from_iter(first.map(|first| first.token));
        first.into_iter().for_each(|first| source.pass(first.token, first));
        source.cut = source.at.position;
        while tokens.last() != Some(&end) {
            tokens.push(source.find(&mut Anything, &mut |lexeme| lexeme).token);
        }
        source.cut = usize::MAX;
        parser.takes(&tokens)
    })
}

impl<P: Machine> Scout<P> {
    /// Where the next sentence ends. It is `usize::MAX` if a limit is passed first, which the parser is left to report.
    fn next_end<M: Matcher>(&mut self, source: &mut Source<'_, M>, act: &mut Act<'_>) -> Option<usize> {
        let Self { parser, trials, at } = self;
        let home = source.save();
        source.resume(at.take()?);
        let end = loop {
            source.skip();
            let scanned = source.find(&mut parser.probe(trials), act);
            // The reading of a soft token depends on the token after it, which the prefix may not have.
            let longest = || source.matcher.longest(source.input, &source.dead_ends, scanned.mode, scanned.start);
            let has_other_ending =
                HAS_SOFT && !scanned.is_dropped && scanned.end > scanned.start && source.is_soft(longest()) && {
                    let readings = [source.find(&mut Anything, act), source.find(&mut Nothing, act)];
                    let mut others = readings.into_iter().filter(|other| other.end == scanned.end && !other.is_dropped);
                    others.any(|other| could_end(source, &mut parser.probe(trials), Some(other)))
                };
            let lexeme = if scanned.action == 0 { scanned } else { act(scanned) };
            source.pass(scanned.token, lexeme);
            if lexeme.is_dropped {
                continue;
            } else if lexeme.token == source.matcher.lexicon().end() {
                break None;
            }
            match core::iter::repeat_with(|| parser.step(lexeme.token))
                .find(|step| !core::matches!(step, Step::Reduce(_)))
            {
                Some(Step::Shift) => {}
                Some(Step::TooDeep) => break Some(usize::MAX),
                _ => break has_other_ending.then_some(lexeme.end),
            }
            if has_other_ending || (lexeme.end > lexeme.start && could_end(source, &mut parser.probe(trials), None)) {
                *at = Some(source.save());
                break Some(lexeme.end);
            }
        };
        source.resume(home);
        end
    }
}

impl<P: Machine> Prefix<P> {
    /// For a parser that is to call [`look_on`](Self::look_on) before each token.
    pub fn new<M: Matcher>(source: &Source<'_, M>) -> Self {
        Self { scout: None, goal: 0, end: source.at.position }
    }

    /// For a parser that reads ahead itself, and so has to know from the start where its input ends. `parser` scouts.
    pub fn settled<M: Matcher>(source: &mut Source<'_, M>, parser: P, act: &mut Act<'_>) -> Self {
        let mut scout = Scout { parser, trials: Trials::default(), at: Some(source.save()) };
        let empty = could_end(source, &mut scout.parser.probe(&mut scout.trials), None).then_some(source.at.position);
        let last = core::iter::from_fn(|| scout.next_end(source, act)).last();
        source.cut = last.or(empty).unwrap_or(usize::MAX);
        Self::new(source)
    }

    /// Learns that the parser has taken `lexeme`.
    #[inline(always)]
    pub fn pass(&mut self, lexeme: Lexeme) {
        self.end = if lexeme.end > lexeme.start { lexeme.end } else { self.end };
    }

    /// Cuts `source` off if `parser` has just read the longest sentence.
    #[inline(always)]
    pub fn look_on<M: Matcher>(
        &mut self,
        source: &mut Source<'_, M>,
        (parser, trials): (&mut P, &mut Trials),
        act: &mut Act<'_>,
    ) where
        P: Clone,
    {
        if self.end < self.goal {
            return;
        } else if self.scout.is_none() && !could_end(source, &mut parser.probe(trials), None) {
            self.goal = self.end + 1;
            return;
        }
        let first = || Scout { parser: parser.clone(), trials: trials.clone(), at: Some(source.save()) };
        let next = self.scout.get_or_insert_with(first).next_end(source, act);
        (self.goal, source.cut) = next.map_or((usize::MAX, self.end), |next| (next, usize::MAX));
    }
}
