//! Making and dropping a derived AST, against doing so with one that is designed by hand.

use crate::race::race;
use harness::Result;
use languages::corpus::{Language, megabytes};
use languages::{Aim, contestant, or_left_out, print_rows};

/// The language; the AST by hand, the derived one, that of repaired input, and the same grammar with no values.
const RACES: [(Language, [&str; 4]); 2] = [
    (Language::Lua, ["lua_typed::parse", "lua_ast::parse", "lua_ast::parse_repaired", "lua_looks::parse"]),
    (Language::Python, ["ruff", "python_ast::parse", "python_ast::parse_repaired", "python_natural::parse"]),
];

fn rows((language, names): (Language, [&str; 4]), rounds: u32) -> Result<Vec<Vec<String>>> {
    let contestants = names.into_iter().map(contestant).collect::<Result<Vec<_>>>()?;
    let files = language.files(&contestants)?;
    let times = race(&Vec::from_iter(contestants.iter().map(|&contestant| (contestant, &files[..]))), rounds)?;
    let row = |(index, (name, time)): (usize, (&str, &f64))| {
        let ratio = times[0] / time;
        let [aim, ratio] =
            if index == 1 { Aim::AtLeast(1.0).cells(ratio, 2) } else { [String::new(), format!("{ratio:.2}")] };
        vec![name.into(), format!("{:.1}", megabytes(&files) / time), aim, ratio]
    };
    Ok(names.into_iter().zip(&times).enumerate().map(row).collect())
}

pub fn print(rounds: u32) {
    let rows = RACES.into_iter().filter_map(|race| or_left_out(rows(race, rounds))).flatten().collect();
    print_rows("Derived ASTs", ["Contestant", "MB/s", "Aim", "Times as fast as by hand"], rows);
}
