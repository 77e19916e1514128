//! The interpreter under GLR, where the parser reads ahead in the source.

use super::scanner::Scanner;
use super::{SyntaxError, Watcher, syntax_error};
use crate::runtime::chooser::Manner;
use crate::runtime::forks::Forks;
use crate::runtime::glr::GlrParser;
use crate::runtime::machine::{Machine, Step, Tokens};
use crate::runtime::phrasebook::Phrasebook;
use crate::runtime::probe::Trials;
use crate::runtime::refusal::Language;
use crate::runtime::source::{Reader, Source};
use crate::runtime::tracing::{Names, Trace, Traced};
use crate::runtime::tree::NodeRole;
use crate::runtime::tree_builder::TreeBuilder;
use crate::runtime::tree_tables::Shapes;
use crate::runtime::verdict;

/// One input, and what to parse it with.
pub struct GlrRun<'a> {
    pub scanner: &'a Scanner,
    pub forks: Forks<'a>,
    pub entry: usize,
    pub input: &'a str,
    pub depth_limit: usize,
}

impl GlrRun<'_> {
    /// Gives `tree` the moves of the one reading.
    pub fn parse(&self, phrases: &Phrasebook, shapes: &Shapes, tree: &mut TreeBuilder) -> Result<(), SyntaxError> {
        let lexicon = &self.scanner.lexicon();
        let act = &mut |lexeme| self.scanner.changed(lexicon, lexeme);
        let watch = &mut |step, lexeme| match step {
            Step::Shift => tree.shift(NodeRole::Token, lexicon.placed(lexeme, tree.consumed())),
            Step::Reduce(production) => tree.reduce(shapes, production, lexeme.start),
            _ => {}
        };
        let language = Language { lexicon, phrases, entry: self.entry };
        let error = verdict::first_error(None, (language, &self.forks), (self.input, act), self.depth_limit, watch);
        error.map(syntax_error).map_or(Ok(()), Err)
    }

    /// The moves, for as long as `watch` says to go on.
    pub fn trace(&self, names: &Names, watch: &mut Watcher) -> Trace {
        let (lexicon, forks, trials) = (&self.scanner.lexicon(), &self.forks, &mut Trials::default());
        let mut parser = GlrParser::new(&forks.parser, forks, self.entry, self.depth_limit, Manner::Lenient);
        let act = &mut |lexeme| self.scanner.changed(lexicon, lexeme);
        let source = &mut Source::new(lexicon, self.input);
        let mut tokens = Reader::new(source, act);
        let (mut trace, mut lexeme) = (parser.begin(), tokens.next(&mut parser.probe(trials)));
        loop {
            parser.resolve(lexeme.token, &mut tokens);
            let step = parser.traced_step(lexeme.token, &self.input[lexeme.span()], names, &mut trace);
            match (watch(&mut trace, step), step) {
                (true, Step::Shift) => lexeme = tokens.next(&mut parser.probe(trials)),
                (true, Step::Reduce(_)) => {}
                _ => return trace,
            }
        }
    }
}
