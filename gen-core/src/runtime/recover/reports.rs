//! Explains the errors that recovery meets.

use super::advice::{Nearby, RECENT};
use super::alloc::vec::Vec;
use super::diagnosis::Diagnosis;
use super::inquest;
use super::lexicon::Lexeme;
use super::listed::Listed;
use super::machine::Rivals;
use super::outline::Outline;
use super::past::Past;
use super::refusal::{Language, MOST_EXPLAINED, Refusal};
use super::rescan::{Position, Rescanner, Supply};
use super::stack_tree::{At, StackId, Stacks};

/// The outlines of one input are made of at most this many tokens in all.
const MOST_REPLAYED: usize = 2_000_000;

/// Keeps what explaining an error needs: the tokens before it, as they have been repaired.
#[derive(Debug)]
pub struct Reporter<'a> {
    language: Language<'a, 'a>,
    depth_limit: usize,
    /// `None` once no more errors are explained in full.
    taken: Option<Vec<(Lexeme, Option<Rivals>)>>,
    replayed: usize,
    count: usize,
    /// Whether the tokens count that are read for outlines. Under `%incremental` only the errors do.
    counts_replayed: bool,
    past: Option<Past>,
}

impl<'a> Reporter<'a> {
    /// For one input.
    pub fn new(language: Language<'a, 'a>, depth_limit: usize) -> Self {
        Self {
            counts_replayed: true,
            past: None,
            language,
            depth_limit,
            taken: Some(Vec::new()),
            replayed: 0,
            count: 0,
        }
    }

    /// The same for an input that is read in episodes, from `past` on and after `count` errors.
    pub fn in_episodes(self, past: Option<Past>, count: usize) -> Self {
        Self { past, count, counts_replayed: false, ..self }
    }

    /// How many errors there have been, and how far the scanner has looked for the first.
    pub fn outcome(&self) -> (usize, usize) {
        (self.count, self.past.as_ref().map_or(0, |past| past.reach.get()))
    }

    /// Learns that the parser has taken a token.
    pub fn note(&mut self, lexeme: Lexeme, rivals: Option<Rivals>) {
        self.taken.take_if(|taken| {
            (self.counts_replayed && self.replayed + taken.len() >= MOST_REPLAYED) || self.count >= MOST_EXPLAINED
        });
        self.taken.iter_mut().for_each(|taken| taken.push((lexeme, rivals)));
    }

    /// Forgets the last `count` tokens.
    pub fn go_back(&mut self, count: usize) {
        self.taken.iter_mut().for_each(|taken| taken.truncate(taken.len() - count));
    }

    /// The error for `lexeme`, which `tokens` has just given. The last of `history` is the place before it.
    pub fn report(
        &mut self,
        (tokens, stacks): (&mut Rescanner<'_, 'a, '_>, &mut impl Stacks<'a>),
        history: &[(StackId, Position)],
        lexeme: Lexeme,
    ) -> Diagnosis<'a> {
        let (language, input, (stack, position)) = (self.language, tokens.source.input, history[history.len() - 1]);
        let (lexicon, parsers) = (language.lexicon, stacks.inquirers(language.entry));
        self.count += 1;
        if let (Supply::Source(actions), 1) = (&mut tokens.supply, self.count) {
            let act = &mut |lexeme| actions.outcome(lexicon, lexeme);
            return inquest::first_error(
                self.past.as_ref(),
                language,
                (input, act),
                parsers,
                lexeme.start,
                self.depth_limit,
            );
        }
        let (culprit, has_source) =
            (lexicon.placed(lexeme, position.consumed), core::matches!(tokens.supply, Supply::Source(_)));
        let refusal = Refusal::new(language, input, culprit, &mut |token| stacks.can_take(stack, token));
        let refusal = if has_source { refusal.scanned_by(&tokens.source) } else { refusal };
        let Some(taken) = &mut self.taken else { return refusal.explain(None, None) };

        self.replayed += taken.len();
        taken.push((Lexeme::empty(lexicon.unknown(), culprit.start), None));
        let outline =
            Outline::of(self.past.as_ref(), language.phrases, input, parsers.1, &mut Listed::new(taken), culprit.start);
        taken.pop();
        let back = RECENT.min(history.len() - 1);
        let recent: Vec<_> = taken[taken.len() - back..].iter().map(|&(lexeme, _)| lexeme).collect();
        let (parser, source) =
            (&mut At(stacks, history[history.len() - 1 - back].0), (&mut tokens.source, position.checkpoint));
        refusal.explain(Some(&outline), Some(Nearby { parser, recent: &recent, source: has_source.then_some(source) }))
    }
}
