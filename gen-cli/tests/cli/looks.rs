//! Tokens with look-aheads, anchors and closers in the commands that read the scanner's automaton for themselves.

use crate::Folder;

const LOOKING: &str = include_str!("../../../tests/grammars/looking.g");

#[test]
fn samples_have_such_tokens_and_are_sentences() {
    let folder = Folder::with(&[("looks.g", include_str!("../../../tests/compatibility/grammars/looks.g"))]);
    let mut trees = String::new();
    for seed in 0..12 {
        let sample = folder.run(&format!("sample looks.g -n 1 --seed {seed}")).exits(0).stdout;
        trees += &folder.pipe(sample.strip_suffix('\n').unwrap(), "run looks.g").exits(0).stdout;
    }
    for token in ["Name", "Called", "Number", "Long", "Dollars"] {
        assert!(trees.contains(&format!("{token} \"")), "no sample has {token}:\n{trees}");
    }
}

#[test]
fn views_show_tests_and_closers() {
    let folder = Folder::with(&[("looking.g", LOOKING)]);
    for view in ["nfa", "dfa", "scanner-table", "dfa --format dot"] {
        let shown = folder.run(&format!("show {view} looking.g")).exits(0).stdout;
        for part in ["look ahead", "look behind", "if found", "if not found", "stretch of Long", "(found)"] {
            assert!(shown.contains(part), "{view} lacks {part}");
        }
    }
    folder.pipe("f() [[a]]", "report looking.g --input - -o page.html").exits(0);
    assert!(folder.read("page.html").contains("search for the closer, token Long 4..9"));
}
