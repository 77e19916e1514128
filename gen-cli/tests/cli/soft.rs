//! `gen-cli check` on soft tokens that cost sentences.

use crate::{Folder, run};
use serde_json::Value;
use std::time::{Duration, Instant};

const TOKENS: &str = r"%skip Space; Name : [a-z]+; Space : [ \n]+;";
const CALLS: &str = r#"E : Name | "(" E ")" | E "(" E ")";"#;

/// A warning: its token, and its example.
#[derive(Debug)]
struct Loss {
    token: String,
    input: String,
}

fn losses(grammar: &str) -> Vec<Loss> {
    let report = run(grammar, "check rules.g --format json").exits(0).json();
    let loss = |warning: &Value| {
        let message = warning["message"].as_str().unwrap();
        let token = message.strip_prefix("the soft token `")?.split('`').next()?.into();
        let input = warning["notes"].as_array()?.iter().find_map(|note| note.as_str()?.strip_prefix("input: "))?;
        Some(Loss { token, input: input.replace("\\n", "\n") })
    };
    report["diagnostics"].as_array().unwrap().iter().filter_map(loss).collect()
}

/// `rules` with `%soft` for `soft` must draw one warning. Its example must be an error, and a sentence once
/// the token is spelt `away` so that it hides nothing.
#[track_caller]
fn example(soft: &str, rules: &str, (spelling, away): (&str, &str)) -> String {
    let grammar = format!("%soft {soft}; {rules} {TOKENS}");
    let [Loss { token, input }] = losses(&grammar).try_into().unwrap();
    assert_eq!(token, soft);
    let folder = Folder::with(&[("rules.g", &grammar), ("other.g", &grammar.replace(spelling, away))]);
    folder.pipe(&input, "run rules.g").exits(1).says("expected");
    folder.pipe(&input, "run other.g").exits(0);
    input
}

#[test]
fn a_keyword_that_hides_a_call() {
    let rules = format!(r#"S : "match" E ":" | E; {CALLS}"#);
    assert!(example("\"match\"", &rules, ("match", "MATCH")).replace(' ', "").starts_with("match("));
    let grammar = format!("%soft \"match\";\n{rules} {TOKENS}");
    let column = rules.find("\"match\"").unwrap() + 1;
    run(&grammar, "check rules.g").exits(0).says(&format!("rules.g:2:{column}")).says("help: let the rules take");
}

#[test]
fn a_loss_that_shows_late_or_only_in_some_place() {
    let late = r#"S : "t" "(" L ")" | Name "(" M ")"; L : | L "1"; M : | "1" | "1" "1" | "1" "1" "1" "2";"#;
    assert!(example("\"t\"", late, ("\"t\"", "\"T\"")).contains('2'));
    let inside =
        r#"S : A ";" | "[" "[" B "]" "]"; A : K "!" "!" | N "?"; B : K "!" "!" | N "!"; K : "t" ~"?"; N : Name;"#;
    assert!(example("\"t\"", inside, ("\"t\"", "\"T\"")).starts_with('['));
}

#[test]
fn a_literal_that_hides_shorter_ones() {
    let generics = r#"E : A | E ">>" A; A : Name | Name "<" E ">";"#;
    assert!(example("\">>\"", generics, (">>", "^")).ends_with(">>"));
    assert!(example("\">>\"", r#"S : Name ">>" "1" | Name ">" ">=" "2";"#, (">>", "^")).contains(">>="));
}

#[test]
fn of_nested_literals_the_one_that_is_found_is_blamed() {
    let rules = r#"S : Name ">>=" "1" | Name ">>" "2" | Name ">" ">=" "3"; %soft ">>";"#;
    let grammar = format!(r#"%soft ">>="; {rules} {TOKENS}"#);
    assert_eq!(Vec::from_iter(losses(&grammar).into_iter().map(|loss| loss.token)), ["\">>=\""]);
}

#[test]
fn a_pattern_that_hides_tokens_or_a_comment() {
    example("Tag", r#"S : Tag "1" | "<" Name ">" "2"; Tag : "<" [^>]* ">";"#, ("Tag : \"<", "Tag : \"^"));
    let rules = r###"%skip Note; S : Doc "fn" | "use"; Doc : "##" [^\n]*; Note : "#" [^\n]*;"###;
    example("Doc", rules, ("##", "^"));
}

#[test]
fn examples_have_their_lines_and_keep_to_their_modes() {
    let lines = r#"%indent I D N; S : "do" N I T D; T : "if" "(" Name ")" ":" N | Name "(" Name ")" N;"#;
    assert!(example("\"if\"", lines, ("if", "IF")).contains("\n "));
    let modes = r#"%mode Code : "'" push Text; %mode Text : Word, "if", "!", "?", "'" pop;
        S : Name "'" T "'"; T : "if" "!" "?" | Word "!"; Word : [a-z0-9]+;"#;
    assert!(example("\"if\"", modes, ("if", "IF")).contains("'if!'"));
}

#[test]
fn a_later_start_symbol_is_searched_and_named() {
    let grammar = format!(r#"%start E S; %soft "match"; S : "match" E ":" | E; {CALLS} {TOKENS}"#);
    run(&grammar, "check rules.g").exits(0).says("soft token `\"match\"`").says("start: S");
}

#[test]
fn a_grammar_that_cannot_be_interpreted_is_judged_by_its_tokens() {
    let grammar = |ending| {
        format!(r#"%soft "f"; S : "f" "(" N ")" {ending} | Name "(" N ")"; N : [0-9] {{ scanner.take(1); }}; {TOKENS}"#)
    };
    assert_eq!((losses(&grammar("\":\"")).len(), losses(&grammar("\":\"?")).len()), (1, 0));
}

#[test]
fn no_warning_where_nothing_is_lost() {
    for rules in [
        // The next token decides.
        r#"%soft "type"; S : "type" Name "=" Name | Name "=" Name;"#,
        // The keyword's rule takes all that the name's does.
        r#"%soft "print"; S : "print" E | Name "(" E ")"; E : Name | "(" E ")";"#,
        // The two never fit in one place.
        r#"%soft ">>"; S : Name ">>" Name | "let" T; T : Name | Name "<" T ">";"#,
        // The fix that the warning gives.
        r#"%soft "match"; S : "match" "(" Name ")" ":" | Name "(" Name ")" | "match" "(" Name ")";"#,
    ] {
        assert_eq!(run(&format!("{rules} {TOKENS}"), "check rules.g").exits(0).stderr, "", "{rules}");
    }
}

#[test]
fn each_of_hundreds_of_keywords_is_searched_in_bounded_time() {
    let letters = || 'a'..='q';
    let keywords = Vec::from_iter(letters().flat_map(|a| letters().map(move |b| format!("\"k{a}{b}\""))));
    let grammar = |rest: &str| {
        let statements = String::from_iter(keywords.iter().map(|keyword| format!("| {keyword} {rest}")));
        let (softs, twin) = (keywords.join(" "), CALLS.replace('E', "F"));
        format!(r#"%soft {softs}; S : T*; T : Name "(" E ")" ";" {statements}; {CALLS} {twin} {TOKENS}"#)
    };
    let began = Instant::now();
    assert_eq!(losses(&grammar(r#"F ":""#)).len(), keywords.len());
    // Here the two readings go on alike for ever, so the search uses all its steps.
    assert_eq!(losses(&grammar(r#""(" F ")" ";""#)).len(), 0);
    assert!(began.elapsed() < Duration::from_secs(60));
}

#[test]
#[ignore = "needs ../shared"]
fn real_grammars_get_only_examples_that_they_reject() {
    for (file, has_loss) in [("languages/python_lr.g", true), ("languages/lua.g", false)] {
        let path = test_support::shared(file);
        let grammar = std::fs::read_to_string(path).unwrap();
        let found = losses(&grammar);
        // In Python, `match not in x` is an expression.
        assert_eq!(!found.is_empty(), has_loss, "{found:?}");
        let folder = Folder::with(&[("rules.g", &grammar)]);
        for Loss { token, input } in found {
            folder.pipe(&input, "run rules.g").exits(1);
            folder.pipe(&input.replacen(token.trim_matches('"'), "other", 1), "run rules.g").exits(0);
        }
    }
}

#[test]
fn a_help_does_not_depend_on_soft_tokens_far_before_it() {
    let grammar = r#"%algorithm glr; %skip Space; %soft ">>";
        File : Stmt*;
        Stmt : "let" Name ":" Type ";" | "print" Expr ";" | "print" Type "!";
        Type : Name | Name "<" Type ">";
        Expr : Name | Expr ">>" Name;
        Name : [a-z]+; Space : " ";"#;
    let folder = crate::Folder::with(&[("rules.g", grammar)]);
    for count in [0, 12] {
        let input = "print a >> b; ".repeat(count) + "print a; print a; print a; let a b;";
        folder.pipe(&input, "run rules.g").exits(1).says(r#"help: insert ":""#);
    }
}
