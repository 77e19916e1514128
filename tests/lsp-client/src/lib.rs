//! Speaks to a language server as an editor does. It shares no code with the server, and panics at whatever is amiss.

use serde_json::{Value, json};
use std::collections::{HashMap, VecDeque};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// A server that is silent for longer than this hangs.
const PATIENCE: Duration = Duration::from_secs(60);

/// An editor with its server. Files are named by their paths from the editor's folder.
pub struct Editor {
    server: Child,
    incoming: Receiver<Value>,
    /// What has come and has not been asked for.
    unread: VecDeque<Value>,
    folder: PathBuf,
    requests: u64,
    /// The version and the text of each open file.
    files: HashMap<String, (u64, String)>,
    /// What the server has said that it can do.
    pub capabilities: Value,
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let length = header.trim().strip_prefix("Content-Length: ").and_then(|length| length.parse().ok());
    let mut body = vec![0; length.expect("the header is a length")];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).expect("the body is JSON"))
}

/// The line and the UTF-16 column of `offset`, in a text whose lines end with LF or CRLF.
pub fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap_or_default();
    json!({ "line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count() })
}

/// The other way round.
pub fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|key| position[key].as_u64().expect("a position") as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units = Vec::from_iter(text[start..].encode_utf16().take(column));
    start + String::from_utf16(&units).expect("a position is between characters").len()
}

/// The bytes of `range`.
pub fn bytes(text: &str, range: &Value) -> std::ops::Range<usize> {
    offset(text, &range["start"])..offset(text, &range["end"])
}

/// `text` after `edits`, which are those of the protocol.
pub fn edited(text: &str, edits: &Value) -> String {
    let mut edits = Vec::from_iter(
        edits.as_array().expect("a list of edits").iter().map(|edit| (bytes(text, &edit["range"]), edit)),
    );
    edits.sort_by_key(|(range, _)| range.start);
    edits.into_iter().rfold(text.into(), |mut text, (range, edit)| {
        text.replace_range(range, edit["newText"].as_str().expect("an edit has a text"));
        text
    })
}

impl Editor {
    /// Starts the server, and says nothing to it yet.
    pub fn spawn(command: &mut Command, folder: &Path) -> Self {
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .expect("the server starts");
        let (mut output, (sender, incoming)) =
            (BufReader::new(server.stdout.take().expect("it is piped")), mpsc::channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|own| sender.send(own)).is_ok()
        });
        let (unread, files, capabilities) = Default::default();
        Self { server, incoming, unread, folder: folder.into(), requests: 0, files, capabilities }
    }

    /// Starts the server, and initializes it.
    pub fn start(command: &mut Command, folder: &Path) -> Self {
        let mut editor = Self::spawn(command, folder);
        let answer = editor.ask("initialize", json!({ "capabilities": {}, "rootUri": editor.uri("") }));
        editor.capabilities = answer["capabilities"].clone();
        editor.notify("initialized", json!({}));
        editor
    }

    /// The URI of `file`.
    pub fn uri(&self, file: &str) -> String {
        let escaped = |byte: u8| match byte {
            _ if byte.is_ascii_alphanumeric() || b"/._-".contains(&byte) => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        format!("file://{}", String::from_iter(self.folder.join(file).to_string_lossy().bytes().map(escaped)))
    }

    /// The text of the open `file`.
    pub fn text(&self, file: &str) -> &str {
        &self.files[file].1
    }

    /// Sends `bytes` as they are.
    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().expect("it is piped").write_all(bytes).expect("the server reads");
    }

    /// Sends `body` under a header with its length.
    pub fn send(&mut self, body: impl AsRef<[u8]>) {
        self.send_bytes(
            &[format!("Content-Length: {}\r\n\r\n", body.as_ref().len()).as_bytes(), body.as_ref()].concat(),
        );
    }

    /// Sends a notification.
    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": parameters }).to_string());
    }

    /// The first message that has come, or comes, and `is_wanted`.
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(message) = self.unread.iter().position(&is_wanted).and_then(|index| self.unread.remove(index)) {
            return message;
        }
        loop {
            let message =
                self.incoming.recv_timeout(PATIENCE).unwrap_or_else(|cause| panic!("{cause}: {}", self.log()));
            if is_wanted(&message) {
                return message;
            }
            self.unread.push_back(message);
        }
    }

    /// The messages that have come before the last that was waited for, and have not been asked for.
    pub fn take_unread(&mut self) -> Vec<Value> {
        self.unread.drain(..).collect()
    }

    /// The whole response to a request.
    pub fn request(&mut self, method: &str, parameters: Value) -> Value {
        self.requests += 1;
        let id = self.requests;
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters }).to_string());
        self.wait_for(|message| message["id"] == id && message.get("method").is_none())
    }

    /// The result of a request that must not fail.
    pub fn ask(&mut self, method: &str, parameters: Value) -> Value {
        let mut response = self.request(method, parameters);
        response.get_mut("result").map(Value::take).unwrap_or_else(|| panic!("{method}: {response}: {}", self.log()))
    }

    /// The parameters of any request about the byte `offset` of `file`.
    pub fn place(&self, file: &str, offset: usize) -> Value {
        let position = position(self.text(file), offset);
        json!({
            "textDocument": { "uri": self.uri(file) },
            "position": position,
            "positions": [position],
            "range": { "start": position, "end": position },
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
            "options": { "tabSize": 4, "insertSpaces": true },
        })
    }

    /// The result of `textDocument/method` for that place.
    pub fn ask_at(&mut self, method: &str, file: &str, offset: usize) -> Value {
        self.ask(&format!("textDocument/{method}"), self.place(file, offset))
    }

    /// Opens `file` with `text`, whatever the disk has.
    pub fn open(&mut self, file: &str, text: &str) {
        let version = self.files.get(file).map_or(1, |(version, _)| version + 1);
        self.files.insert(file.into(), (version, text.into()));
        let document = json!({ "uri": self.uri(file), "languageId": "", "version": version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces the bytes `range` of `file` by `text`.
    pub fn edit(&mut self, file: &str, range: std::ops::Range<usize>, text: &str) {
        let uri = self.uri(file);
        let (version, own) = self.files.get_mut(file).expect("the file is open");
        let change =
            json!({ "range": { "start": position(own, range.start), "end": position(own, range.end) }, "text": text });
        own.replace_range(range, text);
        *version += 1;
        let document = json!({ "uri": uri, "version": version });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
    }

    /// Closes `file`.
    pub fn close(&mut self, file: &str) {
        self.files.remove(file);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(file) } }));
    }

    /// The next diagnostics of `file`, in its latest version if it is open.
    pub fn diagnostics(&mut self, file: &str) -> Vec<Value> {
        let (uri, version) = (self.uri(file), json!(self.files.get(file).map(|(version, _)| version)));
        let mut message =
            self.wait_for(|message| message["params"]["uri"] == uri && message["params"]["version"] == version);
        serde_json::from_value(message["params"]["diagnostics"].take()).expect("they are a list")
    }

    /// Ends the server, and gives what it has written to standard error.
    fn log(&mut self) -> String {
        let (mut log, _) = (String::new(), self.server.kill());
        self.server.stderr.take().into_iter().for_each(|mut errors| _ = errors.read_to_string(&mut log));
        log
    }

    /// Sends `exit`, and gives the exit status and the log.
    pub fn exit(mut self) -> (Option<i32>, String) {
        self.notify("exit", Value::Null);
        (self.server.wait().expect("the server ends").code(), self.log())
    }

    /// Ends the session in order. No thread of the server may have panicked.
    pub fn finish(mut self) {
        self.ask("shutdown", Value::Null);
        assert_eq!(self.exit(), (Some(0), String::new()));
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}
