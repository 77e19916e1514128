//! What `check` says under `glr`.

use crate::{Folder, run};

const WARNING: &str = "two readings that nothing ranks";
const TOKENS: &str = r"%skip Space; Name : [a-z]+; Space : [ \n]+;";

fn check(rules: &str) -> String {
    run(&format!("%algorithm glr; {rules} {TOKENS}"), "check rules.g").exits(0).stderr
}

#[test]
fn only_readings_that_tie_draw_a_warning() {
    for (rules, ties) in [
        ("S : A | B; A : Name; B : Name;", true),
        ("%expect_rr 1; S : A | B; A : Name; B : Name;", true),
        ("S : A %prefer | B; A : Name; B : Name;", false),
        // The totals decide where the outermost ranks do not.
        ("S : A | B; A : Name %prefer; B : Name;", false),
        ("S : A | B; A : C %prefer; B : Name %prefer 2; C : Name %prefer;", true),
        // The totals are equal, but the outermost ranks come first.
        ("S : A %prefer | B; A : Name; B : Name %prefer;", false),
        // A third reading beats two that tie, or loses to them.
        ("S : A | B | C %prefer; A : Name; B : Name; C : Name;", false),
        ("S : C | A %prefer | B %prefer; C : Name; A : Name; B : Name;", true),
        // A conflict is no ambiguity.
        (r#"S : A "," "=" | B "," ";"; A : Name; B : Name;"#, false),
    ] {
        let grammar = format!("%algorithm glr; {rules} {TOKENS}");
        let parse = Folder::with(&[("rules.g", &grammar)]).pipe("a", "run rules.g").stderr;
        assert_eq!((check(rules).contains(WARNING), parse.contains("ambiguous")), (ties, ties), "{rules}");
    }
}

#[test]
fn no_warning_rests_on_an_input_that_precedence_rules_out() {
    // After a first name, "+" is always shifted, so no `E` can begin.
    let rules = r#"S : Name "+" "+" | E "!"; E : Name | E "+" E;"#;
    assert!(check(rules).contains(WARNING));
    assert_eq!(check(&format!(r#"%precedence Name; %precedence "+"; {rules}"#)), "");
}

#[test]
fn a_build_does_not_search_for_ambiguities() {
    let grammar = format!("%algorithm glr; S : A | B; A : Name; B : Name; {TOKENS}");
    assert_eq!(run(&grammar, "build rules.g").exits(0).stderr, "");
}

#[test]
fn a_rank_is_idle_unless_the_grammar_or_a_flag_asks_for_glr() {
    let rules = r#"S : "a" S %prefer | "b";"#;
    run(rules, "build rules.g").exits(0).says("`%prefer` has no effect under `ielr`");
    run(rules, "check rules.g --algorithm ll1").exits(0).says("`%prefer` has no effect under `ll1`");
    assert_eq!(run(rules, "check rules.g --algorithm glr").exits(0).stderr, "");
    assert_eq!(run(&format!("%algorithm glr; {rules}"), "check rules.g --algorithm lalr").exits(0).stderr, "");
}

#[test]
fn a_soft_keyword_hides_nothing_unless_it_directs_the_scanner() {
    let rules = r#"%soft "match"; S : "match" E ":" | E; E : Name | "(" E ")" | E "(" E ")";"#;
    run(&format!("{rules} {TOKENS}"), "check rules.g").says("makes a sentence an error");
    assert_eq!(check(rules), "");
    let with_modes = format!(r#"%mode M : "match" goto M, Name, "(", ")", ":", Space; {rules}"#);
    assert!(check(&with_modes).contains("makes a sentence an error"));
}

#[test]
fn a_longer_soft_token_is_lost_only_if_no_reading_takes_it() {
    // The parser's first choice is `A`, after which only the two short tokens can go on to "!".
    let rules = |more: &str| {
        format!(r#"%soft ">>"; S : A ">" ">" "!" | A ">>" "?" {more}; A : N; B : N; N : [0-9] {{ scanner.take(1); }};"#)
    };
    assert!(check(&rules(r#"| B ">>" ";""#)).contains("makes a sentence an error"));
    assert!(!check(&rules(r#"| B ">>" "!""#)).contains("makes a sentence an error"));
}

#[test]
fn python_has_one_ambiguity() {
    let Some(path) = test_support::shared("languages/python_natural.g") else { return };
    let grammar = format!("%algorithm glr;\n{}", std::fs::read_to_string(path).unwrap());
    let outcome = run(&grammar, "check rules.g").exits(0).says(r#"`%prefer` after `"(" Comma!(WithItem) ")"`"#);
    assert_eq!(outcome.stderr.matches("warning: ").count(), 1);
    let ranked = grammar.replace(r#"Comma!(WithItem) ")""#, r#"Comma!(WithItem) ")" %prefer"#);
    assert_eq!(run(&ranked, "check rules.g").exits(0).stderr, "");
}
