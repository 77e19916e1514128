//! The commands, flags, exit statuses and JSON that every later release must keep.
//!
//! Like `tests/compatibility`, whose grammars it runs on, this file may be added to but never changed.

use crate::Folder;
use serde_json::{Value, json};

const GRAMMARS: [&str; 10] =
    ["actions", "bytes", "layout", "lists", "named", "precedence", "recovery", "scanned", "tokens", "values"];

fn folder() -> Folder {
    let folder = Folder::with(&[
        ("good.txt", "[a]"),
        ("bad.txt", "[a\n ,]"),
        ("faulty.g", "S : Absent;"),
        ("ambiguous.g", r#"S : S S | "a";"#),
        ("sum.y", "%token NUMBER\n%left '+'\n%%\nsum: sum '+' sum { $$ = $1 + $3; } | NUMBER ;\n"),
        ("sum.l", "%%\n[0-9]+ return NUMBER;\n[ \\n] ;\n[+] return yytext[0];\n"),
    ]);
    for name in GRAMMARS {
        let path = format!("{}/../tests/compatibility/grammars/{name}.g", env!("CARGO_MANIFEST_DIR"));
        folder.write(&format!("{name}.g"), std::fs::read(path).unwrap());
    }
    folder
}

/// Whether `found` has all that `wanted` has, and perhaps more fields. `"<number>"`, `"<string>"` and `"<list>"`
/// stand for any value of that type.
fn fits(found: &Value, wanted: &Value) -> bool {
    match (found, wanted) {
        (Value::Object(found), Value::Object(wanted)) => {
            wanted.iter().all(|(name, wanted)| found.get(name).is_some_and(|found| fits(found, wanted)))
        }
        (Value::Array(found), Value::Array(wanted)) => {
            found.len() == wanted.len() && found.iter().zip(wanted).all(|(found, wanted)| fits(found, wanted))
        }
        _ if wanted == NUMBER => found.is_u64(),
        _ if wanted == STRING => found.is_string(),
        _ if wanted == LIST => found.is_array(),
        _ => found == wanted,
    }
}

const NUMBER: &str = "<number>";
const STRING: &str = "<string>";
const LIST: &str = "<list>";

#[track_caller]
fn assert_fits(found: &Value, wanted: Value) {
    assert!(fits(found, &wanted), "{found}\ndoes not fit\n{wanted}");
}

/// Whether `value`, or something inside it, fits `wanted`.
fn holds(value: &Value, wanted: &Value) -> bool {
    fits(value, wanted)
        || match value {
            Value::Array(items) => items.iter().any(|item| holds(item, wanted)),
            Value::Object(fields) => fields.values().any(|field| holds(field, wanted)),
            _ => false,
        }
}

impl Folder {
    /// Runs a command that must succeed and print something, and gives that.
    #[track_caller]
    fn printed(&self, arguments: &str) -> String {
        let outcome = self.run(arguments);
        assert!(outcome.status == 0 && !outcome.stdout.is_empty(), "{arguments}: {}", outcome.stderr);
        outcome.stdout
    }
}

#[test]
fn stored_grammars_open() {
    let folder = folder();
    for name in GRAMMARS {
        assert_fits(
            &folder.run(&format!("check {name}.g --format json")).exits(0).json(),
            json!({"diagnostics": LIST}),
        );
    }
}

#[test]
fn help_version_and_completions() {
    let folder = folder();
    for arguments in ["--help", "-h", "help", "help build", "build -h", "completions --help"] {
        assert!(folder.printed(arguments).contains("gen-cli"));
    }
    for arguments in ["--version", "-V"] {
        assert!(folder.printed(arguments).contains(env!("CARGO_PKG_VERSION")));
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(folder.printed(&format!("completions {shell}")).contains("algorithm"));
    }
}

#[test]
fn exit_statuses_and_shared_flags() {
    let folder = folder();
    // The literal is a Cyrillic letter in windows-1251.
    folder.write("legacy.g", b"%start S; S : \"\xe6\";");
    folder.write("letter.txt", b"\xe6");
    let flags = "--encoding windows-1251 --algorithm lalr --style table --scanner table";
    for command in ["build #", "check #", "run # letter.txt", "show first #", "sample #", "report #"] {
        let on = |grammar| command.replace('#', grammar);
        folder.printed(&format!("{} {flags}", on("legacy.g")));
        assert_ne!(folder.run(&on("faulty.g")).exits(1).stderr, "");
        assert_ne!(folder.run(&on("absent.g")).exits(2).stderr, "");
    }
    folder.printed(&format!("import sum.y {flags}"));
    folder.run("check legacy.g").exits(1);
    folder.run("check ambiguous.g").exits(1);
    for arguments in [
        "no-such-command",
        "check",
        "check lists.g --no-such-flag",
        "check lists.g --algorithm no-such-algorithm",
        "check lists.g --algorithm lalr --style descent",
        "run lists.g absent.txt",
        "import absent.y",
        "completions no-such-shell",
    ] {
        assert_eq!(folder.run(arguments).exits(2).stdout, "", "{arguments}");
    }
}

#[test]
fn engine_flags() {
    let folder = folder();
    let check = |arguments: &str| folder.run(&format!("check {arguments} --format json")).exits(0).json();
    assert_fits(&check("lists.g"), json!({"algorithm": "ielr"}));
    assert_fits(&check("lists.g --style descent"), json!({"algorithm": "ll1", "style": "descent"}));
    for algorithm in ["ll1", "lr0", "slr", "lalr", "ielr", "lr1"] {
        assert_fits(&check(&format!("lists.g --algorithm {algorithm}")), json!({"algorithm": algorithm}));
    }
    for style in ["table", "graph"] {
        let found = check(&format!("lists.g --style {style} --scanner {style}"));
        assert_fits(&found, json!({"style": style, "scanner": style}));
    }
    assert_fits(&check("named.g"), json!({"algorithm": "ll1", "style": "descent"}));
    assert_fits(&check("named.g --algorithm lr1 --style table"), json!({"algorithm": "lr1", "style": "table"}));
}

#[test]
fn build() {
    let folder = folder();
    folder.write("one.g", r#"%start S; S : "a";"#);
    let code = folder.printed("build one.g");
    folder.run("build one.g -o one.rs --check").exits(1);
    assert!(!folder.path("one.rs").exists());
    assert_eq!(folder.run("build one.g -o one.rs").exits(0).stdout, "");
    assert_eq!(folder.read("one.rs"), code);
    folder.run("build one.g --output one.rs --check").exits(0);
    folder.run("build one.g --output one.rs --check --trace").exits(1);
    folder.run("build faulty.g -o one.rs").exits(1);
    assert_eq!(folder.read("one.rs"), code);
    folder.run("build one.g -o one.g").exits(2);
    assert!(folder.pipe(r#"%start S; S : "a";"#, "build - --trace").exits(0).stdout.contains("fn trace"));
}

#[test]
fn check() {
    let folder = folder();
    folder.printed("check lists.g --classes --format text");
    let grammar = r#"Sum : Sum "+" Product | Product; Product : Product "*" Name | Name; Name : [a-z];"#;
    let wanted = json!({
        "algorithm": "ielr", "style": STRING, "scanner": STRING, "tokens": 3, "scanner_states": NUMBER, "rules": 4,
        "states": NUMBER, "shift_reduce": 0, "reduce_reduce": 0, "diagnostics": [],
        "classes": {"ll1": false, "lr0": false, "slr": true, "lalr": true, "lr1": true},
    });
    assert_fits(&folder.pipe(grammar, "check - --classes --format json").exits(0).json(), wanted);
    let found = folder.run("check precedence.g --format json").exits(0).json();
    assert_fits(&found, json!({"shift_reduce": 1, "reduce_reduce": 1}));
}

#[test]
fn diagnostics() {
    let folder = folder();
    for command in ["check faulty.g", "run faulty.g good.txt"] {
        let wanted = json!({"diagnostics": [{
            "severity": "error", "message": STRING, "span": [4, 10], "line": 1, "column": 5, "notes": LIST, "help": LIST,
            "labels": [{"span": [4, 10], "line": 1, "column": 5, "message": STRING}],
        }]});
        assert_fits(&folder.run(&format!("{command} --format json")).exits(1).json(), wanted);
    }
    let found = folder.run("check absent.g --format json").exits(2).json();
    assert_fits(&found, json!({"diagnostics": [{"severity": "error", "message": STRING}]}));
    assert!(holds(&folder.run("check tokens.g --format json").exits(0).json(), &json!({"severity": "warning"})));

    let found = folder.run("check ambiguous.g --format json").exits(1).json();
    let remarks = ["notes", "help"].map(|field| found["diagnostics"][0][field].as_array().unwrap().clone()).concat();
    assert!(!remarks.is_empty() && remarks.iter().all(Value::is_string), "{found}");
}

#[test]
fn run() {
    let folder = folder();
    let text = folder.printed("run lists.g good.txt --format text");
    assert_eq!(folder.pipe("[a]", "run lists.g").exits(0).stdout, text);
    assert_eq!(folder.pipe("[a]", "run lists.g -").exits(0).stdout, text);
    assert!(folder.printed("run lists.g good.txt --format svg").contains("<svg"));
    folder.run("run lists.g bad.txt").exits(1);
    folder.pipe("a, b", "run lists.g --start NamePair").exits(0);
    folder.pipe(r#"Name + "a number""#, "run scanned.g").exits(0);
    folder.pipe("a:\n  \"b${c}\"\n", "run layout.g").exits(0);

    let token = |name: &str, text: &str, at: usize| json!({"token": name, "text": text, "span": [at, at + 1]});
    let [open, name, close] = [token(r#""[""#, "[", 0), token("Name", "a", 1), token(r#""]""#, "]", 2)];
    let tree = json!({"rule": "List", "span": [0, 3], "children": [open, {"rule": "Rest", "span": [1, 3], "children": [
        {"rule": "Item", "span": [1, 2], "children": [name]},
        {"rule": "Rest", "span": [2, 3], "children": [close]},
    ]}]});
    assert_fits(&folder.run("run lists.g good.txt --format json").exits(0).json(), json!({"tree": tree, "errors": []}));
    let found = folder.run("run lists.g good.txt --tokens --format json").exits(0).json();
    assert_fits(&found, json!({"tokens": [open, name, close], "errors": []}));

    let expected = [r#""[""#, r#""]""#, "a name"];
    let error = json!({"span": [4, 5], "line": 2, "column": 2, "expected": expected, "message": STRING});
    assert_fits(
        &folder.run("run lists.g bad.txt --format json").exits(1).json(),
        json!({"tree": null, "errors": [error]}),
    );
}

#[test]
fn run_recovers() {
    let folder = folder();
    let repaired = |input, flags| folder.pipe(input, &format!("run lists.g --recover {flags}--format json"));
    let trivia = json!({"token": "Space", "text": " ", "span": [1, 2], "trivia": true});
    let found = repaired("[ a", "").exits(1).json();
    assert!(holds(&found, &json!({"token": r#""]""#, "span": [3, 3], "missing": true})) && !holds(&found, &trivia));
    assert!(holds(&repaired("[ a]", "--lossless ").exits(0).json(), &trivia));
    assert!(holds(&repaired("[?]", "").exits(1).json(), &json!({"text": "?", "span": [1, 2], "skipped": true})));
}

#[test]
fn run_traces() {
    let folder = folder();
    folder.printed("run lists.g good.txt --trace");
    let moves = json!({"step": NUMBER, "stack": STRING, "lookahead": STRING, "operation": STRING});
    for (flags, row) in [
        ("--algorithm lalr", moves.clone()),
        ("--algorithm ll1 --style table", moves),
        ("--style descent", json!({"step": NUMBER, "operation": STRING})),
        ("--tokens", json!({"step": NUMBER, "character": STRING, "state": STRING, "operation": STRING})),
    ] {
        let found = folder.run(&format!("run lists.g good.txt --trace {flags} --format json")).exits(0).json();
        let rows = found["trace"].as_array().unwrap();
        assert!(!rows.is_empty() && rows.iter().all(|found| fits(found, &row)), "{flags}: {found}");
    }
}

#[test]
fn show() {
    let folder = folder();
    for view in ["rules", "nfa", "dfa", "scanner-table", "first", "follow", "choice", "items", "table"] {
        folder.printed(&format!("show {view} lists.g --format text"));
        assert!(folder.run(&format!("show {view} lists.g --format json")).exits(0).json().is_object(), "{view}");
    }
    folder.write("one.g", r#"%start S; S : "a";"#);
    for view in ["nfa", "dfa", "scanner-table", "items", "table"] {
        assert!(folder.printed(&format!("show {view} one.g --format dot")).contains("digraph"), "{view}");
        assert!(folder.printed(&format!("show {view} one.g --format svg")).contains("<svg"), "{view}");
    }
    assert!(folder.printed("show rules lists.g --format svg").contains("NamePair"));
    let item = folder.printed("show rules lists.g --format svg --rule Item");
    assert!(item.contains("<svg") && !item.contains("NamePair"));
    folder.printed("show table ambiguous.g");
}

#[test]
fn sample() {
    let folder = folder();
    assert_eq!(
        folder.printed("sample lists.g -n 2 --seed 3"),
        folder.printed("sample lists.g --count 2 --seed 3 --format text")
    );
    assert_fits(
        &folder.run("sample lists.g --format json").exits(0).json(),
        json!({"seed": NUMBER, "sentences": vec![STRING; 10]}),
    );
    let found = folder.run("sample lists.g -n 1 --seed 3 --start NamePair --format json").exits(0).json();
    assert_fits(&found, json!({"seed": 3, "sentences": [STRING]}));
    folder.pipe(found["sentences"][0].as_str().unwrap(), "run lists.g --start NamePair").exits(0);
}

#[test]
fn report() {
    let folder = folder();
    folder.run("report lists.g -o plain.html").exits(0);
    assert!(folder.read("plain.html").contains("<html"));
    folder.run("report lists.g --output input.html --input good.txt").exits(0);
    assert_ne!(folder.read("input.html"), folder.read("plain.html"));
    assert!(folder.pipe("quux, b", "report lists.g --input - --start NamePair").exits(0).stdout.contains("quux"));
}

#[test]
fn import_and_yacc_files() {
    let folder = folder();
    folder.pipe("NUMBER + NUMBER", "run sum.y").exits(0);
    folder.run("import sum.y -o names.g").exits(0);
    assert_eq!(folder.printed("import sum.y"), folder.read("names.g"));
    folder.run("import sum.y sum.l --output sum.g").exits(0);
    folder.pipe("1 + 20", "run sum.g").exits(0);
    folder.pipe("1 +", "run sum.g").exits(1);
    folder.run("import sum.y sum.l -i").exits(0);
    folder.run("import sum.l --case-insensitive -o tokens.g").exits(0);
    folder.pipe("1 + 20", "run tokens.g").exits(0);
}

#[test]
fn a_stated_encoding_wins_over_utf8() {
    let folder = Folder::with(&[("utf8.g", r#"%start S; S : "模";"#)]);
    // That character in GBK, and another in UTF-8.
    folder.write("input", b"\xc4\xa3");
    folder.run("run utf8.g input --encoding gbk").exits(0);
    folder.run("run utf8.g input").exits(1);
}

#[test]
fn check_gives_its_plan_with_reasons() {
    let plan = folder().run("check lists.g --format json --style table").exits(0).json();
    assert_eq!(plan["fused"], false);
    assert!(["scanner", "style", "fused"].iter().all(|part| plan["reasons"][part].is_string()));
}

#[test]
fn run_with_actions() {
    let folder = Folder::with(&[("code.g", include_str!("../../../tests/compatibility/grammars/code.g"))]);
    assert_eq!(folder.pipe("abba", "run code.g --actions").exits(0).stdout, "Tally({'a': 2, 'b': 2})\n");
    let found = folder.pipe("a", "run code.g --actions --format json").exits(0).json();
    assert_fits(&found, json!({"tree": {"rule": "Letters"}, "value": "Tally({'a': 1})", "printed": "", "errors": []}));
    let found = folder.pipe("a1", "run code.g --actions --format json").exits(1).json();
    assert_fits(
        &found,
        json!({"value": null, "errors": [{"span": [1, 2], "line": 1, "column": 2, "expected": LIST, "message": STRING}]}),
    );
}

#[test]
fn serve_prints_its_address_first() {
    let folder = folder();
    for path in [".", "lists.g"] {
        // This adds `--port 0 --no-open`.
        let server = folder.serve(path);
        let (port, secret) = server.address.strip_prefix("http://127.0.0.1:").unwrap().split_once('/').unwrap();
        assert!(port.parse::<u16>().unwrap() > 0 && !secret.is_empty());
    }
    folder.run("serve absent.g --no-open").exits(2);
}

#[test]
fn tokens_with_looks_and_closers() {
    let folder = Folder::with(&[("looks.g", include_str!("../../../tests/compatibility/grammars/looks.g"))]);
    let found = folder.pipe("#!x\nf( [=[]]]=]", "run looks.g --tokens --format json").exits(0).json();
    let spans = Vec::from_iter(found["tokens"].as_array().unwrap().iter().map(|token| token["span"].clone()));
    assert_eq!(spans, [json!([4, 5]), json!([5, 6]), json!([7, 15])]);
    folder.pipe("end", "run looks.g").exits(1);
    let table = folder.run("show scanner-table looks.g --format json").exits(0).json();
    let edges = table["states"].as_array().unwrap().iter().find_map(|state| state.get("edges")).unwrap();
    assert!(edges[0]["on"].is_string() && edges[0]["to"].is_u64());
}

#[test]
fn included_files() {
    let folder = Folder::with(&[
        ("main.g", "%include \"part.g\";\nS : Word+;"),
        ("part.g", "Word : [a-z];"),
        ("absent.g", "%include \"nowhere.g\";"),
    ]);
    folder.pipe("ab", "run main.g").exits(0);
    folder.run("build main.g -o part.g").exits(2);
    folder.run("check absent.g").exits(1);
    folder.write("part.g", "\nWord : Other;");
    let found = folder.run("check main.g --format json").exits(1).json();
    assert_fits(&found["diagnostics"][0], json!({"file": "part.g", "span": [8, 13], "line": 2, "column": 8}));
    assert_fits(&found["diagnostics"][0]["labels"][0], json!({"file": "part.g", "span": [8, 13]}));
}

#[test]
fn glr_and_fixes() {
    let folder = Folder::with(&[("rules.g", "S : S \"+\" S | \"a\";")]);
    let found = folder.run("check rules.g --all --format json").exits(1).json();
    assert!(found["diagnostics"][0]["fixes"].as_array().is_some_and(|fixes| !fixes.is_empty()));
    assert_fits(
        &folder.run("check rules.g --algorithm glr --format json").exits(0).json(),
        json!({"algorithm": "glr"}),
    );
    folder.pipe("a+a", "run rules.g --algorithm glr").exits(0);
    let found = folder.pipe("a+a+a", "run rules.g --algorithm glr --format json").exits(1).json();
    assert_fits(&found["errors"][0], json!({"span": [0, 5], "expected": []}));
}

#[test]
fn hints_labels_and_help() {
    let folder = Folder::with(&[("rules.g", "%hint \"()\" \"it is empty\";\nS : \"(\" S \")\" | \"a\";")]);
    let found = folder.pipe("(a", "run rules.g --format json").exits(1).json();
    let label = json!({"span": [0, 1], "line": 1, "column": 1, "message": STRING});
    assert_fits(&found["errors"][0], json!({"span": [2, 2], "labels": [label], "help": [STRING]}));
    let found = folder.pipe("(())", "run rules.g --format json").exits(1).json();
    assert_fits(&found["errors"][0], json!({"span": [2, 3], "message": "it is empty", "help": []}));
    folder.write("rules.g", "%hint \"a\" \"it parses\";\nS : \"a\" S?;");
    folder.run("check rules.g").exits(1);
}

#[test]
fn derived_types_and_values() {
    let folder =
        Folder::with(&[("rules.g", "%ast;\n/// A sum.\nSum : left=Sum \"+\" Digit #Add | Digit;\nDigit : [0-9];")]);
    let found = folder.run("show ast rules.g --format json").exits(0).json();
    assert_fits(&found["types"][0], json!({"name": "Sum", "kind": "enum", "docs": "A sum."}));
    assert_fits(&found["types"][0]["variants"][0], json!({"name": "Add", "docs": ""}));
    assert_fits(
        &found["types"][0]["variants"][0]["fields"][0],
        json!({"name": "left", "type": "NodeBox<Sum<'input>>"}),
    );
    let found = folder.pipe("1", "run rules.g --ast --format json").exits(0).json();
    assert_fits(&found, json!({"value": r#"Digit { digit: "1", span: 0..1 }"#, "errors": []}));
    assert!(folder.pipe("1+", "run rules.g --ast --format json").exits(1).json()["value"].is_null());
    assert!(folder.pipe("1+", "run rules.g --ast --recover --format json").exits(1).json()["value"].is_string());
}

#[test]
fn prefixes_and_streams() {
    let folder = Folder::with(&[("rules.g", "%prefix;\n%stream;\n%incremental;\nS : \"(\" S \")\" | \"a\";")]);
    let found = folder.pipe("(a))?", "run rules.g --prefix --format json").exits(0).json();
    assert_fits(&found, json!({"tree": {"rule": "S", "span": [0, 3]}, "errors": []}));
    let found = folder.pipe("(a?", "run rules.g --prefix --format json").exits(1).json();
    assert_fits(&found["errors"][0], json!({"span": [2, 3]}));
    folder.pipe("(a)", "run rules.g --stream").exits(0);
    folder.pipe("(a))", "run rules.g --stream").exits(1).says("<stdin>:1:4");
}

#[test]
fn formatting() {
    let folder = Folder::with(&[("rules.g", "S:\"a\"+"), ("broken.g", "S : (")]);
    folder.run("fmt rules.g --check").exits(1);
    folder.run("fmt rules.g").exits(0);
    folder.run("fmt --check rules.g").exits(0);
    assert_eq!(folder.pipe("S:\"a\"+", "fmt -").exits(0).stdout, folder.read("rules.g"));
    folder.run("fmt rules.g broken.g").exits(1);
    folder.run("fmt absent.g").exits(2);
}

#[test]
fn language_servers() {
    let folder = Folder::with(&[("rules.g", "S : \"a\"+;")]);
    let of_grammars = "codeAction completion definition documentFormatting documentSymbol hover references rename";
    for (command, features) in
        [("lsp", of_grammars), ("lsp --grammar rules.g", "completion foldingRange selectionRange")]
    {
        let mut editor = folder.edit(command);
        for feature in features.split(' ').chain(["semanticTokens"]) {
            assert!(!editor.capabilities[format!("{feature}Provider")].is_null(), "{feature}");
        }
        editor.open("file", "?");
        assert_fits(
            &editor.diagnostics("file")[0],
            json!({"severity": 1, "range": {"start": {"line": 0, "character": 0}}}),
        );
        editor.finish();
    }
}

#[test]
fn checking_types() {
    let folder = Folder::with(&[("right.g", "S -> u8 : \"a\" { 1 };"), ("wrong.g", "S -> u8 : \"a\" { true };")]);
    folder.run("check right.g --types").exits(0);
    assert_fits(
        &folder.run("check wrong.g --types --format json").exits(1).json()["diagnostics"][0],
        json!({"severity": "error", "file": "wrong.g", "line": 1, "column": 17}),
    );
}
