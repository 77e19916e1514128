//! The language servers. `neovim.rs` has a real editor drive each feature, and the others look into corners.

mod grammars;
mod language;
mod neovim;
mod protocol;
mod typing;

use lsp_client::Editor;
use serde_json::Value;

fn list(value: Value) -> Vec<Value> {
    serde_json::from_value(value).unwrap()
}

fn strings(values: impl IntoIterator<Item = Value>, key: &str) -> Vec<String> {
    values.into_iter().map(|value| value[key].as_str().unwrap().into()).collect()
}

/// The first line of each of the next diagnostics of `file`.
fn messages(editor: &mut Editor, file: &str) -> Vec<String> {
    strings(editor.diagnostics(file), "message").iter().map(|message| message.lines().next().unwrap().into()).collect()
}

/// The answer for the place where `text` first begins in `file`.
fn ask(editor: &mut Editor, method: &str, file: &str, text: &str) -> Value {
    let offset = editor.text(file).find(text).unwrap();
    editor.ask_at(method, file, offset)
}

/// Replaces the first `old` of `file` by `new`.
fn replace(editor: &mut Editor, file: &str, old: &str, new: &str) {
    let start = editor.text(file).find(old).unwrap();
    editor.edit(file, start..start + old.len(), new);
}

/// The completions at the `‸` of `text`, which is opened as `file`.
fn completions(editor: &mut Editor, file: &str, text: &str) -> String {
    editor.open(file, &text.replace('‸', ""));
    let mut labels = strings(list(editor.ask_at("completion", file, text.find('‸').unwrap())), "label");
    labels.sort();
    labels.join(" ")
}

/// Each stretch of `file` that has a colour, as `type text`.
fn colours(editor: &mut Editor, file: &str) -> Vec<String> {
    let data: Vec<usize> =
        serde_json::from_value(editor.ask_at("semanticTokens/full", file, 0)["data"].take()).unwrap();
    let types = &editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let lines = Vec::from_iter(editor.text(file).split('\n').map(|line| Vec::from_iter(line.encode_utf16())));
    let (mut line, mut column) = (0, 0);
    let stretch = |token: &[usize]| {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let text = String::from_utf16(&lines[line][column..column + token[2]]).unwrap();
        format!("{} {text}", types[token[3]].as_str().unwrap())
    };
    data.chunks(5).map(stretch).collect()
}
