//! Reports of grammars with many conflicts.

use crate::run;
use serde_json::Value;

fn notes(report: &Value) -> impl Iterator<Item = &str> {
    report["notes"].as_array().unwrap().iter().map(|note| note.as_str().unwrap())
}

/// How many conflicts `report` is about.
fn size(report: &Value) -> u64 {
    notes(report).find_map(|note| note.strip_suffix(" conflicts have this cause")?.parse().ok()).unwrap_or(1)
}

/// A grammar with `count` conflicts, each in rules of its own.
fn separate_conflicts(count: usize, rules: &str) -> String {
    (0..count).map(|number| rules.replace('#', &number.to_string()) + "\n").collect()
}

#[test]
fn all_shows_what_is_left_out() {
    let grammar = separate_conflicts(60, r##"S : A# "x" "a" | B# "x" "b"; A# : "t#"; B# : "t#";"##);
    let quick = run(&grammar, "check rules.g").exits(1).says("not shown: 20 more conflicts; `gen-cli check --all`");
    assert_eq!(quick.stderr.matches("error: ").count(), 40);
    let all = run(&grammar, "check rules.g --all").exits(1).stderr;
    assert_eq!((all.matches("error: ").count(), all.matches("`%inline A").count()), (60, 60));
    assert!(!all.contains("not shown") && !all.contains("not tried"));
}

#[test]
fn hard_conflicts_leave_steps_for_the_later_ones() {
    // The stacks of these two differ for ever, and grow with each bracket, so the search never ends.
    let hard = separate_conflicts(30, r##"S : A# N "a" | B# N "b"; A# : "t#"; B# : "t#";"##);
    let grammar = format!(r#"{hard} N : "(" N ")" | "[" N "]" | "n"; S : "e" E; E : E "+" E | "n";"#);
    let outcome = run(&grammar, "check rules.g").exits(1).says("missing precedence");
    assert_eq!(outcome.stderr.matches("seems to be needed").count(), 30);
}

#[test]
#[ignore = "needs ../shared"]
fn every_conflict_of_python_has_a_report_with_short_readings() {
    let path = test_support::shared("languages/python_natural.g");
    let result = run(&std::fs::read_to_string(path).unwrap(), "check rules.g --format json").exits(1).json();
    let reports = result["diagnostics"].as_array().unwrap();
    for report in reports {
        let readings = Vec::from_iter(notes(report).filter(|note| note.starts_with("reading ")));
        assert!(readings.len() == 2 && !report["fixes"].is_null(), "{report}");
        // These lie in the middle of the chain from `Expr` to `Atom`.
        assert!(readings.iter().all(|reading| !reading.contains("BitXor") && !reading.contains('\'')), "{report}");
    }
    // A conflict among three reductions counts twice in the figures.
    let is_triple = |report: &&Value| report["labels"].to_string().contains("\"3: ");
    let counted: u64 = reports.iter().chain(reports.iter().filter(is_triple)).map(size).sum();
    assert_eq!(counted, result["shift_reduce"].as_u64().unwrap() + result["reduce_reduce"].as_u64().unwrap());
}
