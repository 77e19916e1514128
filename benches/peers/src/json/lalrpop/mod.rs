//! LALRPOP's default, table-driven parsers, with logos as their external lexer.

use super::logos::Token;
use crate::LALRPOP_TABLES;
use bench_common::json::JSON;
use bench_common::{Contestant, Parsed, Task, erase};
use lalrpop_util::lalrpop_mod;
use logos::Logos;
use std::fmt;

// Two grammars, because in one the AST would widen the cells of the stack for counting too.
lalrpop_mod!(count, "/json/lalrpop/count.rs");
lalrpop_mod!(ast, "/json/lalrpop/ast.rs");

pub const CONTESTANTS: &[Contestant] = &[
    Contestant { name: LALRPOP_TABLES, language: &JSON, task: Task::Count, parse: count },
    Contestant { name: LALRPOP_TABLES, language: &JSON, task: Task::Ast, parse: ast },
];

/// Empty, so that errors do not widen the lexer's items.
#[derive(Debug)]
pub struct InvalidToken;

impl fmt::Display for InvalidToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("invalid token")
    }
}

fn tokens(input: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), InvalidToken>> {
    Token::lexer(input).spanned().map(|(token, span)| Ok((span.start, token.map_err(|()| InvalidToken)?, span.end)))
}

fn count(input: &str) -> Parsed<'_> {
    erase(count::ValueParser::new().parse(tokens(input)))
}

fn ast(input: &str) -> Parsed<'_> {
    erase(ast::ValueParser::new().parse(tokens(input)))
}
