//! Recovery for the interpreter: what a generated `syntax_tree` does.

use super::{SyntaxError, symbol_names, syntax_error};
use crate::analysis::Analysis;
use crate::base::Diagnostic;
use crate::runtime::lr::LrParser;
use crate::runtime::machine::Probed;
use crate::runtime::recovery::{Recovered, Recovery};
use crate::runtime::replay::{self, Change};
use crate::runtime::rescan::TokenActions;
use crate::runtime::source::Source;
use crate::runtime::tree::{self, NodeRole, Tree};
use crate::runtime::tree_builder::{LONGEST_INPUT, TreeBuilder};
use crate::runtime::{SymbolNames, tree_parser};
use crate::tables::{Cells, PackedExits, PackedLexicon, PackedLr, PackedShapes};
use std::sync::Arc;

/// Makes a tree of any input. The grammar must be free of errors.
#[derive(Clone, Debug)]
pub struct Recoverer {
    names: Arc<SymbolNames>,
    depth_limit: usize,
    lexicon: PackedLexicon,
    parser: PackedLr,
    shapes: PackedShapes,
    exits: PackedExits,
    changes: Vec<Change>,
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
            names: symbol_names(grammar),
            depth_limit: grammar.depth_limit(),
            lexicon: PackedLexicon::new(grammar, &analysis.dfa, &[]),
            parser: PackedLr::new(grammar, &table, Cells::WithDefaults),
            shapes: PackedShapes::new(grammar),
            exits: PackedExits::new(grammar, &automaton, &table),
            changes: Vec::new(),
        })
    }

    /// The same, for the one input whose tokens' actions have made these `changes`.
    pub fn replaying(self, changes: Vec<Change>) -> Self {
        Self { changes, ..self }
    }

    /// Parses `input` as the start symbol with the number `entry`.
    pub fn parse<'input>(&self, entry: usize, input: &'input str) -> Repaired<'input> {
        let (lexicon, parser, shapes) = (&self.lexicon.view(), &self.parser.view(), &self.shapes.view());
        let (mut source, mut tree) = (Source::new(lexicon, input), TreeBuilder::lossless(lexicon, input));
        let mut act = |lexeme| replay::changed(lexicon, &self.changes, lexeme);
        let next = |parser: &mut Probed<LrParser>, tree: &mut TreeBuilder| loop {
            match source.next(parser, act) {
                lexeme if lexeme.is_dropped => tree.set_aside(NodeRole::Trivia, lexeme),
                lexeme => break lexeme,
            }
        };
        let machine = LrParser::new(parser, entry, self.depth_limit);
        let recovered = if input.len() <= LONGEST_INPUT && tree_parser::parse(lexicon, shapes, machine, &mut tree, next)
        {
            Recovered { entries: tree.finish(shapes.roots.get(entry)), ..Recovered::default() }
        } else {
            drop(tree);
            let recovery =
                Recovery { lexicon, parser, shapes, exits: self.exits.view(), depth_limit: self.depth_limit };
            recovery.recover(input, entry, TokenActions::new(&[], 0, &mut act))
        };
        Repaired {
            tree: tree::new(self.names.clone(), input, recovered.entries),
            errors: recovered.errors.into_iter().map(syntax_error).collect(),
            fallbacks: recovered.fallbacks,
        }
    }
}
