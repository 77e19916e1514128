//! Generated parsers at work. One crate compiles them quickly, and `scanners` is a second to bound its memory.

include!(concat!(env!("OUT_DIR"), "/engines.rs"));

mod actions;
mod builder;
mod conflicts;
mod engines;
mod errors;
mod fragments;
mod in_macro;
mod inlining;
mod json_suite;
mod large;
mod limits;
mod names;
mod notation;
mod recovering;
mod spans;
mod tracing;
mod tree_shape;
mod trees;
mod types;
