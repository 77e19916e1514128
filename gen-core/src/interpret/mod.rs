//! Runs any automaton directly, with the same drivers as generated code, and no actions.
//!
//! Its tables have no default reductions, so a trace shows the classical construction exactly.

mod continuations;
mod editing;
mod error;
mod glr;
mod recoverer;
mod scanner;
mod scanner_trace;
mod streamer;
mod value_tree;
mod values;

pub use continuations::Continuations;
pub use editing::Document;
pub use error::{SyntaxError, syntax_error};
pub use recoverer::{Recoverer, Repaired};
pub use scanner::Scanner;
pub use scanner_trace::{ScannerMove, scanner_moves, scanner_trace};
pub use streamer::{StreamError, Streamer};
pub use value_tree::{ValueLine, ValueTree};

use crate::analysis::Analysis;
use crate::base::{Diagnostic, Span};
use crate::emit::Plan;
use crate::grammar::{Builtin, Grammar};
use crate::options::Style;
use crate::runtime::SymbolNames;
use crate::runtime::diagnosis::Diagnosis;
use crate::runtime::inquest;
use crate::runtime::lexicon::Lexeme;
use crate::runtime::ll::LlParser;
use crate::runtime::lr::LrParser;
use crate::runtime::machine::{Machine, Step};
use crate::runtime::message;
use crate::runtime::refusal::Language;
use crate::runtime::replay::Change;
use crate::runtime::trace_ll::Descent;
use crate::runtime::tracing::{Names, Trace, Traced};
use crate::runtime::tree::{self, NodeRole, Tree};
use crate::runtime::tree_builder::{LONGEST_INPUT, TreeBuilder};
use crate::runtime::walk::WalkParser;
use crate::tables::{PackedForks, PackedPhrasebook, PackedShapes, TraceTables, TracedTables};
use glr::GlrRun;
use scanner::Lexemes;
use std::sync::Arc;

/// The next token that a parser is given: the end marker, `end`, comes for ever.
fn given(lexemes: &mut Lexemes, end: Lexeme) -> Lexeme {
    Iterator::find(&mut &mut *lexemes, |lexeme| !lexeme.is_dropped).unwrap_or(end)
}

/// What the nodes of a tree are called.
fn symbol_names(grammar: &Grammar) -> Arc<SymbolNames> {
    let tokens = (0..=grammar.tokens.len()).map(|number| grammar.token_name(number).into());
    Arc::new(SymbolNames {
        rules: grammar.rules.values().map(|rule| rule.name.clone()).collect(),
        tokens: tokens.collect(),
    })
}

/// Is shown a trace as it grows, with the step that its last rows have led to. It says whether to go on.
pub type Watcher<'a> = dyn FnMut(&mut Trace, Step) -> bool + 'a;

/// Parses with one grammar and engine. The grammar must be free of errors.
#[derive(Clone, Debug)]
pub struct Interpreter {
    names: Arc<SymbolNames>,
    depth_limit: usize,
    scanner: Scanner,
    phrases: PackedPhrasebook,
    shapes: PackedShapes,
    tables: TraceTables,
}

impl Interpreter {
    /// The interpreter for the engine in force.
    pub fn new(analysis: &Analysis) -> Self {
        Self::in_style(analysis, Plan::parser(analysis).value)
    }

    /// The interpreter for the algorithm in force in this `style`.
    pub fn in_style(analysis: &Analysis, style: Style) -> Self {
        let grammar = &analysis.grammar;
        Self {
            names: symbol_names(grammar),
            depth_limit: grammar.depth_limit(),
            scanner: Scanner::new(analysis),
            phrases: PackedPhrasebook::new(analysis),
            shapes: PackedShapes::new(grammar),
            tables: TraceTables::new(analysis, style),
        }
    }

    /// The same, for the one input whose tokens' actions have made these `changes`.
    pub fn replaying(self, changes: Vec<Change>) -> Self {
        Self { scanner: self.scanner.replaying(changes), ..self }
    }

    /// Refuses a grammar whose tokens depend on what its actions do.
    pub fn require_fixed_tokens(grammar: &Grammar) -> Result<(), Box<Diagnostic>> {
        let Some(action) = grammar.action_taking(Builtin::Scanner) else {
            return Ok(());
        };
        let mut error = Diagnostic::error(action.span, "this grammar cannot be run without compiling it");
        error
            .label("this action uses `scanner`")
            .note("the interpreter runs no actions, so it would find other tokens")
            .help("`gen-cli run --actions` compiles the parser and runs it");
        Err(error.into())
    }

    /// The scanner.
    pub fn scanner(&self) -> &Scanner {
        &self.scanner
    }

    /// Says why there is nothing to parse with, if the grammar is just a scanner.
    pub fn require_parser(grammar: &Grammar) -> Result<(), Box<Diagnostic>> {
        match grammar.entries.is_empty() {
            true => {
                Err(Diagnostic::error(Span::default(), "the grammar has no syntactic rule, so it is just a scanner")
                    .into())
            }
            false => Ok(()),
        }
    }

    /// Parses `input` as the start symbol with the number `entry`.
    pub fn parse<'input>(&self, entry: usize, input: &'input str) -> Result<Tree<'input>, SyntaxError> {
        if input.len() > LONGEST_INPUT {
            return Err(syntax_error(Diagnosis::plain(0..0, message::TOO_LONG.into())));
        }
        let (limit, shapes) = (self.depth_limit, self.shapes.view());
        let mut tree = TreeBuilder::new(&self.scanner.lexicon(), input);
        let job = (entry, input, &mut tree);
        match &self.tables.tables {
            TracedTables::Lr(packed) => {
                let tables = packed.view();
                let mut parser = LrParser::new(&tables, entry, limit);
                self.drive(job, |token| parser.step(token), LrParser::new(&tables, entry, usize::MAX))
            }
            TracedTables::Glr(packed) => self.glr(packed, entry, input).parse(&self.phrases.view(), &shapes, &mut tree),
            TracedTables::Ll(packed) | TracedTables::Descent(packed) => {
                let tables = packed.view();
                let mut parser = LlParser::new(&tables, entry, limit);
                self.drive(job, |token| parser.step(token), LlParser::new(&tables, entry, usize::MAX))
            }
            TracedTables::Walk(packed, one_state) => {
                let tables = packed.view();
                let mut parser = WalkParser::new(&tables, entry, limit);
                let step = |token| loop {
                    if let Some(step) = parser.next_move(token) {
                        return step;
                    }
                };
                self.drive(job, step, LlParser::new(&one_state.view(), entry, usize::MAX))
            }
        }?;
        Ok(tree::new(self.names.clone(), input, tree.finish(shapes.roots.get(entry))))
    }

    fn glr<'a>(&'a self, forks: &'a PackedForks, entry: usize, input: &'a str) -> GlrRun<'a> {
        GlrRun { scanner: &self.scanner, forks: forks.view(), entry, input, depth_limit: self.depth_limit }
    }

    /// The moves that parsing `input` makes, up to the end or the first error.
    pub fn trace(&self, entry: usize, input: &str) -> Trace {
        self.trace_with(entry, input, &mut |_, _| true)
    }

    /// The same for as long as `watch` says to go on. It sees each step, and may take the rows away.
    pub fn trace_with(&self, entry: usize, input: &str, watch: &mut Watcher) -> Trace {
        let TraceTables { tokens, symbols, rules, .. } = &self.tables;
        let [tokens, symbols, rules] =
            [tokens, symbols, rules].map(|names| names.iter().map(String::as_str).collect::<Vec<_>>());
        let names = &Names { tokens: &tokens, symbols: &symbols, rules: &rules };
        let (limit, job) = (self.depth_limit, (entry, input, names, &mut *watch));
        match &self.tables.tables {
            TracedTables::Lr(packed) => self.traced(LrParser::new(&packed.view(), entry, limit), job),
            TracedTables::Glr(packed) => self.glr(packed, entry, input).trace(names, watch),
            TracedTables::Ll(packed) => self.traced(LlParser::new(&packed.view(), entry, limit), job),
            TracedTables::Descent(packed) => {
                self.traced(Descent::new(LlParser::new(&packed.view(), entry, limit)), job)
            }
            TracedTables::Walk(packed, _) => self.traced(WalkParser::new(&packed.view(), entry, limit), job),
        }
    }

    fn traced(
        &self,
        mut parser: impl Traced,
        (entry, input, names, watch): (usize, &str, &Names, &mut Watcher),
    ) -> Trace {
        let mut trace = parser.begin();
        self.scanner.reading(entry, input, |lexemes| {
            let end = self.scanner.end(input);
            let mut lexeme = given(lexemes, end);
            loop {
                let step = parser.traced_step(lexeme.token, &input[lexeme.span()], names, &mut trace);
                match (watch(&mut trace, step), step) {
                    (true, Step::Shift) => lexeme = given(lexemes, end),
                    (true, Step::Reduce(_)) => {}
                    _ => return trace,
                }
            }
        })
    }

    /// Gives `tree` the moves that `step` makes. `explainer` finds what was expected at an error.
    fn drive(
        &self,
        (entry, input, tree): (usize, &str, &mut TreeBuilder),
        mut step: impl FnMut(usize) -> Step,
        explainer: impl Machine + Clone,
    ) -> Result<(), SyntaxError> {
        let (lexicon, shapes) = (&self.scanner.lexicon(), self.shapes.view());
        let outcome = self.scanner.reading(entry, input, |lexemes| {
            let end = self.scanner.end(input);
            let mut lexeme = given(lexemes, end);
            loop {
                match step(lexeme.token) {
                    Step::Shift => {
                        tree.shift(NodeRole::Token, lexicon.placed(lexeme, tree.consumed()));
                        lexeme = given(lexemes, end);
                    }
                    Step::Reduce(production) => tree.reduce(&shapes, production, lexeme.start),
                    Step::Accept => return Ok(()),
                    Step::Reject | Step::TooDeep => return Err(lexeme.start),
                }
            }
        });
        outcome.map_err(|stop| {
            let language = Language { lexicon, phrases: &self.phrases.view(), entry };
            let (act, parsers) = (&mut |lexeme| self.scanner.changed(lexicon, lexeme), (explainer.clone(), explainer));
            syntax_error(inquest::first_error(None, language, (input, act), parsers, stop, self.depth_limit))
        })
    }
}
