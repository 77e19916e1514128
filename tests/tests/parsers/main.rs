//! Generated parsers at work. They are all in this one crate, so that they compile quickly.

include!(concat!(env!("OUT_DIR"), "/engines.rs"));

mod actions;
mod builder;
mod conflicts;
mod directed;
mod directed_corners;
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
mod scanning;
mod shortcuts;
mod spans;
mod tracing;
mod tree_shape;
mod trees;
mod types;
