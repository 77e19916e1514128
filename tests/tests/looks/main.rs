//! Tokens with look-aheads, anchors, closers and differences. In a crate of their own, they compile beside `parsers`.

include!(concat!(env!("OUT_DIR"), "/engines.rs"));
include!(concat!(env!("OUT_DIR"), "/runtimes.rs"));

mod corners;
mod linear;
mod random;
