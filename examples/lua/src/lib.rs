//! The syntax of Lua 5.4, and a tool on its AST.

pub mod globals;

/// The generated parser.
pub mod parser {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}
