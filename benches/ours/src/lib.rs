//! The parsers that gen generates. No other contestant is rebuilt when the generator changes.

use bench_common::Contestant;

/// Declares a module for a file that `build.rs` writes.
macro_rules! generated {
    ($name:ident) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    };
}

mod json;

const DEFAULT: &str = "gen, default";
const TABLE: &str = "gen, table style";

/// Every entry of gen.
pub fn contestants() -> Vec<Contestant> {
    json::CONTESTANTS.into()
}
