//! The generated file as people read it.

use crate::{Folder, run};
use regex::Regex;
use serde_json::Value;

const STATEMENTS: &str = r#"%skip Space;
%left "+" "-";
%nonassoc "<";
Program -> Vec<f64> : Stmt*;
Stmt -> f64
  : "print" printed=Expr ";" { printed }
  | "sum" "(" terms=Expr ** "," ")" ";" {
      // Adds them up.
      let text = "two
  lines";
      terms.iter().sum::<f64>() + text.len() as f64
    };
Expr -> f64
  : a=Expr "+" b=Expr { a + b }
  | a=Expr "-" b=Expr { a - b }
  | a=Expr "<" b=Expr { a.min(b) }
  | "(" Expr ")"
  | Number;
Number -> f64 : [0-9]+ { text.parse()? };
Space : [ \n]+;
"#;

fn built(grammar: &str, options: &str) -> String {
    run(grammar, &format!("build rules.g -o - {options}")).exits(0).stdout
}

#[test]
fn a_small_parser_has_little_of_the_runtime() {
    let code = built(r#"S : "a" "b";"#, "");
    assert!(
        code.lines().count() <= 2050 && code.len() <= 110_000,
        "{} lines, {} bytes",
        code.lines().count(),
        code.len()
    );
    // Each of these is in a parser that has the feature.
    for (function, grammar) in [
        ("change_mode", r#"%mode Main : "a" push M; %mode M : "b" pop; S : "a" "b";"#),
        ("is_misaligned", r#"S : "(" S ")" | "a";"#),
        ("remembering", r#"S : "a" | r"a+b";"#),
        ("hint", r#"%hint "a a" "one is enough"; S : "a" "b";"#),
    ] {
        let function = format!("fn {function}(");
        assert!(!code.contains(&function) && built(grammar, "").contains(&function), "{function}");
    }
}

#[test]
fn python_as_a_graph_is_small() {
    let code = built(include_str!("../../../examples/python/src/python.g"), "--style graph");
    assert!(code.len() < 1_500_000, "{} bytes", code.len());
}

#[test]
fn descent_comes_first_and_has_the_names_of_the_grammar() {
    let code = built(STATEMENTS, "--algorithm ll1 --style descent");
    let (rules, _) = code.split_once("    /// Parses all of `input`").unwrap();
    let functions = Vec::from_iter(
        Regex::new(r"(?m)^    /// - `(\w+) : .*\n    fn (\w+)")
            .unwrap()
            .captures_iter(rules)
            .map(|own| own.extract().1),
    );
    assert_eq!(functions, [["Program", "read_program"], ["Stmt", "read_stmt"], ["Expr", "read_expr"]]);
    assert_eq!(rules.matches("fn ").count(), 3);
    assert!(rules.lines().position(|line| line.contains("fn read_program")).unwrap() < 20);
    for line in [
        "let printed = read_expr(",
        "let terms = match ",
        "expr = UserCode::on_expr_minus(expr, b);",
        "expect_semi(lexer)?;",
    ] {
        assert!(rules.contains(line), "{line}\n{rules}");
    }
    // A number may only tell a second value of one symbol from the first.
    let numbered = Regex::new(r"\b[A-Za-z_]\w*\d\w*").unwrap();
    let allowed = Regex::new(r"^((stmt|expr)_2|\w*[fF]64\w*|u32)$").unwrap();
    assert_eq!(
        Vec::from_iter(numbered.find_iter(rules).map(|name| name.as_str()).filter(|name| !allowed.is_match(name))),
        [""; 0]
    );
}

#[test]
fn actions_stay_as_they_were_written_and_say_where() {
    let code = built(STATEMENTS, "");
    for lines in [
        "{ a.min(b) } // rules.g:16\n",
        "  // Adds them up.\n",
        "let text = \"two\n  lines\"; // rules.g:10\n",
        "as f64 // rules.g:11\n",
    ] {
        assert!(code.contains(lines), "{lines}");
    }
}

#[test]
fn the_text_of_code_keeps_its_meaning() {
    let grammar = "%code {\n  // First.\n  macro_rules! twice { ($x:expr) => { 2 * $x } }\n  /// A number.\n  const A: usize = 1; const B: &str = r\"\r\n //\";\n\n  /* a\n  b */ fn c() -> usize { 3 } // last \u{202e}\n}\n\
        S -> usize : \"a\" { /* one\n two */ twice!(A) + B.len() // \u{2066}\n\n + c() };";
    let main = "mod parser; fn main() { print!(\"{}\", parser::parse(\"a\").unwrap()) }";
    let folder = Folder::with(&[("rules.g", grammar), ("main.rs", main)]);
    folder.run("build rules.g -o parser.rs").exits(0);
    assert_eq!(folder.compile_and_run(), "9");
}

/// The rows of the constant `name`, each with its comment and its entries.
fn rows(code: &str, name: &str) -> Vec<(String, Vec<String>)> {
    let table = code.split_once(&format!("const {name}: ")).unwrap().1.split_once("\n        ];").unwrap().0;
    let entry = Regex::new(r"\w+\([^()]*\)").unwrap();
    let row = |text: &str| {
        let (comment, entries) = text.split_once('\n').unwrap();
        (comment.into(), entry.find_iter(entries).map(|own| own.as_str().into()).collect())
    };
    table.split("\n            // ").skip(1).map(row).collect()
}

/// The path of the token that views call `name`.
fn token(code: &str, name: &Value) -> String {
    let summary = format!("/// The token `{}`.\n", name.as_str().unwrap());
    let variant =
        code.split_once(&summary).map_or("EndOfInput", |(_, rest)| rest.trim_start().split(',').next().unwrap());
    format!("Token::{variant}")
}

#[test]
fn the_rows_of_an_lr_table_are_those_of_show_table() {
    for algorithm in ["slr", "ielr", "lr1", "glr"] {
        let options = format!("--algorithm {algorithm} --style table");
        let (code, shown) = (
            built(STATEMENTS, &options),
            run(STATEMENTS, &format!("show table rules.g --format json {options}")).json(),
        );
        let (rows, states) = (rows(&code, "STATES"), shown["states"].as_array().unwrap());
        assert_eq!(rows.len(), states.len());
        for ((comment, entries), state) in rows.iter().zip(states) {
            assert!(comment.starts_with(&format!("State {}:  ", state["state"])) && comment.contains('•'), "{comment}");
            let actions = state["actions"].as_array().unwrap().iter().map(|cell| {
                match (cell["action"].as_str().unwrap(), token(&code, &cell["token"])) {
                    ("shift", token) => format!("shift({token}, {})", cell["state"]),
                    ("reduce", token) => format!("reduce({token}, {})", cell["rule"]),
                    ("accept", token) => format!("accept({token})"),
                    (_, token) => format!("stop({token})"),
                }
            });
            let (own_actions, rest) = entries.split_at(actions.len());
            assert_eq!(own_actions, Vec::from_iter(actions), "{comment}");
            let gotos = Vec::from_iter(rest.iter().filter(|entry| entry.starts_with("goto(")));
            assert_eq!(gotos.len(), state["gotos"].as_array().unwrap().len());
            for (own, goto) in gotos.iter().zip(state["gotos"].as_array().unwrap()) {
                let word = goto["rule"]
                    .as_str()
                    .unwrap()
                    .split(|c: char| !c.is_alphabetic())
                    .find(|word| !word.is_empty())
                    .unwrap();
                assert!(
                    own.starts_with(&format!("goto(Rule::{word}")) && own.ends_with(&format!(", {})", goto["state"])),
                    "{own}"
                );
            }
        }
    }
}

#[test]
fn so_are_those_of_an_ll_table() {
    let (grammar, options) = (STATEMENTS.replace("%nonassoc", "%right"), "--algorithm ll1 --style table");
    let (code, shown) =
        (built(&grammar, options), run(&grammar, &format!("show table rules.g --format json {options}")).json());
    let rules = rows(&code, "RULES");
    assert_eq!(rules.len(), shown["rows"].as_array().unwrap().len());
    for ((comment, entries), row) in rules.iter().zip(shown["rows"].as_array().unwrap()) {
        let cells = row["cells"].as_array().unwrap().iter();
        let cells = cells.map(|cell| format!("expand({}, {})", token(&code, &cell["token"]), cell["alternatives"][0]));
        let entries = Vec::from_iter(entries.iter().filter(|entry| !entry.starts_with("or_expand")).cloned());
        assert_eq!((comment.as_str(), entries), (row["rule"].as_str().unwrap(), cells.collect()));
    }
    let (legend, alternatives) =
        (run(&grammar, &format!("show table rules.g {options}")).stdout, rows(&code, "ALTERNATIVES"));
    assert_eq!(alternatives.len(), shown["alternatives"].as_array().unwrap().len());
    for (number, rule) in alternatives.iter().map(|(comment, _)| comment.split_once("  ").unwrap()) {
        assert!(
            legend.lines().any(|line| line.starts_with(&format!("{number} ")) && line.contains(rule)),
            "{number} {rule}"
        );
    }
}

#[test]
fn the_parser_runs_on_those_rows() {
    let main = "mod parser; fn main() { print!(\"{}\", parser::parse(\"bb\").is_ok()) }";
    let folder = Folder::with(&[("rules.g", r#"S : "a" "b";"#), ("main.rs", main)]);
    folder.run("build rules.g -o parser.rs --style table").exits(0);
    assert_eq!(folder.compile_and_run(), "false");
    folder.write("parser.rs", folder.read("parser.rs").replace("shift(Token::A,", "shift(Token::B,"));
    assert_eq!(folder.compile_and_run(), "true");
}

#[test]
fn the_manual_quotes_what_is_generated() {
    let page = include_str!("../../../docs/output.md");
    let blocks = |tag: &'static str| page.split(tag).skip(1).map(|rest| rest.split("```").next().unwrap());
    let grammar = blocks("```g,file=sum.g\n").next().unwrap();
    let options = ["--style descent", "--style table", "--style table --algorithm ll1"];
    let code = options.map(|options| built(grammar, options)).concat().replace("rules.g", "sum.g");
    assert_eq!(blocks("```text\n").count(), 4);
    for line in blocks("```text\n").flat_map(str::lines) {
        assert!(code.lines().any(|own| own.trim() == line.trim()), "{line}");
    }
}

#[test]
#[ignore = "needs rustfmt"]
fn rustfmt_leaves_it_as_it_is() {
    test_support::need_tool("rustfmt");
    let items = "%code {\n    // Odd.\n    fn   odd( ) ->u8{1}\n    struct A;  struct B;\n    macro_rules! one {()=>{1}}\n}\nuse std::fmt::*;\n";
    let code = built(&format!("{items}{STATEMENTS}"), "");
    let folder = Folder::with(&[("parser.rs", &code)]);
    assert!(
        std::process::Command::new("rustfmt")
            .arg("--edition=2024")
            .arg(folder.path("parser.rs"))
            .status()
            .unwrap()
            .success()
    );
    let formatted = folder.read("parser.rs");
    assert_eq!(formatted.lines().zip(code.lines()).find(|(new, old)| new != old), None);
}
