//! `gen-cli run` and `gen-cli sample`.

use crate::textbook::{g1, g3};
use crate::{Folder, Outcome, check::NOT_LALR, run};
use serde_json::{Value, json};

const ENGINES: [&str; 7] =
    ["ll1 --style table", "ll1 --style graph", "ll1 --style descent", "slr", "lalr", "ielr", "lr1"];

fn parse(grammar: &str, input: &str, flags: &str) -> Outcome {
    Folder::with(&[("rules.g", grammar)]).pipe(input, format!("run rules.g --format json {flags}").trim_end())
}

/// `Rule(child child)`, with each token as its text.
fn shape(node: &Value) -> String {
    match node["children"].as_array() {
        Some(children) => {
            format!("{}({})", node["rule"].as_str().unwrap(), children.iter().map(shape).collect::<Vec<_>>().join(" "))
        }
        None => node["text"].as_str().unwrap().into(),
    }
}

#[test]
fn the_tree_has_the_written_rules_under_every_engine() {
    let grammar = r#"%skip Space; %left "-"; %left "*"; Space : [ ];
        List : "[" Pair!(E) ** "," "]" End; Pair!(X) : X { } (":" X)?; E : E "-" E | E "*" E | "x" | "x" "!"; End : ;"#;
    for engine in ENGINES {
        let result = parse(grammar, " [x-x*x!-x, x:x] ", &format!("--algorithm {engine}")).exits(0).json();
        let wanted = "List([ Pair!(E)(E(E(E(x) - E(E(x) * E(x !))) - E(x))) , Pair!(E)(E(x) : E(x)) ] End())";
        assert_eq!(shape(&result["tree"]), wanted, "{engine}");
        assert_eq!(
            [&result["tree"]["span"], &result["tree"]["children"][5]["span"]],
            [&json!([1, 16]), &json!([16, 16])]
        );
    }
}

#[test]
fn a_guard_binds_else_to_the_nearest_if() {
    let grammar = r#"Stmt : "if" Stmt Rest | "x"; Rest : "else" Stmt | ~"else";"#;
    for engine in ENGINES {
        let result = parse(grammar, "ififxelsex", &format!("--algorithm {engine}")).exits(0).json();
        assert_eq!(shape(&result["tree"]), "Stmt(if Stmt(if Stmt(x) Rest(else Stmt(x))) Rest())", "{engine}");
    }
}

#[test]
fn a_guard_in_the_middle_chooses_between_alternatives() {
    for engine in ENGINES {
        let grammar = r#"S : ~"a" Any "!" | "a" "?"; Any : "a" | "b";"#;
        let statuses = ["b!", "a?", "a!"].map(|input| parse(grammar, input, &format!("--algorithm {engine}")).status);
        assert_eq!(statuses, [0, 0, 1], "{engine}");
    }
}

#[test]
fn the_default_takes_what_lalr_cannot() {
    parse(NOT_LALR, "txa", "--algorithm lalr").exits(1);
    for (input, through) in [("txa", "X(x)"), ("txba", "Y(x)"), ("uxa", "Y(x)"), ("uxba", "X(x)")] {
        assert!(shape(&parse(NOT_LALR, input, "").exits(0).json()["tree"]).contains(through));
    }
}

#[test]
fn an_error_has_its_place_and_what_was_expected() {
    let error = json!({
        "span": [3, 4], "line": 1, "column": 4, "expected": ["\"+\"", "\"*\"", "end of input"],
        "message": "unexpected \")\", which closes nothing", "labels": [], "help": ["remove \")\""],
    });
    for engine in ENGINES {
        assert_eq!(
            parse(&g1(), "a+b)", &format!("--algorithm {engine}")).exits(1).json(),
            json!({ "tree": null, "errors": [error] })
        );
    }
    Folder::with(&[("rules.g", &g1()), ("sum.txt", "a+")]).run("run rules.g sum.txt").exits(1).says("--> sum.txt:1:3");
}

#[test]
fn a_long_list_is_no_trouble() {
    let (folder, input) =
        (Folder::with(&[("rules.g", &format!("%depth 50; {}", g1()))]), format!("a{}", "+a".repeat(20_000)));
    for flags in ["--format json", "--algorithm ll1"] {
        assert_eq!(
            folder.pipe(&input, &format!("run rules.g {flags}")).exits(0).stdout.matches("ident").count(),
            20_001
        );
    }
}

#[test]
fn tokens_without_a_pattern_are_read_by_name() {
    let grammar = r#"%token NUM; S : NUM "+" NUM "\n";"#;
    assert_eq!(shape(&parse(grammar, "NUM '+' NUM \"\\n\"\n", "").exits(0).json()["tree"]), r#"S(NUM '+' NUM "\n")"#);
    assert_eq!(parse(grammar, "NUM + NUMB", "").exits(1).json()["errors"][0]["span"], json!([6, 10]));
}

#[test]
fn what_cannot_be_run_is_refused_with_the_reason() {
    run("S : A A; A : [a] { scanner.skip() };", "run rules.g").exits(1).says("uses `scanner`");
    run(&g3(), "run rules.g").exits(1).says("shift/reduce");
    run(&g1(), "run rules.g --start T").exits(2).says("not a start symbol");
    run(&g1(), "run rules.g --style descent --algorithm lalr").exits(2).says("needs `ll1`");
    run(&format!("%style descent; %algorithm lalr; {}", g1()), "check rules.g").exits(1).says("needs `ll1`");
    assert_eq!(
        run(&format!("%algorithm lalr; {}", g1()), "check rules.g --style descent --format json").json()["algorithm"],
        "ll1"
    );
}

#[test]
fn samples_are_varied_repeatable_sentences() {
    let grammars =
        [include_str!("../../../tests/grammars/json.g"), include_str!("../../../tests/grammars/operators.g"), &g1()];
    for grammar in grammars {
        let sample = |seed: u32| {
            run(grammar, &format!("sample rules.g -n 40 --seed {seed} --format json")).exits(0).json()["sentences"]
                .clone()
        };
        let sentences: std::collections::BTreeSet<String> = serde_json::from_value(sample(1)).unwrap();
        assert!(sentences.len() > 20 && sample(1) == sample(1) && sample(1) != sample(2));
        let parser = gen_core::Grammar::new(grammar).unwrap().parser(gen_core::Algorithm::Lr1).unwrap();
        sentences.iter().for_each(|sentence| drop(parser.parse(sentence).unwrap()));
    }
}

#[test]
fn sampling_ends_where_there_is_nothing_to_find() {
    run("S : Word Word; Word : [a-z]+;", "sample rules.g").exits(1).says("run together");
    let doubling: String = (0..60).map(|n| format!("R{n} : R{0} R{0};", n + 1)).collect();
    run(&format!("{doubling} R60 : \"a\" | \"b\";"), "sample rules.g").exits(1).says("too long");
}
