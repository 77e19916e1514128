//! The generated parsers. Each result is dropped inside the call, and so is timed.

// Which macros are used depends on the parsers that were chosen.
#![allow(unused_macros)]

use crate::editing::Opens;
use crate::{Contestant, Reads};
use std::hint::black_box;

/// Makes the tree of a text, and counts its nodes.
pub type CountNodes = fn(&str) -> usize;

macro_rules! parse {
    ($parser:ident, $input:expr) => {
        black_box($parser::parse($input)).is_ok()
    };
}

macro_rules! parse_repaired {
    ($parser:ident, $input:expr) => {
        black_box($parser::parse_repaired($input)).1.is_empty()
    };
}

macro_rules! syntax_tree {
    ($parser:ident, $input:expr) => {
        black_box($parser::syntax_tree($input)).1.is_empty()
    };
}

macro_rules! parse_prefix {
    ($parser:ident, $input:expr) => {
        black_box($parser::parse_prefix($input)).is_ok()
    };
}

macro_rules! read {
    ($parser:ident, $input:expr) => {{
        let mut stream = $parser::Stream::new();
        while let Ok(piece @ [_, ..]) = std::io::BufRead::fill_buf($input) {
            let length = piece.len();
            if stream.push(piece).is_err() {
                break;
            }
            std::io::BufRead::consume($input, length);
        }
        black_box(stream.finish()).is_ok()
    }};
}

macro_rules! stream {
    ($parser:ident, $input:expr) => {{
        let bytes = &mut $input.as_bytes();
        read!($parser, bytes)
    }};
}

macro_rules! document {
    ($parser:ident, $input:expr) => {
        black_box($parser::Document::new($input)).errors().is_empty()
    };
}

macro_rules! edited {
    ($parser:ident) => {
        impl crate::editing::Edited for $parser::Document {
            fn edit(&mut self, (range, text): &test_support::edits::Edit) -> (std::time::Duration, bool) {
                // An editor goes on to ask for the tree at the place.
                let (_, time) = harness::timed(|| {
                    let changes = $parser::Document::edit(self, range.clone(), text).expect("the edit fits the text");
                    (changes, self.tree().token_at(range.start).map(|token| token.span()))
                });
                (time, self.errors().is_empty())
            }

            fn is_as_parsed_afresh(&self) -> bool {
                let text = self.text();
                let (tree, errors) = $parser::syntax_tree(&text);
                let shown = |errors: &[$parser::Error]| Vec::from_iter(errors.iter().map(|own| own.render("", &text)));
                self.tree().to_string() == tree.to_string() && shown(self.errors()) == shown(&errors)
            }
        }
    };
}

// The sum makes the scanner work out each token's kind and span.
macro_rules! tokens {
    ($parser:ident, $input:expr) => {
        black_box($parser::tokens($input).try_fold(0_usize, |sum, token| {
            token.ok().map(|token| sum.wrapping_add(token.kind as usize + token.span.start + token.span.end))
        }))
        .is_some()
    };
}

include!(concat!(env!("OUT_DIR"), "/all.rs"));
