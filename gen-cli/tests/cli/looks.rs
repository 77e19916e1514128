//! Tokens with look-aheads, anchors and closers in the commands that read the scanner's automaton for themselves.

use crate::{Folder, run};
use regex::Regex;

const LOOKING: &str = include_str!("../../../tests/grammars/looking.g");

#[test]
fn samples_have_such_tokens_and_are_sentences() {
    let grammar = r#"%skip Space; All : First Name Called "(" Heading Long Last;
        First : r"\A#"; Name : [a-c]+ r"\b" - "a"; Called : [a-c]+ (?= "("); Heading : r"(?m)^=+$";
        Long : r"\$([a-z]*)\$(?s:.)*?\$\1\$"; Last : r"!\z"; Space : [ \n]+;"#;
    let folder = Folder::with(&[("looks.g", grammar)]);
    let shape = Regex::new(r"^#\s*(?:[bc]|[a-c]{2,})\s+[a-c]+\( *\n=+\n\s*\$[a-z]*\$\$[a-z]*\$\s*!\n$").unwrap();
    for seed in 0..5 {
        let sample = folder.run(&format!("sample looks.g -n 1 --seed {seed}")).exits(0).stdout;
        assert!(shape.is_match(&sample), "{sample:?}");
    }
}

#[test]
fn samples_have_the_gaps_that_each_mode_skips() {
    let grammar = r##"%skip Space Note; %mode Top : Text, Note, "{{" push Code; %mode Code : Space, Name, "}}" pop;
        Page : Text "{{" Name Name "}}";
        Text : ((?! "{{" | "{#") [])+; Note : "{#" []* "#}"; Name : [a-z]+; Space : [ ]+;"##;
    let sample = run(grammar, "sample rules.g -n 1 --seed 1").exits(0).stdout;
    assert!(Regex::new(r"\{\{ [a-z]+ [a-z]+ \}\}\n$").unwrap().is_match(&sample), "{sample:?}");
}

#[test]
fn a_token_whose_look_can_never_hold_draws_a_warning() {
    let warns = |token: &str| run(&format!("T : {token};"), "check rules.g").exits(0).stderr;
    for token in [r#"r"<<(\w+)\n(?s:.)*?^\1$""#, r#"r"<(a+) (?s:.)*? \1\n^""#, r#"r"a\n^b""#] {
        assert!(warns(token).contains("can never be found") && warns(token).contains("(?m)"), "{token}");
    }
    assert!(warns(r#"[a-z]+ (?! "("?)"#).contains("is found everywhere"));
    for token in [r#"r"(?m)<<(\w+)\n(?s:.)*?^\1$""#, r#"r"a?^b""#, r#"r"a(?:^|b)""#, r#"[a] (?! r"\z")"#] {
        assert!(!warns(token).contains("warning"), "{token}");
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

#[test]
fn one_look_ahead_in_many_tokens_is_one_question() {
    let grammar: String = (0..40).map(|number| format!("T{number} : [a] (?! \"bc\") [b] \"{number}\";")).collect();
    let states = run(&grammar, "show dfa rules.g --format json").exits(0).json()["states"].take();
    assert!(states.as_array().unwrap().len() < 60);
}

#[test]
fn tokens_that_differ_only_in_their_look_aheads_are_asked_in_turn() {
    let tokens = (10..50).map(|number| format!("T{number} : [a]+ (?= [ ]* \"{number}\");"));
    let folder = Folder::with(&[("rules.g", &(String::from_iter(tokens) + "%skip Rest; Rest : [ 0-9]+;"))]);
    let found = folder.pipe("aa 49a10", "run rules.g --tokens").exits(0).stdout;
    assert_eq!(Vec::from_iter(found.lines().map(|line| &line[..3])), ["T49", "T10"]);
}

#[test]
fn a_difference_says_where_any_characters_end() {
    let folder = Folder::with(&[("rules.g", r#"Text : []+ - []* "{" []*; Open : "{";"#)]);
    let found = folder.pipe("ab{cd", "run rules.g --tokens --format json").exits(0).json()["tokens"].take();
    assert_eq!(Vec::from_iter(found.as_array().unwrap().iter().map(|token| &token["text"])), ["ab", "{", "cd"]);
}

#[test]
fn an_anchor_at_the_start_draws_no_warning_beside_modes_or_soft_tokens() {
    for directive in ["%soft \"x\";", "%mode Only : \"x\", Hash;"] {
        let check =
            |pattern: &str| run(&format!("{directive} S : Hash? \"x\"; Hash : r\"{pattern}\";"), "check rules.g");
        assert_eq!(check(r"\A#").exits(0).stderr, "");
        check(r"#\A!").says("can never be found");
    }
}
