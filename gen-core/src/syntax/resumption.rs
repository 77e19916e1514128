//! Finds where the notation goes on after something that was never closed. Only the layout can tell.

use crate::base::Span;
use unicode_ident::{is_xid_continue, is_xid_start};

fn line_start(source: &str, position: usize) -> usize {
    source[..position].rfind(['\n', '\r']).map_or(0, |end| end + 1)
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// Whether `rest` begins with a directive, or with the head of a rule.
fn begins_declaration(rest: &str) -> bool {
    if let Some(name) = rest.strip_prefix('%') {
        return name.starts_with(is_xid_start);
    }
    let after_name = rest.trim_start_matches(is_xid_continue);
    let is_parameter = |c| is_xid_continue(c) || c == ',' || c == ' ';
    let after_parameters = after_name.strip_prefix("!(").map(|list| list.trim_start_matches(is_parameter));
    let after = after_parameters.and_then(|rest| rest.strip_prefix(')')).unwrap_or(after_name).trim_start();
    after_name.len() < rest.len() && (after.starts_with("->") || (after.starts_with(':') && !after.starts_with("::")))
}

/// Where the faulty `token` should have ended, if it has run over the beginning of a declaration or an alternative.
/// `colon` is the position of the `:` of its rule.
///
/// Rust is indented more deeply than the line on which it opens, so its fields and patterns are not taken for those.
pub fn end_of(source: &str, token: Span, colon: Option<usize>) -> Option<usize> {
    let first_end = token.start + source[token.range()].find(['\n', '\r'])?;
    let own_indentation = indentation(&source[line_start(source, token.start)..]);
    let colon_column = colon.map(|colon| source[line_start(source, colon)..colon].chars().count());
    let (mut start, mut end) = (first_end, first_end);
    for line in source[first_end..token.end].split_inclusive(['\n', '\r']) {
        let (column, text) = (indentation(line), line.trim());
        let rest = &source[start + column..];
        let is_bar = rest.starts_with(['|', ';']) && rest[1..].chars().next().is_none_or(char::is_whitespace);
        let resumes = match is_bar {
            true => column == own_indentation || Some(column) == colon_column,
            false => column <= own_indentation && begins_declaration(rest),
        };
        if resumes && !text.is_empty() {
            return Some(end);
        }
        // The comments before that line belong to it.
        if !text.is_empty() && !text.starts_with("//") {
            end = start + line.trim_end().len();
        }
        start += line.len();
    }
    None
}
