//! The code that is the same in every generated parser.
//!
//! These files are compiled, linted and used here, and `emit` embeds their text in its output. So
//! they use only `core`, `alloc` and each other, mean the same in editions 2021 and 2024, and
//! hold no tests. They number things with plain integers, because the ids stay behind.

extern crate alloc;

pub mod bytes;
pub mod dfa;
pub mod error;
pub mod keywords;
pub mod ll;
pub mod lr;
pub mod machine;
pub mod message;
pub mod numbers;
pub mod stacks;
pub mod trace_ll;
mod trace_lr;
mod trace_walk;
pub mod tracing;
pub mod walk;

/// In generated code, the type that `%error` names.
type ActionError = alloc::boxed::Box<dyn core::error::Error + Send + Sync>;

fn describe_action_error(error: &ActionError) -> &dyn core::fmt::Display {
    error
}
