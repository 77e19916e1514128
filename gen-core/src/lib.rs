//! A scanner and parser generator: a grammar in, self-contained Rust out.
//!
//! From a build script, call [`build`] or use a [`Builder`]. The other two ways to generate a parser
//! are the macro `grammar!` of `gen-macros`, and the command `gen-cli`.
//!
//! To load a grammar at run time, look at its sets and automata, and parse to a tree, see [`Grammar`].

// What the macro does not reach stays private, and so is never compiled to machine code.
#![cfg_attr(not(feature = "full"), allow(dead_code, unused_imports))]

mod analysis;
mod api;
mod base;
mod emit;
mod explain;
mod grammar;
#[cfg(feature = "full")]
mod interpret;
mod ll;
mod lr;
mod options;
mod runtime;
mod scanner;
mod syntax;
mod tables;

pub use api::error::{Error, ErrorKind};
pub use options::{Algorithm, ScannerStyle, Style};
#[cfg(feature = "full")]
pub use {
    api::automata::{Automaton, Edge, State},
    api::files::{Builder, build},
    api::library::{Grammar, Parser},
    interpret::SyntaxError,
    runtime::tree::{Node, NodeRole, Tree},
};

/// The stages themselves, for `gen-macros`, `gen-cli` and the tests. Any release may change them.
#[doc(hidden)]
pub mod unstable {
    macro_rules! expose {
        ($parent:path: $($module:ident)*) => {
            $(pub mod $module { use $parent as parent; pub use self::parent::$module::*; })*
        };
    }
    expose!(crate::api: expand);
    #[cfg(feature = "full")]
    expose!(crate::api: automata disk files source);
    #[cfg(feature = "full")]
    expose!(crate: analysis base emit explain grammar interpret ll lr options runtime scanner syntax tables);
}
