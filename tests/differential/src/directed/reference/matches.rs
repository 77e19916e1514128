//! What matches at a place, by trying every token there.

use crate::directed::language::{Language, Shape};
use regex::bytes::{Regex, RegexBuilder};
use std::cell::RefCell;
use std::collections::HashMap;

/// A token, and where its text ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub token: usize,
    pub end: usize,
}

/// The readings of the text at one place.
#[derive(Clone, Debug)]
pub struct Matches {
    /// The longest match of all.
    pub longest: Option<Match>,
    /// The longest among the tokens that are not soft.
    pub hard: Option<Match>,
    /// If the longest is soft: the soft matches, longest first, that are no shorter than `hard` and win their text.
    pub softs: Vec<Match>,
}

thread_local! {
    /// Languages share their patterns, and compiling one takes longer than checking an input.
    static COMPILED: RefCell<HashMap<(&'static str, bool), Regex>> = RefCell::default();
}

/// The length of the longest match of `pattern` at the start of `text`.
fn pattern_length(language: &Language, pattern: &'static str, text: &[u8]) -> Option<usize> {
    COMPILED.with_borrow_mut(|compiled| {
        let compile = || RegexBuilder::new(&format!("^(?:{pattern})")).unicode(!language.reads_bytes).build().unwrap();
        compiled.entry((pattern, language.reads_bytes)).or_insert_with(compile).find(text).map(|found| found.end())
    })
}

/// The length of the longest match of `shape` at the start of `rest` that has at most `limit` bytes.
fn length(language: &Language, shape: Shape, rest: &[u8], limit: usize) -> Option<usize> {
    let text = &rest[..limit];
    match shape {
        Shape::Looking { word, ahead, is_wanted } => {
            let holds = || pattern_length(language, ahead, &rest[word.len()..]).is_some() == is_wanted;
            (text.starts_with(word.as_bytes()) && holds()).then_some(word.len())
        }
        Shape::Enclosed => {
            let opener = pattern_length(language, "<:*<", text)?;
            let closer = [b">", &text[1..opener - 1], b">"].concat();
            Some(2 * opener + text[opener..].windows(opener).position(|window| window == closer)?)
        }
        Shape::Literal(literal) => text.starts_with(literal.as_bytes()).then_some(literal.len()),
        Shape::AnyCase(literal) => {
            text.get(..literal.len())?.eq_ignore_ascii_case(literal.as_bytes()).then_some(literal.len())
        }
        Shape::Pattern { whole, .. } => pattern_length(language, whole, text),
        Shape::Layout => None,
    }
}

/// The best of `matches`: the longest, then one that has looked ahead, then a literal, then the earliest.
fn best(language: &Language, matches: impl Iterator<Item = Match>) -> Option<Match> {
    let rank = |token: usize| match language.tokens[token].shape {
        Shape::Looking { .. } => 0,
        Shape::Pattern { .. } | Shape::Enclosed => 2,
        _ => 1,
    };
    matches.min_by_key(|found| (usize::MAX - found.end, rank(found.token), found.token))
}

impl Matches {
    pub fn new(language: &Language, mode: usize, input: &[u8], start: usize) -> Self {
        let is_soft = |found: &Match| language.tokens[found.token].is_soft;
        let within = |token: usize, end: usize| {
            Some(Match {
                token,
                end: start + length(language, language.tokens[token].shape, &input[start..], end - start)?,
            })
        };
        let all = (0..language.tokens.len()).filter_map(|token| within(token, input.len()));
        let all = Vec::from_iter(all.filter(|found| language.change(mode, found.token).is_some()));
        let longest = best(language, all.iter().copied());
        let hard = best(language, all.iter().copied().filter(|found| !is_soft(found)));
        let winner =
            |end| best(language, all.iter().filter_map(|found| within(found.token, end))).filter(|own| own.end == end);
        let ends =
            longest.filter(is_soft).into_iter().flat_map(|soft| hard.map_or(start + 1, |hard| hard.end)..=soft.end);
        Self { longest, hard, softs: ends.rev().filter_map(winner).filter(is_soft).collect() }
    }
}

/// The first end of a character at or after `position`.
pub fn boundary(language: &Language, input: &[u8], position: usize) -> usize {
    (position..input.len()).find(|&end| language.reads_bytes || input[end] & 0xc0 != 0x80).unwrap_or(input.len())
}

/// Where text ends that no token matches: after the longest beginning of a token, or else after one character.
pub fn unknown_end(language: &Language, mode: usize, input: &[u8], start: usize) -> usize {
    let text = &input[start..];
    let begun = |token: usize| match language.tokens[token].shape {
        Shape::Literal(literal) => Some(literal.bytes().zip(text).take_while(|(a, b)| a == *b).count()),
        Shape::AnyCase(literal) => {
            Some(literal.bytes().zip(text).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count())
        }
        Shape::Pattern { unfinished, .. } => pattern_length(language, unfinished?, text),
        // Wherever these begin, another token matches.
        Shape::Looking { .. } | Shape::Enclosed | Shape::Layout => None,
    };
    let tokens = (0..language.tokens.len()).filter(|&token| language.change(mode, token).is_some());
    boundary(language, input, start + tokens.filter_map(begun).fold(1, usize::max))
}
