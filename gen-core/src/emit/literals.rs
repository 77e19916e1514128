//! Numbers, tables and documentation as tokens.

use crate::base::Id;
use crate::runtime::numbers::{Lists, Numbers, Overlay, Strings};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

pub fn id(id: impl Id) -> Literal {
    number(id.index())
}

/// A byte string that can be broken into lines before any of its backslashes.
pub fn byte_string(bytes: &[u8]) -> Literal {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = Vec::with_capacity(4 * bytes.len() + 3);
    text.extend_from_slice(b"b\"");
    for &byte in bytes {
        match byte {
            0 => text.extend_from_slice(b"\\0"),
            // After `\0`, a digit would look like part of an octal number.
            b'0'..=b'9' if !text.ends_with(b"\\0") => text.push(byte),
            b'#'..=b'/' | b':'..=b'[' | b']'..=b'~' => text.push(byte),
            _ => text.extend_from_slice(&[b'\\', b'x', DIGITS[byte as usize / 16], DIGITS[byte as usize % 16]]),
        }
    }
    text.push(b'"');
    str::from_utf8(&text).ok().and_then(|text| text.parse().ok()).expect("this is a byte string")
}

pub fn numbers(numbers: Numbers) -> TokenStream {
    let (width, bytes) = (number(numbers.width), byte_string(numbers.bytes));
    quote!(Numbers::new(#width, #bytes))
}

pub fn strings(strings: Strings) -> TokenStream {
    let (text, starts) = (strings.text, numbers(strings.starts));
    quote!(numbers::Strings { text: #text, starts: #starts })
}

pub fn lists(lists: Lists) -> TokenStream {
    let [starts, cells] = [lists.starts, lists.cells].map(numbers);
    quote!(numbers::Lists { starts: #starts, cells: #cells })
}

pub fn overlay(overlay: Overlay) -> TokenStream {
    let (stride, [rows, cells]) = (number(overlay.stride), [overlay.rows, overlay.cells].map(numbers));
    quote!(numbers::Overlay { stride: #stride, rows: #rows, cells: #cells })
}

/// A doc comment of our own.
pub fn doc(line: &str) -> TokenStream {
    let line = if line.is_empty() { String::new() } else { format!(" {line}") };
    quote!(#[doc = #line])
}

/// The user's `///` lines, and an empty one to end the paragraph.
pub fn user_docs(lines: &[String]) -> TokenStream {
    let end = (!lines.is_empty()).then(|| doc(""));
    quote!(#(#[doc = #lines])* #end)
}

/// `text` as a code span of Markdown, whatever it holds.
pub fn code_span(text: &str) -> String {
    let text: String =
        text.chars().flat_map(|c| if c.is_ascii_graphic() { vec![c] } else { c.escape_debug().collect() }).collect();
    match text.split(|c| c != '`').map(str::len).max().unwrap_or(0) {
        0 => format!("`{text}`"),
        longest => format!("{0} {text} {0}", "`".repeat(longest + 1)),
    }
}
