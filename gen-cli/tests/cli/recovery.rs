//! `run --recover`, and yacc's `error` against a parser that Bison has made.

use crate::Folder;
use serde_json::json;
use std::process::Command;

const LIST: &str = r#"%skip Space; List : "[" Name ** "," "]"; Name : [a-z]+; Space : [ \n]+;"#;

#[test]
fn a_repaired_tree_marks_what_is_missing_and_skipped() {
    let folder = Folder::with(&[("rules.g", LIST)]);
    let result = folder.pipe("[a b,\nc,?d]", "run rules.g --recover --format json").exits(1).json();
    let children = &result["tree"]["children"];
    assert_eq!(children[2], json!({ "token": "\",\"", "text": "", "span": [2, 2], "missing": true }));
    assert_eq!(children[7], json!({ "token": "unknown text", "text": "?", "span": [8, 9], "skipped": true }));
    let places = result["errors"].as_array().unwrap().iter().map(|error| json!([error["line"], error["column"]]));
    assert!(places.eq([json!([1, 4]), json!([2, 3])]));
}

#[test]
fn only_a_lossless_tree_has_trivia() {
    let (folder, input) = (Folder::with(&[("rules.g", LIST)]), "[a, b]");
    assert_eq!(folder.pipe(input, "run rules.g --recover").exits(0).stdout, folder.pipe(input, "run rules.g").stdout);
    let result = folder.pipe(input, "run rules.g --recover --lossless --format json").exits(0).json();
    let leaves = result["tree"]["children"].as_array().unwrap();
    assert_eq!(leaves.iter().map(|leaf| leaf["text"].as_str().unwrap()).collect::<String>(), input);
    assert_eq!(leaves[3]["trivia"], true);
}

#[test]
fn text_shows_only_the_first_hundred_errors() {
    let input = format!("[{}a]", "a,a,a,?".repeat(130));
    let outcome = Folder::with(&[("rules.g", LIST)])
        .pipe(&input, "run rules.g --recover")
        .exits(1)
        .says("30 later errors not shown");
    assert_eq!(outcome.stderr.matches("error: ").count(), 100);
}

/// Both parsers print a letter for each action, then the places of their errors, and whether they reached the end.
#[test]
#[ignore = "needs bison and gcc"]
fn error_rules_recover_as_bisons_do() {
    const YACC: &str = r#"%{
        #include <stdio.h>
        static char line[99], errors[400], *next, *error_end;
        static int yylex(void) { return *next++ == '\n' ? 0 : next[-1]; }
        static void yyerror(const char *message) { error_end += sprintf(error_end, " %d", (int)(next - line - 1)); }
        %}
        %%
        list : | list item;
        item : 'a' value ';' { putchar('A'); } | '{' list '}' { putchar('B'); } | error ';' { putchar('E'); yyerrok; };
        value : 'a' { putchar('V'); } | '(' value ')' { putchar('P'); };
        %%
        int main(void) {
            while ((next = fgets(line, sizeof line, stdin))) {
                *(error_end = errors) = 0;
                int status = yyparse();
                printf("%s %s\n", errors, status ? "false" : "true");
            }
        }"#;
    const RULES: &str = r#"%context log: String;
        List : | List Item;
        Item : "a" Value ";" { log.push('A') } | "{" List "}" { log.push('B') } | error ";" { log.push('E') };
        Value : "a" { log.push('V') } | "(" Value ")" { log.push('P') };"#;
    const MAIN: &str = r#"mod parser;
        fn main() {
            for line in std::io::stdin().lines() {
                let mut log = String::new();
                let (value, errors) = parser::parse_recovering(&mut log, &line.unwrap());
                println!("{log}{} {}", errors.iter().map(|error| format!(" {}", error.span().start)).collect::<String>(), value.is_some());
            }
        }"#;
    test_support::need_tool("bison");
    test_support::need_tool("gcc");
    const PIECES: [&str; 11] = ["aa;", "aa;", "a(a);", "{aa;}", "{", "}", "(", ")", "a", ";", "?"];
    let mut rng = fastrand::Rng::with_seed(1);
    let lines =
        (0..2000).map(|_| (0..rng.usize(..9)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>() + "\n");
    let folder = Folder::with(&[
        ("rules.y", YACC),
        ("rules.g", RULES),
        ("main.rs", MAIN),
        ("input", &lines.collect::<String>()),
    ]);
    folder.run("build rules.g -o parser.rs --style descent").exits(0);
    let run = |line: &str| {
        let mut words = line.split(' ');
        let input = std::fs::File::open(folder.path("input")).unwrap();
        let output =
            Command::new(words.next().unwrap()).args(words).current_dir(&folder.0).stdin(input).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    for line in ["bison rules.y -o theirs.c", "gcc theirs.c -o theirs", "rustc main.rs --edition=2024 -o ours"] {
        run(line);
    }
    let [ours, theirs] = ["ours", "theirs"].map(|name| run(folder.path(name).to_str().unwrap()));
    for ((ours, theirs), input) in ours.lines().zip(theirs.lines()).zip(folder.read("input").lines()) {
        assert_eq!(ours, theirs, "{input}");
    }
    assert!(ours.lines().count() == 2000 && ours.matches('E').count() > 1000);
}
