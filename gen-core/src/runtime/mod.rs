//! The code that is the same in every generated parser.
//!
//! These files are compiled, linted and used here, and `emit` embeds their text in its output. So
//! they use only `core`, `alloc` and each other, mean the same in editions 2021 and 2024, and
//! hold no tests. They number things with plain integers, because the ids stay behind. They call macros
//! by their paths, since the crate that they end up in may have its own `format!`.
//!
//! The folders only sort the files. As modules they are all siblings, here and in generated code.
//!
//! The constants `HAS_…` say which features a grammar has. Here all are true, so each may guard only code that a grammar
//! without the feature does not need. `emit::runtime` cuts that code out of the copy, and then all that nothing names.

extern crate alloc;

#[path = "error/advice.rs"]
pub mod advice;
#[path = "scan/binary_text.rs"]
pub mod binary_text;
#[path = "glr/bundles.rs"]
pub mod bundles;
#[path = "scan/bytes.rs"]
pub mod bytes;
#[path = "error/chart.rs"]
pub mod chart;
#[path = "glr/chooser.rs"]
pub mod chooser;
#[path = "scan/closers.rs"]
pub mod closers;
#[path = "scan/dead_ends.rs"]
pub mod dead_ends;
#[path = "scan/dfa.rs"]
pub mod dfa;
#[path = "error/diagnosis.rs"]
pub mod diagnosis;
#[path = "scan/edits.rs"]
pub mod edits;
#[path = "glr/forest.rs"]
pub mod forest;
#[path = "glr/forks.rs"]
pub mod forks;
#[path = "glr/glr.rs"]
pub mod glr;
#[path = "error/inquest.rs"]
pub mod inquest;
#[path = "scan/keywords.rs"]
pub mod keywords;
#[path = "scan/layout.rs"]
pub mod layout;
#[path = "scan/lexicon.rs"]
pub mod lexicon;
#[path = "parse/listed.rs"]
pub mod listed;
#[path = "parse/ll.rs"]
pub mod ll;
#[path = "scan/looks.rs"]
pub mod looks;
#[path = "parse/lr.rs"]
pub mod lr;
#[path = "parse/machine.rs"]
pub mod machine;
#[path = "error/margin.rs"]
pub mod margin;
#[path = "error/message.rs"]
pub mod message;
#[path = "scan/modes.rs"]
pub mod modes;
#[path = "scan/numbers.rs"]
pub mod numbers;
#[path = "error/outline.rs"]
pub mod outline;
#[path = "error/past.rs"]
pub mod past;
#[path = "error/phrasebook.rs"]
pub mod phrasebook;
#[path = "glr/precedents.rs"]
pub mod precedents;
#[path = "parse/probe.rs"]
pub mod probe;
#[path = "parse/program.rs"]
pub mod program;
#[path = "error/refusal.rs"]
pub mod refusal;
#[path = "scan/replay.rs"]
pub mod replay;
#[path = "scan/saved_stacks.rs"]
pub mod saved_stacks;
#[path = "error/snippet.rs"]
pub mod snippet;
#[path = "scan/soft.rs"]
pub mod soft;
#[path = "scan/source.rs"]
pub mod source;
#[path = "glr/stack_graph.rs"]
pub mod stack_graph;
#[path = "recover/stack_tree.rs"]
pub mod stack_tree;
#[path = "parse/stacks.rs"]
pub mod stacks;
#[path = "scan/standing.rs"]
pub mod standing;
#[path = "parse/state_stack.rs"]
pub mod state_stack;
#[path = "scan/text.rs"]
pub mod text;
#[path = "tree/tree_tables.rs"]
pub mod tree_tables;
#[path = "glr/verdict.rs"]
pub mod verdict;
#[path = "parse/walk.rs"]
pub mod walk;
#[path = "error/wanted.rs"]
pub mod wanted;

// The macro runs the examples of hints with those above. It only embeds the rest, and builds faster without them.
#[cfg(feature = "full")]
#[path = "recover/alignment.rs"]
pub mod alignment;
#[cfg(feature = "full")]
#[path = "glr/buffered.rs"]
pub mod buffered;
#[cfg(feature = "full")]
#[path = "document/changes.rs"]
pub mod changes;
#[cfg(feature = "full")]
#[path = "document/chunks.rs"]
pub mod chunks;
#[cfg(feature = "full")]
#[path = "recover/closing.rs"]
pub mod closing;
#[cfg(feature = "full")]
#[path = "parse/control.rs"]
pub mod control;
#[cfg(feature = "full")]
#[path = "document/derivation.rs"]
pub mod derivation;
#[cfg(feature = "full")]
#[path = "document/document.rs"]
pub mod document;
#[cfg(feature = "full")]
#[path = "document/document_tree.rs"]
pub mod document_tree;
#[cfg(feature = "full")]
#[path = "recover/episode.rs"]
pub mod episode;
#[cfg(feature = "full")]
#[path = "error/error.rs"]
pub mod error;
#[cfg(feature = "full")]
#[path = "stream/feed.rs"]
pub mod feed;
#[cfg(feature = "full")]
#[path = "parse/follower.rs"]
pub mod follower;
#[cfg(feature = "full")]
#[path = "glr/glr_recovery.rs"]
pub mod glr_recovery;
#[cfg(feature = "full")]
#[path = "stream/glr_stream.rs"]
pub mod glr_stream;
#[cfg(feature = "full")]
#[path = "document/host.rs"]
pub mod host;
#[cfg(feature = "full")]
#[path = "document/mending.rs"]
pub mod mending;
#[cfg(feature = "full")]
#[path = "document/passage.rs"]
pub mod passage;
#[cfg(feature = "full")]
#[path = "stream/pending.rs"]
pub mod pending;
#[cfg(feature = "full")]
#[path = "parse/prefix.rs"]
pub mod prefix;
#[cfg(feature = "full")]
#[path = "tree/preorder.rs"]
pub mod preorder;
#[cfg(feature = "full")]
#[path = "stream/reading.rs"]
pub mod reading;
#[cfg(feature = "full")]
#[path = "tree/recorder.rs"]
pub mod recorder;
#[cfg(feature = "full")]
#[path = "recover/recovery.rs"]
pub mod recovery;
#[cfg(feature = "full")]
#[path = "nodes/release.rs"]
pub mod release;
#[cfg(feature = "full")]
#[path = "recover/repair.rs"]
pub mod repair;
#[cfg(feature = "full")]
#[path = "recover/reports.rs"]
pub mod reports;
#[cfg(feature = "full")]
#[path = "recover/rescan.rs"]
pub mod rescan;
#[cfg(feature = "full")]
#[path = "recover/resync.rs"]
pub mod resync;
#[cfg(feature = "full")]
#[path = "nodes/retrace.rs"]
pub mod retrace;
#[cfg(feature = "full")]
#[path = "tree/scanned_tree.rs"]
pub mod scanned_tree;
#[cfg(feature = "full")]
#[path = "document/sentences.rs"]
pub mod sentences;
#[cfg(feature = "full")]
#[path = "stream/snapshots.rs"]
pub mod snapshots;
#[cfg(feature = "full")]
#[path = "recover/suspects.rs"]
pub mod suspects;
#[cfg(feature = "full")]
#[path = "stream/texts.rs"]
pub mod texts;
#[cfg(feature = "full")]
#[path = "trace/trace_glr.rs"]
pub mod trace_glr;
#[cfg(feature = "full")]
#[path = "trace/trace_ll.rs"]
pub mod trace_ll;
#[cfg(feature = "full")]
#[path = "trace/trace_lr.rs"]
pub mod trace_lr;
#[cfg(feature = "full")]
#[path = "trace/trace_walk.rs"]
pub mod trace_walk;
#[cfg(feature = "full")]
#[path = "trace/tracing.rs"]
pub mod tracing;
#[cfg(feature = "full")]
#[path = "stream/trail.rs"]
pub mod trail;
#[cfg(feature = "full")]
#[path = "tree/tree.rs"]
pub mod tree;
#[cfg(feature = "full")]
#[path = "tree/tree_builder.rs"]
pub mod tree_builder;
#[cfg(feature = "full")]
#[path = "tree/tree_parser.rs"]
pub mod tree_parser;
#[cfg(feature = "full")]
#[path = "stream/window.rs"]
pub mod window;

// `emit::runtime::Feature` says what each of these means.
const HAS_MODES: bool = true;
const HAS_LAYOUT: bool = true;
const HAS_SOFT: bool = true;
const HAS_FORKS: bool = true;
const HAS_PREFIX: bool = true;
const HAS_PARTS: bool = true;
const HAS_LOOKS: bool = true;
const HAS_KEYWORDS: bool = true;
const HAS_DEAD_ENDS: bool = true;
const HAS_RECURSION: bool = true;
const HAS_BRACKETS: bool = true;
const HAS_SEPARATORS: bool = true;
const HAS_OPERANDS: bool = true;
const HAS_NOUNS: bool = true;
const HAS_HINTS: bool = true;

/// In generated code, the type that `%error` names.
type ActionError = alloc::boxed::Box<dyn core::error::Error + Send + Sync>;

fn describe_action_error(error: &ActionError) -> &dyn core::fmt::Display {
    error
}

/// The names of a grammar's rules and tokens, by number.
#[derive(Debug)]
pub struct SymbolNames {
    /// The rules.
    pub rules: Vec<String>,
    /// The tokens, then unknown text.
    pub tokens: Vec<String>,
}

/// What a tree finds its names in. Generated code needs nothing for that.
type TreeNames = alloc::sync::Arc<SymbolNames>;

#[cfg(feature = "full")]
fn name_in_tree(names: &TreeNames, entry: tree::Entry) -> &str {
    &(if entry.is_rule() { &names.rules } else { &names.tokens })[entry.number()]
}
