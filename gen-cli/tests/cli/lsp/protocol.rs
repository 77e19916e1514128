//! Messages that are out of order or malformed.

use super::messages;
use crate::Folder;
use lsp_client::Editor;
use serde_json::{Value, json};

const SERVERS: [&str; 2] = ["lsp", "lsp --grammar rules.g --stdio"];

fn folder() -> Folder {
    Folder::with(&[("rules.g", "S : \"a\"+;")])
}

fn next_error(editor: &mut Editor) -> (Value, Value) {
    let response = editor.wait_for(|message| message.get("error").is_some());
    (response["id"].clone(), response["error"]["code"].clone())
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_lives_on() {
    let folder = folder();
    for mut editor in SERVERS.map(|server| folder.edit(server)) {
        let deep = "[".repeat(100_000);
        for body in [&b"{\"id\": 1,"[..], b"", b"\"\xff\"", deep.as_bytes()] {
            editor.send(body);
            assert_eq!(next_error(&mut editor), (Value::Null, json!(-32700)));
        }
        let invalid = [("[]", Value::Null), ("{\"id\":\"a\"}", json!("a")), ("{\"id\":7,\"method\":3}", json!(7))];
        for (body, id) in invalid.into_iter().chain([("{\"id\":{},\"method\":\"shutdown\"}", Value::Null)]) {
            editor.send(body);
            assert_eq!(next_error(&mut editor), (id, json!(-32600)));
        }
        for header in ["Length: 2", "Content-Length: two", "Content-Length: 99999999999", "Content-Length: 1"] {
            editor.send_bytes(format!("{header}\r\n\r\n{{}}").as_bytes());
            assert_eq!(next_error(&mut editor), (Value::Null, json!(-32700)));
            assert_eq!(editor.request("absent", Value::Null)["error"]["code"], -32601);
        }
        assert_eq!(editor.request("textDocument/completion", json!({ "position": -1 }))["error"]["code"], -32602);
        editor.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
        editor.wait_for(|message| message["method"] == "window/showMessage");
        editor.notify("$/cancelRequest", json!({ "id": 1 }));

        editor.open("file", "b");
        assert_eq!(messages(&mut editor, "file").len(), 1);
        editor.finish();
    }
}

#[test]
fn places_that_do_not_exist_are_harmless() {
    let folder = folder();
    for mut editor in SERVERS.map(|server| folder.edit(server)) {
        editor.open("file", "😀\r\n");
        let mut place = editor.place("file", 0);
        for (line, character) in [(0, 1), (0, 99), (u32::MAX, u32::MAX)] {
            place["position"] = json!({ "line": line, "character": character });
            assert!(editor.ask("textDocument/completion", place.clone()).is_array());
            let range = json!({ "start": place["position"], "end": { "line": 0, "character": 0 } });
            let document = json!({ "uri": editor.uri("file"), "version": 2 });
            let change = json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": "😀" }] });
            editor.notify("textDocument/didChange", change);
        }
        editor.close("file");
        assert_eq!(editor.ask("textDocument/completion", place), Value::Null);
        editor.finish();
    }
}

#[test]
fn a_session_keeps_its_order() {
    let folder = folder();
    let mut editor = Editor::spawn(&mut folder.command("lsp"), folder.0.path());
    assert_eq!(editor.request("shutdown", Value::Null)["error"]["code"], -32002);
    assert_eq!(editor.request("initialize", json!(3))["error"]["code"], -32602);
    editor.ask("initialize", json!({ "capabilities": {} }));
    assert_eq!(editor.request("initialize", json!({ "capabilities": {} }))["error"]["code"], -32600);
    editor.ask("shutdown", Value::Null);
    assert_eq!(editor.request("shutdown", Value::Null)["error"]["code"], -32600);
    assert_eq!(editor.exit().0, Some(0));
    assert_eq!(folder.edit("lsp").exit().0, Some(1));
    folder.pipe("Content-Length: 9\r\n\r\n{", "lsp").exits(0);
    folder.run("lsp --grammar absent.g").exits(2).says("absent.g");
    folder.run("lsp --grammar -").exits(2).says("must be a file");
}
