//! Patterns in the syntax of the `regex` crate.

use crate::base::{CharSet, Regex, RegexKind};
use regex_syntax::hir::{Class, Hir, HirKind};

/// Reads a pattern, or says what is wrong with it.
pub fn parse(source: &str, ignores_case: bool) -> Result<Regex, String> {
    let mut parser = regex_syntax::ParserBuilder::new().case_insensitive(ignores_case).nest_limit(100).build();
    let at = |span: &regex_syntax::ast::Span| match source.get(span.start.offset..span.end.offset) {
        Some(part) if !part.is_empty() => format!(", at `{part}`"),
        _ => String::new(),
    };
    match parser.parse(source) {
        Ok(hir) => convert(&hir),
        Err(regex_syntax::Error::Parse(error)) => Err(format!("{}{}", error.kind(), at(error.span()))),
        Err(regex_syntax::Error::Translate(error)) => Err(format!("{}{}", error.kind(), at(error.span()))),
        Err(error) => Err(error.to_string()),
    }
}

fn convert(hir: &Hir) -> Result<Regex, String> {
    let all = |parts: &[Hir]| parts.iter().map(convert).collect::<Result<Vec<_>, _>>();
    Ok(match hir.kind() {
        HirKind::Empty => Regex::sequence(Vec::new()),
        // The parser has refused whatever is not UTF-8.
        HirKind::Literal(literal) => Regex::literal(&String::from_utf8_lossy(&literal.0), false),
        HirKind::Class(Class::Unicode(set)) => Regex::new(RegexKind::Set(set.clone())),
        HirKind::Class(Class::Bytes(set)) => {
            Regex::new(RegexKind::Set(set.to_unicode_class().unwrap_or_else(CharSet::empty)))
        }
        HirKind::Look(_) => {
            return Err(
                "a token cannot hold an anchor or a word boundary; for `^` or `$` itself, put `\\` before it".into()
            );
        }
        HirKind::Repetition(repetition) => Regex::new(RegexKind::Repeat {
            body: convert(&repetition.sub)?,
            min: repetition.min,
            max: repetition.max,
            is_lazy: !repetition.greedy,
        }),
        HirKind::Capture(capture) => convert(&capture.sub)?,
        HirKind::Concat(parts) => Regex::sequence(all(parts)?),
        HirKind::Alternation(parts) => Regex::choice(all(parts)?),
    })
}

/// The pattern `source` as the notation writes it.
pub fn quoted(source: &str) -> String {
    let longest = source.split('"').skip(1).map(|after| 1 + after.len() - after.trim_start_matches('#').len()).max();
    let hashes = "#".repeat(longest.unwrap_or(0));
    format!("r{hashes}\"{source}\"{hashes}")
}
