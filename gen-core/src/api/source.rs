//! Reads grammars and inputs as text, however they were saved.

use crate::Error;
use crate::runtime::snippet::line_and_column;
use std::path::Path;

pub use crate::base::file_name;

/// A file's text, in which U+FFFD stands for each stretch that could not be decoded.
#[derive(Clone, Debug)]
pub struct Decoded {
    /// The text, without a byte-order mark.
    pub text: String,
    /// Where each such stretch is in `text`, and what it began with.
    pub damage: Vec<(usize, String)>,
}

/// The text of the `.g` file at `path`.
pub fn read_grammar(path: &Path) -> Result<String, Error> {
    decode_grammar(path, &read_bytes(path)?)
}

/// The text of the `.g` file at `path`, which holds `bytes`.
pub fn decode_grammar(path: &Path, bytes: &[u8]) -> Result<String, Error> {
    let decoded = Decoded::new(bytes).with_line_feeds();
    let culprit = decoded.meaningful_damage();
    decoded.accept(&path.display().to_string(), culprit, "save the file as UTF-8")
}

/// The contents of the file at `path`.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    std::fs::read(path).map_err(|cause| Error::io("read", path, &cause))
}

type Unit = fn([u8; 2]) -> u16;

/// If `bytes` are UTF-16: them without a mark, and how to read a unit.
fn as_utf16(bytes: &[u8]) -> Option<(&[u8], Unit)> {
    // Without a mark, it shows by the zero that each ASCII character has on one side.
    let zeros = |side: usize| bytes.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let has_zeros = |side: usize| {
        bytes.len() >= 4
            && bytes.len().is_multiple_of(2)
            && 4 * zeros(side) > bytes.len()
            && 8 * zeros(1 - side) < zeros(side)
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] => Some((rest, u16::from_le_bytes)),
        [0xFE, 0xFF, rest @ ..] => Some((rest, u16::from_be_bytes)),
        _ if has_zeros(1) => Some((bytes, u16::from_le_bytes)),
        _ if has_zeros(0) => Some((bytes, u16::from_be_bytes)),
        _ => None,
    }
}

impl Decoded {
    /// Decodes UTF-8 or UTF-16.
    pub fn new(bytes: &[u8]) -> Self {
        let mut decoded = Self { text: String::new(), damage: Vec::new() };
        if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
            decoded.add_damage("this is the mark of UTF-32, which is not read".into());
            return decoded;
        }
        if let Some((bytes, unit)) = as_utf16(bytes) {
            let (pairs, odd) = bytes.as_chunks();
            for c in char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok).chain(odd.iter().map(|_| None))
            {
                match c {
                    Some(c) => decoded.text.push(c),
                    None => decoded.add_damage("half a character is not valid UTF-16".into()),
                }
            }
            return decoded;
        }
        for chunk in bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).utf8_chunks() {
            decoded.text.push_str(chunk.valid());
            if let Some(byte) = chunk.invalid().first() {
                decoded.add_damage(format!("the byte 0x{byte:02X} is not valid UTF-8"));
            }
        }
        decoded
    }

    fn add_damage(&mut self, what: String) {
        self.damage.push((self.text.len(), what));
        self.text.push(char::REPLACEMENT_CHARACTER);
    }

    /// The same with LF for CR, if that alone ends its lines.
    pub fn with_line_feeds(self) -> Self {
        if self.text.contains('\n') { self } else { Self { text: self.text.replace('\r', "\n"), ..self } }
    }

    /// For a `.g` file: the number of the first damage that is not in a comment.
    pub fn meaningful_damage(&self) -> Option<usize> {
        self.damage.first()?;
        let damaged = crate::syntax::token_texts(&self.text)
            .into_iter()
            .filter(|(_, text)| text.contains(char::REPLACEMENT_CHARACTER));
        let spans: Vec<_> = damaged.map(|(span, _)| span).collect();
        self.damage.iter().position(|(position, _)| {
            spans.get(spans.partition_point(|span| span.end <= *position)).is_some_and(|span| span.start <= *position)
        })
    }

    /// The text, unless some damage, with the number `culprit`, could change its meaning. `name` is what to call it.
    pub fn accept(self, name: &str, culprit: Option<usize>, fix: &str) -> Result<String, Error> {
        let Some((position, what)) = culprit.map(|number| &self.damage[number]) else { return Ok(self.text) };
        let (line, column) = line_and_column(&self.text, *position);
        Err(Error::invalid_text(format!(
            "{name}:{line}:{column}: {what}, so the file seems to be in another encoding; {fix}"
        )))
    }
}
