//! `gen-cli check`: figures, conflicts and limits.

use crate::{Folder, run};
use serde_json::json;

/// LR(1), but not LALR(1).
pub const NOT_LALR: &str = r#"
    S : T "a" | U "a";
    T : "t" X | "t" Y "b";
    U : "u" Y | "u" X "b";
    X : "x";
    Y : "x";
"#;
const DANGLING_ELSE: &str = r#"S : "if" S | "if" S "else" S | "x";"#;

#[test]
fn counts_rules_and_states() {
    let figures = run(r#"S : C C; C : "c" C | "d";"#, "check rules.g --algorithm lalr --format json").exits(0).json();
    for (key, value) in
        [("algorithm", json!("lalr")), ("rules", json!(3)), ("states", json!(7)), ("diagnostics", json!([]))]
    {
        assert_eq!(figures[key], value, "{key}");
    }
}

#[test]
fn the_default_splits_only_the_state_that_lalr_gets_wrong() {
    let lalr = run(NOT_LALR, "check rules.g --algorithm lalr --format json").exits(1).json();
    let ielr = run(NOT_LALR, "check rules.g --format json").exits(0).json();
    assert_eq!((&lalr["reduce_reduce"], &ielr["reduce_reduce"]), (&json!(2), &json!(0)));
    assert_eq!(ielr["states"].as_u64().unwrap(), lalr["states"].as_u64().unwrap() + 1);
}

#[test]
fn expect_allows_that_many_conflicts() {
    run(DANGLING_ELSE, "check rules.g").exits(1).says("shift/reduce conflict on \"else\"");
    assert_eq!(run(&format!("%expect 2; {DANGLING_ELSE}"), "check rules.g").exits(0).stderr, "");
    run(&format!("%expect 0; {DANGLING_ELSE}"), "check rules.g").exits(1).says("allows 0");
    run(&format!("%algorithm lalr; %expect 5; {NOT_LALR}"), "check rules.g").exits(1);
    run(&format!("%algorithm lalr; %expect_rr 2; {NOT_LALR}"), "check rules.g").exits(0);
}

#[test]
fn under_an_overriding_flag_an_excess_only_warns() {
    run(&format!("%expect_rr 0; {NOT_LALR}"), "check rules.g --algorithm lalr").exits(0).says("warning: reduce/reduce");
}

#[test]
fn warns_where_precedence_makes_lalr_differ_from_lr1() {
    // After "b" there is no conflict, but LALR merges that state with the one after "a".
    let grammar = r#"%left "a"; S : "a" A "a" | "b" A "b"; A : "a" | "a" "a";"#;
    run(grammar, "check rules.g --algorithm lalr").exits(0).says("precedence changes what the grammar means");
    assert_eq!(run(grammar, "check rules.g").exits(0).stderr, "");
}

#[test]
fn json_locates_diagnostics_in_characters() {
    let result = run("S : \"é\"\n  | \"é\" Mising;", "check rules.g --format json").exits(1).json();
    let diagnostic = &result["diagnostics"][0];
    assert_eq!(
        [&diagnostic["span"], &diagnostic["line"], &diagnostic["column"]],
        [&json!([18, 24]), &json!(2), &json!(9)]
    );
    assert_eq!(run("", "check missing.g --format json").exits(2).json()["diagnostics"][0]["severity"], "error");
}

#[test]
fn optional_parts_do_not_multiply_rules() {
    let parts: String = (0..25).map(|index| format!("\"t{index}\"? ")).collect();
    assert_eq!(run(&format!("S : {parts};"), "check rules.g --format json").exits(0).json()["rules"], 1 + 2 * 25);
}

#[test]
fn what_would_grow_without_bound_is_refused() {
    let nested = |open: &str, inside: &str, close: &str| format!("{}{inside}{}", open.repeat(5000), close.repeat(5000));
    let doubling: String = (0..40).map(|n| format!("%fragment F{n}; F{n} : F{0} F{0};", n + 1)).collect();
    let chain: String = (0..5000).map(|n| format!("%fragment F{n}; F{n} : F{};", n + 1)).collect();
    for (grammar, cause) in [
        ("Word : [a-z]+; Big : [ab]*[a][ab]{40};".into(), "`Big` makes the scanner too large"),
        ("Big : [a]{4000000000};".into(), "`Big` is too large"),
        (format!("{doubling} %fragment F40; F40 : [a]; Big : F0;"), "`Big` is too large"),
        (format!("{chain} %fragment F5000; F5000 : [a]; Big : F0;"), "nest more than"),
        (r#"S : L!("a"); L!(X) : X | L!((X X));"#.into(), "`L` expands without end"),
        (r#"S : "a"{1000};"#.into(), "at most 256"),
        (format!("S : {};", nested("(", "\"a\"", ")")), "nest more than"),
        (format!("S : \"a\"{};", "?".repeat(5000)), "nest more than"),
        (format!("S : \"a\" {};", nested("{", "", "}")), "nest more than"),
        (format!("S : {}\"a\" {{}}{};", "(\"b\" ".repeat(25), ")+".repeat(25)), "expands to more than"),
    ] {
        run(&grammar, "check rules.g").exits(1).says(cause);
    }
}

#[test]
fn a_class_of_nothing_is_not_the_class_of_everything() {
    let grammar = r#"%start S; S : [] "a" | [^\x00-\u{10ffff}] "b";"#;
    let folder = Folder::with(&[("rules.g", grammar)]);
    folder.pipe("xa", "run rules.g").exits(0);
    folder.pipe("xb", "run rules.g").exits(1);
}

#[test]
fn text_is_no_string_whether_the_input_is_text_or_bytes() {
    for (input, text) in [("text", "&'input str"), ("bytes", "&'input[u8]")] {
        run(&format!(r#"%input {input}; %start S; S -> String : "a";"#), "check rules.g").exits(1).says(text);
        let twice = format!("%input {input}; S : A <same>; A -> u8 : [a] <same>;");
        run(&twice, "check rules.g").exits(1).says(&format!("({text}) -> u8"));
    }
}

#[test]
fn a_type_without_parentheses_is_reported_wherever_they_are_needed() {
    for grammar in ["%token N -> i32; S : N;", r#"S : n={ 1 } -> i32 "a";"#] {
        run(grammar, "check rules.g").exits(1).says("this type must stand in parentheses");
    }
}

/// A grammar with `count` states, and a few more.
fn with_states(count: usize) -> String {
    format!("S : {};", r#""a" "#.repeat(count))
}

#[test]
fn says_what_is_compiled_and_why() {
    for (count, flags, style, is_fused, reason) in [
        (200, "", "graph", true, "both are code"),
        (200, " --scanner table", "graph", false, "the scanner is a table"),
        (300, "", "graph", false, "over 250 states"),
        (1100, "", "table", false, "the parser is a table"),
        (1100, " --style graph", "graph", false, "over 250 states"),
    ] {
        let plan = run(&with_states(count), &format!("check rules.g --format json{flags}")).exits(0).json();
        assert_eq!(
            (&plan["style"], &plan["fused"], &plan["reasons"]["fused"]),
            (&json!(style), &json!(is_fused), &json!(reason))
        );
        assert_eq!(plan["diagnostics"], json!([]));
    }
    assert!(run(&with_states(1100), "check rules.g").exits(0).stdout.contains("parser table (over 1000 states)"));
}

#[test]
fn no_feature_keeps_a_parser_from_being_fused() {
    let grammar = r#"%input bytes; %soft "a"; %indent In Out Line; %skip Space; %mode M : "(" push N; %mode N : ")" pop;
        S : "a" Name "(" ")" Line In Out; Name : [a-z]+ { scanner.take(1); }; Space : [ \n]+;"#;
    let plan = run(grammar, "check rules.g --format json").exits(0).json();
    assert_eq!((&plan["scanner"], &plan["fused"]), (&json!("graph"), &json!(true)));
}

#[test]
fn a_flag_that_cannot_be_honoured_draws_a_warning() {
    for (command, name) in [
        ("check rules.g --style table", "style"),
        ("check rules.g --algorithm slr", "algorithm"),
        ("build rules.g --trace", "trace"),
    ] {
        run("Name : [a-z]+;", command).exits(0).says(&format!("warning: the option `{name}` has no effect"));
    }
    assert_eq!(run("Name : [a-z]+;", "check rules.g --scanner table").exits(0).stderr, "");
    let outcome = run("Word : [ab]* [a] [ab]{14};", "check rules.g --scanner graph").exits(0);
    assert!(outcome.says("warning: the scanner is a `table` all the same").stdout.contains("scanner table"));
}
