//! `show ast` and `run --ast`.

use crate::Folder;

const DERIVED: &str = include_str!("../../../tests/grammars/derived.g");
const LUA: &str = include_str!("../../../examples/lua/src/lua.g");

#[test]
fn the_types_are_shown() {
    insta::assert_snapshot!(Folder::with(&[("rules.g", DERIVED)]).run("show ast rules.g").exits(0).stdout);
}

#[test]
fn the_value_is_that_of_the_compiled_parser() {
    let folder = Folder::with(&[("rules.g", LUA)]);
    let input = "local function f(a, ...)\n  if a.b[1] then return -a:c'x' .. {1, y = 2} end\nend\nfor i = 1, 2 do end";
    let compiled = folder.pipe(input, "run rules.g --actions").exits(0).stdout;
    assert_eq!(folder.pipe(input, "run rules.g --ast --format json").exits(0).json()["value"], compiled.trim_end());
}

#[test]
fn a_repaired_input_has_a_value_and_actions_are_left_unknown() {
    let folder = Folder::with(&[("rules.g", DERIVED)]);
    assert_eq!(folder.pipe("x = 1", "run rules.g --ast").exits(1).stdout, "");
    let repaired = folder.pipe("x = 1", "run rules.g --ast --recover").exits(1).stdout;
    assert!(repaired.contains(r#"value: Number { number: <action on "1">, span: 4..5 }"#), "{repaired}");
}

#[test]
fn a_group_with_an_empty_alternative_is_an_option() {
    let grammar = r#"%ast; S : "if" a=(Name | ) ";" then=S? other=("else" S | ~"else") "."; Name : [A-Z];"#;
    let printed = Folder::with(&[("rules.g", grammar)]).pipe("if;elseifA;..", "run rules.g --ast --format json");
    let inner = r#"S { a: Some("A"), then: None, other: None, span: 7..12 }"#;
    assert_eq!(
        printed.exits(0).json()["value"],
        format!("S {{ a: None, then: None, other: Some({inner}), span: 0..13 }}")
    );
}

#[test]
fn a_deep_value_is_printed() {
    let folder = Folder::with(&[("rules.g", "%ast; Sum : left=Sum \"+\" Digit #Add | Digit; Digit : [0-9];")]);
    let printed = folder.pipe(&format!("1{}", "+1".repeat(5_000)), "run rules.g --ast").exits(0).stdout;
    assert_eq!(printed.matches("Add {").count(), 5_000);
}

#[test]
fn a_grammar_without_the_directive_has_neither() {
    let folder = Folder::with(&[("rules.g", "S : \"a\" \"b\";")]);
    folder.run("show ast rules.g").exits(2).says("no `%ast;`");
    folder.pipe("ab", "run rules.g --ast").exits(2).says("no `%ast;`");
}
