//! Runs any automaton directly, with the same drivers as generated code, and no actions.
//!
//! Its tables have no default reductions, so a trace shows the classical construction exactly.

mod input;

mod tree;

pub use input::{Lexeme, Reader};

pub use tree::{Node, Tree};

use crate::analysis::Analysis;
use crate::base::{Diagnostic, Id, Span};
use crate::grammar::{Builtin, Grammar, ProductionId, TokenId, TokenOrigin};
use crate::runtime::machine::{self, Machine, Step};
use crate::runtime::message::{self, Found};
use crate::runtime::tracing::{Names, Trace, Traced};
use crate::runtime::{ll, lr, trace_ll, walk};
use crate::trace_tables::{TraceTables, TracedTables};
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// Why an input is not a sentence of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    span: Range<usize>,
    message: String,
    expected: Vec<String>,
}

impl SyntaxError {
    /// The bytes of the input that the error is about.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The names of the tokens that could have come instead.
    pub fn expected(&self) -> &[String] {
        &self.expected
    }

    /// The message with line, column, source line and caret. `name` is what to call `input`.
    pub fn render(&self, name: &str, input: &str) -> String {
        format!("error: {}\n{}", self.message, message::snippet(name, input, self.span()))
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.message, self.span.start)
    }
}

impl std::error::Error for SyntaxError {}

/// The error for `lexeme`, where one of `expected` should be.
pub fn unexpected(grammar: &Grammar, input: &str, lexeme: Lexeme, expected: &[&str]) -> SyntaxError {
    let (found, span) = match lexeme.token {
        None => Found::unknown(input, lexeme.start, lexeme.end),
        Some(token) if token == grammar.end() => (Found::End, lexeme.start..lexeme.end),
        Some(_) => (Found::Token(&input[lexeme.start..lexeme.end]), lexeme.start..lexeme.end),
    };
    SyntaxError {
        span,
        message: message::unexpected(found, expected),
        expected: expected.iter().map(|&name| name.into()).collect(),
    }
}

/// Parses with one grammar and engine. The grammar must be free of errors.
#[derive(Clone, Debug)]
pub struct Interpreter {
    grammar: Arc<Grammar>,
    reader: Reader,
    tables: TraceTables,
}

impl Interpreter {
    /// The interpreter for the engine in force.
    pub fn new(analysis: &Analysis) -> Self {
        let grammar = &analysis.grammar;
        Self {
            grammar: Arc::new(grammar.clone()),
            reader: Reader::new(grammar, &analysis.dfa),
            tables: TraceTables::new(analysis),
        }
    }

    /// Refuses a grammar whose tokens depend on what its actions do.
    pub fn require_fixed_tokens(grammar: &Grammar) -> Result<(), Box<Diagnostic>> {
        let Some(action) =
            grammar.live_actions().map(|id| &grammar.actions[id]).find(|action| action.takes(Builtin::Scanner))
        else {
            return Ok(());
        };
        let mut error = Diagnostic::error(action.span, "this grammar cannot be run without compiling it");
        error
            .label("this action uses `scanner`")
            .note("the interpreter runs no actions, so it would find other tokens");
        Err(error.into())
    }

    /// The scanner.
    pub fn reader(&self) -> &Reader {
        &self.reader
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
        let limit = self.grammar.depth_limit();
        match &self.tables.tables {
            TracedTables::Lr(packed) => self.traced(lr::Parser::new(&packed.view(), entry, limit), input),
            TracedTables::Ll(packed) => self.traced(ll::Parser::new(&packed.view(), entry, limit), input),
            TracedTables::Descent(packed) => {
                self.traced(trace_ll::Descent::new(ll::Parser::new(&packed.view(), entry, limit)), input)
            }
            TracedTables::Walk(packed, _) => self.traced(walk::Parser::new(&packed.view(), entry, limit), input),
        }
    }

    fn traced(&self, mut parser: impl Traced, input: &str) -> Trace {
        let TraceTables { tokens, symbols, rules, .. } = &self.tables;
        let [tokens, symbols, rules] =
            [tokens, symbols, rules].map(|names| names.iter().map(String::as_str).collect::<Vec<_>>());
        let (names, mut trace) = (Names { tokens: &tokens, symbols: &symbols, rules: &rules }, parser.begin());
        let mut lexeme = self.reader.next(input, 0);
        loop {
            match parser.traced_step(self.number(lexeme), &input[lexeme.start..lexeme.end], &names, &mut trace) {
                Step::Shift => lexeme = self.reader.next(input, lexeme.end),
                Step::Reduce(_) => {}
                Step::Accept | Step::Reject | Step::TooDeep => return trace,
            }
        }
    }

    /// The lexeme's column in the tables. Unknown text has the one after the end marker.
    fn number(&self, lexeme: Lexeme) -> usize {
        lexeme.token.map_or(self.grammar.tokens.len(), Id::index)
    }

    fn drive<'input>(
        &self,
        entry: usize,
        input: &'input str,
        mut step: impl FnMut(usize) -> Step,
    ) -> Result<Tree<'input>, SyntaxError> {
        let mut tree = tree::Builder::default();
        let mut lexeme = self.reader.next(input, 0);
        loop {
            match (step(self.number(lexeme)), lexeme.token) {
                (Step::Shift, Some(token)) => {
                    tree.shift(token, lexeme.start..lexeme.end);
                    lexeme = self.reader.next(input, lexeme.end);
                }
                (Step::Reduce(production), _) => {
                    tree.reduce(&self.grammar, ProductionId::new(production), lexeme.start)
                }
                (Step::Accept, _) => return Ok(tree.finish(self.grammar.clone(), input)),
                (Step::Shift | Step::Reject | Step::TooDeep, _) => return Err(self.reject(entry, input, lexeme)),
            }
        }
    }

    /// Explains why the parse stopped. If the token was a right one, the stack was full.
    fn reject(&self, entry: usize, input: &str, culprit: Lexeme) -> SyntaxError {
        let expected = match &self.tables.tables {
            TracedTables::Lr(packed) => {
                self.expected(lr::Parser::new(&packed.view(), entry, usize::MAX), input, culprit)
            }
            TracedTables::Ll(packed) | TracedTables::Descent(packed) | TracedTables::Walk(_, packed) => {
                self.expected(ll::Parser::new(&packed.view(), entry, usize::MAX), input, culprit)
            }
        };
        if culprit.token.is_some_and(|token| expected.contains(&token)) {
            let message = message::too_deep(self.grammar.depth_limit());
            return SyntaxError { span: culprit.start..culprit.end, message, expected: Vec::new() };
        }
        let names: Vec<&str> = expected.into_iter().map(|token| self.grammar.spoken_name(token)).collect();
        unexpected(&self.grammar, input, culprit, &names)
    }

    /// Parses again, to have the stack as it was before any move that `culprit` caused.
    fn expected(&self, mut parser: impl Machine + Clone, input: &str, culprit: Lexeme) -> Vec<TokenId> {
        let lexemes =
            std::iter::successors(Some(self.reader.next(input, 0)), |lexeme| Some(self.reader.next(input, lexeme.end)));
        for lexeme in lexemes.take_while(|lexeme| lexeme.start < culprit.start) {
            parser.take(self.number(lexeme));
        }
        if culprit.token == Some(self.grammar.end()) {
            machine::take_all(&mut parser, self.number(culprit));
        }
        let is_expected = |&token: &TokenId| {
            self.grammar.tokens[token].origin != TokenOrigin::Error && parser.can_take(token.index())
        };
        self.grammar.tokens.ids().filter(is_expected).collect()
    }
}
