//! Parses as much of a stream as has been decided.

use super::alloc::vec::Vec;
use super::diagnosis::Diagnosis;
use super::inquest;
use super::layout::Block;
use super::lexicon::{Lexeme, STEERED};
use super::lr::{self, LrParser};
use super::machine::{Machine, Probed, Stack, Step};
use super::modes::Frame;
use super::numbers::Numbers;
use super::past::Past;
use super::pending::{Pending, Watchful};
use super::probe::Trials;
use super::refusal::Language;
use super::replay::Change;
use super::saved_stacks::SavedStacks;
use super::snapshots::Snapshots;
use super::source::{Act, Checkpoint, Matcher, Reader, Source};
use super::stacks::present;
use super::text::{self, Text};
use super::trail::Trail;
use super::window::Window;
use super::{HAS_FORKS, HAS_LAYOUT, HAS_MODES, HAS_SOFT};
use core::cell::OnceCell;
use core::mem::take;

/// The usual number of bytes between two snapshots.
pub const SPACING: usize = 4096;

/// What a stream needs of a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Streaming<'a> {
    /// The tokens and the rules.
    pub language: Language<'a, 'a>,
    /// The parser.
    pub tables: &'a lr::Tables<'a>,
    /// By production: 1 if what it does depends on the next token, or has to come after that token's action.
    pub waits: Numbers<'a>,
    /// The scanner reads fewer bytes than this past a token, unless it notes that as a dead end.
    pub overshoot: usize,
    /// The most entries that the parser's stack may hold.
    pub depth_limit: usize,
    /// The fewest bytes between two snapshots.
    pub spacing: usize,
}

/// What a GLR parser has seen coming.
#[derive(Debug, PartialEq, Eq)]
pub enum Omen {
    /// A syntax error.
    Error,
    /// Two readings that both survive.
    Tie,
    /// Too many readings.
    Limit,
}

/// A parser that can stop where a piece of text does. The defaults are for one that never reads ahead.
pub trait Streamed<'a>: Machine {
    /// Its deterministic part.
    fn lr(&mut self) -> &mut LrParser<'a>;

    /// Reads `input` again from `past`, for the error that stops it at `stop`.
    fn explain(&self, grammar: &Streaming<'a>, past: &Past, input: (&Text, &mut Act<'_>), stop: usize)
    -> Diagnosis<'a>;

    /// The same for the first place with two readings.
    fn tie(&self, _: &Streaming<'a>, _: &Past, _: &Text) -> Option<Diagnosis<'a>> {
        None
    }

    /// Whether it has made no choice for later tokens.
    fn is_settled(&self) -> bool {
        true
    }

    /// Forgets such choices, since it has read ahead into text that is not there yet.
    fn forget(&mut self) {}

    /// What it has run into while reading ahead, once.
    fn omen(&mut self) -> Option<Omen> {
        None
    }
}

impl<'a> Streamed<'a> for LrParser<'a> {
    #[inline(always)]
    fn lr(&mut self) -> &mut Self {
        self
    }

    fn explain(
        &self,
        grammar: &Streaming<'a>,
        past: &Past,
        input: (&Text, &mut Act<'_>),
        stop: usize,
    ) -> Diagnosis<'a> {
        let parser = || LrParser::new(grammar.tables, grammar.language.entry, usize::MAX);
        inquest::first_error(Some(past), grammar.language, input, (parser(), parser()), stop, grammar.depth_limit)
    }
}

/// A move that values have to follow.
#[derive(Debug)]
pub enum Event<'e> {
    /// A token has been found, whose action can change it. Its positions count from the second field.
    Scanned(&'e mut Lexeme, usize),
    /// The last token that was not dropped is consumed.
    Shift,
    /// The production with this number is complete.
    Reduce(usize),
}

/// Why reading has stopped.
#[derive(Debug)]
pub enum Halt {
    /// It needs more text, for this token.
    Starved(Pending),
    /// The input is a sentence.
    Accepted,
    /// The token at this position of the input cannot come, or the stack is full.
    Refused(usize),
    /// The input will be refused. Reading can go on, to find out how.
    Doomed(Omen),
}

/// What a source needs to go on in a text that has grown.
#[derive(Debug)]
pub struct Resting(Checkpoint, SavedStacks<Frame>, SavedStacks<Block>);

impl Resting {
    /// What is left of `source`.
    #[inline(always)]
    pub fn of<M>(source: Source<'_, M>) -> Self {
        Self(source.at, source.frames, source.blocks)
    }

    /// The source, now for `input`. It has to be put to rest again.
    #[inline(always)]
    pub fn wake<'input, M: Matcher>(&mut self, matcher: M, input: &'input Text) -> Source<'input, M> {
        Source { at: self.0, frames: take(&mut self.1), blocks: take(&mut self.2), ..Source::new(matcher, input) }
    }

    /// Where it stands.
    pub fn at(&mut self) -> &mut Checkpoint {
        &mut self.0
    }
}

/// A parse between two pieces of text. The positions of the source and of the lookahead count from the window's end.
#[derive(Debug)]
pub struct Progress<P> {
    /// The parser. While it runs it is elsewhere, so that it can stay in registers.
    pub parser: Option<P>,
    /// The trials on its stack.
    pub trials: Trials,
    /// The source.
    pub source: Resting,
    /// A token that has been passed, but not consumed.
    pub lookahead: Option<Lexeme>,
    /// The symbols on the parser's stack.
    pub trail: Trail,
    /// Where an error is read again from.
    pub snapshots: Snapshots,
    /// What actions have made of the tokens since then.
    pub changes: Vec<Change>,
}

/// One go at the text that has arrived.
#[derive(Debug)]
pub struct Reading<'r, 'input, P> {
    /// The text.
    pub window: &'input Window,
    /// Whether that is all.
    pub is_last: bool,
    /// The parse so far.
    pub progress: &'r mut Progress<P>,
}

/// The production that `state` reduces whatever comes next, unless that has to wait all the same.
#[cold]
fn forced(grammar: &Streaming<'_>, state: usize) -> Option<usize> {
    let (tables, unknown) = (grammar.tables, grammar.language.lexicon.unknown());
    let action = tables.actions.get(state, unknown);
    let production = action.checked_sub(tables.states + 1).filter(|&production| grammar.waits.get(production) == 0)?;
    (0..unknown).all(|token| tables.actions.get(state, token) == action).then_some(production)
}

impl<'a, P: Streamed<'a>> Reading<'_, '_, P> {
    /// Shows `sink` each move, until that fails or reading has to stop.
    #[inline(always)]
    pub fn run<M: Matcher, E>(
        self,
        grammar: &Streaming<'a>,
        matcher: M,
        mut sink: impl FnMut(Event<'_>) -> Result<(), E>,
    ) -> Result<Halt, E> {
        let (Self { window, is_last, progress }, Language { lexicon, phrases, .. }) = (self, grammar.language);
        let Progress { trials, lookahead, trail, snapshots, changes, .. } = progress;
        let (input, first, mut pending) = (&window.end.text[..], window.end.start, OnceCell::new());
        let safe = if is_last { usize::MAX } else { input.len().saturating_sub(grammar.overshoot) };
        let mut source = progress.source.wake(Watchful { matcher, safe, pending: &pending }, input);
        let (mut parser, indentation) = (present(progress.parser.take()), |position| window.indentation(position));
        // The tokens of `%indent` lie where a line has ended, which is 0 once that has been dropped.
        let base_of = |lexeme: Lexeme, trail: &Trail| match lexeme.start {
            0 if HAS_LAYOUT && first > 0 => trail.text_end,
            _ => first,
        };
        let mut held = lookahead.take();
        let halt = 'tokens: loop {
            let lexeme = if let Some(lexeme) = held.take().filter(|_| HAS_FORKS) {
                sink(Event::Scanned(&mut Lexeme { action: 0, ..lexeme }, base_of(lexeme, trail)))?;
                lexeme
            } else {
                source.skip();
                let before = (HAS_LAYOUT || HAS_MODES).then(|| source.save());
                let scanned = source.find(&mut Probed(&mut parser, trials), &mut |lexeme| lexeme);
                let may_be_held_back = HAS_LAYOUT || HAS_MODES || HAS_SOFT || scanned.token == lexicon.end();
                if may_be_held_back && pending.get().is_some() {
                    before.into_iter().for_each(|before| source.resume(before));
                    parser.forget();
                    while let Some(production) = forced(grammar, parser.lr().top()) {
                        if parser.step(lexicon.unknown()) == Step::TooDeep {
                            break;
                        }
                        trail.reduce(phrases, production, indentation);
                        sink(Event::Reduce(production))?;
                    }
                    break None;
                }
                if let Some(omen) = parser.omen() {
                    // `parse` is given unknown text here, and makes its default reductions.
                    let mut ghost = parser.lr().clone();
                    sink(Event::Scanned(&mut Lexeme { token: lexicon.unknown(), action: 0, ..scanned }, first))?;
                    while let Step::Reduce(production) = ghost.step(lexicon.unknown()) {
                        sink(Event::Reduce(production))?;
                    }
                    source.pass(scanned.token, scanned);
                    *lookahead = Some(scanned);
                    break Some(Halt::Doomed(omen));
                }
                let mut lexeme = scanned;
                sink(Event::Scanned(&mut lexeme, base_of(scanned, trail)))?;
                if scanned.action != 0 && lexicon.has(scanned.token, STEERED) && lexeme != scanned {
                    let token = (!lexeme.is_dropped).then_some(lexeme.token);
                    changes.push(Change { start: first + lexeme.start, end: first + lexeme.end, token });
                }
                source.pass(scanned.token, lexeme);
                if lexeme.is_dropped {
                    continue;
                }
                lexeme
            };
            loop {
                match parser.step(lexeme.token) {
                    Step::Shift => break,
                    Step::Reduce(production) => {
                        trail.reduce(phrases, production, indentation);
                        sink(Event::Reduce(production))?;
                    }
                    Step::Accept => break 'tokens Some(Halt::Accepted),
                    step => {
                        let is_resolved = HAS_FORKS
                            && step == Step::Reject
                            && parser.resolve(lexeme.token, &mut Reader::new(&mut source, &mut |lexeme| lexeme));
                        let halt = match (pending.get(), parser.omen()) {
                            (Some(_), _) => None,
                            // If no reading takes even this token, there is none to go on with.
                            (_, Some(omen)) if is_resolved || omen == Omen::Limit => Some(Halt::Doomed(omen)),
                            _ if is_resolved => continue,
                            _ => Some(Halt::Refused(base_of(lexeme, trail) + lexeme.start)),
                        };
                        if halt.is_none() {
                            parser.forget();
                        }
                        *lookahead = Some(lexeme);
                        break 'tokens halt;
                    }
                }
            }
            trail.shift(phrases, (text::bytes(input), base_of(lexeme, trail)), lexeme);
            sink(Event::Shift)?;
            // An error at the end speaks of any token that has waited for it, so those stay after the snapshots.
            if first + lexeme.end >= snapshots.due && !is_last && parser.is_settled() {
                snapshots.add(grammar.spacing, (source.standing(), first), parser.states(), trail);
            }
        };
        (progress.source, progress.parser) = (Resting::of(source), Some(parser));
        Ok(halt.unwrap_or_else(|| Halt::Starved(present(pending.take()))))
    }
}
