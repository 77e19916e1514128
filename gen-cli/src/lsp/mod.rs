//! The language servers: one for `.g` files, and one for the language that a grammar describes.
//!
//! One thread reads messages and one answers them. Whatever can take long is a [`Job`](jobs::Job) on a thread of its own.

mod client;
mod grammars;
mod highlighting;
mod jobs;
mod language;
mod paths;
mod session;
mod text;
mod transport;

pub use grammars::GrammarService;
pub use language::LanguageService;
pub use session::serve;
