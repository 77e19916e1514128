//! Generated scanners at work: longest matches, shortcuts, modes, soft tokens and indentation.

include!(concat!(env!("OUT_DIR"), "/engines.rs"));
include!(concat!(env!("OUT_DIR"), "/runtimes.rs"));

mod directed;
mod directed_corners;
mod scanning;
mod shortcuts;
