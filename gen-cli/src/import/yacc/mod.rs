//! The syntax of yacc and Bison files.

mod parser;
mod symbols;
mod tokens;

pub use parser::read;
pub use symbols::{Spelling, Symbol, SymbolId, Symbols};

use super::Losses;
use gen_core::Algorithm;
use gen_core::unstable::base::Span;

/// A symbol where it is written.
pub type Mention = (SymbolId, Span);

#[derive(Default)]
pub struct File<'a> {
    pub symbols: Symbols,
    pub starts: Vec<Mention>,
    /// Each precedence line's directive and members.
    pub levels: Vec<(&'static str, Vec<Mention>)>,
    pub expected_shift_reduce: Option<(usize, Span)>,
    pub expected_reduce_reduce: Option<(usize, Span)>,
    /// From `%glr-parser`, or else from `%define lr.type`.
    pub algorithm: Option<Algorithm>,
    /// From `%define api.token.prefix`: what C puts before the name of each token.
    pub token_prefix: &'a str,
    /// None, if a lex file is imported alone.
    pub rules: Vec<Rule<'a>>,
    /// C that stands before the rules, and after them.
    pub prologues: Vec<&'a str>,
    pub epilogue: &'a str,
    pub losses: Losses,
}

pub struct Rule<'a> {
    /// The comments before it.
    pub comments: &'a str,
    pub head: Mention,
    pub alternatives: Vec<Alternative<'a>>,
}

pub struct Alternative<'a> {
    /// The `:` or `|` before it.
    pub mark: Span,
    pub parts: Vec<Part<'a>>,
    pub precedence: Option<Mention>,
    /// The number of `%dprec`, and where that stands.
    pub rank: Option<(u16, Span)>,
}

#[derive(Clone, Copy)]
pub enum Part<'a> {
    Symbol(Mention),
    /// C code with its braces.
    Action(&'a str, Span),
}
