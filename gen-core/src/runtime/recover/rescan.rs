//! The tokens as recovery sees them: it goes back and forth, and a soft token depends on the stack that it meets.

use super::alloc::collections::BTreeMap;
use super::alloc::vec::Vec;
use super::lexicon::{Lexeme, Lexicon};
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
    checkpoint: Checkpoint,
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
    readings: BTreeMap<Checkpoint, Vec<Reading>>,
}

impl<'r, 'a, 'input> Rescanner<'r, 'a, 'input> {
    /// Reads from `source`. Also gives the place where that stands.
    pub fn new(mut source: TableSource<'a, 'input>, supply: Supply<'r>) -> (Self, Position) {
        if let Supply::List(_) = supply {
            source.at.position = 0;
        }
        let first = Position { index: 0, consumed: 0, rivals: None, checkpoint: source.save() };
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
        loop {
            let lexeme = match &mut self.supply {
                Supply::Source(actions) => self.source.next(&mut parser, |lexeme| actions.outcome(lexicon, lexeme)),
                Supply::List(list) => {
                    let index = self.source.at.position;
                    self.source.at.position = (index + 1).min(list.len() - 1);
                    list[index].0
                }
            };
            if !lexeme.is_dropped {
                return (
                    lexeme,
                    Position {
                        index: position.index + 1,
                        consumed: lexeme.end,
                        rivals: parser.1,
                        checkpoint: self.source.save(),
                    },
                );
            }
            on_dropped(lexeme);
        }
    }

    /// The same, for a place that is read many times.
    pub fn reread(&mut self, position: Position, parser: &mut dyn Lookahead) -> (Lexeme, Position) {
        let fits = |reading: &&Reading| reading.answers.iter().all(|(tokens, answer)| parser.takes(tokens) == *answer);
        if let Some(&Reading { lexeme, after, .. }) =
            self.readings.get(&position.checkpoint).into_iter().flatten().find(fits)
        {
            return (lexeme, Position { index: position.index + 1, ..after });
        }
        let mut recorder = Recorder { parser, answers: Vec::new() };
        let (lexeme, next) = self.read(position, &mut recorder, |_| {});
        let reading = Reading { answers: recorder.answers, lexeme, after: next };
        self.readings.entry(position.checkpoint).or_default().push(reading);
        (lexeme, next)
    }

    /// Forgets what was read before `position`.
    pub fn forget_before(&mut self, position: Position) {
        while let Some(first) = self.readings.first_entry().filter(|first| *first.key() < position.checkpoint) {
            first.remove();
        }
    }
}
