//! Reads messages from standard input. The reader of `lsp-server` gives up at the first malformed one, and this does not.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

const MOST_MEGABYTES: u64 = 64;
/// A longer line is no header, and is read in pieces.
const LONGEST_HEADER: u64 = 1 << 16;
const LENGTH_HEADER: &str = "content-length:";

/// What has come in place of a message.
pub struct Malformed {
    /// That of the request, or null if it cannot be told.
    id: Value,
    code: ErrorCode,
    message: String,
}

impl Malformed {
    fn unreadable(message: String) -> Self {
        Self { id: Value::Null, code: ErrorCode::ParseError, message }
    }

    /// Sends the error that answers it.
    pub fn answer(self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.message });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush())
    }
}

/// The next message, or `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let length = match read_headers(input)? {
        Some(length) if length <= MOST_MEGABYTES << 20 => length,
        Some(_) => return Some(Err(Malformed::unreadable(format!("a message can have at most {MOST_MEGABYTES} MiB")))),
        None => return Some(Err(Malformed::unreadable("a message needs a number as its `Content-Length`".into()))),
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    let value =
        serde_json::from_slice(&body).map_err(|cause| Malformed::unreadable(format!("this is not JSON: {cause}")));
    Some(value.and_then(message))
}

/// Reads up to an empty line, and gives the length that was stated last.
fn read_headers(input: &mut impl BufRead) -> Option<Option<u64>> {
    let (mut length, mut has_begun) = (None, false);
    loop {
        let mut bytes = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut bytes).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
        if line.trim().is_empty() && has_begun {
            return Some(length);
        }
        has_begun |= !line.trim().is_empty();
        // After a wrong length, the rest of that body comes before the next header, on the same line.
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok();
        }
    }
}

fn message(value: Value) -> Result<Message, Malformed> {
    let id = value.get("id").cloned();
    match serde_json::from_value(value) {
        // A request with an id of the wrong type would pass for a notification, and never be answered.
        Ok(message) if id.is_none() || !matches!(message, Message::Notification(_)) => Ok(message),
        _ => Err(Malformed {
            id: id.filter(|id| id.is_string() || id.is_number()).unwrap_or_default(),
            code: ErrorCode::InvalidRequest,
            message: "this is neither a request, a response nor a notification".into(),
        }),
    }
}
