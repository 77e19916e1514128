//! The generated `Document`.

use test_support::edits::Editor;

mod script {
    gen_macros::grammar! {
        %incremental;
        %indent Indent Dedent Newline;
        %soft "do";
        %skip Space Comment;
        %mode Code : "\"" push Text;
        %mode Text : Letters, "\"" pop;

        Lines : Line*;
        Line : Name Argument* Newline | "do" ":" Newline Indent Line+ Dedent;
        Argument : Number | "\"" Letters? "\"" | "(" Argument* ")";
        Name : r"[a-zé]+";
        Number -> u8 : r"[0-9]+" { text.parse()? };
        Letters : r#"[^"]+"#;
        Space : r"[ \n]+";
        Comment : r"(?s)/\*.*?\*/";
    }
}
use script::Document;

const LINES: &str = "print 1 (2 \"é\")\ndo:\n  do 25 /* so */\n  do:\n    stop\nend\n";

#[test]
fn it_follows_syntax_tree_also_where_actions_fail() {
    let shown =
        |errors: &[script::Error], text: &str| Vec::from_iter(errors.iter().map(|error| error.render("text", text)));
    let words = ["999", "9", " 1", "/*", "*/", "\"", "(", ")", "do:", "\n", "\n  ", " ", "é"];
    let mut failures = 0;
    for seed in 0..10 {
        let mut editor = Editor::new(&[LINES.repeat(30), LINES.repeat(30)].join("print 256\n"), words, seed);
        let mut document = Document::new(&editor.text);
        for _ in 0..15 {
            let (range, inserted) = editor.edit();
            document.edit(range, &inserted).unwrap();
            let (text, (tree, errors)) = (document.text(), script::syntax_tree(&editor.text));
            assert_eq!((&text, document.tree().to_string()), (&editor.text, tree.to_string()));
            assert_eq!(shown(document.errors(), &text), shown(&errors, &text), "seed {seed}");
            failures += errors.iter().filter(|error| error.message().contains("too large")).count();
        }
    }
    assert!(failures > 0);
}

#[test]
fn a_bad_range_is_an_error_and_changes_nothing() {
    let mut document = Document::new("é (");
    let state = |document: &Document| format!("{} {} {:?}", document.text(), document.tree(), document.errors());
    let before = state(&document);
    for ((start, end), cause) in
        [((1, 2), "splits"), ((0, 1), "splits"), ((4, 5), "bounds"), ((9, usize::MAX), "bounds"), ((3, 2), "before")]
    {
        let error = document.edit(start..end, "x").unwrap_err();
        assert!(error.message().contains(cause), "{error}");
        assert_eq!(state(&document), before);
    }
}

#[test]
fn only_what_has_changed_is_reported() {
    let (mut document, middle) = (Document::new(&LINES.repeat(200)), 100 * LINES.len());
    let mut edit = |start, end, text| {
        let changes = document.edit(middle + start..middle + end, text).unwrap();
        Vec::from_iter(changes.into_iter().map(|range| document.text()[range].to_owned()))
    };
    assert_eq!(edit(1, 3, "a").concat().trim(), "pant");
    // The comment that opens here ends with the next one.
    assert!(edit(4, 4, "/*").concat().contains("/* 1 (2 \"é\")\ndo:\n  do 25 /* so */"));
}

#[test]
fn it_can_be_emptied_and_filled() {
    let mut document = Document::new("");
    document.edit(0..0, LINES).unwrap();
    assert_eq!(document.tree().to_string(), script::syntax_tree(LINES).0.to_string());
    document.edit(0..LINES.len(), "").unwrap();
    assert_eq!((document.tree().nodes().count(), document.errors().len()), (1, 0));
}
