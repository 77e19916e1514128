//! Runs any automaton directly, with the same drivers as generated code, and no actions.
//!
//! Its tables have no default reductions, so a trace shows the classical construction exactly.

mod error;
mod recoverer;
mod scanner;
mod scanner_trace;

pub use error::SyntaxError;
use error::syntax_error;
pub use recoverer::{Recoverer, Repaired};
pub use scanner::Scanner;
pub use scanner_trace::scanner_trace;

use crate::analysis::Analysis;
use crate::base::{Diagnostic, Span};
use crate::grammar::{Builtin, Grammar};
use crate::runtime::diagnosis::Diagnosis;
use crate::runtime::lexicon::Lexeme;
use crate::runtime::machine::{Machine, Step};
use crate::runtime::tracing::{Names, Trace, Traced};
use crate::runtime::tree::{self, Entry, NodeRole, Tree};
use crate::runtime::tree_builder::Builder;
use crate::runtime::{ll, lr, trace_ll, walk};

use crate::trace_tables::{TraceTables, TracedTables};
use crate::tree_tables::PackedShapes;
use std::sync::Arc;

/// The tokens that a parser is given: the end marker comes for ever.
fn given(lexemes: &[Lexeme]) -> impl FnMut() -> Lexeme {
    let mut tokens = lexemes.iter().filter(|lexeme| !lexeme.is_dropped);
    move || *tokens.next().unwrap_or(&lexemes[lexemes.len() - 1])
}

/// Parses with one grammar and engine. The grammar must be free of errors.
#[derive(Clone, Debug)]
pub struct Interpreter {
    grammar: Arc<Grammar>,
    scanner: Scanner,
    shapes: PackedShapes,
    tables: TraceTables,
}

impl Interpreter {
    /// The interpreter for the engine in force.
    pub fn new(analysis: &Analysis) -> Self {
        let grammar = &analysis.grammar;
        Self {
            grammar: Arc::new(grammar.clone()),
            scanner: Scanner::new(analysis),
            shapes: PackedShapes::new(grammar),
            tables: TraceTables::new(analysis),
        }
    }

    /// Refuses a grammar whose tokens depend on what its actions do.
    pub fn require_fixed_tokens(grammar: &Grammar) -> Result<(), Box<Diagnostic>> {
        let Some(action) = grammar.action_taking(Builtin::Scanner) else {
            return Ok(());
        };
        let mut error = Diagnostic::error(action.span, "this grammar cannot be run without compiling it");
        error
            .label("this action uses `scanner`")
            .note("the interpreter runs no actions, so it would find other tokens");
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
        let limit = self.grammar.depth_limit();
        match &self.tables.tables {
            TracedTables::Lr(packed) => {
                let tables = packed.view();
                let mut parser = lr::Parser::new(&tables, entry, limit);
                self.drive(entry, input, |token| parser.step(token))
            }
            TracedTables::Ll(packed) | TracedTables::Descent(packed) => {
                let tables = packed.view();
                let mut parser = ll::Parser::new(&tables, entry, limit);
                self.drive(entry, input, |token| parser.step(token))
            }
            TracedTables::Walk(packed, _) => {
                let tables = packed.view();
                let mut parser = walk::Parser::new(&tables, entry, limit);
                self.drive(entry, input, |token| {
                    loop {
                        if let Some(step) = parser.next_move(token) {
                            return step;
                        }
                    }
                })
            }
        }
    }

    /// The moves that parsing `input` makes, up to the end or the first error.
    pub fn trace(&self, entry: usize, input: &str) -> Trace {
        self.trace_beginning(entry, input, usize::MAX).0
    }

    /// The same until there are `most` moves, and for each move the number of tokens consumed before it.
    pub fn trace_beginning(&self, entry: usize, input: &str, most: usize) -> (Trace, Vec<usize>) {
        let (limit, job) = (self.grammar.depth_limit(), (entry, input, most));
        match &self.tables.tables {
            TracedTables::Lr(packed) => self.traced(lr::Parser::new(&packed.view(), entry, limit), job),
            TracedTables::Ll(packed) => self.traced(ll::Parser::new(&packed.view(), entry, limit), job),
            TracedTables::Descent(packed) => {
                self.traced(trace_ll::Descent::new(ll::Parser::new(&packed.view(), entry, limit)), job)
            }
            TracedTables::Walk(packed, _) => self.traced(walk::Parser::new(&packed.view(), entry, limit), job),
        }
    }

    fn traced(&self, mut parser: impl Traced, (entry, input, most): (usize, &str, usize)) -> (Trace, Vec<usize>) {
        let TraceTables { tokens, symbols, rules, .. } = &self.tables;
        let [tokens, symbols, rules] =
            [tokens, symbols, rules].map(|names| names.iter().map(String::as_str).collect::<Vec<_>>());
        let (names, mut trace) = (Names { tokens: &tokens, symbols: &symbols, rules: &rules }, parser.begin());
        let lexemes = self.scanner.lexemes(entry, input);
        let mut next = given(&lexemes);
        let (mut lexeme, mut consumed, mut positions) = (next(), 0, Vec::new());
        while trace.rows.len() < most {
            let step = parser.traced_step(lexeme.token, &input[lexeme.span()], &names, &mut trace);
            positions.resize(trace.rows.len(), consumed);
            match step {
                Step::Shift => (lexeme, consumed) = (next(), consumed + 1),
                Step::Reduce(_) => {}
                Step::Accept | Step::Reject | Step::TooDeep => break,
            }
        }
        (trace, positions)
    }

    fn drive<'input>(
        &self,
        entry: usize,
        input: &'input str,
        mut step: impl FnMut(usize) -> Step,
    ) -> Result<Tree<'input>, SyntaxError> {
        let (lexemes, lexicon) = (self.scanner.lexemes(entry, input), self.scanner.reader(input).lexicon);
        let mut tree = Builder::new(self.shapes.view(), entry, lexicon.beginning(input));
        let mut next = given(&lexemes);
        let mut lexeme = next();
        loop {
            match step(lexeme.token) {
                Step::Shift => {
                    tree.shift(Entry::leaf(
                        NodeRole::Token,
                        lexeme.token,
                        lexicon.placed(lexeme, tree.consumed()).span(),
                    ));
                    lexeme = next();
                }
                Step::Reduce(production) => tree.reduce(production, lexeme.start),
                Step::Accept => return Ok(tree::new(self.grammar.clone(), input, tree.finish(None))),
                Step::Reject | Step::TooDeep => return Err(self.reject(entry, input, &lexemes, lexeme.start)),
            }
        }
    }

    fn reject(&self, entry: usize, input: &str, lexemes: &[Lexeme], stop: usize) -> SyntaxError {
        let (reader, lexemes) = (&self.scanner.reader(input), &mut lexemes.iter().copied());
        let limit = self.grammar.depth_limit();
        syntax_error(match &self.tables.tables {
            TracedTables::Lr(packed) => Diagnosis::of_first_error(
                reader,
                lexemes,
                lr::Parser::new(&packed.view(), entry, usize::MAX),
                stop,
                limit,
            ),
            TracedTables::Ll(packed) | TracedTables::Descent(packed) | TracedTables::Walk(_, packed) => {
                Diagnosis::of_first_error(
                    reader,
                    lexemes,
                    ll::Parser::new(&packed.view(), entry, usize::MAX),
                    stop,
                    limit,
                )
            }
        })
    }
}
