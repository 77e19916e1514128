//! A scanner and parser generator: a grammar in, self-contained Rust out.
//!
//! From a build script, call [`build`] or use a [`Builder`]. The other two ways to generate a parser
//! are the macro `grammar!` of `gen-macros`, and the command `gen-cli`.
//!
//! To load a grammar at run time, look at its sets and automata, and parse to a tree, see [`Grammar`].

// What the macro does not reach stays private, and so is never compiled to machine code.
#![cfg_attr(not(feature = "full"), allow(dead_code, unused_imports))]

mod analysis;
#[cfg(feature = "full")]
mod automata;
mod base;
mod emit;
mod error;
mod expand;
mod explain;
#[cfg(feature = "full")]
mod files;
mod grammar;
#[cfg(feature = "full")]
mod interpret;
#[cfg(feature = "full")]
mod library;
mod ll;
mod lr;
mod options;
mod runtime;
mod scanner;
mod source;
mod syntax;
mod trace_tables;
mod tree_tables;

pub use error::{Error, ErrorKind};
pub use options::{Algorithm, ScannerStyle, Style};
#[cfg(feature = "full")]
pub use {
    automata::{Automaton, Edge, State},
    files::{Builder, build},
    interpret::SyntaxError,
    library::{Grammar, Parser},
    runtime::tree::{Node, NodeRole, Tree},
};

/// The stages themselves, for `gen-macros`, `gen-cli` and the tests. Any release may change them.
#[doc(hidden)]
pub mod unstable {
    macro_rules! expose {
        ($($module:ident)*) => {
            $(pub mod $module { pub use crate::$module::*; })*
        };
    }
    expose!(expand);
    #[cfg(feature = "full")]
    expose!(analysis automata base emit explain files grammar interpret ll lr options runtime scanner source syntax);
}
