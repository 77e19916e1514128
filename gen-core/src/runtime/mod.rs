//! The code that is the same in every generated parser.
//!
//! These files are compiled, linted and used here, and `emit` embeds their text in its output. So
//! they use only `core`, `alloc` and each other, mean the same in editions 2021 and 2024, and
//! hold no tests. They number things with plain integers, because the ids stay behind. They call macros
//! by their paths, since the crate that they end up in may have its own `format!`.

extern crate alloc;

pub mod binary_text;
pub mod bytes;
pub mod dead_ends;
pub mod dfa;
pub mod keywords;
pub mod labels;
pub mod lexicon;
pub mod ll;
pub mod lr;
pub mod machine;
pub mod message;
pub mod numbers;
pub mod snippet;
pub mod stacks;
pub mod text;
pub mod tree_tables;
pub mod walk;

// The macro only embeds the rest, and builds faster without compiling it too.
#[cfg(feature = "full")]
pub mod closing;
#[cfg(feature = "full")]
pub mod diagnosis;
#[cfg(feature = "full")]
pub mod error;
#[cfg(feature = "full")]
pub mod layout;
#[cfg(feature = "full")]
pub mod recovery;
#[cfg(feature = "full")]
pub mod soft;
#[cfg(feature = "full")]
pub mod stream;

#[cfg(feature = "full")]
pub mod repair;
#[cfg(feature = "full")]
pub mod resync;
#[cfg(feature = "full")]
pub mod stack_tree;
#[cfg(feature = "full")]
pub mod trace_ll;
#[cfg(feature = "full")]
mod trace_lr;
#[cfg(feature = "full")]
mod trace_walk;
#[cfg(feature = "full")]
pub mod tracing;
#[cfg(feature = "full")]
pub mod tree;
#[cfg(feature = "full")]
pub mod tree_builder;

/// In generated code, the type that `%error` names.
type ActionError = alloc::boxed::Box<dyn core::error::Error + Send + Sync>;

fn describe_action_error(error: &ActionError) -> &dyn core::fmt::Display {
    error
}

/// What a tree finds its names in. Generated code needs nothing for that.
type TreeNames = alloc::sync::Arc<crate::grammar::Grammar>;

#[cfg(feature = "full")]
fn name_in_tree<'a>(grammar: &'a TreeNames, entry: &tree::Entry) -> &'a str {
    grammar.name_in_tree(entry.role == tree::NodeRole::Rule, entry.number)
}
