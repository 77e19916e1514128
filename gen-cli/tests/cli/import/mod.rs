//! `gen-cli import`, and `.y` files in place of `.g` files.

mod actions;
mod flex;
mod glr;
mod imported;
mod pairs;
mod random;
mod scanning;

use crate::{Folder, Outcome};
use std::process::Command;

pub const CALC: [(&str, &str); 2] =
    [("calc.y", include_str!("../yacc/calc.y")), ("calc.l", include_str!("../yacc/calc.l"))];
const PROGRAM: &str =
    "x = 2 ** 3^2 # powers\nIf x <= 1.5E3 THEN if x < 9 then ? -x else { y = 1; Print y }\n\nwhile x do x = x - 1\n";

fn tokens(outcome: &Outcome) -> Vec<(String, String)> {
    let text = |token: &serde_json::Value, key: &str| token[key].as_str().unwrap().to_owned();
    outcome.json()["tokens"]
        .as_array()
        .unwrap()
        .iter()
        .map(|token| (text(token, "token"), text(token, "text")))
        .collect()
}

#[test]
fn a_calculator_imports_and_runs_unedited() {
    let folder = Folder::with(&CALC);
    let notes = folder.run("import calc.y calc.l -o calc.g").exits(0).stderr;
    insta::assert_snapshot!(notes + &folder.read("calc.g"));
    assert_eq!(folder.run("check calc.g").exits(0).stderr, "");
    folder.run("build calc.g -o calc.rs").exits(0);

    let tree = folder.pipe(PROGRAM, "run calc.g").exits(0).stdout;
    let indent = |name: &str| {
        tree.lines()
            .filter(|line| line.trim_start().starts_with(name))
            .map(|line| line.find(name).unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(indent("ELSE "), indent("IF ")[1..], "else belongs to the inner if");
    folder.pipe("x = 1 < 2 < 3\n", "run calc.g").exits(1).says("<stdin>:1:11");
    let error = folder.pipe("x = \n", "run calc.g --format json").exits(1).json()["errors"][0].take();
    assert!(error["expected"].to_string().contains("number"), "{error}");
}

#[test]
#[ignore = "needs flex and gcc"]
fn patterns_split_text_as_flex_does() {
    test_support::need_tool("flex");
    test_support::need_tool("gcc");
    let patterns = [
        r#""a b"|\"\x41\101"#,
        r"(?i:{word}!)",
        r"[[:upper:]]{-}[A-C]{+}[%]",
        r"[]^-]{2,3}",
        r"b[a]{-}[a]|c!",
        r"(?s:<.)",
        r"(?x: 1 2 /* x */ 3 (?# y))",
        r"{word}{2}",
        r"a*b?c*",
        r"[^[:^digit:]1]+",
        r"\\.",
        r"[\200-\377]+",
        r".|\n",
    ];
    let rules: String =
        patterns.iter().enumerate().map(|(number, pattern)| format!("{pattern} return T{number};\n")).collect();
    let names: Vec<String> = (0..patterns.len()).map(|number| format!("T{number}")).collect();
    let main = r#"int main(void) { int t; while ((t = yylex())) printf("T%d %d\n", t - 1, (int) yyleng); }"#;
    let lex = format!(
        "%option noyywrap 8bit\n%{{\nenum {{ NONE, {} }};\n%}}\nword  xy|z\n%%\n{rules}%%\n{main}\n",
        names.join(", ")
    );
    let pieces = [
        "a b", "\"AA", "XY!", "z", "xy", "D", "%", "]", "^-", "<", "\n", "123", "a", "b", "c", "09", "1", "\\b", "A",
        "!", "z\u{e9}", "c!",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    // lex reads bytes, so a wide character must not come after a pattern that takes any one.
    let input: String = (0..3000).map(|_| pieces[rng.usize(..pieces.len())]).collect();
    let folder = Folder::with(&[
        ("t.l", &lex),
        ("t.y", &format!("%token {0}\n%%\ns: {0};", names.join(" "))),
        ("input", &input),
    ]);
    let flex = Command::new("sh")
        .current_dir(&folder.0)
        .args(["-c", "flex t.l && gcc lex.yy.c -o lex && ./lex < input"])
        .output()
        .unwrap();
    assert!(flex.status.success(), "{}", String::from_utf8_lossy(&flex.stderr));
    folder.run("import t.y t.l -o t.g").exits(0);
    let ours = tokens(&folder.run("run t.g input --tokens --format json").exits(0));
    assert!(names.iter().all(|name| ours.iter().any(|(token, _)| token == name)));
    assert_eq!(
        ours.iter().map(|(token, text)| format!("{token} {}\n", text.len())).collect::<String>(),
        String::from_utf8(flex.stdout).unwrap()
    );
}

#[test]
fn what_cannot_carry_over_is_listed_with_its_line() {
    let lex = "%x TEXT\n%%\n\\\" if (x) BEGIN(TEXT);\n<TEXT>\n{\n  . return C;\n}\na unput('b');\nb+/b+c return A;\n[0-9] return x ? A : B;\n\
               x+ return A;\n\\351 return B;\ny return f();\nxx return B;\n<<EOF>> return A;\nc yymore();\n";
    let folder = Folder::with(&[("t.y", "%token A B C\n%unheard-of\n%%\ns: A B %merge <f>;"), ("t.l", lex)]);
    let outcome = folder.run("import t.y t.l").exits(0);
    for (place, cause) in [
        ("t.y:2", "%unheard-of"),
        ("t.y:4", "%merge"),
        ("t.l:1", "nothing here enters the condition TEXT"),
        ("t.l:2", "text that no rule matches, such as \"\\n\""),
        ("t.l:3", "decides in C"),
        ("t.l:8", "`unput`"),
        ("t.l:9", "trailing context"),
        ("t.l:10", "always gives B"),
        ("t.l:12", "Latin-1"),
        ("t.l:13", "which token it returns"),
        ("t.l:14", "earlier rules"),
        ("t.l:15", "gives A at the end of the input"),
        ("t.l:16", "`yymore`"),
    ] {
        for listing in [&outcome.stderr, &outcome.stdout] {
            assert!(
                listing.lines().any(|line| line.contains(&format!("{place}: ")) && line.contains(cause)),
                "{place}\n{listing}"
            );
        }
    }
}

#[test]
fn every_command_reads_a_yacc_file() {
    let folder = Folder::with(&CALC);
    for command in ["check", "build", "show table", "show rules"] {
        assert_eq!(folder.run(&format!("{command} calc.y")).exits(0).stderr, "");
    }
    folder.pipe("PRINT NUMBER + VARIABEL", "run calc.y").exits(1).says("1:16").says("found \"VARIABEL\"");
    folder.pipe("PRINT \"number\" '+' VARIABLE * NUMBER '\\n'\n", "run calc.y").exits(0);
    folder.pipe(&folder.run("sample calc.y -n 20 --seed 1").exits(0).stdout, "run calc.y").exits(0);
}

#[test]
fn conflicts_warn_unless_their_number_is_stated() {
    let sum = "%%\ne: e '+' e | 'x';";
    let folder = Folder::with(&[("open.y", sum), ("stated.y", &format!("%expect 0\n{sum}"))]);
    folder.run("check open.y").exits(0).says("warning: shift/reduce").says("open.y:2:4");
    folder.run("check stated.y").exits(1).says("stated.y:1:1");
    folder.pipe(&folder.run("import open.y").exits(0).stdout, "check -").exits(0);
}

#[test]
fn rules_can_name_the_end_of_the_input() {
    let folder = Folder::with(&[
        ("line.y", "%token END 0\n%%\nlines: | lines 'a' 'b' eol; eol: ';' | END;"),
        ("loop.y", "%%\ns: '(' ends ')'; ends: | ends YYEOF;"),
    ]);
    folder.pipe("ab;ab", "run line.y").exits(0);
    folder.pipe("ab;a", "run line.y").exits(1).says("expected \"b\"");
    folder.run("check line.y --algorithm ll1").exits(1).says("cannot name the end");
    folder.run("check loop.y").exits(1).says("over and over");
}

#[test]
fn mistakes_are_shown_in_the_users_file() {
    for (yacc, lex, place, cause) in [
        ("%%\ns: 'a' exrp; expr: 'b';", "%%", "t.y:2:8", "did you mean `expr`"),
        ("%%\ns: 'a' { {\n};", "%%", "t.y:2:8", "never closed"),
        ("%token s\n%%\ns: 'a';", "%%", "t.y:3:1", "is a token"),
        ("s: 'a';", "%%", "t.y:1:1", "`%%`"),
        ("%%\ns: 'a';", "%%\n{digit}+ ;", "t.l:2:1", "not defined"),
        ("%%\ns: 'a';", "a {a}\n%%\n{a} ;", "t.l:1:3", "by itself"),
        ("%%\ns: 'a';", "%%\nx ;\n[ab]*a[ab]{40} ;", "t.l:3:1", "too large"),
    ] {
        let folder = Folder::with(&[("t.y", yacc), ("t.l", lex)]);
        folder.run("import t.y t.l -o t.g").exits(1).says(place).says(cause);
        assert!(!folder.path("t.g").exists());
    }
    Folder::with(&CALC).run("import calc.y calc.l -o calc.l").exits(2).says("overwrite");
}

#[test]
fn files_cut_off_anywhere_give_a_grammar_or_an_error() {
    let folder = Folder::with(&CALC);
    for (name, text) in CALC {
        for end in (0..text.len()).step_by(11) {
            folder.write(name, &text[..end]);
            let outcome = folder.run("import calc.y calc.l");
            assert_eq!(outcome.status, i32::from(outcome.stdout.is_empty()), "{}", outcome.stderr);
        }
        folder.write(name, text);
    }
}

/// flex prints a letter for each token.
#[test]
#[ignore = "needs flex and gcc"]
fn start_conditions_scan_as_in_flex() {
    const LEX: &str = r#"%option noyywrap stack
%x TEXT NOTE
%s LOUD
%%
<*>"!"      { BEGIN(LOUD); return '!'; }
<LOUD>a     return L;
\"          { yy_push_state(TEXT); return '"'; }
[ab]+       return N;
" "         ;
"("         BEGIN NOTE;
<TEXT>{
  \"        { yy_pop_state(); return '"'; }
  [^"!\n]+  return T;
}
<NOTE>")"   { BEGIN(INITIAL); }
<NOTE>.     ;
%%
int main(void) { for (int token; (token = yylex());) putchar(token); }
"#;
    test_support::need_tool("flex");
    test_support::need_tool("gcc");
    let folder = Folder::with(&[("t.y", "%token L N T\n%%\ns: | s L | s N | s T | s '\"' | s '!';"), ("t.l", LEX)]);
    assert!(!folder.run("import t.y t.l -o t.g").exits(0).stderr.contains("left out: "));
    let succeeds = |program: &str, arguments: &str| {
        std::process::Command::new(program)
            .args(arguments.split(' '))
            .current_dir(&folder.0)
            .status()
            .unwrap()
            .success()
    };
    assert!(succeeds("flex", "-o t.c t.l") && succeeds("gcc", "t.c -o t -w -DL=76 -DN=78 -DT=84"));
    for input in ["ab \"a (b)\" a (\"a) b", "a!a ab a(a)a", "\"x!a\"y\"a", "(!a ab"] {
        let theirs = assert_cmd::Command::new(folder.path("t")).write_stdin(input).output().unwrap().stdout;
        let ours = folder.pipe(input, "run t.g --tokens --format json").exits(0).json();
        let letter = |token: &serde_json::Value| {
            token["token"]
                .as_str()
                .unwrap()
                .trim_end_matches('"')
                .chars()
                .last()
                .map(|c| if c == '\\' { '"' } else { c })
                .unwrap()
        };
        assert_eq!(
            ours["tokens"].as_array().unwrap().iter().map(letter).collect::<String>(),
            String::from_utf8(theirs).unwrap(),
            "{input}"
        );
    }
}
