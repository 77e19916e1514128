//! Generated parsers at work. `scanners` and `looks` are crates of their own, which compile beside this one.

include!(concat!(env!("OUT_DIR"), "/engines.rs"));
include!(concat!(env!("OUT_DIR"), "/runtimes.rs"));

mod actions;
mod builder;
mod conflicts;
mod derived;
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
