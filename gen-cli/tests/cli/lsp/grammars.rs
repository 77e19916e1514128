//! The server for `.g` files.

use super::{ask, colours, completions, list, messages, replace, strings};
use crate::Folder;
use crate::diagnostics::cases;
use lsp_client::{Editor, bytes, edited};
use serde_json::{Value, json};
use std::collections::BTreeSet;

fn opened(folder: &Folder, file: &str) -> Editor {
    let mut editor = folder.edit("lsp");
    editor.open(file, &folder.read(file));
    editor
}

/// The response to renaming the name at `text` of `file`.
fn rename(editor: &mut Editor, file: &str, text: &str, name: &str) -> Value {
    let mut place = editor.place(file, editor.text(file).find(text).unwrap());
    place["newName"] = json!(name);
    editor.request("textDocument/rename", place)
}

#[test]
fn diagnostics_are_those_of_check() {
    let folder = Folder::with(&[]);
    let mut editor = folder.edit("lsp");
    for (title, grammar) in cases(include_str!("../mistakes.txt")) {
        let first_line = |own: &Value| own["message"].as_str().unwrap().lines().next().unwrap().to_owned();
        let checked = list(folder.pipe(grammar, "check - --format json").json()["diagnostics"].take());
        let expected =
            BTreeSet::from_iter(checked.iter().map(|own| (own["span"][0].as_u64().unwrap() as usize, first_line(own))));
        editor.open("rules.g", grammar);
        // What needs a search comes in a second round. If none is as expected, the wait for another fails.
        loop {
            let found = editor.diagnostics("rules.g");
            let found =
                BTreeSet::from_iter(found.iter().map(|own| (bytes(grammar, &own["range"]).start, first_line(own))));
            if found == expected {
                break;
            }
            println!("{title}: {found:?} is not yet {expected:?}");
        }
    }
    editor.finish();
}

#[test]
fn an_ambiguity_is_reported_after_the_rest_and_can_be_fixed() {
    let folder = Folder::with(&[("a.g", "%algorithm glr;\r\nS : A | B;\r\nA : \"x\" \"y\";\r\nB : \"x\" \"y\";\r\n")]);
    let mut editor = opened(&folder, "a.g");
    let found = std::iter::repeat_with(|| editor.diagnostics("a.g")).find(|found| !found.is_empty()).unwrap();
    let start = bytes(editor.text("a.g"), &found[0]["range"]).start;
    let fixes = list(editor.ask_at("codeAction", "a.g", start));
    let fixed = edited(editor.text("a.g"), &fixes[0]["edit"]["changes"][editor.uri("a.g")]);
    assert_eq!(folder.pipe(&fixed, "check -").exits(0).stderr, "");
    // Those of an earlier version would edit the wrong places.
    editor.edit("a.g", 0..0, "$");
    assert_eq!(editor.ask_at("codeAction", "a.g", start + 1), json!([]));
}

#[test]
fn a_misspelling_has_a_quick_fix() {
    let folder = Folder::with(&[("a.g", "%skp Space;\nS : Nmber;\nNumber : [0-9];\nSpace : [ ];")]);
    let mut editor = opened(&folder, "a.g");
    editor.diagnostics("a.g");
    for (place, title) in [("%skp", "write `%skip`"), ("Nmber", "write `Number`")] {
        assert_eq!(strings(list(ask(&mut editor, "codeAction", "a.g", place)), "title"), [title]);
    }
}

#[test]
fn an_included_file_is_checked_as_a_part_of_its_grammar() {
    let folder = Folder::with(&[("main é.g", "%include \"parts/terms.g\";\n%start Sum;\nSum : Term ++ \"+\";\n")]);
    std::fs::create_dir(folder.path("parts")).unwrap();
    folder.write("parts/terms.g", "Term : \"(\" Sum \")\" | [0-9];\n");
    let mut editor = opened(&folder, "parts/terms.g");
    assert_eq!(messages(&mut editor, "parts/terms.g"), [""; 0]);
    assert_eq!(ask(&mut editor, "definition", "parts/terms.g", "Sum")[0]["uri"], editor.uri("main é.g"));
    assert_eq!(messages(&mut editor, "main é.g"), [""; 0]);

    replace(&mut editor, "parts/terms.g", "Sum", "Product");
    assert_eq!(messages(&mut editor, "parts/terms.g"), ["`Product` is not defined"]);
    assert_eq!(messages(&mut editor, "main é.g"), ["in parts/terms.g: `Product` is not defined"]);
    folder.write("main é.g", "%include \"parts/terms.g\";\n%start Product;\nProduct : Term ++ \"*\";\n");
    assert_eq!(messages(&mut editor, "parts/terms.g"), [""; 0]);
    assert_eq!(messages(&mut editor, "main é.g"), [""; 0]);
    editor.close("parts/terms.g");
    assert_eq!(messages(&mut editor, "parts/terms.g"), [""; 0]);
    editor.finish();
}

#[test]
fn includes_that_are_missing_or_circular_are_errors() {
    let folder = Folder::with(&[("a.g", "%include \"b.g\";\nS : T;")]);
    let mut editor = opened(&folder, "a.g");
    assert!(matches!(&messages(&mut editor, "a.g")[..], [only] if only.contains("cannot read")));
    folder.write("b.g", "%include \"a.g\";\nT : [t];");
    assert!(messages(&mut editor, "a.g")[0].contains("includes itself"));
    assert_eq!(ask(&mut editor, "definition", "a.g", "b.g")[0]["uri"], editor.uri("b.g"));
    editor.finish();
}

#[test]
fn a_new_file_can_be_included_before_it_is_saved() {
    let folder = Folder::with(&[("a.g", "%include \"b.g\";\nS : T;")]);
    let mut editor = opened(&folder, "a.g");
    assert_eq!(messages(&mut editor, "a.g").len(), 1);
    editor.open("b.g", "T : [t];");
    assert_eq!(messages(&mut editor, "a.g"), [""; 0]);
}

#[test]
fn renaming_is_refused_while_a_use_may_be_hidden() {
    for broken in ["\"let Name \";\"", "[a Name", "{ Name"] {
        let folder = Folder::with(&[("a.g", &format!("S : {broken} | Other;\nName : [a];\nFree : [b];"))]);
        let mut editor = opened(&folder, "a.g");
        let refusal = rename(&mut editor, "a.g", "Name :", "Id")["error"]["message"].take();
        assert!(refusal.as_str().unwrap().contains("a.g:1 may hide"), "{refusal}");
        assert!(rename(&mut editor, "a.g", "Free", "Id")["result"].is_object());
    }
}

#[test]
fn renaming_reaches_every_grammar_that_shares_the_name() {
    let [one, two] = ["%include \"t.g\";\nOne : Word+;\n", "%include \"t.g\";\nTwo : One Word;\nOne : \"1\" \"2\";\n"];
    let folder = Folder::with(&[("1.g", one), ("2.g", two), ("t.g", "Word : [a-z];\n"), ("other.g", "Word : [0-9];")]);
    let mut editor = opened(&folder, "1.g");
    let changes = rename(&mut editor, "1.g", "Word", "Name")["result"]["changes"].take();
    assert_eq!(changes.as_object().unwrap().len(), 3);
    for file in ["1.g", "2.g", "t.g"] {
        assert_eq!(edited(&folder.read(file), &changes[editor.uri(file)]), folder.read(file).replace("Word", "Name"));
    }
    assert_eq!(rename(&mut editor, "1.g", "One", "Uno")["result"]["changes"].as_object().unwrap().len(), 1);
    for (name, reason) in [("Two", "in use already"), ("error", "reserved"), ("a b", "not a name"), ("", "not a name")]
    {
        let refusal = rename(&mut editor, "1.g", "Word", name)["error"]["message"].take();
        assert!(refusal.as_str().unwrap().contains(reason), "{refusal}");
    }
}

#[test]
fn renaming_follows_each_kind_of_name() {
    let grammar = "%ast; %left Lvl; %token Ext; %mode Main : \"a\" push Mde; %mode Mde : \"b\" pop;
        Rle : x=Other %prec Lvl | Many!(Ext) | ( Rle $;
        Other -> ast::Rle : \"a\" \"b\" { let Rle = \"ast::Rle\"; TokenKind::Ext; };
        Many!(Prm) -> Vec<Prm> : Prm*;
        Many!(Prm) : Prm;
        Some!(Prm) : Prm;";
    let folder = Folder::with(&[("a.g", grammar)]);
    let mut editor = opened(&folder, "a.g");
    let mut renamed = |old: &str| {
        let changes = rename(&mut editor, "a.g", old, "New")["result"]["changes"][editor.uri("a.g")].take();
        edited(grammar, &changes)
    };
    ["Lvl", "Ext", "Mde"].iter().for_each(|old| assert_eq!(renamed(old), grammar.replace(old, "New")));
    assert_eq!(renamed("Rle"), grammar.replacen("Rle", "New", 3));
    assert_eq!(renamed("Prm"), grammar.replacen("Prm", "New", 5));
    assert_eq!(rename(&mut editor, "a.g", "x=", "y")["error"]["code"], -32803);
}

#[test]
fn a_hover_has_the_sets_of_the_textbook() {
    let grammar = "%inline Op;\nE -> u8 : T Tail { 0 };\n/// The *rest*.\nTail : Op T Tail | ;\nOp : \"+\" | \"-\";\n\
        T : \"(\" E \")\" | Id | Many!(\"```\");\nMany!(X) : X+;\nId : [a-z];\n";
    let folder = Folder::with(&[("a.g", grammar)]);
    let mut editor = opened(&folder, "a.g");
    assert_eq!(messages(&mut editor, "a.g"), [""; 0]);
    let hover =
        |editor: &mut Editor, text| ask(editor, "hover", "a.g", text)["contents"]["value"].as_str().unwrap().to_owned();
    let sets = "```text\nFIRST(Tail) = \"+\" \"-\" ε\nFOLLOW(Tail) = \")\" $\n```";
    assert_eq!(hover(&mut editor, "Tail"), format!("```gen\nTail // a rule\n```\n\nThe *rest*.\n\n{sets}"));
    assert!(hover(&mut editor, "Op").contains("FOLLOW(Op) = \"(\" \"```\" Id\n````"));
    assert!(hover(&mut editor, "E ->").contains("E -> u8 // a rule"));
    assert!(hover(&mut editor, "Many").contains("FIRST(Many!(\"```\")) = \"```\""));
    assert!(hover(&mut editor, "Id").contains("Id : [a-z];"));
    assert!(hover(&mut editor, "%inline").contains("written out"));
    editor.edit("a.g", 0..0, "$");
    assert!(
        hover(&mut editor, "Tail")
            .ends_with(&format!("{sets}\n\nThese sets are from an earlier version of the grammar."))
    );
}

#[test]
fn completion_offers_what_fits() {
    let folder = Folder::with(&[]);
    let editor = &mut folder.edit("lsp");
    let mut after =
        |text: &str| completions(editor, "a.g", &format!("%left NEG; %mode M : W;\nS : W Todo;\nW : [w];\n{text}"));
    assert!(after("%‸").contains("%algorithm %alias") && after("%sk‸").contains("%skip"));
    assert_eq!([after("T : W %‸"), after("T : W %p‸")], ["%prec %prefer"; 2]);
    assert_eq!(after("%scanner ‸"), "graph table");
    assert_eq!(after("L!(X) : (‸"), "L S W X");
    assert_eq!(after("T : W‸ ;"), "S T W");
    assert_eq!(after("T : W %prec ‸"), "NEG");
    assert_eq!(after("%mode N : W ‸"), "goto pop push");
    assert_eq!(after("%mode N : W push ‸"), "M N");
    assert_eq!(after("%soft ‸"), "W");
    assert_eq!(after("To‸"), "Todo");
    for text in ["// ‸", "T : \"a‸\";", "T : W { a‸ };", "T -> V‸ : W;", "T : W { a‸", "%expect ‸"] {
        assert_eq!(after(text), "", "{text}");
    }
}

#[test]
fn names_are_coloured_by_what_they_stand_for() {
    let folder =
        Folder::with(&[("a.g", "%fragment D; /* 😀\r\n*/ S -> u8 : n=N+ Gone { 1 } #L;\r\nN : D; D : [0-9];")]);
    let expected = "keyword %fragment|macro D|comment /* 😀|comment */|function S|type u8|variable n|enumMember N|operator +|\
        decorator #L|enumMember N|macro D|macro D|regexp [0-9]";
    assert_eq!(colours(&mut opened(&folder, "a.g"), "a.g").join("|"), expected);
}
