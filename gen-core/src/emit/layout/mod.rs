//! Lays generated code out for a file.
//!
//! It works on tokens, and never has to be right about what they mean: a wrong guess costs a space or a line. The user's
//! actions come as text, and stay as they were written. A general formatter would have to parse the whole output, which
//! takes longer than making it, and could neither keep comments nor flatten the nests of labels that stand for jumps.

mod lines;
mod nodes;
mod spacing;
mod units;

use proc_macro2::TokenStream;

/// How much goes on a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Density {
    /// Much as rustfmt would have it, for the code that is made from the grammar.
    Roomy,
    /// For the runtime: a short function or type is one line, with its attributes.
    Compact,
}

/// The text of `items`.
pub fn lay_out(items: TokenStream, density: Density) -> String {
    lines::write(&nodes::read(items, density), density)
}
