//! Characters' codes as other notations write them: `\d32`, `\32` and `\040`.

use crate::base::{Diagnostics, Span, words};

/// The escape that `rest` begins with, after its backslash, and the code that it would stand for elsewhere.
fn code_at(rest: &str) -> Option<(&str, u32)> {
    let number = rest.strip_prefix('d').unwrap_or(rest);
    let (digits, after) = number.split_at(number.find(|c: char| !c.is_ascii_digit()).unwrap_or(number.len()));
    let (escape, is_marked) = (&rest[..rest.len() - after.len()], number.len() < rest.len());
    // `[\d0-9]` only says the same thing twice.
    let begins_range = after.strip_prefix('-').is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()));
    let radix = match digits.as_bytes() {
        _ if begins_range => return None,
        _ if is_marked => 10,
        [b'0', _, _] => 8,
        [b'1'..=b'9', _, ..] => 10,
        _ => return None,
    };
    Some((escape, u32::from_str_radix(digits, radix).ok()?))
}

/// Warns of such codes in the literal, class or pattern `source`. In a pattern, `\d3` has a meaning outside a class.
pub fn check(source: &str, span: Span, diagnostics: &mut Diagnostics) {
    let is_literal = source.starts_with(['"', '\'']);
    let (mut letters, mut is_in_class, mut found) = (source.char_indices(), false, Vec::new());
    while let Some((index, letter)) = letters.next() {
        match letter {
            '[' | ']' => is_in_class = letter == '[',
            '\\' => {
                found.extend(code_at(&source[index + 1..]).filter(|_| is_literal || is_in_class));
                letters.next();
            }
            _ => {}
        }
    }
    let Some((first, _)) = found.first() else { return };
    let warning = diagnostics.warning(span, format!("`\\{first}` is not the code of a character here"));
    if let Some(digits) = first.strip_prefix('d').filter(|_| !is_literal) {
        warning.label(format!("`\\d` is any digit, and `{digits}` adds nothing to that"));
    }
    let fixes = found.iter().map(|(escape, code)| match code {
        ..0x80 => format!("`\\x{code:02x}` for `\\{escape}`"),
        _ => format!("`\\u{{{code:x}}}` for `\\{escape}`"),
    });
    warning.help(format!("a code is in hexadecimal: write {}", words::list(fixes, "and")));
}
