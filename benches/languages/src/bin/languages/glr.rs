//! GLR against the same languages without it, against ruff, and against Bison's GLR.

use crate::race::race;
use harness::bison::Bison;
use harness::{Result, checkout};
use languages::corpus::{Language, megabytes};
use languages::{Aim, BISON_TYPES, contestant, made_up, or_left_out, print_rows};

/// Ours, the other, and how many times as fast ours is to be.
const COMPARISONS: [(Language, &str, &str, Option<f64>); 5] = [
    (Language::Python, "python_natural::parse", "python::parse", Some(0.5)),
    (Language::Python, "python_natural::parse", "ruff", Some(1.25)),
    (Language::Python, "python_natural::syntax_tree", "python::syntax_tree", None),
    (Language::Python, "python_glr::parse", "python::parse", Some(0.95)),
    (Language::Lua, "lua_glr::parse", "lua::parse", Some(0.95)),
];

fn row(names: [&str; 2], size: f64, times: [f64; 2], aim: Option<f64>) -> Vec<String> {
    let ratio = times[1] / times[0];
    let judged = aim.map_or([String::new(), format!("{ratio:.2}")], |aim| Aim::AtLeast(aim).cells(ratio, 2));
    [names.map(String::from), times.map(|time| format!("{:.0}", size / time)), judged].concat()
}

fn on_corpus(language: Language, names: [&str; 2], aim: Option<f64>, rounds: u32) -> Result<Vec<String>> {
    let contestants = [contestant(names[0])?, contestant(names[1])?];
    let files = language.files(&contestants)?;
    let times = race(&contestants.map(|contestant| (contestant, &files[..])), rounds)?;
    Ok(row(names, megabytes(&files), [times[0], times[1]], aim))
}

/// One statement in `every` begins with a type and a bracket, and so has two readings for a while or to its end.
fn against_bison(every: usize, rounds: u32) -> Result<Vec<String>> {
    let (ours, input) = (contestant("types::parse")?, [made_up::declarations(5_000_000, every)]);
    let (folder, scanner) = (tempfile::tempdir()?, std::fs::read_to_string(checkout().join("benches/c/types.re"))?);
    let (mut bison, mut best) = (Bison::start(folder.path(), BISON_TYPES, &scanner, &input[0])?, [f64::MAX; 2]);
    for _ in 0..rounds {
        best = [best[0].min(race(&[(ours, &input)], 1)?[0]), best[1].min(bison.count()?.1.as_secs_f64())];
    }
    Ok(row([ours.0, &format!("Bison's GLR + re2c, 1 in {every} in doubt")], megabytes(&input), best, Some(3.0)))
}

pub fn print(rounds: u32) {
    let real =
        COMPARISONS.into_iter().map(|(language, ours, other, aim)| on_corpus(language, [ours, other], aim, rounds));
    let rows = real.chain([10, 2, 1].map(|every| against_bison(every, rounds))).filter_map(or_left_out).collect();
    print_rows("GLR: how many times as fast", ["Ours", "Against", "Our MB/s", "Its MB/s", "Aim", "Ratio"], rows);
}
