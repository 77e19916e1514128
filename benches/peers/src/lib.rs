//! The parsers that gen is compared with.

use bench_common::Contestant;

mod json;

/// The contestant that the ratios refer to: a parser generator that can enter for every language.
pub const LALRPOP_TABLES: &str = "LALRPOP + logos, tables";

/// Every entry of a peer.
pub fn contestants() -> Vec<Contestant> {
    json::contestants()
}
