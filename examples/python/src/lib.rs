//! The syntax of Python 3.11.

/// The generated parser.
pub mod parser {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}
