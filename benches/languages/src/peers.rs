//! Other people's parsers. Each result is dropped inside the call, and so is timed.

use crate::Contestant;
use crate::editing::{Edited, Opens};
use std::cell::RefCell;
use std::hint::black_box;
use std::time::Duration;
use test_support::edits::Edit;
use tree_sitter::{InputEdit, Language, Parser, Point, Tree};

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

/// A text with the tree that tree-sitter has made of it.
struct Sitting {
    parser: Parser,
    text: String,
    tree: Tree,
}

fn sitting(language: Language, text: &str) -> Box<dyn Edited> {
    let mut parser = parser_of(language).into_inner();
    let tree = parser.parse(text, None).expect("nothing cancels the parse");
    Box::new(Sitting { parser, text: text.into(), tree })
}

impl Sitting {
    fn point(&self, position: usize) -> Point {
        let before = &self.text[..position];
        Point::new(
            before.bytes().filter(|&byte| byte == b'\n').count(),
            position - before.rfind('\n').map_or(0, |end| end + 1),
        )
    }
}

/// Changing the text, finding lines and columns, and dropping the old tree are not timed. Nor is it asked what has changed.
impl Edited for Sitting {
    fn edit(&mut self, (range, text): &Edit) -> (Duration, bool) {
        let (start_position, old_end_position) = (self.point(range.start), self.point(range.end));
        self.text.replace_range(range.clone(), text);
        let (start_byte, old_end_byte, new_end_byte) = (range.start, range.end, range.start + text.len());
        let new_end_position = self.point(new_end_byte);
        let edit =
            InputEdit { start_byte, old_end_byte, new_end_byte, start_position, old_end_position, new_end_position };
        let (tree, time) = harness::timed(|| {
            self.tree.edit(&edit);
            self.parser.parse(&self.text, Some(&self.tree))
        });
        self.tree = tree.expect("nothing cancels the parse");
        (time, !self.tree.root_node().has_error())
    }

    fn is_as_parsed_afresh(&self) -> bool {
        parser_of(self.tree.language().to_owned())
            .into_inner()
            .parse(&self.text, None)
            .is_some_and(|own| own.root_node().to_sexp() == self.tree.root_node().to_sexp())
    }
}

pub const DOCUMENTS: &[(&str, Opens)] = &[
    ("tree-sitter-lua", |text| sitting(tree_sitter_lua::LANGUAGE.into(), text)),
    ("tree-sitter-python", |text| sitting(tree_sitter_python::LANGUAGE.into(), text)),
];
