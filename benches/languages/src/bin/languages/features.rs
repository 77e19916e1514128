//! What each feature of the scanner costs: the same grammar and input with it and without.

use crate::race::race;
use harness::Result;
use languages::corpus::{Language, megabytes};
use languages::{Aim, contestant, made_up, or_left_out, print_rows};

const LUA: [(&str, &str); 6] = [
    ("`%soft`: Lua's `#` line", "lua::parse"),
    ("`%soft`: Lua's `goto`", "lua_goto::parse"),
    ("`%mode`: Lua's long comments", "lua_mode::parse"),
    ("`scanner.take`: Lua's long brackets", "lua_steered::parse"),
    ("Look-aheads, an anchor and closers: `examples/lua`", "lua_looks::parse"),
    ("`%input bytes`: Lua", "lua_bytes::parse"),
];
const PYTHON: [(&str, &str); 1] = [("`%indent`: Python's tokens", "python_indent::tokens")];

/// Each of the two is the megabytes and the seconds.
fn row(feature: &str, without: (f64, f64), with: (f64, f64)) -> Vec<String> {
    let mut row = vec![feature.into()];
    row.extend([without, with].map(|(size, time)| format!("{:.0}", size / time)));
    row.extend(Aim::AtMost(1.15).cells(with.1 / without.1, 2));
    row
}

fn on_corpus(language: Language, plain: &str, features: &[(&str, &str)], rounds: u32) -> Result<Vec<Vec<String>>> {
    let mut contestants = vec![contestant(plain)?];
    let compiled = features.iter().filter_map(|&(feature, name)| Some((feature, or_left_out(contestant(name))?)));
    let (features, variants): (Vec<_>, Vec<_>) = compiled.unzip();
    contestants.extend(variants);
    let files = language.files(&contestants)?;
    let times = race(&Vec::from_iter(contestants.into_iter().map(|contestant| (contestant, &files[..]))), rounds)?;
    let size = megabytes(&files);
    Ok(features.iter().zip(&times[1..]).map(|(feature, &time)| row(feature, (size, times[0]), (size, time))).collect())
}

fn on_blocks(rounds: u32) -> Result<Vec<Vec<String>>> {
    let (plain, variant) = (contestant("blocks_braces::parse")?, contestant("blocks_indent::parse")?);
    let [braces, indented] = made_up::blocks(5_000_000).map(|text| [text]);
    let times = race(&[(plain, &braces), (variant, &indented)], rounds)?;
    Ok(vec![row("`%indent`: blocks, against braces", (megabytes(&braces), times[0]), (megabytes(&indented), times[1]))])
}

pub fn print(rounds: u32) {
    let groups = [
        on_corpus(Language::Lua, "lua_plain::parse", &LUA, rounds),
        on_corpus(Language::Python, "python_flat::tokens", &PYTHON, rounds),
        on_blocks(rounds),
    ];
    let rows = groups.into_iter().filter_map(or_left_out).flatten().collect();
    print_rows("The cost of features", ["Feature", "MB/s without", "MB/s with", "Aim", "Time with over without"], rows);
}
