//! What the benchmarks share.

use model::{Contestant, Language};

pub use harness::{Result, checkout, print_table, row, time_command, timed};

pub struct Workload {
    pub name: &'static str,
    pub language: Language,
    /// Makes an input of about this many bytes, the same each time.
    pub input: fn(usize) -> String,
}

pub const WORKLOADS: [Workload; 4] = [
    Workload { name: "JSON strings", language: Language::Json, input: model::json::strings },
    Workload { name: "JSON numbers", language: Language::Json, input: model::json::numbers },
    Workload { name: "JSON indented", language: Language::Json, input: model::json::indented },
    Workload { name: "C-like", language: Language::CLike, input: model::clike::program },
];

pub fn contestants(language: Language) -> impl Iterator<Item = Contestant> {
    ours::CONTESTANTS
        .iter()
        .copied()
        .chain(peers::contestants())
        .filter(move |contestant| contestant.language == language)
}
