//! Grammars as they are being typed.

use super::messages;
use crate::Folder;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::base::interruption::Interrupt;
use gen_core::unstable::syntax;

const LUA: &str = include_str!("../../../../examples/lua/src/lua.g");
const METHODS: [&str; 9] = [
    "completion",
    "hover",
    "definition",
    "references",
    "documentHighlight",
    "documentSymbol",
    "semanticTokens/full",
    "formatting",
    "codeAction",
];

/// Types Lua's grammar `step` characters at a time, and asks for everything after each.
fn type_lua(step: usize) {
    let folder = Folder::with(&[]);
    let mut editor = folder.edit("lsp");
    editor.open("lua.g", "");
    let mut found = messages(&mut editor, "lua.g");
    for piece in Vec::from_iter(LUA.chars()).chunks(step).map(String::from_iter) {
        assert!(!found.is_empty() || editor.text("lua.g").contains("Minus   :"), "{}", editor.text("lua.g"));
        let end = editor.text("lua.g").len();
        editor.edit("lua.g", end..end, &piece);
        METHODS.iter().for_each(|method| _ = editor.ask_at(method, "lua.g", end + piece.len()));
        let response = editor.request("textDocument/prepareRename", editor.place("lua.g", end));
        assert!(response.get("error").is_none_or(|refusal| refusal["code"] == -32803), "{response}");
        found = messages(&mut editor, "lua.g");
    }
    assert_eq!(found, [""; 0]);
    editor.finish();
}

#[test]
fn some_prefixes_of_a_grammar_get_answers() {
    type_lua(37);
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn every_prefix_of_a_grammar_gets_answers() {
    type_lua(1);
}

#[test]
fn an_analysis_stops_when_it_is_told_to() {
    let (file, _) = syntax::parse_text(LUA, &mut Diagnostics::default());
    let analyse = || Analysis::new(&file, Default::default(), &mut Diagnostics::default()).is_some();
    let interrupt = Interrupt::default();
    assert_eq!(interrupt.watch(analyse), Some(true));
    interrupt.raise();
    assert_eq!(interrupt.watch(analyse), None);
    assert!(analyse());
}

/// That the answers come before the analysis ends is a matter of time, and so is left to the benchmark.
#[test]
fn a_slow_analysis_gives_way_to_the_next() {
    // Its scanner has 2^15 states.
    let slow = "S : Word;\nWord : [ab]* [a] [ab]{14};\n";
    let folder = Folder::with(&[]);
    let mut editor = folder.edit("lsp");
    editor.open("slow.g", slow);
    for method in ["definition", "completion", "hover"] {
        assert!(!editor.ask_at(method, "slow.g", 5).is_null());
    }
    editor.edit("slow.g", 4..8, "Ward");
    assert_eq!(messages(&mut editor, "slow.g"), ["`Ward` is not defined"]);
    editor.finish();
}
