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
        let rest = r#"A : N; B : N; N : [0-9] { scanner.take(1); }; Shift : r">>|@@@";"#;
        format!(r#"%soft Shift; S : A ">" ">" "!" | A Shift "?" {more}; {rest}"#)
    };
    assert!(check(&rules(r#"| B Shift ";""#)).contains("makes a sentence an error"));
    assert!(!check(&rules(r#"| B Shift "!""#)).contains("makes a sentence an error"));
}

#[test]
fn a_soft_literal_hides_no_tokens_that_are_exactly_its_text() {
    const LOSS: &str = "makes a sentence an error";
    // The action keeps the interpreter from being asked.
    let rules = |soft: &str, pieces: &str| {
        format!(r#"%soft "{soft}"; S : N {pieces} "!" | N "{soft}" "?"; N : [0-9] {{ scanner.take(1); }};"#)
    };
    run(&format!("{} {TOKENS}", rules(">>", r#"">" ">""#)), "check rules.g").says(LOSS);
    for (count, is_lost) in [(2, false), (8, false), (9, true)] {
        assert_eq!(check(&rules(&">".repeat(count), &r#"">" "#.repeat(count))).contains(LOSS), is_lost, "{count}");
    }
    assert!(check(r#"%soft ">>"; S : Name ">" ">=" "!" | Name ">>" "?";"#).contains(LOSS));
}

#[test]
fn a_rank_is_offered_only_where_the_readings_differ() {
    let ladder =
        r#"Add : Cast | Add "-" Cast; Cast : Unary | "(" Name ")" Cast; Unary : Name | "(" Add ")" | "-" Cast;"#;
    let report = check(ladder);
    assert!(report.contains(r#"`%prefer` after `"(" Name ")" Cast`"#), "{report}");
    assert!(report.contains(r#"`%prefer` after `Add "-" Cast`"#) && !report.contains("after `Cast`"), "{report}");
    let divided = check(r#"S : A B; A : "1" | "1" "2"; B : "3" | "2" "3";"#);
    assert!(divided.contains(WARNING) && !divided.contains("%prefer"), "{divided}");
}

#[test]
fn the_search_goes_on_past_a_ranked_input() {
    let rules = |rank: &str| {
        format!(r#"T : A ";" "1" %prefer | B ";" "1" | A ";" "2" "2" {rank} | B ";" "2" "2"; A : Name; B : Name;"#)
    };
    for start in ["", r#"S : T "!";"#] {
        assert!(check(&format!("{start} {}", rules(""))).contains("a • ; 2 2"));
        assert_eq!(check(&format!("{start} {}", rules("%prefer"))), "");
    }
    let inside = r#"S : A ";" C "!" | B ";" D "!"; C : "1" %prefer | "2"; D : "1" | "2"; A : Name; B : Name;"#;
    assert!(check(inside).contains("a • ; 2 !"));
}

#[test]
fn each_pair_of_outermost_alternatives_has_its_own_warning() {
    let report = check(r#"S : A ";" "1" | B ";" "1" | A ";" "2" "2" | B ";" "2" "2"; A : Name; B : Name;"#);
    assert_eq!(report.matches(WARNING).count(), 2, "{report}");
    // One conflict, with more ways to it than are tried at first.
    let uses = Vec::from_iter((0..8).map(|number| format!(r#""{number}" A ";" | "{number}" B ";""#))).join(" | ");
    assert_eq!(check(&format!("S : {uses}; A : Name; B : Name;")).matches(WARNING).count(), 8);
}

#[test]
fn a_yacc_file_is_told_of_dprec() {
    let check = |head: &str, rank: &str| {
        let text = format!("{head}\n%token ID\n%%\ns: a {rank} | b ; a: ID ; b: ID ;\n");
        Folder::with(&[("g.y", &text)]).run("check g.y").exits(0).stderr
    };
    for report in [check("%glr-parser", ""), check("", "")] {
        assert!(report.contains("`%dprec 1` after `a`"), "{report}");
        assert!(!report.contains("%prefer") && !report.contains("%algorithm"), "{report}");
    }
    assert_eq!(check("%glr-parser", "%dprec 1"), "");
}

#[test]
fn a_guard_that_was_not_tried_is_called_likely() {
    // Each trial is charged for the whole grammar, so only the first is made.
    let filler = Vec::from_iter((0..3000).map(|number| format!(r#""{}" "{}""#, number / 60, number % 60))).join(" | ");
    let rules = format!(r#"S : "<" S | "<" S ">" S | "if" S | "if" S "else" S | "!" F; F : {filler};"#);
    let report = check(&rules);
    assert!(report.contains("is likely to work; `gen-cli check --all` tries it"), "{report}");
    assert!(!report.contains("with and without"), "{report}");
}

#[test]
fn an_open_end_is_no_missing_precedence() {
    let rules = |guard: &str| format!(r#"Add : Un | Add "+" Un; Un : Name | Name "->" Add {guard};"#);
    let report = check(&rules(""));
    assert!(
        report.contains("an alternative that ends in `Add` can stop") && report.contains(r#"add `~"+"`"#),
        "{report}"
    );
    assert_eq!(check(&rules(r#"~"+""#)), "");
}

#[test]
#[ignore = "needs ../shared"]
fn python_has_one_ambiguity() {
    let path = test_support::shared("languages/python_natural.g");
    let grammar = format!("%algorithm glr;\n{}", std::fs::read_to_string(path).unwrap());
    let outcome = run(&grammar, "check rules.g").exits(0).says(r#"`%prefer` after `"(" Comma!(WithItem) ")"`"#);
    assert_eq!(outcome.stderr.matches("warning: ").count(), 1);
    let ranked = grammar.replace(r#"Comma!(WithItem) ")""#, r#"Comma!(WithItem) ")" %prefer"#);
    assert_eq!(run(&ranked, "check rules.g").exits(0).stderr, "");
}
