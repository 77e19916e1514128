//! Other people's parsers. Each result is dropped inside the call, and so is timed.

use crate::Contestant;
use std::cell::RefCell;
use std::hint::black_box;
use tree_sitter::{Language, Parser};

fn parser_of(language: Language) -> RefCell<Parser> {
    let mut parser = Parser::new();
    parser.set_language(&language).expect("the grammar fits this tree-sitter");
    RefCell::new(parser)
}

// tree-sitter keeps its buffers from one file to the next, as it would in an editor.
thread_local! {
    static LUA: RefCell<Parser> = parser_of(tree_sitter_lua::LANGUAGE.into());
    static PYTHON: RefCell<Parser> = parser_of(tree_sitter_python::LANGUAGE.into());
}

fn accepts(parser: &mut Parser, input: &str) -> bool {
    parser.parse(input, None).is_some_and(|tree| !tree.root_node().has_error())
}

pub const CONTESTANTS: &[Contestant] = &[
    ("ruff", |input| black_box(ruff_python_parser::parse_module(input)).is_ok()),
    ("tree-sitter-lua", |input| LUA.with_borrow_mut(|parser| accepts(parser, input))),
    ("tree-sitter-python", |input| PYTHON.with_borrow_mut(|parser| accepts(parser, input))),
];
