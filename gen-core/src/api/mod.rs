//! The ways in: build scripts, the macro, and grammars at run time.

#[cfg(feature = "full")]
pub mod automata;
pub mod disk;
pub mod error;
pub mod expand;
#[cfg(feature = "full")]
pub mod files;
#[cfg(feature = "full")]
pub mod library;
pub mod source;
