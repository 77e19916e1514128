//! Classes in square brackets. Fewer characters are special in them than in a pattern's classes.

use crate::base::{CharSet, Diagnostics, Regex, RegexKind, Span, describe_set, only_member};
use regex_syntax::hir::ClassUnicodeRange;

/// One character or escape of a class.
struct Member<'a> {
    source: &'a str,
    span: Span,
    set: CharSet,
}

/// Reads the class whose text between the brackets is `inside`, which begins at `offset`.
pub fn parse(inside: &str, offset: usize, diagnostics: &mut Diagnostics) -> Option<Regex> {
    if inside.is_empty() {
        return Some(Regex::wildcard());
    }
    let is_negated = inside.len() > 1 && inside.starts_with('^');
    let skipped = usize::from(is_negated);
    let members = members(&inside[skipped..], offset + skipped, diagnostics)?;
    let mut set = CharSet::empty();
    let mut rest = &members[..];
    while let [first, after @ ..] = rest {
        rest = match after {
            [dash, last, after @ ..] if dash.source == "-" => {
                set.union(&range(first, last, diagnostics)?);
                after
            }
            _ => {
                set.union(&first.set);
                after
            }
        };
    }
    if is_negated {
        set.negate();
    }
    Some(Regex::new(RegexKind::Set(set)))
}

fn members<'a>(mut rest: &'a str, mut offset: usize, diagnostics: &mut Diagnostics) -> Option<Vec<Member<'a>>> {
    let mut members = Vec::new();
    while let Some(first) = rest.chars().next() {
        let (source, after) = rest.split_at(if first == '\\' { escape_len(rest) } else { first.len_utf8() });
        let span = Span::new(offset, offset + source.len());
        let set = match first {
            '\\' => escape(source).map_err(|cause| diagnostics.error(span, format!("invalid escape: {cause}"))).ok()?,
            _ => CharSet::new([ClassUnicodeRange::new(first, first)]),
        };
        members.push(Member { source, span, set });
        (rest, offset) = (after, span.end);
    }
    Some(members)
}

/// The length of the escape that `text` begins with.
fn escape_len(text: &str) -> usize {
    let letter = text[1..].chars().next();
    let chars = match letter {
        Some('x' | 'u' | 'U' | 'p' | 'P') if text[2..].starts_with('{') => {
            return text.find('}').map_or(text.len(), |end| end + 1);
        }
        Some('p' | 'P') => 3,
        Some('x') => 4,
        Some('u') => 6,
        Some('U') => 10,
        _ => 2,
    };
    text.char_indices().nth(chars).map_or(text.len(), |(end, _)| end)
}

fn escape(source: &str) -> Result<CharSet, String> {
    // In brackets, so that `\b` and its kin are refused.
    let regex = super::pattern::parse(&format!("[{}]", if source == "\\0" { "\\x00" } else { source }), false)?;
    regex.as_set().cloned().ok_or_else(|| format!("`{source}` is not one character"))
}

fn range(first: &Member, last: &Member, diagnostics: &mut Diagnostics) -> Option<CharSet> {
    let span = first.span.to(last.span);
    let (Some(low), Some(high)) = (only_member(&first.set), only_member(&last.set)) else {
        diagnostics.error(span, "each end of a range must be one character").help("for a plain dash, write `\\-`");
        return None;
    };
    if low <= high {
        return Some(CharSet::new([ClassUnicodeRange::new(low, high)]));
    }
    let wrapped = CharSet::new([ClassUnicodeRange::new(low, char::MAX), ClassUnicodeRange::new('\0', high)]);
    let (first, last, meaning) = (first.source, last.source, describe_set(&wrapped));
    let likely = match low.is_alphanumeric() && high.is_alphanumeric() {
        true => format!("for the characters from `{last}` to `{first}`, write `{last}-{first}`"),
        false => format!("for just `{first}`, `-` and `{last}`, write `{first}\\-{last}`"),
    };
    diagnostics
        .warning(span, format!("the range `{first}-{last}` is reversed, so it wraps past the last character"))
        .label(format!("this means {}", if meaning == "[]" { "any character" } else { &meaning }))
        .help(likely);
    Some(wrapped)
}

/// The pattern that means what the class with the text `inside` means.
pub fn as_pattern(inside: &str) -> String {
    let escaped = match inside {
        "" => return r#"r"(?s:.)""#.into(),
        "^" => "\\^".into(),
        _ => inside.replace('[', "\\[").replace("&&", "\\&\\&").replace("~~", "\\~\\~"),
    };
    super::pattern::quoted(&format!("[{escaped}]"))
}
