//! An error in the input, and those that the scanner can explain by itself.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::dead_ends::Scan;
use super::lexicon::{Fault, Lexeme};
use super::message;
use super::replay::TableSource;
use super::text;
use super::{HAS_LAYOUT, HAS_MODES, HAS_NOUNS};
use core::ops::Range;

/// An error in the input.
#[derive(Clone, Debug, Default)]
pub struct Diagnosis<'a> {
    /// Where it is.
    pub span: Range<usize>,
    /// What is wrong.
    pub message: String,
    /// The names of the tokens that could have come instead.
    pub expected: Vec<&'a str>,
    /// Whether more input could mend it.
    pub is_incomplete: bool,
    /// Other places that have to do with it, each with what it is.
    pub labels: Vec<(Range<usize>, String)>,
    /// What would mend it.
    pub help: Option<String>,
    /// Numbers that are equal for inputs that fail in the same way. Hints are found by them.
    pub failure: Vec<usize>,
    /// Where the construct begins that it was worked out from, whether or not a label says so.
    pub construct: Option<usize>,
}

/// The failures that lie in the text alone. Their numbers are none of a token's.
#[derive(Clone, Copy)]
enum Lexical {
    Indentation,
    UnclosedMode,
    Unclosed,
    Broken,
    Unknown,
}

impl Lexical {
    /// The failure of `token`, or of the beginning of `text`.
    fn of(self, token: usize, text: &[u8]) -> Vec<usize> {
        let mut failure = Vec::from([(1 << 30) + self as usize, token]);
        for &byte in &text[..text.len().min(30)] {
            failure.push(byte.into());
        }
        failure
    }
}

/// The scanner's state, if it reads from the start of `lexeme` to the end of the input.
pub fn open_state(source: &TableSource<'_, '_>, lexeme: Lexeme) -> Option<usize> {
    source.matcher.attempt(source.input, &source.dead_ends, lexeme.mode, lexeme.start).open_state
}

/// Whether a quote comes at the start of `lexeme`, or after one letter there.
fn is_quoted(source: &TableSource<'_, '_>, lexeme: Lexeme) -> bool {
    let rest = &text::bytes(source.input)[lexeme.start..];
    core::matches!(rest, [b'"' | b'\'' | b'`', ..] | [b'a'..=b'z' | b'A'..=b'Z', b'"' | b'\'', ..])
}

/// The string, comment or the like that the scanner is inside in `state`, after beginning at `lexeme`, and its name.
pub fn enclosing<'a>(source: &TableSource<'a, '_>, lexeme: Lexeme, state: usize) -> Option<(usize, &'a str)> {
    let (lexicon, mut first) = (source.matcher, usize::MAX);
    lexicon.prospects(state, &mut |token| {
        first = if lexicon.nouns.get(token).is_empty() { first } else { first.min(token) };
        false
    });
    if first == usize::MAX {
        return None;
    }
    let is_bare = lexicon.nouns.get(first) == lexicon.names.get(first);
    Some((first, if is_quoted(source, lexeme) && is_bare { "string" } else { lexicon.nouns.get(first) }))
}

/// Whether `lexeme` is a token only because no longer one is complete, as `/` is before a `*` that is never closed.
pub fn is_mere_opener(source: &TableSource<'_, '_>, lexeme: Lexeme) -> bool {
    let longest = source.matcher.attempt(source.input, &source.dead_ends, lexeme.mode, lexeme.start).end;
    longest <= lexeme.end && lexeme.end < source.input.len() && source.matcher.nouns.get(lexeme.token).is_empty()
}

impl Diagnosis<'_> {
    /// An error that is only a message.
    pub fn plain(span: Range<usize>, message: String) -> Self {
        Self { span, message, ..Self::default() }
    }

    /// The error that the source has found between two tokens, if `culprit` is one.
    pub fn of_fault(source: &TableSource<'_, '_>, culprit: Lexeme) -> Option<Self> {
        if !HAS_LAYOUT && !HAS_MODES {
            return None;
        }
        let (start, end) = culprit.opener;
        Some(match culprit.fault? {
            Fault::Indentation => Self {
                failure: Lexical::Indentation.of(0, &[]),
                ..Self::plain(culprit.span(), message::INDENTATION.into())
            },
            Fault::Unclosed => Self {
                is_incomplete: true,
                failure: Lexical::UnclosedMode.of(0, text::bytes(&source.input[start..end])),
                ..Self::plain(start..end, message::unclosed(&source.input[start..end]))
            },
        })
    }

    /// The error for `culprit`, if that begins a string or a comment which the scanner cannot finish.
    pub fn of_broken_token(source: &TableSource<'_, '_>, culprit: Lexeme) -> Option<Self> {
        if !HAS_NOUNS {
            return None;
        }
        let (lexicon, input, start) = (source.matcher, source.input, culprit.start);
        let is_unknown = culprit.token == lexicon.unknown();
        if culprit.end == start {
            return None;
        }
        let (state, stop) = match open_state(source, culprit) {
            Some(state) if (is_unknown && culprit.end > start + 1) || is_mere_opener(source, culprit) => {
                (state, input.len())
            }
            // A lone `/` is not a comment that has gone wrong.
            _ if !is_unknown || !is_quoted(source, culprit) => return None,
            _ => {
                let first = Scan::new(lexicon.starts.get(2 * culprit.mode).checked_sub(1)?, start);
                let scan = source.dead_ends.remembering(&lexicon.dfa, input, start, first, None);
                (scan.state, Some(scan.position).filter(|&stop| stop > start)?)
            }
        };
        let (token, noun) = enclosing(source, culprit, state)?;
        if core::matches!(text::bytes(input).get(stop), None | Some(b'\n' | b'\r')) {
            let message = alloc::format!("this {noun} is never closed");
            return Some(Self { failure: Lexical::Unclosed.of(token, &[]), ..Self::plain(culprit.span(), message) });
        }
        let character = stop..text::after_char(input, stop);
        let message = alloc::format!("this {noun} cannot go on with {}", message::excerpt(&input[character.clone()]));
        let labels = Vec::from([(start..text::after_char(input, start), alloc::format!("the {noun} begins here"))]);
        Some(Self { labels, failure: Lexical::Broken.of(token, &[]), ..Self::plain(character, message) })
    }

    /// How `text`, which no token matches, fails.
    pub fn failure_of_unknown(text: &text::Text) -> Vec<usize> {
        Lexical::Unknown.of(0, text::bytes(text))
    }

    /// The error for `culprit`, which no token matches, where no parser says what should come. It spans all of that.
    pub fn of_unknown(source: &TableSource<'_, '_>, culprit: Lexeme) -> Self {
        Self::of_fault(source, culprit).unwrap_or_else(|| {
            let is_incomplete = open_state(source, culprit).is_some();
            let message = Self::of_broken_token(source, culprit).map_or_else(
                || message::unexpected(&message::unknown(&source.input[culprit.span()], is_incomplete), &[], None),
                |broken| broken.message,
            );
            Self { is_incomplete, ..Self::plain(culprit.span(), message) }
        })
    }
}

/// Where an error lies in an input that is gone.
#[derive(Clone, Debug)]
pub struct Place {
    /// Its line and its column.
    pub point: (usize, usize),
    /// Its snippet, for an input with no name.
    pub snippet: String,
}

/// An error in a stream.
#[derive(Clone, Debug)]
pub struct Failure<'a> {
    /// What is wrong.
    pub diagnosis: Diagnosis<'a>,
    /// Where, if the text there has been kept.
    pub place: Option<Place>,
}

impl Diagnosis<'_> {
    /// Shows `visit` each position that it shows, to read or to change. The last is where it begins.
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
        for span in self.labels.iter_mut().map(|(span, _)| span).chain([&mut self.span]) {
            visit(&mut span.end);
            visit(&mut span.start);
        }
    }
}

impl Place {
    /// The snippet, for an input that is called `name`.
    pub fn named(&self, name: &str) -> String {
        self.snippet.replacen("--> ", &alloc::format!("--> {name}"), 1)
    }
}
