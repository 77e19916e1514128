//! Real yacc and lex files, imported with no edit and run on their programs' own inputs.

use super::imported::Imported;
use crate::Folder;
use std::path::PathBuf;

struct Pairs(Vec<PathBuf>);

impl Pairs {
    fn fetched() -> Self {
        Self(test_support::corpus("pairs"))
    }

    /// The files of `package` whose names end so. A few are in Latin-1.
    fn texts(&self, package: &str, ending: &str) -> Vec<String> {
        let is_wanted =
            |path: &&PathBuf| path.iter().any(|part| part == package) && path.to_string_lossy().ends_with(ending);
        let read = |path| {
            String::from_utf8(std::fs::read(path).unwrap())
                .unwrap_or_else(|error| error.as_bytes().iter().map(|&byte| char::from(byte)).collect())
        };
        self.0.iter().filter(is_wanted).map(read).collect()
    }

    fn import(&self, package: &str, flags: &str) -> Imported {
        let [yacc, lex] = [".y", ".l"].map(|ending| self.texts(package, ending).remove(0));
        Imported::new(&Folder::with(&[("t.y", &yacc), ("t.l", &lex)]), &format!("t.y t.l {flags}"))
    }
}

#[track_caller]
fn parts<'i>(imported: &Imported, valid: impl IntoIterator<Item = &'i str>, at_least: usize, invalid: &[&str]) {
    let valid = Vec::from_iter(valid);
    println!("{} valid inputs, {} invalid", valid.len(), invalid.len());
    assert!(valid.len() >= at_least);
    assert_eq!(imported.refused(valid), [""; 0]);
    assert_eq!(imported.refused(invalid.iter().copied()), invalid);
}

#[test]
#[ignore = "needs real files"]
fn jq() {
    let pairs = Pairs::fetched();
    let [tests, library] = ["jq.test", "builtin.jq"].map(|name| pairs.texts("jq", name).remove(0));
    // A test is a program and its data, or `%%FAIL`, a program and the message.
    let lines: Vec<&str> = tests.lines().map(str::trim).filter(|line| !line.starts_with('#')).collect();
    let (mut valid, mut invalid) = (vec![library.as_str()], vec!["(1]", "\"\\(1\"", "1 ` 2"]);
    for test in lines.split(|line| line.is_empty()) {
        match test {
            [mark, program, message, ..] if mark.starts_with("%%FAIL") => {
                invalid.extend((message.contains("syntax error") && !program.starts_with("import")).then_some(program))
            }
            [program, ..] => valid.push(program),
            [] => {}
        }
    }
    parts(&pairs.import("jq", ""), valid, 250, &invalid);
}

#[test]
#[ignore = "needs real files"]
fn at() {
    let pairs = Pairs::fetched();
    let tests = pairs.texts("at", ".pl").remove(0);
    let valid = tests
        .lines()
        .filter(|line| !line.contains("Ooops"))
        .filter_map(|line| line.strip_prefix("test(\"")?.split('"').next());
    parts(&pairs.import("at", "-i"), valid, 20, &["now +", "noon noon"]);
}

#[test]
#[ignore = "needs real files"]
fn lexcalc() {
    let pairs = Pairs::fetched();
    parts(&pairs.import("lexcalc", ""), ["", "1+2*3\n", "(1 + 2) * 3\n\t4/2 - 1\n"], 3, &["1 +\n", "1", "1 # 2\n"]);
}

#[test]
#[ignore = "needs real files"]
fn bc() {
    let pairs = Pairs::fetched();
    let programs = pairs.texts("bc", ".b");
    parts(
        &pairs.import("bc", ""),
        programs.iter().map(String::as_str).chain(["a=-1 # b\n"]),
        20,
        &["1 /* 2\n", "1 ? 2\n"],
    );
}

#[test]
#[ignore = "needs real files"]
fn graphviz() {
    let pairs = Pairs::fetched();
    // The grammar is for one graph, and the program parses again for the next.
    let files = pairs.texts("graphviz", ".gv");
    let graphs: Vec<String> = files
        .iter()
        .flat_map(|file| file.replace("}\n\ndigraph", "}\0digraph").split('\0').map(String::from).collect::<Vec<_>>())
        .collect();
    parts(
        &pairs.import("graphviz", "-i"),
        graphs.iter().map(String::as_str),
        300,
        &["graph { \"a }", "graph { <<a> }"],
    );
}
