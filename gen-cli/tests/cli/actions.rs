//! `gen-cli run --actions`.

use crate::report::CALC;
use crate::{Folder, Outcome};
use serde_json::json;

const COUNTED: &str = r#"%skip Space; Items : (Counted | "x")*; Space : [ ]+;
    Counted : [0-9] ":" { scanner.take(text[..1].parse()?); };"#;

fn run(grammar: &str, input: &str, flags: &str) -> Outcome {
    Folder::with(&[("rules.g", grammar)]).pipe(input, &format!("run rules.g --actions {flags}"))
}

#[test]
fn it_prints_what_the_actions_print_and_then_the_value() {
    let grammar = r#"use std::collections::BTreeMap;
        %start Words Count; %context counts: Counts; %skip Space;
        Words : (word=Word <count>)*;
        Count -> BTreeMap<String, u8> : Words last=","? "." { println!("{last:?}"); counts.0.clone() } | "!" Hidden { panic!() };
        Hidden -> Counts : { Counts::default() };
        Word : [a-z]+; Space : [ ]+;
        %code {
            #[derive(Default)]
            struct Counts(BTreeMap<String, u8>);
            impl Actions for Counts {
                fn count(&mut self, word: &mut &str) { *self.0.entry(word.to_string()).or_default() += 1 }
            }
            fn main() {}
        }"#;
    assert_eq!(run(grammar, "b a b.", "--start Count").exits(0).stdout, "None\n{\"a\": 1, \"b\": 2}\n");
    let json = run(grammar, "a,.", "--start Count --format json --style graph --scanner graph").exits(0).json();
    assert_eq!([&json["value"], &json["printed"], &json["tree"]["rule"]], ["{\"a\": 1}", "Some(\",\")\n", "Count"]);
}

#[test]
fn errors_of_the_input_and_of_actions_have_their_places() {
    run(CALC, "1 +\n* 2", "").exits(1).says("<stdin>:2:1");
    let failed = run("S -> u8 : \"a\" N; N -> u8 : [0-9]+ { text.parse()? };", "a256", "--format json").exits(1).json();
    assert_eq!([&failed["value"], &failed["errors"][0]["span"]], [&json!(null), &json!([1, 4])]);
    run("S : \"a\" { half(0); };\n%code {\n  fn half(n: u8) -> u8 { n - 1 }\n}", "a", "")
        .exits(1)
        .says("overflow")
        .says("rules.g:3:26");
}

#[test]
fn the_compilers_errors_are_on_the_grammars_lines() {
    let grammar = [
        "%context cx: Plain;",
        "S -> u8 : A B {",
        "    let é = \"two",
        "lines\"; é };",
        "A -> Plain : B;",
        "B -> u8 : \"b\" { println!(\"{}\", Plain); 1 };",
        "%code { struct Plain; fn f() -> bool { 1 } }",
    ];
    let found = run(&grammar.join("\r\n"), "", "--format json").exits(1).json();
    let places =
        found["diagnostics"].as_array().unwrap().iter().map(|error| format!("{}:{}", error["line"], error["column"]));
    assert_eq!(Vec::from_iter(places), ["1:14", "4:9", "5:14", "6:32", "7:40"]);
    run("use crate::ast::Node; S : \"a\" { Node; };", "", "").exits(1).says("rules.g:1:12").says("`%code { … }`");
    run("S : \"a\" <done>;", "", "").exits(1).says("rules.g:1:9").says("%context");
}

#[test]
fn it_runs_tokens_that_use_the_scanner_and_the_refusal_names_it() {
    let (folder, input) = (Folder::with(&[("counted.g", COUNTED)]), "x 4:x 1: x");
    folder.pipe(input, "run counted.g").exits(1).says("--actions");
    let traced = folder.pipe(input, "run counted.g --actions --trace").exits(0).stdout;
    assert!(traced.contains("accept") && traced.contains("Counted \"4:x 1:\" 2..8"), "{traced}");
    let tokens = folder.pipe(input, "run counted.g --actions --tokens --format json").exits(0).json()["tokens"].take();
    assert_eq!(Vec::from_iter(tokens.as_array().unwrap().iter().map(|token| &token["text"])), ["x", "4:x 1:", "x"]);
}

#[test]
fn it_runs_bytes_indentation_and_soft_tokens() {
    let grammar = r#"%input bytes; %indent In Out End; %soft "do"; %skip Space; %tree;
        Block -> Vec<&[u8]> : "do" End In (Name End)* Out last=Name End { vec![last] };
        Name : [a-z]+; Space : [ \n]+;"#;
    assert_eq!(run(grammar, "do\n  do\nab\n", "").exits(0).stdout, "[[97, 98]]\n");
}

#[test]
fn without_a_compiler_it_says_so() {
    let folder = Folder::with(&[("calc.g", CALC)]);
    let mut command = folder.command("run calc.g --actions");
    command.env("RUSTC", folder.path("absent"));
    Outcome::of(command, "1").exits(2).says("needs the Rust compiler");
}

#[test]
fn the_value_has_a_line_of_its_own_and_a_reader_may_leave() {
    assert_eq!(run("S -> u8 : \"a\" { print!(\"4\"); 2 };", "a", "").exits(0).stdout, "4\n2\n");
    let folder = Folder::with(&[("endless.g", "%start S; S : \"a\" { loop { println!() } };")]);
    assert_eq!(test_support::status_with_closed_outputs(&mut folder.command("run endless.g --actions"), "a"), Some(0));
}
