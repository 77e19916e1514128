//! The tokens as recovery sees them: it goes back and forth, and a soft token depends on the stack that it meets.

use super::alignment::Alignment;
use super::alloc::collections::BTreeMap;
use super::alloc::vec::Vec;
use super::edits::Nesting;
use super::lexicon::{CHANGES_MODE, CLOSES, Fault, Lexeme, Lexicon, OPENS};
use super::machine::{Lookahead, Rivals, Tokens};
use super::replay::{self, Change, TableSource};
use super::source::{Checkpoint, Progress};

/// Runs the action of each token once, however often the token is scanned.
pub struct TokenActions<'r> {
    /// What the actions have changed in the first reading of the input, and where that has stopped.
    earlier: (&'r [Change], usize),
    /// Runs a token's action, and gives what that leaves of the token.
    run: &'r mut dyn FnMut(Lexeme) -> Lexeme,
    /// Where the furthest token ends.
    reached: usize,
    /// By start, end and action.
    outcomes: BTreeMap<(usize, usize, usize), Lexeme>,
}

impl<'r> TokenActions<'r> {
    /// The tokens before `stop` have had their actions already, which made `changes`.
    pub fn new(changes: &'r [Change], stop: usize, run: &'r mut dyn FnMut(Lexeme) -> Lexeme) -> Self {
        Self { earlier: (changes, stop), run, reached: 0, outcomes: BTreeMap::new() }
    }

    /// What its action makes of `lexeme`.
    pub fn outcome(&mut self, lexicon: &Lexicon<'_>, lexeme: Lexeme) -> Lexeme {
        let (changes, stop) = self.earlier;
        // Up to the first error, the tokens come just as they did then.
        let has_run = (self.reached..stop).contains(&lexeme.start);
        let run = || if has_run { replay::changed(lexicon, changes, lexeme) } else { (self.run)(lexeme) };
        let key = (lexeme.start, lexeme.end, lexeme.action);
        let outcome = if lexeme.action == 0 { lexeme } else { *self.outcomes.entry(key).or_insert_with(run) };
        self.reached = self.reached.max(outcome.end);
        Lexeme { mode: lexeme.mode, ..outcome }
    }
}

/// Where recovery gets its tokens.
pub enum Supply<'r> {
    /// From the grammar's scanner, with these actions.
    Source(TokenActions<'r>),
    /// From a list, whose last is the end marker. A checkpoint's position is then an index.
    List(&'r [(Lexeme, Option<Rivals>)]),
}

/// A place between two tokens.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    /// How many tokens have been read or deleted on the way here.
    pub index: usize,
    /// Where the last of those ends.
    pub consumed: usize,
    /// The soft token that is tried beside that one.
    pub rivals: Option<Rivals>,
    /// Where the last of them that has text ends.
    pub text_end: usize,
    /// Whether that token is the end marker.
    pub is_past_end: bool,
    /// Where the source stands.
    pub checkpoint: Checkpoint,
    /// If a line begins next, and a repair has moved it.
    pub alignment: Option<Alignment>,
    /// What was open before the last token.
    pub nesting: Nesting,
}

impl Position {
    /// How far it is into the input. Unlike `index`, this does not depend on how soft tokens were read.
    pub fn progress(&self) -> Progress {
        self.checkpoint.progress()
    }
}

/// The token at some place, for all parsers that answer the source's questions alike.
struct Reading {
    answers: Vec<(Vec<usize>, bool)>,
    lexeme: Lexeme,
    after: Position,
}

/// Keeps the answers of `parser`.
struct Recorder<'p> {
    parser: &'p mut dyn Lookahead,
    answers: Vec<(Vec<usize>, bool)>,
}

impl Lookahead for Recorder<'_> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        let answer = self.parser.takes(tokens);
        self.answers.push((tokens.into(), answer));
        answer
    }

    /// Recovery leaves both readings open whatever its stack is, so this need not be kept.
    fn reading(&mut self, token: usize, rivals: Rivals, rest: &mut dyn Tokens) -> Option<usize> {
        self.parser.reading(token, rivals, rest)
    }
}

/// A parser, and the rivals that it has agreed to try.
struct Trying<'p>(&'p mut dyn Lookahead, Option<Rivals>);

impl Lookahead for Trying<'_> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        self.0.takes(tokens)
    }

    fn reading(&mut self, token: usize, rivals: Rivals, rest: &mut dyn Tokens) -> Option<usize> {
        self.0.reading(token, rivals, rest).inspect(|_| self.1 = Some(rivals))
    }
}

/// The tokens of an input.
pub struct Rescanner<'r, 'a, 'input> {
    /// Their source.
    pub source: TableSource<'a, 'input>,
    /// What gives them.
    pub supply: Supply<'r>,
    /// A search reads the same few tokens thousands of times, and one of them may be long.
    readings: BTreeMap<(Checkpoint, Option<Alignment>), Vec<Reading>>,
}

impl<'r, 'a, 'input> Rescanner<'r, 'a, 'input> {
    /// Reads from `source`. Also gives the place where that stands.
    pub fn new(
        past: Option<&super::past::Past>,
        mut source: TableSource<'a, 'input>,
        supply: Supply<'r>,
    ) -> (Self, Position) {
        source = source.after(past);
        if let Supply::List(_) = supply {
            source.at.position = 0;
        }
        let (checkpoint, nesting) = (source.save(), source.nesting());
        let first = Position {
            index: 0,
            consumed: 0,
            rivals: None,
            text_end: 0,
            is_past_end: false,
            checkpoint,
            alignment: None,
            nesting,
        };
        let first =
            past.map_or(first, |past| Position { consumed: past.consumed, text_end: past.outline.end, ..first });
        (Self { source, supply, readings: BTreeMap::new() }, first)
    }

    /// The token that `parser` is given at `position`, and the place after it. `on_dropped` gets those before it.
    pub fn read(
        &mut self,
        position: Position,
        parser: &mut dyn Lookahead,
        mut on_dropped: impl FnMut(Lexeme),
    ) -> (Lexeme, Position) {
        let (lexicon, mut parser) = (self.source.matcher, Trying(parser, None));
        self.source.resume(position.checkpoint);
        let mut alignment = position.alignment;
        loop {
            let nesting = self.source.nesting();
            let lexeme = match &mut self.supply {
                Supply::Source(actions) => {
                    self.source.next_from(&mut parser, &mut |lexeme| actions.outcome(lexicon, lexeme))
                }
                Supply::List(list) => {
                    let index = self.source.at.position;
                    self.source.at.position = (index + 1).min(list.len() - 1);
                    list[index].0
                }
            };
            if lexeme.is_dropped {
                on_dropped(lexeme);
            } else if let Some(alignment) = alignment.take().filter(|_| self.begins_line(position, lexeme)) {
                self.source.align(position.checkpoint.lines, alignment);
            } else {
                let (index, consumed, checkpoint) = (position.index + 1, lexeme.end, self.source.save());
                let is_past_end = lexeme.token == lexicon.end();
                // A comment that the end of the input has closed must not open again when its error is deleted.
                let (text_end, nesting) = if lexeme.end > lexeme.start {
                    (lexeme.end, nesting)
                } else {
                    (position.text_end, self.source.nesting())
                };
                return (
                    lexeme,
                    Position {
                        index,
                        consumed,
                        rivals: parser.1,
                        text_end,
                        is_past_end,
                        checkpoint,
                        alignment: None,
                        nesting,
                    },
                );
            }
        }
    }

    /// The same, for a place that is read many times.
    pub fn reread(&mut self, position: Position, parser: &mut dyn Lookahead) -> (Lexeme, Position) {
        let fits = |reading: &&Reading| reading.answers.iter().all(|(tokens, answer)| parser.takes(tokens) == *answer);
        let key = (position.checkpoint, position.alignment);
        if let Some(&Reading { lexeme, after, .. }) = self.readings.get(&key).into_iter().flatten().find(fits) {
            return (lexeme, Position { index: position.index + 1, ..after });
        }
        let mut recorder = Recorder { parser, answers: Vec::new() };
        let (lexeme, next) = self.read(position, &mut recorder, |_| {});
        let reading = Reading { answers: recorder.answers, lexeme, after: next };
        self.readings.entry(key).or_default().push(reading);
        // A repair that is only tried can lead into a mode with long tokens, and each later error could do so again.
        self.source.dead_ends.note(lexeme.start, lexeme.end);
        (lexeme, next)
    }

    /// Whether `lexeme`, which comes at `position`, is the first that the indentation of a line has caused.
    fn begins_line(&self, position: Position, lexeme: Lexeme) -> bool {
        let is_layout = self.source.matcher.layout.is_some_and(|tokens| tokens.contains(&lexeme.token));
        (is_layout || lexeme.fault == Some(Fault::Indentation))
            && core::matches!(self.supply, Supply::Source(_))
            && !position.checkpoint.lines.has_due()
            && self.source.at.position < self.source.input.len()
    }

    /// The other indentations to try for a line that begins at `position`.
    pub fn alignments(&mut self, position: Position, parser: &mut dyn Lookahead) -> Vec<Alignment> {
        if self.source.matcher.layout.is_none() {
            return Vec::new();
        }
        let (lexeme, next) = self.reread(Position { alignment: None, ..position }, parser);
        self.source.resume(next.checkpoint);
        if self.begins_line(position, lexeme) { self.source.alignments(position.checkpoint.lines) } else { Vec::new() }
    }

    /// The place after `token`, which is inserted at `position`.
    pub fn inserted(&mut self, position: Position, token: usize) -> Position {
        if !self.source.matcher.has(token, OPENS | CLOSES | CHANGES_MODE) {
            return position;
        }
        self.source.resume(position.checkpoint);
        self.source.assume(token);
        Position { checkpoint: self.source.save(), ..position }
    }

    /// The place `after` a token, if that is deleted.
    pub fn deleted(&mut self, after: Position) -> Position {
        self.source.resume(after.checkpoint);
        self.source.retract(after.nesting);
        Position { checkpoint: self.source.at, ..after }
    }

    /// Where this is equal, the later tokens mostly are. Checkpoints also differ in how they have come about.
    pub fn outlook(&self, position: Position) -> (Progress, [usize; 3], Option<Alignment>) {
        const MOST_BLOCKS: usize = 8;
        let Checkpoint { mut lines, mode, .. } = position.checkpoint;
        let outer = core::iter::from_fn(|| self.source.blocks.under(&mut lines.blocks)).take(MOST_BLOCKS);
        let blocks = outer.fold(lines.indentation.columns ^ lines.indentation.characters << 16, |hash, block| {
            hash.wrapping_mul(1021).wrapping_add(2 * block.around.columns + usize::from(block.is_announced))
        });
        (position.progress(), [blocks, lines.brackets, mode], position.alignment)
    }

    /// Forgets what was read before `position`.
    pub fn forget_before(&mut self, position: Position) {
        while let Some(first) = self.readings.first_entry().filter(|first| first.key().0 < position.checkpoint) {
            first.remove();
        }
    }
}
