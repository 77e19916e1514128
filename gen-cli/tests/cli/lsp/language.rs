//! The server for the user's own language.

use super::{colours, completions, list, messages, replace};
use crate::Folder;
use lsp_client::{Editor, bytes};
use std::process::Command;

const LUA: &str = include_str!("../../../../examples/lua/src/lua.g");
const PYTHON: &str = include_str!("../../../../examples/python/src/python.g");
const SCRIPT: &str = include_str!("../../../../examples/script/src/script.g");

fn server(grammar: &str) -> (Folder, Editor) {
    let folder = Folder::with(&[("rules.g", grammar)]);
    let editor = folder.edit("lsp --grammar rules.g");
    (folder, editor)
}

/// The first and the last line of each fold of `text`, counted from 1.
fn folds(editor: &mut Editor, text: &str) -> Vec<(u64, u64)> {
    editor.open("file", text);
    let lines =
        |fold: serde_json::Value| (fold["startLine"].as_u64().unwrap() + 1, fold["endLine"].as_u64().unwrap() + 1);
    list(editor.ask_at("foldingRange", "file", 0)).into_iter().map(lines).collect()
}

fn next_notice(editor: &mut Editor) -> String {
    editor.wait_for(|message| message["method"] == "window/showMessage")["params"]["message"].as_str().unwrap().into()
}

#[test]
fn keywords_that_fit_in_lua() {
    let (_folder, mut editor) = server(LUA);
    let mut at = |text| completions(&mut editor, "file", text);
    assert_eq!(at("‸"), "break do for function goto if local repeat return while");
    assert_eq!(at("if a ‸"), "and or then");
    assert_eq!(at("for i ‸"), "in");
    assert_eq!(at("local f‸x = 1"), "function");
    assert_eq!(at("x = ) 1\nwhile a d‸"), "and do or");
    assert_eq!(at("if a then return; ‸ end"), "else elseif end");
    for text in ["-- if a ‸", "x = 'a ‸ b'", "x = [[\n‸\n]]", "x = a.‸", "x = 1‸", "x = 'a ‸"] {
        assert_eq!(at(text), "", "{text}");
    }
}

#[test]
fn keywords_that_fit_in_python() {
    let (_folder, mut editor) = server(PYTHON);
    let mut at = |text| completions(&mut editor, "file", text);
    assert_eq!(at("try:\n    pass\n‸"), "except finally");
    assert_eq!(at("x = = 1\ntry:\n    pass\nex‸"), "except finally");
    assert_eq!(at("match x:\n    ‸"), "case");
    assert!(at("if a:\n    pass\n‸").contains("elif else") && !at("if a:\n    pass\n    ‸").contains("else"));
    assert_eq!(at("from a ‸"), "import");
}

#[test]
fn keywords_of_other_forms() {
    let grammar = "%skip Space; S : \"@media\" Flag | \"select\"i \"font-face\"; Flag : r\"true|false\"; Space : [ ]+;";
    let (_folder, mut editor) = server(grammar);
    let mut at = |text| completions(&mut editor, "file", text);
    assert_eq!(
        [at("@m‸"), at("SE‸"), at("@media ‸"), at("select font-‸")],
        ["@media", "@media SELECT", "false true", "font-face"]
    );
}

#[test]
fn colours_follow_the_parse() {
    let (_folder, mut editor) = server(PYTHON);
    editor.open("file", "match = rb'😀' # é\r\nmatch .5:\r\n  case '''a\r\nb''': \\\r\n pass");
    let expected =
        "string rb'😀'|comment # é|keyword match|number .5|keyword case|string '''a|string b'''|keyword pass";
    assert_eq!(colours(&mut editor, "file").join("|"), expected);
    let (_folder, mut editor) = server(SCRIPT);
    editor.open("file", "print \"a\\{ {1} \"\n");
    let expected = "keyword print|string \"|string a|string \\{|string  |number 1|string  |string \"";
    assert_eq!(colours(&mut editor, "file").join("|"), expected);
}

#[test]
fn a_name_that_can_be_quoted_is_no_string_and_crlf_is_explained() {
    let (_folder, mut editor) = server("%skip Space; S : Name*; Name : [a-z]+ | \"`\" [^`]+ \"`\"; Space : [ \\n]+;");
    editor.open("file", "abc `d e`\r\n");
    assert_eq!(colours(&mut editor, "file"), ["string `d e`"]);
    assert!(editor.diagnostics("file")[0]["message"].as_str().unwrap().contains("CRLF"));
}

#[test]
fn constructs_fold_and_lists_do_not() {
    let lua = "-- a\n-- b\nlocal x = 1\nlocal t = {\n  1,\n  2 }\nf(function()\n  a()\n  b()\nend)\ns = [[\n]]\n";
    assert_eq!(folds(&mut server(LUA).1, lua), [(1, 2), (4, 6), (7, 9), (11, 12)]);
    let python = "@a\ndef f():\n    if a:\n        b\n        c\n    else:\n        d\n\n# e\ng\n";
    assert_eq!(folds(&mut server(PYTHON).1, python), [(2, 7), (3, 7), (6, 7)]);
    let arms = "if a then\n  b()\nelseif c then\n  d()\n  -- e\nelse\n  f()\nend\n";
    assert_eq!(folds(&mut server(LUA).1, arms), [(1, 7), (3, 4), (6, 7)]);
    assert_eq!(folds(&mut server(PYTHON).1, "if a:\n b\nelif c:\n d\nelse:\n e\n"), [(1, 6), (3, 4), (5, 6)]);
    let sections =
        "%skip Space; File : Section*; Section : Header Entry*; Header : \"[\" Name \"]\"; Entry : Name \"=\" Name;
        Name : [a-z]+; Space : [ \\n]+;";
    assert_eq!(folds(&mut server(sections).1, "[a]\nb = c\nd = e\n\n[f]\ng = h\n"), [(1, 3), (5, 6)]);
    let json = include_str!("../../../../examples/json/src/json.g");
    assert_eq!(folds(&mut server(json).1, "{\n\"a\": [\n1\n]\n}\n"), [(1, 4), (2, 3)]);
}

#[test]
fn the_grammar_is_followed_through_errors_and_includes() {
    let folder = Folder::with(&[("rules.g", "%include \"words.g\";\nS : Wrd+;"), ("words.g", "Word : [a];")]);
    let mut editor = folder.edit("lsp --grammar rules.g");
    assert!(next_notice(&mut editor).starts_with("rules.g:2:5: `Wrd` is not defined. Files are not checked"));
    editor.open("file", "ab");
    assert!(editor.ask_at("foldingRange", "file", 0).is_null());
    folder.write("rules.g", "%include \"words.g\";\nS : Word+;");
    assert_eq!((next_notice(&mut editor), messages(&mut editor, "file").len()), ("rules.g is loaded.".into(), 1));
    folder.write("words.g", "Word : [ab];");
    assert_eq!(messages(&mut editor, "file"), [""; 0]);
    std::fs::remove_file(folder.path("words.g")).unwrap();
    assert!(next_notice(&mut editor).contains("The last version that worked stays in use"));
    replace(&mut editor, "file", "b", "c");
    assert_eq!(messages(&mut editor, "file").len(), 1);
    editor.close("file");
    assert_eq!(messages(&mut editor, "file"), [""; 0]);
    editor.finish();
}

#[test]
fn what_the_interpreter_cannot_run_is_said() {
    for (grammar, reason) in [("S : A; A : [a] { scanner.skip() };", "uses `scanner`"), ("A : [a];", "just a scanner")]
    {
        assert!(next_notice(&mut server(grammar).1).contains(reason));
    }
    let (_folder, mut editor) = server("%input bytes; S : \"a\"*;");
    editor.open("file", "aé");
    assert!(messages(&mut editor, "file")[0].contains("only ASCII"));
    replace(&mut editor, "file", "é", "a");
    assert_eq!(messages(&mut editor, "file"), [""; 0]);
}

/// After bursts of edits, all answers are those for the same text opened afresh.
#[test]
#[ignore = "needs real files"]
fn edits_leave_no_trace() {
    let files = test_support::corpus("lua");
    let text = files
        .iter()
        .filter_map(|path| std::fs::read_to_string(path).ok())
        .find(|own| (2000..4000).contains(&own.len()));
    let ((_folder, mut editor), mut rng) = (server(LUA), fastrand::Rng::with_seed(1));
    editor.open("edited", &text.unwrap());
    for _ in 0..30 {
        for _ in 0..rng.usize(1..4) {
            let places = Vec::from_iter(editor.text("edited").char_indices().map(|(offset, _)| offset));
            let first = rng.usize(..places.len() - 9);
            let new = ["", "x", "😀", " end ", "\n", "--", "'", "("][rng.usize(..8)];
            editor.edit("edited", places[first]..places[first + rng.usize(..9)], new);
        }
        let text = editor.text("edited").to_owned();
        editor.open("fresh", &text);
        let place = rng.choice(Vec::from_iter(text.char_indices())).unwrap().0;
        let [edited, fresh] = ["edited", "fresh"].map(|file| {
            let methods = ["semanticTokens/full", "foldingRange", "selectionRange", "completion"];
            (messages(&mut editor, file), methods.map(|method| editor.ask_at(method, file, place)))
        });
        assert_eq!(edited, fresh);
    }
    editor.finish();
}

#[test]
#[ignore = "needs python3.11 and real files"]
fn real_python_is_coloured_as_cpython_reads_it() {
    const ORACLE: &str = "import keyword, sys, tokenize as t
for kind, text, *_ in t.tokenize(open(sys.argv[1], 'rb').readline):
    name = {t.STRING: 'string', t.NUMBER: 'number', t.COMMENT: 'comment'}.get(kind) or keyword.iskeyword(text) and 'keyword'
    for line in text.split('\\n') if name else []:
        line and print(name, line)";
    test_support::need_tool("python3.11");
    let files = test_support::corpus("python");
    let ((_folder, mut editor), mut count) = (server(PYTHON), 0);
    for path in files.iter().step_by(10) {
        let Ok(text) = std::fs::read_to_string(path) else { continue };
        editor.open("file", &text);
        assert_eq!(messages(&mut editor, "file"), [""; 0], "{}", path.display());
        let oracle = Command::new("python3.11").args(["-X", "utf8", "-c", ORACLE]).arg(path).output().unwrap();
        let mut found = colours(&mut editor, "file");
        // CPython's tokeniser knows nothing of soft keywords.
        found.retain(|own| !["keyword match", "keyword case"].contains(&own.as_str()));
        assert!(found.iter().eq(String::from_utf8(oracle.stdout).unwrap().lines()), "{}", path.display());
        count += found.len();

        let middle = text.char_indices().nth(text.len() / 3).map_or(0, |(offset, _)| offset);
        let mut step = editor.ask_at("selectionRange", "file", middle)[0].take();
        let mut inner = middle..middle;
        while !step.is_null() {
            let outer = bytes(&text, &step["range"]);
            assert!(outer.start <= inner.start && inner.end <= outer.end, "{}", path.display());
            (inner, step) = (outer, step["parent"].take());
        }
        assert_eq!(inner, 0..text.len());
    }
    assert!(count > 10_000);
}
