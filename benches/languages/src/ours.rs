//! The generated parsers. Each result is dropped inside the call, and so is timed.

// Which macros are used depends on the parsers that were chosen.
#![allow(unused_macros)]

use crate::Contestant;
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
