//! A stream for the interpreter: what a generated `Stream` does, but for the actions.

use super::{SyntaxError, syntax_error};
use crate::analysis::{Analysis, ParserAutomaton};
use crate::base::Diagnostic;
use crate::grammar::Usage;
use crate::runtime::chooser::Manner;
use crate::runtime::diagnosis::{Failure, Place};
use crate::runtime::feed::{Feed, Read};
use crate::runtime::glr::GlrParser;
use crate::runtime::lr::LrParser;
use crate::runtime::reading::{SPACING, Streamed, Streaming};
use crate::runtime::refusal::Language;
use crate::tables::{self, Cells, PackedForks, PackedLexicon, PackedLr, PackedNumbers, PackedPhrasebook};

/// Checks inputs that it never holds whole. The grammar must be free of errors.
#[derive(Clone, Debug)]
pub struct Streamer {
    lexicon: PackedLexicon,
    phrases: PackedPhrasebook,
    parser: PackedLr,
    forks: Option<PackedForks>,
    waits: PackedNumbers,
    overshoot: usize,
    depth_limit: usize,
    /// The fewest bytes between two snapshots. With few, even a short input loses most of its text.
    pub spacing: usize,
}

/// Why a stream is not a sentence.
#[derive(Clone, Debug)]
pub struct StreamError {
    /// What is wrong.
    pub error: SyntaxError,
    /// Where.
    pub place: Option<Place>,
}

impl StreamError {
    /// The message with its place, the source lines, the labels and the help. `name` is what to call the input.
    pub fn render(&self, name: &str) -> String {
        let lines = self.place.as_ref().map(|place| place.named(name)).unwrap_or_default();
        format!("error: {}\n{lines}", self.error.message())
    }
}

impl Streamer {
    /// Fails only if the automaton is too large.
    pub fn new(analysis: &Analysis) -> Result<Self, Box<Diagnostic>> {
        let (grammar, pack) =
            (&analysis.grammar, |table: &_| PackedLr::without_idle_states(&analysis.grammar, table, |_| true));
        Ok(Self {
            lexicon: PackedLexicon::new(grammar, &analysis.dfa, &[]),
            phrases: PackedPhrasebook::new(analysis),
            parser: match &analysis.parser {
                ParserAutomaton::Lr(_, table) => pack(table),
                ParserAutomaton::Ll(_) => pack(&analysis.ielr()?.1),
            },
            forks: PackedForks::new(analysis, Cells::ForSpeed),
            waits: tables::waits(analysis, &Usage::new(grammar)),
            overshoot: tables::overshoot(&analysis.dfa),
            depth_limit: grammar.depth_limit(),
            spacing: SPACING,
        })
    }

    /// Reads `pieces` as the start symbol with the number `entry`, up to the first error.
    pub fn read(&self, entry: usize, pieces: impl Iterator<Item = impl AsRef<[u8]>>) -> Result<(), Box<StreamError>> {
        let (&Self { overshoot, depth_limit, spacing, .. }, tables) = (self, &self.parser.view());
        let language = Language { lexicon: &self.lexicon.view(), phrases: &self.phrases.view(), entry };
        let grammar = &Streaming { language, tables, waits: self.waits.view(), overshoot, depth_limit, spacing };
        match &self.forks.as_ref().map(PackedForks::view) {
            Some(forks) => read(grammar, GlrParser::new(tables, forks, entry, depth_limit, Manner::Lenient), pieces),
            None => read(grammar, LrParser::new(tables, entry, depth_limit), pieces),
        }
    }
}

#[expect(clippy::result_large_err, reason = "it is returned once a piece")]
fn read<'a, P: Streamed<'a>>(
    grammar: &'a Streaming<'a>,
    parser: P,
    mut pieces: impl Iterator<Item = impl AsRef<[u8]>>,
) -> Result<(), Box<StreamError>> {
    let read: &mut Read<P> = &mut |reading| reading.run(grammar, grammar.language.lexicon, |_| Ok(()));
    let mut feed = Feed::new(grammar, parser);
    pieces.try_for_each(|piece| feed.push(piece.as_ref(), read)).and_then(|()| feed.finish(read)).map_err(|failure| {
        let Failure { diagnosis, place } = *failure;
        Box::new(StreamError { error: syntax_error(diagnosis), place })
    })
}
