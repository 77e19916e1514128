//! Recovery for the interpreter: what a generated `syntax_tree` does.

use super::{Scanner, SyntaxError, syntax_error};
use crate::analysis::Analysis;
use crate::base::{Cells, Diagnostic};
use crate::grammar::Grammar;
use crate::lr;

use crate::runtime::recovery::Recovery;
use crate::runtime::tree::{self, Tree};

use crate::tree_tables::{PackedExits, PackedShapes};
use std::sync::Arc;

/// Makes a tree of any input. The grammar must be free of errors.
#[derive(Clone, Debug)]
pub struct Recoverer {
    grammar: Arc<Grammar>,
    scanner: Scanner,
    parser: lr::Packed,
    shapes: PackedShapes,
    exits: PackedExits,
}

/// What has been made of an input.
#[derive(Clone, Debug)]
pub struct Repaired<'input> {
    /// The lossless tree.
    pub tree: Tree<'input>,
    /// The errors, in order.
    pub errors: Vec<SyntaxError>,
    /// For how many of them the search found no repair.
    pub fallbacks: usize,
}

impl Recoverer {
    /// Fails only if the automaton is too large.
    pub fn new(analysis: &Analysis) -> Result<Self, Box<Diagnostic>> {
        let (grammar, (automaton, table)) = (&analysis.grammar, analysis.ielr()?);
        Ok(Self {
            grammar: Arc::new(grammar.clone()),
            scanner: Scanner::new(analysis),
            parser: lr::Packed::new(grammar, &table, Cells::WithDefaults),
            shapes: PackedShapes::new(grammar),
            exits: PackedExits::new(grammar, &automaton, &table),
        })
    }

    /// Parses `input` as the start symbol with the number `entry`.
    pub fn parse<'input>(&self, entry: usize, input: &'input str) -> Repaired<'input> {
        let (parser, depth_limit) = (&self.parser.view(), self.grammar.depth_limit());
        let recovery = Recovery { parser, shapes: self.shapes.view(), exits: self.exits.view(), depth_limit };
        let recovered = self
            .scanner
            .directing(entry, |director| recovery.recover(&self.scanner.reader(input), director, &[], entry));
        Repaired {
            tree: tree::new(self.grammar.clone(), input, recovered.entries),
            errors: recovered.errors.into_iter().map(syntax_error).collect(),
            fallbacks: recovered.fallbacks,
        }
    }
}
