//! What text pasted from a document has in place of the notation.

use crate::base::{Diagnostics, Span};

const DASHES: [char; 7] = ['\u{2010}', '\u{2011}', '\u{2012}', '–', '—', '−', '\u{ff0d}'];

fn is_odd_space(c: char) -> bool {
    (c.is_whitespace() && !c.is_ascii()) || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

fn space_name(c: char) -> String {
    let name = if matches!(c, '\u{a0}' | '\u{202f}') { "a no-break space" } else { "an unusual space" };
    format!("{name}, U+{:04X}", c as u32)
}

/// What to write for `c`, which begins no token.
pub fn fix(c: char) -> Option<String> {
    Some(match c {
        '“' | '”' | '„' | '«' | '»' => format!("`{c}` is a curly quote; write the straight one, `\"`"),
        '‘' | '’' | '‚' => format!("`{c}` is a curly quote; write the straight one, `'`"),
        '→' | '⟶' | '⇒' | '⩴' | '≔' | '←' | '：' => "after a rule's name, write `:`".into(),
        '∣' | '│' | '¦' | '｜' => "between alternatives, write `|`".into(),
        _ if DASHES.contains(&c) => "this is a typographic dash; in `->` and in a range, write a hyphen".into(),
        '∗' => "for a repetition, write `*`".into(),
        '∅' => "for an empty alternative, write nothing".into(),
        _ if is_odd_space(c) => format!("this is {}; write an ordinary space", space_name(c)),
        _ => return None,
    })
}

/// The same for the first curly quote or odd space in `text`, which could not be read.
pub fn fix_in(text: &str) -> Option<String> {
    text.chars().filter(|&c| is_odd_space(c) || "“”„‘’".contains(c)).find_map(fix)
}

/// The length of the text in curly quotes that `rest` begins with, so that it is one mistake.
pub fn quotation_len(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix(['“', '„', '‘', '‚', '«'])?;
    let (end, quote) = inside.char_indices().take_while(|(_, c)| *c != '\n').find(|(_, c)| "”“’‘»".contains(*c))?;
    Some(rest.len() - inside.len() + end + quote.len_utf8())
}

/// Reports what would silently mean something else in the literal, class or pattern `source`. Says whether it can be used.
pub fn check(source: &str, span: Span, diagnostics: &mut Diagnostics) -> bool {
    if let Some(space) = source.chars().find(|&c| is_odd_space(c)) {
        diagnostics
            .warning(span, format!("this holds {}", space_name(space)))
            .help(format!("write an ordinary space; if this one is meant, write `\\u{{{:x}}}`", space as u32));
    }
    let letters: Vec<char> = source.chars().skip_while(|&c| c != '[' || source.starts_with(['"', '\''])).collect();
    let is_range =
        |three: &&[char]| three[0].is_alphanumeric() && DASHES.contains(&three[1]) && three[2].is_alphanumeric();
    let Some(&[low, dash, high]) = letters.windows(3).find(is_range) else { return true };
    diagnostics
        .error(
            span,
            format!("`{low}{dash}{high}` is not a range, because `{dash}` is a typographic dash, such as an en dash"),
        )
        .help(format!("write `{low}-{high}`, with a hyphen; for the dash itself, write `\\u{{{:x}}}`", dash as u32));
    false
}
