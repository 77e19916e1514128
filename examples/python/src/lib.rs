//! The syntax of Python 3.11, and a tool on its AST.

pub mod counts;
mod f_strings;

/// The generated parser.
pub mod parser {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}
