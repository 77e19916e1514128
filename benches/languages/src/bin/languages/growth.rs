//! Whether the time per byte stays the same at ten times the size.

use crate::race::race;
use harness::Result;
use languages::corpus::{Language, megabytes};
use languages::{Aim, or_left_out, print_rows};

fn measure(language: Language, rounds: u32) -> Result<Vec<Vec<String>>> {
    let (parse, tree) = (language.contestant("parse")?, language.contestant("syntax_tree")?);
    let [small, large] = language.small_and_large(&language.files(&[parse])?);
    // Ten copies of the small text make both timings equally long, and so equally open to noise.
    let (small, large) = (vec![small; 10], [large]);
    let times = race(&[(parse, &small), (parse, &large), (tree, &small), (tree, &large)], rounds)?;
    let rows = [parse.0, tree.0].into_iter().zip(times.chunks(2)).map(|(name, times)| {
        let mut row = vec![name.into()];
        row.extend(times.iter().map(|time| format!("{:.1}", time * 1e3 / megabytes(&large))));
        row.extend(Aim::AtMost(1.15).cells(times[1] / times[0], 2));
        row
    });
    Ok(rows.collect())
}

pub fn print(rounds: u32) {
    let rows = Language::ALL.into_iter().filter_map(|language| or_left_out(measure(language, rounds))).flatten();
    let headings = ["Contestant", "ns a byte at about 1 MB", "At ten times that", "Aim", "Ratio"];
    print_rows("The time at ten times the size", headings, rows.collect());
}
