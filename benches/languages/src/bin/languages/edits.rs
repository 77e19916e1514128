//! What an edit of a document costs.

use crate::race::race;
use harness::Result;
use languages::corpus::Language;
use languages::editing::{self, opener};
use languages::{Aim, contestant, or_left_out, print_rows};
use test_support::edits::Edit;

const EDITS: usize = 2000;
/// How many of them are also made in the middle of the large text. The few that cost linear time take seconds there.
const EDITS_AT_LARGE: usize = 400;

/// The microseconds of each edit, and whether it has left the text valid.
fn times(name: &str, text: &str, edits: &[Edit]) -> Result<Vec<(f64, bool)>> {
    let mut document = opener(name)?(text);
    let times =
        edits.iter().map(|edit| document.edit(edit)).map(|(time, is_valid)| (time.as_secs_f64() * 1e6, is_valid));
    let times = times.collect();
    if name.ends_with("_parts") && !document.is_as_parsed_afresh() {
        return Err(format!("{name} has another tree after its edits than `syntax_tree` gives").into());
    }
    Ok(times)
}

/// The time below which this `share` of those lie that are `picked`.
fn quantile(times: &[(f64, bool)], picked: &[bool], share: f64) -> f64 {
    let mut times =
        Vec::from_iter(times.iter().zip(picked).filter(|(_, is_picked)| **is_picked).map(|((time, _), _)| *time));
    times.sort_by(f64::total_cmp);
    times.get((times.len() as f64 * share) as usize).copied().unwrap_or(f64::NAN)
}

fn measure(language: Language, opening: &mut Vec<Vec<String>>) -> Result<Vec<Vec<String>>> {
    let (ours, peer) = (format!("{}_parts", language.parser()), format!("tree-sitter-{}", language.parser()));
    let [tree, document] = ["syntax_tree", "document"].map(|function| contestant(&format!("{ours}::{function}")));
    let (tree, document, sitter) = (tree?, document?, or_left_out(contestant(&peer)));
    let small = language.megabyte(&language.files(&Vec::from_iter([tree].into_iter().chain(sitter)))?);
    let large = small.repeat(10);
    let texts = std::slice::from_ref(&small);
    let [whole, opened] = race(&[(tree, texts), (document, texts)], 10)?[..] else { unreachable!() };
    opening.push(vec![
        language.title().into(),
        format!("{:.2}", small.len() as f64 / 1e6),
        format!("{:.1}", whole * 1e3),
        format!("{:.1}", opened * 1e3),
    ]);

    let mut rows = Vec::new();
    for (title, make) in [("a letter", editing::in_names as fn(&str, usize) -> _), ("typing", editing::typing)] {
        let (edits, middle) = (make(&small, EDITS), large.len() / 2);
        let moved = edits.iter().map(|(range, text)| (middle + range.start..middle + range.end, text.clone()));
        let later = Vec::from_iter(moved.take(EDITS_AT_LARGE));
        let (own, at_large) = (times(&ours, &small, &edits)?, times(&ours, &large, &later)?);
        let theirs = sitter.map(|_| times(&peer, &small, &edits)).transpose()?.unwrap_or_default();
        let kinds = [("", None), (", valid", Some(true)), (", invalid", Some(false))];
        for (kind, validity) in kinds.into_iter().take(if title == "typing" { 3 } else { 1 }) {
            let pick = |times: &[(f64, bool)]| {
                Vec::from_iter(times.iter().map(|own| validity.is_none_or(|wanted| own.1 == wanted)))
            };
            let (picked, median) = (pick(&own), quantile(&own, &pick(&own), 0.5));
            let their_median = quantile(&theirs, &picked, 0.5);
            let mut row = vec![
                format!("{}, {title}{kind}", language.title()),
                picked.iter().filter(|own| **own).count().to_string(),
            ];
            row.extend(
                [median, quantile(&own, &picked, 0.9), their_median, quantile(&theirs, &picked, 0.9)]
                    .map(|time| format!("{time:.0}")),
            );
            let ratios = [
                (Aim::AtLeast(3.0), their_median / median),
                (Aim::AtLeast(100.0), whole * 1e6 / median),
                (Aim::AtMost(3.0), quantile(&at_large, &picked, 0.5) / quantile(&own[..EDITS_AT_LARGE], &picked, 0.5)),
            ];
            row.extend(ratios.map(|(aim, ratio)| aim.cells(ratio, 1)[1].clone()));
            rows.push(row);
        }
    }
    Ok(rows)
}

pub fn print() {
    let mut opening = Vec::new();
    let languages = [Language::Lua, Language::Python].into_iter();
    let rows = languages.filter_map(|language| or_left_out(measure(language, &mut opening))).flatten().collect();
    print_rows("Parsing it all", ["Language", "MB", "syntax_tree, ms", "Document::new, ms"], opening);
    let headings = [
        "Edits",
        "Count",
        "Median, µs",
        "90%",
        "tree-sitter",
        "90%",
        "Times as fast (aim 3)",
        "Than syntax_tree (aim 100)",
        "At 10 MB (aim 3)",
    ];
    print_rows("One edit of 1 MB", headings, rows);
}
