//! The interpreter's scanner.

use super::{SyntaxError, syntax_error};
use crate::analysis::Analysis;
use crate::base::{Cells, Id, PackedOverlay};
use crate::lr;
use crate::runtime::diagnosis::Diagnosis;
use crate::runtime::lexicon::{Director, Lexeme, Reader};
use crate::runtime::soft::Guide;
use crate::runtime::stream::Stream;
use crate::scanner::{PackedLexicon, mode_changes};

/// A grammar's scanner, with its modes, soft tokens and indentation.
#[derive(Clone, Debug)]
pub struct Scanner {
    lexicon: PackedLexicon,
    changes: PackedOverlay,
    layout: Option<[usize; 3]>,
    guide: Option<lr::Packed>,
}

impl Scanner {
    /// The scanner of `analysis`.
    pub fn new(analysis: &Analysis) -> Self {
        let grammar = &analysis.grammar;
        let guide = grammar.needs_guide().then(|| analysis.ielr().ok()).flatten();
        Self {
            lexicon: PackedLexicon::new(grammar, &analysis.dfa, &[]),
            changes: mode_changes(grammar),
            layout: grammar.directions.layout.as_ref().map(|layout| layout.tokens.map(Id::index)),
            guide: guide.map(|(_, table)| lr::Packed::new(grammar, &table, Cells::WithDefaults)),
        }
    }

    /// A reader of `input`.
    pub(super) fn reader<'input>(&self, input: &'input str) -> Reader<'_, 'input> {
        Reader::new(self.lexicon.view(), input)
    }

    /// An error for each of `lexemes` that no token matches.
    pub fn errors(&self, input: &str, lexemes: &[Lexeme]) -> Vec<SyntaxError> {
        let reader = self.reader(input);
        let unknown = lexemes.iter().filter(|lexeme| !lexeme.is_dropped && lexeme.token == reader.lexicon.unknown());
        unknown.map(|&lexeme| syntax_error(Diagnosis::new(&reader, lexeme, &mut |_| false))).collect()
    }

    /// Calls `work` with a director for the start symbol with the number `entry`.
    pub(super) fn directing<T>(&self, entry: usize, work: impl FnOnce(&mut dyn Director) -> T) -> T {
        let tables = self.guide.as_ref().map(lr::Packed::view);
        let guide = tables.as_ref().map(|tables| Guide::new(tables, entry, self.lexicon.view().end()));
        work(&mut Stream::new(self.changes.view(), self.layout, guide))
    }

    /// All of `input`, with what is skipped, and then the end marker.
    pub fn lexemes(&self, entry: usize, input: &str) -> Vec<Lexeme> {
        self.directing(entry, |director| self.reader(input).lexemes(director, &[]).collect())
    }
}
