//! Generated parsers at work. They are all in this one crate, so that they compile quickly.

include!(concat!(env!("OUT_DIR"), "/engines.rs"));

mod actions;
mod earley;
mod engines;
mod errors;
mod in_macro;
mod json_suite;
mod names;
mod notation;
mod scanning;
mod tracing;
