//! `check --types` for a grammar that no crate compiles. `tests/tests/toolchain` has those that one does.

use crate::{Folder, run};

const GRAMMAR: &str = r#"use std::num::NonZero;
%code {
    fn half(number: u32) -> u32 {
        number / 2
    }
}
%include "number.g";
Sum -> u32
  : a=Sum "é+" b=Number { a + b } | "½" a=Number { half(a) }
  | "!" a=Number {
      let a = NonZero::new(a);
      a.map_or(0, NonZero::get)
    }
  | Number;
"#;
const NUMBER: &str = "\r\nNumber -> u32 : [0-9]+ { text.parse()? };\r\n";

/// For each error after `from` has become `to`: its file, its line and the text that it marks.
fn errors(from: &str, to: &str) -> Vec<String> {
    let folder = Folder::with(&[("rules.g", &GRAMMAR.replace(from, to)), ("number.g", &NUMBER.replace(from, to))]);
    folder.run("check rules.g").exits(0);
    let result = folder.run("check rules.g --types --format json").exits(i32::from(from != to)).json();
    let describe = |error: &serde_json::Value| {
        let (file, [start, end]) =
            (error["file"].as_str().unwrap(), [0, 1].map(|side| error["span"][side].as_u64().unwrap() as usize));
        format!("{file}:{}:{} {}", error["line"], error["column"], &folder.read(file)[start..end])
    };
    result["diagnostics"].as_array().unwrap().iter().map(describe).collect()
}

#[test]
fn errors_are_shown_where_they_are_written() {
    assert_eq!(errors("", ""), [""; 0]);
    for (from, to, place) in [
        ("half(a)", "half(&a)", "rules.g:9:57 &a"),
        ("{ a + b }", "{ a + c }", "rules.g:9:31 c"),
        ("map_or(0,", "map_or(a,", "rules.g:12:16 a"),
        ("number / 2", "number > 2", "rules.g:4:9 number > 2"),
        ("text.parse()?", "text", "number.g:2:26 text"),
        ("num::NonZero", "num::{NonZero, Absent}", "rules.g:1:25 Absent"),
    ] {
        assert!(errors(from, to).contains(&place.into()), "{place}: {:?}", errors(from, to));
    }
}

#[test]
fn a_wrong_type_is_reported_once() {
    let outcome = run("S -> Absent : a=T { a };\nT -> Absent : \"a\" { todo!() };", "check rules.g --types").exits(1);
    assert_eq!(outcome.stderr.matches("cannot find type `Absent`").count(), 1, "{}", outcome.stderr);
    outcome.says("rules.g:1:6");
}

#[test]
fn a_parser_that_its_package_leaves_out_is_checked_alone() {
    let manifest = "[package]\nname = \"user\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[workspace]";
    let grammar = "S -> u32 : \"a\" { crate::one() };";
    let folder = Folder::with(&[("Cargo.toml", manifest), ("rules.g", grammar)]);
    folder.run("build rules.g -o my_parser.rs").exits(0);
    let check = |library: &str| {
        folder.write("lib.rs", format!("pub fn one() -> u32 {{ 1 }}\n{library}"));
        folder.run("check rules.g --types")
    };
    check("mod my_parser;").exits(0);
    for library in ["", "#[cfg(false)] mod my_parser;", "#[cfg(false)] gen_macros::grammar!(file = \"rules.g\");"] {
        check(library).exits(1).says("rules.g:1:25").says("only the grammar and the standard library are compiled");
    }
    let outcome = check("mod my_parser; const WRONG: u8 = \"\";").exits(2).says("lib.rs:2");
    assert!(!outcome.stderr.contains("rules.g:1:1"), "{}", outcome.stderr);
}

#[test]
fn without_a_compiler_it_says_so() {
    let folder = Folder::with(&[("rules.g", "S : \"a\";")]);
    let output = folder.command("check rules.g --types").env("RUSTC", "absent-compiler").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("`absent-compiler` cannot be run"));
}
