//! Automata against those of a live run of Bison, cell by cell.

use crate::Folder;
use gen_core::Algorithm;
use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::{Diagnostics, Id};
use gen_core::unstable::grammar::{ProductionId, Symbol};
use gen_core::unstable::lr::{Outcome, StateId};
use gen_core::unstable::options::Engine;
use gen_core::unstable::syntax;
use std::collections::HashMap;
use std::process::Command;

/// Runs Bison on `rules.y`, and gives its report.
fn bison(folder: &Folder, lr_type: &str, flags: &[&str], report: &str) -> String {
    let mut command = Command::new("bison");
    let output = command
        .current_dir(&folder.0)
        .arg(format!("-Flr.type={lr_type}"))
        .args(flags)
        .args(["-Wnone", "-o", "rules.c", "rules.y"])
        .output()
        .unwrap();
    // More conflicts than `%expect` states are an error, but the report is written all the same.
    assert!(folder.path(report).exists(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = folder.read(report);
    std::fs::remove_file(folder.path(report)).unwrap();
    text
}

/// The numbers of states, of shift/reduce conflicts and of reduce/reduce conflicts.
fn bison_counts(folder: &Folder, lr_type: &str) -> [usize; 3] {
    let report = bison(folder, lr_type, &["--report=state"], "rules.output");
    let (conflicted, states): (Vec<&str>, Vec<&str>) =
        report.lines().filter(|line| line.starts_with("State ")).partition(|line| line.contains("conflicts:"));
    let count = |kind: &str| {
        conflicted
            .iter()
            .filter_map(|line| line.split_once(kind)?.0.split_whitespace().last()?.parse::<usize>().ok())
            .sum()
    };
    // Bison has a state after the end marker.
    [states.len() - 1, count("shift/reduce"), count("reduce/reduce")]
}

fn our_counts(folder: &Folder, file: &str, algorithm: &str) -> [usize; 3] {
    let figures = folder.run(&format!("check {file} --algorithm {algorithm} --format json")).json();
    ["states", "shift_reduce", "reduce_reduce"]
        .map(|key| figures[key].as_u64().unwrap_or_else(|| panic!("{figures}")) as usize)
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Cell {
    Edge(usize),
    Reduce(usize),
    Error,
}

/// What `--xml` says: the symbols of each useful rule, head first, and the cells of each state.
#[derive(Default)]
struct Report<'a> {
    rules: Vec<Vec<&'a str>>,
    states: Vec<Vec<(&'a str, Cell)>>,
}

/// Bison writes one element on each line.
fn read_xml(xml: &str) -> Report<'_> {
    let mut report = Report::default();
    let mut is_useful = false;
    for line in xml.lines().map(str::trim_ascii_start) {
        let attribute = |index: usize| line.split('"').nth(2 * index + 1).unwrap();
        let cell = match line.split([' ', '>']).next().unwrap() {
            "<rule" => {
                is_useful = attribute(1) != "useless-in-grammar";
                report.rules.extend(is_useful.then(Vec::new));
                continue;
            }
            "<lhs" | "<symbol" if is_useful && report.states.is_empty() => {
                report.rules.last_mut().unwrap().push(line.split(['<', '>']).nth(2).unwrap());
                continue;
            }
            "<state" => {
                report.states.push(Vec::new());
                continue;
            }
            "<transition" => (attribute(1), Cell::Edge(attribute(2).parse().unwrap())),
            "<error" => (attribute(0), Cell::Error),
            "<reduction" if attribute(2) == "true" && attribute(1) != "accept" => {
                (attribute(0), Cell::Reduce(attribute(1).parse().unwrap()))
            }
            _ => continue,
        };
        report.states.last_mut().unwrap().push(cell);
    }
    report
}

fn compare_cells(folder: &Folder) {
    let xml = bison(folder, "lalr", &["--xml=rules.xml", "-Flr.default-reduction=accepting"], "rules.xml");
    let theirs = read_xml(&xml);
    let mut diagnostics = Diagnostics::default();
    let (file, _) = syntax::parse_text(&folder.read("rules.g"), &mut diagnostics);
    let analysis =
        Analysis::new(&file, Engine { algorithm: Some(Algorithm::Lalr), ..Engine::default() }, &mut diagnostics)
            .unwrap();
    let (grammar, ParserAutomaton::Lr(_, table)) = (&analysis.grammar, &analysis.parser) else { panic!("not LR") };

    // The rules are in the same order, and so tell which symbol is which.
    assert_eq!(theirs.rules.len(), grammar.productions.len());
    let mut symbols: HashMap<&str, Symbol> = HashMap::new();
    for (names, production) in theirs.rules.iter().zip(grammar.productions.values()) {
        assert_eq!(names.len(), 1 + production.symbols.len(), "{names:?}");
        for (name, &symbol) in names.iter().zip([&Symbol::Rule(production.head)].into_iter().chain(&production.symbols))
        {
            assert_eq!(*symbols.entry(name).or_insert(symbol), symbol, "{name}");
        }
    }
    let mut twins = vec![None; theirs.states.len()];
    twins[0] = Some(StateId::new(0));
    let mut pending = vec![(0, StateId::new(0))];
    while let Some((number, state)) = pending.pop() {
        let (cells, row) = (&theirs.states[number], &table.rows[state]);
        let reductions: usize = row.reductions.iter().map(|(_, tokens)| tokens.len()).sum();
        assert_eq!(
            cells.len(),
            row.edges().count() + usize::from(row.accepts) + reductions + row.errors.len(),
            "state {number}"
        );
        for &(name, cell) in cells {
            let (target, ours) = match (symbols[name], cell) {
                (Symbol::Rule(rule), Cell::Edge(target)) => (target, row.goto(rule)),
                (Symbol::Token(token), Cell::Edge(_)) if token == grammar.end() && row.accepts => continue,
                (Symbol::Token(token), Cell::Edge(target)) => (target, row.shift(token)),
                (symbol, _) => {
                    let wanted = if let Cell::Reduce(rule) = cell {
                        Outcome::Reduce(ProductionId::new(rule))
                    } else {
                        Outcome::Error
                    };
                    assert_eq!(
                        row.outcome(grammar, symbol.as_token().unwrap()),
                        Some(wanted),
                        "state {number} on {name}"
                    );
                    continue;
                }
            };
            let ours = ours.unwrap_or_else(|| panic!("state {number} has no edge on {name}"));
            match twins[target].replace(ours) {
                Some(known) => assert_eq!(known, ours, "state {number} on {name}"),
                None => pending.push((target, ours)),
            }
        }
    }
    assert_eq!(twins.iter().flatten().count(), table.rows.len());
}

/// `has_small_canonical` says whether Bison builds the canonical automaton within seconds.
fn compare(yacc: &[u8], has_small_canonical: bool) {
    test_support::need_tool("bison");
    let folder = Folder::with(&[]);
    folder.write("rules.y", yacc);
    folder.run("import rules.y -o rules.g").exits(0);
    let [direct, imported] = ["y", "g"]
        .map(|kind| folder.run(&format!("show items rules.{kind} --algorithm lalr --format dot")).exits(0).stdout);
    assert!(direct == imported, "the import has another automaton");
    assert_eq!(our_counts(&folder, "rules.y", "lalr"), bison_counts(&folder, "lalr"));
    compare_cells(&folder);
    let (ours, theirs) = (our_counts(&folder, "rules.y", "ielr"), bison_counts(&folder, "ielr"));
    assert!(ours[1..] == theirs[1..] && ours[0] * 100 <= theirs[0] * 101, "{ours:?} {theirs:?}");
    if has_small_canonical {
        assert_eq!(our_counts(&folder, "rules.y", "lr1"), bison_counts(&folder, "canonical-lr"));
    }
}

macro_rules! real_grammars {
    ($($test:ident: $name:literal, $has_small_canonical:literal;)*) => {$(
        #[test]
        #[ignore = "needs bison and real grammars"]
        fn $test() {
            let path = test_support::real_grammar(concat!($name, ".y"));
            compare(&std::fs::read(path).unwrap(), $has_small_canonical);
        }
    )*};
}

real_grammars! {
    bash: "bash", true;
    bc: "bc", true;
    bison_itself: "bison", true;
    cmake_fortran: "cmake-fortran", true;
    gawk: "gawk", true;
    glr_types: "glr-types", true;
    jsonpath: "jsonpath", true;
    php: "php", false;
    postgres: "postgres", false;
}

#[test]
#[ignore = "needs bison"]
fn our_own_calculator() {
    compare(crate::import::CALC[0].1.as_bytes(), true);
}

#[test]
#[ignore = "needs bison"]
fn corners_of_the_syntax() {
    compare(include_bytes!("yacc/corners.y"), true);
}

#[test]
#[ignore = "needs real grammars"]
fn real_scanners_import_to_sound_grammars() {
    for name in ["bc", "bison", "cmake-fortran", "jsonpath", "postgres"] {
        let lex = test_support::real_grammar(&format!("{name}.l"));
        let folder = Folder::with(&[]);
        folder.write("rules.l", std::fs::read(&lex).unwrap());
        folder.write("rules.y", std::fs::read(lex.with_extension("y")).unwrap());
        folder.run("import rules.y rules.l -o rules.g").exits(0);
        folder.run("check rules.g").exits(0);
    }
}

#[test]
#[ignore = "needs real grammars"]
fn the_parser_of_postgres_compiles_and_takes_its_samples() {
    let path = test_support::real_grammar("postgres.y");
    let main = r#"mod sql;
        fn main() {
            let samples = include_str!("samples.txt");
            let count = |suffix: &str| samples.lines().filter(|line| sql::parse(&format!("{line} {suffix}")).is_ok()).count();
            print!("{} {}", count(""), count(") )"));
        }"#;
    let folder = Folder::with(&[("main.rs", main)]);
    folder.write("rules.y", std::fs::read(path).unwrap());
    folder.run("build rules.y -o sql.rs").exits(0);
    folder.write("samples.txt", folder.run("sample rules.y -n 300 --seed 1").exits(0).stdout);
    assert_eq!(folder.compile_and_run(), "300 0");
    folder.run("check rules.y --algorithm lr1").exits(1).says("too large").says("use `ielr`");
}

#[test]
#[ignore = "needs real grammars"]
fn every_conflict_of_bc_and_gawk_gets_an_example() {
    for name in ["bc.y", "gawk.y"] {
        let path = test_support::real_grammar(name);
        let folder = Folder::with(&[]);
        folder.write("rules.y", std::fs::read(path).unwrap());
        let result = folder.run("check rules.y --algorithm lalr --format json").json();
        let mut explained = 0;
        for report in result["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|report| report["message"].as_str().unwrap().contains("conflict on"))
        {
            let notes = || report["notes"].as_array().unwrap().iter().map(|note| note.as_str().unwrap());
            assert!(
                ["cause", "input", "reading 1", "reading 2"]
                    .iter()
                    .all(|start| notes().any(|note| note.starts_with(start))),
                "{report}"
            );
            explained +=
                notes().find_map(|note| note.strip_suffix(" conflicts have this cause")?.parse().ok()).unwrap_or(1);
        }
        assert_eq!(explained, bison_counts(&folder, "lalr")[1], "{name}");
    }
}
