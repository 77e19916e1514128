//! What depends on the input being bytes, each of which is one character. See `text`.

use super::alloc;
use super::alloc::borrow::Cow;
use super::alloc::string::String;
use super::alloc::vec::Vec;

/// The type of the input.
pub type Text = [u8];
/// The same, owned.
pub type OwnedText = Vec<u8>;

/// The bytes of `text`.
#[inline(always)]
pub fn bytes(text: &Text) -> &[u8] {
    text
}

/// What the scanner's code sees of a byte. All beyond ASCII look alike, which frees two values for other meanings.
#[inline(always)]
pub fn leading(byte: u8) -> u8 {
    byte.min(0x80)
}

/// The position after the character at `position`, which is not the end.
#[inline(always)]
pub fn after_char(_: &Text, position: usize) -> usize {
    position + 1
}

/// Where the character before `position` begins.
pub fn before_char(_: &Text, position: usize) -> Option<usize> {
    position.checked_sub(1)
}

/// The character at `position` as a number, and the position after it.
#[inline(always)]
pub fn code_at(text: &Text, position: usize) -> (usize, usize) {
    text.get(position).map_or((0, position), |&byte| (usize::from(byte), position + 1))
}

/// `text` as a string with the same offsets.
pub fn shown(text: &Text) -> Cow<'_, str> {
    text.iter().map(|&byte| if byte.is_ascii() { char::from(byte) } else { '\0' }).collect()
}

/// `text` in quotes.
pub fn quoted(text: &Text) -> String {
    alloc::format!("\"{}\"", text.escape_ascii())
}

/// Adds `bytes` to `text`, and gives how many they are.
pub fn append(text: &mut OwnedText, bytes: &[u8]) -> Option<usize> {
    text.extend_from_slice(bytes);
    Some(bytes.len())
}

/// Adds `more` to `text`.
pub fn push(text: &mut OwnedText, more: &Text) {
    text.extend_from_slice(more);
}
