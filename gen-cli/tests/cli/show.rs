//! `gen-cli show`: every view in every format.

use crate::run;
use crate::textbook::{g2, g3};

const VIEWS: [(&str, bool); 11] = [
    ("rules", false),
    ("nfa", true),
    ("dfa", true),
    ("scanner-table", true),
    ("first", false),
    ("follow", false),
    ("choice", false),
    ("items", true),
    ("table", true),
    ("table --algorithm ll1 --style table", false),
    ("table --algorithm ll1 --style graph", true),
];

#[test]
fn as_text() {
    let grammar = r#"%skip Space; %left "+"; E : E "+" E | E "*" E | Name ("[" E "]")?; Name : [a-z]+; Space : [ ];"#;
    let shown =
        VIEWS.map(|(view, _)| format!("== {view}\n{}", run(grammar, &format!("show {view} rules.g")).exits(0).stdout));
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn every_view_takes_every_kind_of_grammar() {
    let awkward = r#"S : "\"" "\\" "</b>&amp;" [\n\]] "ü" | S; Wide : [\p{Greek}]+;"#;
    for grammar in [&g2(), &g3(), "A : [a]+;", "%token A;", awkward] {
        for (view, is_graph) in VIEWS {
            run(grammar, &format!("show {view} rules.g")).exits(0);
            assert!(run(grammar, &format!("show {view} rules.g --format json")).exits(0).json().is_object());
            let dot =
                run(grammar, &format!("show {view} rules.g --format dot")).exits(if is_graph { 0 } else { 2 }).stdout;
            for line in dot.lines() {
                let bare = line.replace("\\\\", "").replace("\\\"", "");
                assert!([0, 2].contains(&bare.matches('"').count()) && !line.contains("&amp;\\"), "{line}");
            }
        }
    }
}

#[test]
fn drawings_mark_conflicts() {
    for flags in ["--algorithm lalr", "--algorithm ll1"] {
        let red = |grammar: &str| {
            run(grammar, &format!("show table rules.g --format dot {flags}")).stdout.contains("color=red")
        };
        assert!(red(&g3()) && !red(&g2()));
    }
}

#[test]
fn every_view_of_a_scanner_names_its_modes() {
    let grammar = r#"%mode Outer : "a" push Inner; %mode Inner : "b" pop; S : "a" "b";"#;
    for view in ["nfa", "dfa", "scanner-table"] {
        let text = run(grammar, &format!("show {view} rules.g")).exits(0).stdout;
        assert!(text.contains("Outer") && text.contains("Inner"), "{text}");
    }
}

#[test]
fn a_call_of_the_ll_automaton_shows_where_it_returns() {
    // State 0 calls `S`, and state 1 takes the end marker.
    let dot = run(r#"S : "a" "b";"#, "show table rules.g --algorithm ll1 --style graph --format dot").exits(0).stdout;
    assert!(dot.lines().any(|line| line.contains("0 -> 1") && line.contains("on return")), "{dot}");
}

#[test]
fn choice_keeps_its_columns_aligned() {
    let long = r#""a_long_keyword" "#.repeat(5);
    let shown =
        crate::run(&format!(r#"S : {long}("x" | "y" "z")* | "b" | "b" S;"#), "show choice rules.g").exits(0).stdout;
    let (choices, legend) = shown.split_once("\n\n").unwrap();
    let column = choices.find("choice set").unwrap();
    for line in choices.lines() {
        let rest: String = line.chars().skip(column - 2).collect();
        assert!(rest.starts_with("  ") && !rest.starts_with("   "), "{shown}");
    }
    assert!(choices.contains("S#2") && legend.contains(r#"S#2     ("x" | "y" "z")*"#), "{shown}");
}

#[test]
fn the_scanner_accepts_at_the_end_of_the_input() {
    let last_cells = |grammar: &str| {
        let table = crate::run(grammar, "show scanner-table rules.g").exits(0).stdout;
        Vec::from_iter(table.lines().map(|line| line.rsplit("  ").next().unwrap().to_owned()))
    };
    assert_eq!(last_cells("A : [a]+;"), ["$", "accept", "=A"]);
    assert_eq!(last_cells("A : [a]* [b];"), ["$", "accept, or error within a token", "=A"]);
    let folder = crate::Folder::with(&[("a.g", "A : [a]+;")]);
    let last_step =
        |input| folder.pipe(input, "run a.g --trace --format json").json()["trace"].as_array().unwrap().last().cloned();
    assert_eq!(
        last_step("a"),
        Some(serde_json::json!({ "step": 3, "character": "$", "state": "0", "operation": "accept" }))
    );
    assert_eq!(last_step("ab").unwrap()["operation"], "error");
}
