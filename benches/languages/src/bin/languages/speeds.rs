//! Our parser of a language against the others.

use crate::race::race;
use harness::Result;
use languages::corpus::{Language, megabytes};
use languages::{Aim, contestant, or_left_out, print_rows};

/// Ours, the other, and how many times as fast ours is to be.
fn comparisons(language: Language) -> &'static [(&'static str, &'static str, f64)] {
    match language {
        Language::Lua => &[("lua::syntax_tree", "tree-sitter-lua", 10.0)],
        Language::Python => &[
            ("python::parse", "ruff", 2.5),
            ("python::syntax_tree", "ruff", 1.0),
            ("python::syntax_tree", "tree-sitter-python", 10.0),
        ],
        Language::Sql => &[("sql::syntax_tree", "sql::parse", 1.0 / 3.0), ("sql::parse", "sql_released::parse", 1.5)],
    }
}

pub fn print(language: Language, rounds: u32) -> Result<()> {
    let mut contestants = vec![language.contestant("parse")?, language.contestant("syntax_tree")?];
    for (_, other, _) in comparisons(language) {
        if contestants.iter().all(|(name, _)| name != other) {
            contestants.extend(or_left_out(contestant(other)));
        }
    }
    let files = language.files(&contestants)?;
    let whole = (language == Language::Sql).then(|| [language.join(&files)]);
    let mut inputs = vec![("file by file", &files[..])];
    inputs.extend(whole.as_ref().map(|whole| ("as one text", &whole[..])));

    let (mut speeds, mut ratios) = (Vec::new(), Vec::new());
    for (form, texts) in inputs {
        let entries: Vec<_> = contestants.iter().map(|&contestant| (contestant, texts)).collect();
        let times: Vec<(&str, f64)> = contestants.iter().map(|(name, _)| *name).zip(race(&entries, rounds)?).collect();
        let time = |wanted| times.iter().find(|(name, _)| *name == wanted).map(|(_, time)| time);
        for &(name, time) in &times {
            speeds.push(vec![name.into(), form.into(), format!("{:.1}", megabytes(texts) / time)]);
        }
        for &(ours, other, aim) in comparisons(language) {
            if let (Some(our_time), Some(other_time)) = (time(ours), time(other)) {
                let [aim, ratio] = Aim::AtLeast(aim).cells(other_time / our_time, 2);
                ratios.push(vec![ours.into(), other.into(), form.into(), aim, ratio]);
            }
        }
    }
    print_rows(language.title(), ["Contestant", "Input", "MB/s"], speeds);
    print_rows("How many times as fast", ["Ours", "Against", "Input", "Aim", "Ratio"], ratios);
    Ok(())
}
