//! A syntax error hides no other mistake, and causes no false one.

use crate::run;
use fastrand::Rng;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Severity, Sources};
use gen_core::unstable::disk::Disk;
use gen_core::unstable::syntax::concrete::{Concrete, Leaf, LeafKind};
use gen_core::unstable::syntax::{self, DeclarationKind};
use gen_core::unstable::{files, grammar};
use std::path::Path;

/// The line and the message of each error of `grammar`.
fn errors(grammar: &str) -> Vec<String> {
    let result = run(grammar, "check rules.g --format json").exits(1).json();
    let errors = result["diagnostics"].as_array().unwrap().iter().filter(|own| own["severity"] == "error");
    errors.map(|own| format!("{}: {}", own["line"], own["message"].as_str().unwrap())).collect()
}

#[test]
fn other_mistakes_are_reported_too() {
    let grammar = "S : A B Numbr;\nA : (\"a\" | Ghost = | \"b\") | = | Absent;\nB -> u8 : \"b\";\nNumber : [0-9]*;";
    let found = errors(grammar);
    assert_eq!(found[..2], ["1: `Numbr` is not defined", "2: expected a symbol, found `|`"]);
    assert_eq!(found[2..4], ["2: expected a symbol, found `=`", "2: `Absent` is not defined"]);
    assert!(found[4].starts_with("3: ") && found[5..] == ["4: the token `Number` can be empty"], "{found:?}");
}

#[test]
fn what_is_never_closed_ends_before_the_next_alternative_or_declaration() {
    for (opener, what) in
        [("{ f(x)", "bracket"), ("/* note", "comment"), ("r#\"a", "raw string"), ("{ \"x }", "string")]
    {
        let message = format!("2: this {what} is never closed");
        let later = "\n/// Its documentation.\nB : \"b\" | Absent;";
        let before_rule = errors(&format!("S : A B;\nA : \"a\" {opener}{}", later.replace("\"b\"", "[b]")));
        assert_eq!(before_rule, [&message, "4: `Absent` is not defined"]);
        let before_bar = errors(&format!("S\n  : A {opener}\n  | Absent;\nA : [a];"));
        assert_eq!(before_bar, [&message, "3: `Absent` is not defined"]);
    }
}

#[test]
fn rust_over_several_lines_is_one_mistake() {
    let action =
        "A : \"a\" {\n    let p = Point {\n        x: f(1],\n        y: 2,\n    };\n    p.x\n};\nS : A Absent;";
    assert_eq!(errors(action), ["3: expected `)`, found `]`", "8: `Absent` is not defined"]);
    assert_eq!(errors("use a::b\nS : T;\nT : S Absent;"), ["1: expected `;`, found `S`", "3: `Absent` is not defined"]);
}

#[test]
fn what_could_not_be_read_may_define_names() {
    assert_eq!(errors("%token A $ B;\nS : A B C;"), ["1: unexpected character `$`", "2: `C` is not defined"]);
    assert_eq!(errors("S : B C;\nB \"b\";").len(), 2);
    assert_eq!(errors("%include \"absent.g\";\nS : A B;").len(), 1);
}

#[test]
fn an_error_is_shown_once_and_on_the_line_that_is_unfinished() {
    assert_eq!(errors("S : \"let T \"=\" T;\nT : [t];"), ["1: this literal is never closed"]);
    for unfinished in ["Foo", "Foo : x=", "Foo : T %prec", "%skip"] {
        let found = errors(&format!("{unfinished}\nS : T;\nT : [t];"));
        assert!(found.iter().all(|error| error.starts_with("1: ")), "{found:?}");
    }
}

#[test]
fn very_many_open_brackets_are_refused() {
    let found = errors(&"A : \"a\" {\n".repeat(20_000));
    assert!(found.len() > 1 && found.len() < 300, "{}", found.len());
}

fn all_errors(path: &Path, text: &str) -> (Vec<Diagnostic>, usize) {
    let mut diagnostics = Diagnostics::default();
    let (file, _) = syntax::parse(&mut Sources::of_file(path, text.into()), &mut Disk::default(), &mut diagnostics);
    let only_errors =
        |found: Diagnostics| Vec::from_iter(found.finish().into_iter().filter(|own| own.severity == Severity::Error));
    let of_syntax = only_errors(diagnostics.clone()).len();
    grammar::build(&file, &mut diagnostics);
    (only_errors(diagnostics), of_syntax)
}

/// Spoils one declaration of each grammar in turn, and misspells a name in another.
#[test]
fn random_mistakes_in_the_grammars_of_the_project() {
    const JUNK: [&str; 12] = [" $ ", " ( ", " ) ", " { ", " } ", " \"", " [", " /* ", " = = ", " 7 ", " ~ ~ ", " < "];
    let rounds = std::env::var("ROUNDS").map_or(12, |rounds| rounds.parse().unwrap());
    let (mut rng, mut tried) = (Rng::with_seed(1), 0);
    for path in test_support::own_grammars() {
        let text = std::fs::read_to_string(&path).unwrap() + "\nPlanted : Planted Misspelt;\n";
        let syntax = Concrete::new(&text);
        // The parts of a grammar have undefined names by themselves, and a missing part excuses all.
        if all_errors(&path, &text).0.len() > 1 || text.contains("%include") {
            continue;
        }
        for _ in 0..rounds {
            let spoilt = &syntax.declarations[rng.usize(..syntax.declarations.len() - 1)];
            let tokens = syntax.leaves[spoilt.leaves.clone()].iter().filter(|leaf| !leaf.kind.is_trivia());
            let place = rng.choice(Vec::from_iter(tokens)).unwrap().span.start;
            let junk = JUNK[rng.usize(..JUNK.len())];
            let changed = [&text[..place], junk, &text[place..]].concat();
            let leaves = Concrete::new(&changed).leaves;
            assert_eq!(String::from_iter(leaves.iter().map(|leaf| &changed[leaf.span.range()])), changed);
            let (found, of_syntax) = files::with_large_stack(|| all_errors(&path, &changed));
            // Junk can be valid, or it can open a comment that a later rule closes.
            let end = spoilt.span.end + junk.len();
            let runs_on = |leaf: &Leaf| leaf.kind != LeafKind::Invalid && leaf.span.start < end && end < leaf.span.end;
            let is_closed = leaves.iter().any(runs_on);
            if of_syntax == 0 || is_closed {
                continue;
            }
            tried += usize::from(spoilt.kind == DeclarationKind::Rule);
            // Junk before a declaration can belong to the last one, if that lacks its `;`.
            let last = syntax.declarations.iter().rfind(|own| own.span.start < place).unwrap_or(spoilt);
            let next = syntax.declarations.iter().find(|own| own.span.start > spoilt.span.start).unwrap();
            let is_near =
                |own: &&Diagnostic| (last.span.start..next.span.start + junk.len()).contains(&own.primary.span.start);
            let others = Vec::from_iter(found.iter().filter(|own| !is_near(own)).map(|own| own.message.as_str()));
            let line = &changed[spoilt.span.start..end];
            assert_eq!(others, ["`Misspelt` is not defined"], "{}:\n{line}", path.display());
        }
    }
    assert!(tried > 20 * rounds, "{tried}");
}
