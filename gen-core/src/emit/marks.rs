//! What tokens cannot say: comments, and the user's Rust as it was written. Each is an attribute that `layout` takes out
//! again, so only code for a file may hold them.

use crate::base::{FileId, Map, Origin, Place, Sources, Span};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::cell::RefCell;
use std::ops::Range;

/// A comment on a line of its own.
pub const COMMENT: &str = "__comment";
/// A comment at the end of the line.
pub const REMARK: &str = "__remark";
/// Lines of text, each followed by its remark.
pub const VERBATIM: &str = "__verbatim";

/// The characters that turn the direction of writing. The compiler refuses them in comments.
fn turns_text(c: char) -> bool {
    matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` as it can stand in a comment.
fn harmless(text: &str) -> String {
    text.replace(|c: char| c.is_control() || turns_text(c), "\u{fffd}")
}

fn attribute(name: &str, texts: &[String]) -> TokenStream {
    let name = format_ident!("{name}");
    quote!(#[#name #(#texts)*])
}

pub fn comment(line: &str) -> TokenStream {
    attribute(COMMENT, &[harmless(line)])
}

/// Finds the lines of a grammar's files.
pub struct Lines<'a> {
    sources: &'a Sources,
    ends: RefCell<Map<FileId, Vec<usize>>>,
}

/// The name of a grammar's file without its folders, and the number of a line in it.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub file: &'a str,
    pub number: usize,
}

impl std::fmt::Display for Line<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        // It can land inside a `/* */` comment, which the name must not end.
        write!(f, "{}:{}", harmless(self.file).replace('*', "\u{fffd}"), self.number)
    }
}

impl<'a> Lines<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Self { sources, ends: RefCell::default() }
    }

    /// The line on which `span` begins, unless that is among a macro's tokens.
    pub fn of(&self, span: Span) -> Option<Line<'a>> {
        let Place { id, file, range } = self.sources.place(span);
        let find = || file.text.match_indices('\n').map(|(end, _)| end).collect();
        let number =
            1 + self.ends.borrow_mut().entry(id).or_insert_with(find).partition_point(|&end| end < range.start);
        (file.origin != Origin::Macro).then_some(Line { file: &file.short_name, number })
    }
}

/// Says at the end of a line where it comes from. The compiler quotes that in its errors.
pub fn remark(line: Line) -> TokenStream {
    attribute(REMARK, &[line.to_string()])
}

/// A block of the user's, with the text that it was read from.
pub struct Written {
    text: String,
    /// Where that begins among the bytes that spans count.
    start: usize,
    /// The bytes of each token but brackets. A `///` comment is one.
    tokens: Vec<Range<usize>>,
}

fn gather_tokens(tokens: TokenStream, first: usize, found: &mut Vec<Range<usize>>) {
    for tree in tokens {
        match tree {
            TokenTree::Group(group) => gather_tokens(group.stream(), first, found),
            _ => found.push(tree.span().byte_range().start - first..tree.span().byte_range().end - first),
        }
    }
}

impl Written {
    /// `None` if `block` was not read from text.
    pub fn new(block: &TokenStream) -> Option<Self> {
        let span = block.clone().into_iter().next()?.span();
        let (text, mut tokens) = (span.source_text().filter(|text| text.starts_with('{'))?, Vec::new());
        gather_tokens(block.clone(), span.byte_range().start, &mut tokens);
        Some(Self { text, start: span.byte_range().start, tokens })
    }

    /// The length of its text.
    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// The token that holds the byte `position`.
    fn token_at(&self, position: usize) -> Option<&Range<usize>> {
        self.tokens
            .get(self.tokens.partition_point(|token| token.end <= position))
            .filter(|token| token.start <= position)
    }

    /// The items in it, given where each starts. The comments before one go with it.
    pub fn items(&self, starts: &[usize], first: Line) -> TokenStream {
        let is_comment = |line: &str| line.trim_start().starts_with("//");
        let with_comments = |&start: &usize| {
            let mut start = start - self.start;
            while let Some(end) = self.text[..start].trim_end_matches([' ', '\t']).strip_suffix('\n').map(str::len) {
                let line = self.text[..end].rsplit('\n').next().unwrap_or_default().trim_start();
                if !is_comment(line) || line.contains("*/") || self.token_at(end - line.len()).is_some() {
                    break;
                }
                start = end - line.len();
            }
            start
        };
        let bounds = Vec::from_iter(starts.iter().map(with_comments).chain([self.len() - 1]));
        let items = bounds.windows(2).map(|bounds| {
            let text = self.verbatim(bounds[0]..bounds[1], first);
            // Only rustfmt is to see this. Before a macro, it would keep other modules from naming that by its path.
            quote!(#[cfg_attr(any(), rustfmt::skip)] #text)
        });
        items.collect()
    }

    /// Its `bytes`, with the line of the grammar after each of their lines. The block begins on the line `first`.
    pub fn verbatim(&self, bytes: Range<usize>, first: Line) -> TokenStream {
        let bytes = bytes.start..bytes.start + self.text[bytes].trim_end().len();
        // A line end in a string stays, and so does the indentation after it.
        let ends = self.text[bytes.clone()].match_indices('\n').map(|(offset, _)| bytes.start + offset);
        let (mut start, mut lines) = (bytes.start, Vec::new());
        for end in ends.filter(|&end| self.token_at(end).is_none()).chain([bytes.end]) {
            lines.push(std::mem::replace(&mut start, end + 1)..end);
        }
        let indentation =
            |line: &Range<usize>| self.text[line.clone()].bytes().position(|byte| byte != b' ' && byte != b'\t');
        let common = lines[1..].iter().filter_map(indentation).min().unwrap_or(0);
        let (mut number, mut texts) = (first.number + self.text[..bytes.start].matches('\n').count(), Vec::new());
        for (index, line) in lines.iter().enumerate() {
            let start = if index == 0 { line.start } else { line.end.min(line.start + common) };
            let plain =
                |(offset, c)| if turns_text(c) && self.token_at(start + offset).is_none() { '\u{fffd}' } else { c };
            let text = String::from_iter(self.text[start..line.end].trim_end().char_indices().map(plain));
            number += text.matches('\n').count();
            // After a `///` comment it would become part of the documentation.
            let is_documentation =
                self.token_at(line.end.saturating_sub(1)).is_some_and(|last| self.text[last.clone()].starts_with("//"));
            let is_marked = !text.is_empty() && !text.trim_start().starts_with("//") && !is_documentation;
            texts.extend([text, if is_marked { Line { number, ..first }.to_string() } else { String::new() }]);
            number += 1;
        }
        attribute(VERBATIM, &texts)
    }
}
