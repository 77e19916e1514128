//! A directive cannot be documented without being held to.

use std::fs;

/// The words after each `%` in `text`.
fn directives(text: &str) -> impl Iterator<Item = &str> {
    text.split('%').skip(1).filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())
}

#[test]
fn every_documented_directive_is_in_a_grammar() {
    // Read at run time, since the crate must build without the rest of the checkout.
    let notation = fs::read_to_string("../../docs/notation.md").unwrap();
    let section = notation.lines().skip_while(|line| *line != "## Directives").skip(1);
    let rows = section.take_while(|line| !line.starts_with("## "));
    let documented: Vec<_> = rows.filter_map(|row| row.split('|').nth(1)).flat_map(directives).collect();
    assert!(documented.len() >= 26, "the table has moved or lost rows: {documented:?}");

    let paths = fs::read_dir("grammars").unwrap().map(|entry| entry.unwrap().path());
    let grammars: Vec<_> = paths.map(|path| fs::read_to_string(path).unwrap()).collect();
    // A directive that a comment mentions is not used.
    let lines = grammars.iter().flat_map(|grammar| grammar.lines()).filter(|line| line.starts_with('%'));
    let used: Vec<_> = lines.filter_map(|line| directives(line).next()).collect();

    let unused: Vec<_> = documented.iter().filter(|directive| !used.contains(directive)).collect();
    assert!(unused.is_empty(), "add a grammar with a line that begins with each of {unused:?}");
}
