//! What depends on the input being a string. `binary_text` takes this file's place for `%input bytes;`.

use super::alloc;
use super::alloc::borrow::Cow;
use super::alloc::string::String;

/// The type of the input.
pub type Text = str;
/// The same, owned.
pub type OwnedText = String;

/// The bytes of `text`.
#[inline(always)]
pub fn bytes(text: &Text) -> &[u8] {
    text.as_bytes()
}

/// What the scanner's code sees of the first byte of a character.
#[inline(always)]
pub fn leading(byte: u8) -> u8 {
    byte
}

/// The position after the character at `position`, which is not the end.
#[inline(always)]
pub fn after_char(text: &Text, position: usize) -> usize {
    position + text.as_bytes().get(position).map_or(1, |byte| byte.leading_ones() as usize).max(1)
}

/// Where the character before `position` begins. A byte-order mark at the start is none.
pub fn before_char(text: &Text, position: usize) -> Option<usize> {
    text[..position].char_indices().next_back().filter(|&last| last != (0, '\u{feff}')).map(|(start, _)| start)
}

/// The character at `position` as a number, and the position after it.
#[inline(always)]
pub fn code_at(text: &Text, position: usize) -> (usize, usize) {
    text[position..].chars().next().map_or((0, position), |c| (c as usize, position + c.len_utf8()))
}

/// `text` as a string with the same offsets.
pub fn shown(text: &Text) -> Cow<'_, str> {
    text.into()
}

/// `text` in quotes.
pub fn quoted(text: &Text) -> String {
    alloc::format!("{text:?}")
}

/// Adds the whole characters of `bytes` to `text`. Gives how many bytes that is, unless what follows them is no character.
pub fn append(text: &mut OwnedText, bytes: &[u8]) -> Option<usize> {
    // Leaving out a last character that is not whole spares checking all the others twice.
    let last = (bytes.len().saturating_sub(3)..bytes.len()).rfind(|&index| bytes[index] >= 0xC0);
    let (most, rest) = bytes.split_at(last.unwrap_or(bytes.len()));
    let known = text.len();
    for part in [most, rest] {
        match core::str::from_utf8(part) {
            Ok(valid) => text.push_str(valid),
            Err(error) => {
                text.extend(part.utf8_chunks().next().map(|chunk| chunk.valid()));
                let taken = text.len() - known;
                return (error.error_len().is_none() && taken + part.len() - error.valid_up_to() == bytes.len())
                    .then_some(taken);
            }
        }
    }
    Some(bytes.len())
}

/// Adds `more` to `text`.
pub fn push(text: &mut OwnedText, more: &Text) {
    text.push_str(more);
}
