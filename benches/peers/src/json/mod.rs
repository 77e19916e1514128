//! JSON.

use bench_common::Contestant;

mod lalrpop;
mod logos;
mod serde;

pub fn contestants() -> Vec<Contestant> {
    [lalrpop::CONTESTANTS, serde::CONTESTANTS].concat()
}
