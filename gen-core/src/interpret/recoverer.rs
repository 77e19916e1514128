//! Recovery for the interpreter: what a generated `syntax_tree` does.

use super::{SyntaxError, ValueTree, symbol_names, syntax_error, values};
use crate::analysis::Analysis;
use crate::base::Diagnostic;
use crate::grammar::Grammar;
use crate::runtime::bundles::Recogniser;
use crate::runtime::chooser::Manner;
use crate::runtime::forks::Forks;
use crate::runtime::glr::GlrParser;
use crate::runtime::listed::Listed;
use crate::runtime::lr::LrParser;
use crate::runtime::machine::{Machine, Probed};
use crate::runtime::prefix::Prefix;
use crate::runtime::recovery::{Recovered, Recovery};
use crate::runtime::replay::{self, Change};
use crate::runtime::rescan::{Supply, TokenActions};
use crate::runtime::source::{Reader, Source};
use crate::runtime::tree::{self, Entry, NodeRole, Tree};
use crate::runtime::tree_builder::{LONGEST_INPUT, TreeBuilder};
use crate::runtime::{SymbolNames, glr_recovery, retrace, tree_parser};
use crate::tables::{
    Cells, PackedExits, PackedForks, PackedLexicon, PackedLr, PackedPhrasebook, PackedShapes, overshoot,
};
use std::sync::Arc;

/// Makes a tree of any input. The grammar must be free of errors.
#[derive(Clone, Debug)]
pub struct Recoverer {
    pub(super) names: Arc<SymbolNames>,
    pub(super) overshoot: usize,
    depth_limit: usize,
    lexicon: PackedLexicon,
    phrases: PackedPhrasebook,
    parser: PackedLr,
    forks: Option<PackedForks>,
    shapes: PackedShapes,
    exits: PackedExits,
    changes: Vec<Change>,
    rests: bool,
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
            overshoot: overshoot(&analysis.dfa),
            depth_limit: grammar.depth_limit(),
            lexicon: PackedLexicon::new(grammar, &analysis.dfa, &[]),
            phrases: PackedPhrasebook::new(analysis),
            parser: PackedLr::new(grammar, &table, Cells::WithDefaults),
            forks: PackedForks::new(analysis, Cells::WithDefaults),
            shapes: PackedShapes::new(grammar),
            exits: PackedExits::new(grammar, &automaton, &table),
            changes: Vec::new(),
            rests: grammar.has_document(),
        })
    }

    /// The same, for the one input whose tokens' actions have made these `changes`.
    pub fn replaying(self, changes: Vec<Change>) -> Self {
        Self { changes, ..self }
    }

    /// Parses `input` as the start symbol with the number `entry`.
    pub fn parse<'input>(&self, entry: usize, input: &'input str) -> Repaired<'input> {
        let tree = |entries| tree::new(self.names.clone(), input, entries);
        if let Some(entries) = self.sentence(entry, input, usize::MAX) {
            return Repaired { tree: tree(entries), errors: Vec::new(), fallbacks: 0 };
        }
        self.with_tables(|recovery, forks| {
            let act = &mut |lexeme| replay::changed(recovery.lexicon, &self.changes, lexeme);
            let supply = Supply::Source(TokenActions::new(&[], 0, act));
            let Recovered { entries, errors, fallbacks } = match forks {
                Some(forks) => glr_recovery::recover(None, recovery, forks, input, entry, supply),
                None => recovery.recover(None, input, entry, supply),
            };
            Repaired { tree: tree(entries), errors: errors.into_iter().map(syntax_error).collect(), fallbacks }
        })
    }

    /// Shows `work` the tables as the runtime reads them.
    pub(super) fn with_tables<T>(&self, work: impl for<'a> FnOnce(Recovery<'a>, Option<&'a Forks<'a>>) -> T) -> T {
        let (lexicon, parser, shapes) = (&self.lexicon.view(), &self.parser.view(), &self.shapes.view());
        let (phrases, exits, &Self { depth_limit, rests, .. }) = (&self.phrases.view(), self.exits.view(), self);
        let forks = self.forks.as_ref().map(PackedForks::view);
        work(Recovery { lexicon, phrases, parser, shapes, exits, depth_limit, rests }, forks.as_ref())
    }

    /// The value of `tree`, which is that of `input`: what a generated `parse_repaired` gives, but for the actions.
    /// `grammar` is the one that this was made from.
    pub fn value<'a>(&self, grammar: &'a Grammar, entry: usize, input: &'a str, tree: &Tree) -> Option<ValueTree<'a>> {
        let (tables, tokens) = (&self.parser.view(), retrace::taken_tokens(&self.lexicon.view(), tree));
        let (tokens, limit) = (Listed::new(&tokens), self.depth_limit);
        match &self.forks.as_ref().map(PackedForks::view) {
            Some(forks) => {
                values::evaluate(grammar, input, tokens, GlrParser::new(tables, forks, entry, limit, Manner::Lenient))
            }
            None => values::evaluate(grammar, input, tokens, LrParser::new(tables, entry, limit)),
        }
    }

    /// Where the longest beginning of `input` ends that is a sentence, if any is: what a generated `parse_prefix` finds.
    pub fn prefix_end(&self, entry: usize, input: &str) -> Option<usize> {
        let (lexicon, tables) = (&self.lexicon.view(), &self.parser.view());
        let (source, act) =
            (&mut Source::new(lexicon, input), &mut |lexeme| replay::changed(lexicon, &self.changes, lexeme));
        match &self.forks.as_ref().map(PackedForks::view) {
            Some(forks) => drop(Prefix::settled(source, Recogniser::new(forks, entry), act)),
            None => drop(Prefix::settled(source, LrParser::new(tables, entry, self.depth_limit), act)),
        }
        Some(source.cut).filter(|&end| end <= input.len())
    }

    /// The tree of `input` up to such an `end`, unless that is ambiguous.
    pub fn prefix<'input>(&self, entry: usize, input: &'input str, end: usize) -> Option<Tree<'input>> {
        Some(tree::new(self.names.clone(), input, self.sentence(entry, input, end)?))
    }

    /// The nodes of `input` up to `cut`, if that needs no repair.
    fn sentence(&self, entry: usize, input: &str, cut: usize) -> Option<Vec<Entry>> {
        let (tables, limit, job) = (&self.parser.view(), self.depth_limit, (entry, input, cut));
        match &self.forks.as_ref().map(PackedForks::view) {
            _ if input.len() > LONGEST_INPUT => None,
            Some(forks) => self.nodes(GlrParser::new(tables, forks, entry, limit, Manner::Strict), job),
            None => self.nodes(LrParser::new(tables, entry, limit), job),
        }
    }

    fn nodes<P: Machine>(&self, mut parser: P, (entry, input, cut): (usize, &str, usize)) -> Option<Vec<Entry>> {
        let (lexicon, shapes) = (&self.lexicon.view(), &self.shapes.view());
        let mut source = Source { cut, ..Source::new(lexicon, input) };
        let mut tree = TreeBuilder::lossless(lexicon, input.get(..cut).unwrap_or(input));
        let (mut act, mut first) = (|lexeme| replay::changed(lexicon, &self.changes, lexeme), None);
        loop {
            let next = |parser: &mut Probed<P>, tree: &mut TreeBuilder| loop {
                match source.next(parser, act) {
                    lexeme if lexeme.is_dropped => tree.set_aside(NodeRole::Trivia, lexeme),
                    lexeme => break lexeme,
                }
            };
            let Err(lexeme) = tree_parser::parse((lexicon, shapes), &mut parser, &mut tree, first, next) else {
                return Some(tree.finish(shapes.roots.get(entry)));
            };
            parser.resolve(lexeme.token, &mut Reader::new(&mut source, &mut act)).then_some(())?;
            first = Some(lexeme);
        }
    }
}
