//! A scanner and parser generator: a grammar in, self-contained Rust out.
//!
//! This crate is the way in from a build script: see [`build`] and [`Builder`]. The other two are the
//! macro `grammar!` of `gen-macros`, and the command `gen-cli`.

mod analysis;
mod base;
mod emit;
mod error;
mod expand;
mod explain;
#[cfg(feature = "files")]
mod files;
mod grammar;
mod lr;
mod options;
mod runtime;
mod scanner;
mod source;
mod syntax;

pub use error::{Error, ErrorKind};
#[cfg(feature = "files")]
pub use files::{Builder, build};
pub use options::{Algorithm, ScannerStyle, Style};

/// The stages themselves, for `gen-macros`, `gen-cli` and the tests. Any release may change them.
#[doc(hidden)]
pub mod unstable {
    macro_rules! expose {
        ($($(#[$condition:meta])* $module:ident)*) => {
            $($(#[$condition])* pub mod $module { pub use crate::$module::*; })*
        };
    }
    expose!(analysis base emit expand explain #[cfg(feature = "files")] files grammar lr options runtime scanner source syntax);
}
