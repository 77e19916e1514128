//! The tables of speeds and ratios.

use crate::Task::{self, Count, Tokens, Tree};
use crate::{BISON, Score};
use benches::{WORKLOADS, print_table};

/// Stands for whichever of LALRPOP's modes is faster on a workload.
const LALRPOP: &str = "LALRPOP + logos, faster mode";
const LALRPOP_MODES: [&str; 2] = ["LALRPOP + logos", "LALRPOP + logos, ascent"];

/// Ours, the peer, and the ratio that we aim for.
type Comparison = ((&'static str, Task), (&'static str, Task), f64);

const COMPARISONS: [Comparison; 11] = [
    (("gen", Count), (LALRPOP, Count), 3.0),
    (("gen", Tree), (LALRPOP, Tree), 3.0),
    (("gen", Count), (BISON, Count), 1.5),
    (("gen", Count), ("logos", Tokens), 1.2),
    (("gen", Count), ("serde_json", Count), 1.1),
    (("gen", Tree), ("winnow", Tree), 1.5),
    (("gen", Tokens), ("logos", Tokens), 1.2),
    (("gen, descent", Count), (LALRPOP, Count), 3.0),
    (("gen, descent", Tree), (LALRPOP, Tree), 3.0),
    (("gen, LR table", Count), (LALRPOP, Count), 1.3),
    (("gen, LR table", Tree), (LALRPOP, Tree), 1.3),
];

fn speed(scores: &[Score], workload: &str, (contestant, task): (&str, Task)) -> Option<f64> {
    if contestant == LALRPOP {
        return LALRPOP_MODES.into_iter().filter_map(|mode| speed(scores, workload, (mode, task))).reduce(f64::max);
    }
    scores
        .iter()
        .find(|score| (score.workload, score.contestant, score.task) == (workload, contestant, task))
        .map(|score| score.megabytes_per_second)
}

fn label((contestant, task): (&str, Task)) -> String {
    let task = match task {
        Count => "counting",
        Tree => "AST",
        Tokens => "tokens",
    };
    format!("{contestant}: {task}")
}

fn line<const N: usize>(start: [String; N], cell: impl Fn(&str) -> Option<String>) -> Vec<String> {
    start.into_iter().chain(WORKLOADS.iter().map(|workload| cell(workload.name).unwrap_or_default())).collect()
}

pub fn speeds(scores: &[Score]) {
    let mut rows = vec![line(["Contestant".into()], |name| Some(name.into()))];
    for task in [Count, Tree, Tokens] {
        for entry in scores.iter().filter(|score| score.task == task).map(|score| (score.contestant, task)) {
            if rows.iter().all(|row| row[0] != label(entry)) {
                rows.push(line([label(entry)], |workload| {
                    speed(scores, workload, entry).map(|speed| format!("{speed:.0}"))
                }));
            }
        }
    }
    print_table("MB/s", &rows);
}

pub fn ratios(scores: &[Score]) {
    let mut rows = vec![line(["Ours", "Against", "Aim"].map(String::from), |name| Some(name.into()))];
    for (ours, peer, aim) in COMPARISONS {
        rows.push(line([label(ours), label(peer), format!("{aim:.1}")], |workload| {
            let ratio = speed(scores, workload, ours)? / speed(scores, workload, peer)?;
            Some(format!("{ratio:.2}{}", if ratio < aim { " (short)" } else { "" }))
        }));
    }
    print_table("How many times as fast", &rows);
}
