//! lex's patterns.

use gen_core::unstable::base::{CharSet, holds, only_member};
use gen_core::unstable::syntax::ast::{Count, Literal};
use regex_syntax::hir::ClassUnicodeRange;
use std::rc::Rc;

#[derive(Clone)]
pub enum Pattern {
    Text(Literal),
    Set(CharSet),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat(Box<Pattern>, Count),
    /// `{name}`.
    Named(Rc<(String, Pattern)>),
}

pub fn set_of(low: char, high: char) -> CharSet {
    CharSet::new([ClassUnicodeRange::new(low, high)])
}

/// `set` with its ASCII letters in both cases.
pub fn in_any_case(set: &CharSet) -> CharSet {
    let letters = ('a'..='z').filter(|&c| holds(set, c) || holds(set, c.to_ascii_uppercase()));
    let letters = letters.flat_map(|c| [c, c.to_ascii_uppercase()]).map(|c| ClassUnicodeRange::new(c, c));
    CharSet::new(set.iter().copied().chain(letters))
}

impl Pattern {
    pub fn text(text: String, ignores_case: bool) -> Self {
        let ignores_case = ignores_case && text.contains(|c: char| c.is_ascii_alphabetic());
        if text.is_empty() { Self::Sequence(Vec::new()) } else { Self::Text(Literal { text, ignores_case }) }
    }

    /// `parts` in turn, with neighbouring texts made one.
    pub fn sequence(parts: Vec<Self>) -> Self {
        let mut joined: Vec<Self> = Vec::new();
        let has_letters = |literal: &Literal| literal.text.contains(|c: char| c.is_ascii_alphabetic());
        for part in parts {
            match (joined.last_mut(), part) {
                (Some(Self::Text(last)), Self::Text(next))
                    if last.ignores_case == next.ignores_case || !has_letters(last) || !has_letters(&next) =>
                {
                    last.text += &next.text;
                    last.ignores_case |= next.ignores_case;
                }
                (_, part) => joined.push(part),
            }
        }
        if joined.len() == 1 { joined.remove(0) } else { Self::Sequence(joined) }
    }

    pub fn choice(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Choice(parts) }
    }

    pub fn as_literal(&self) -> Option<&Literal> {
        if let Self::Text(literal) = self { Some(literal) } else { None }
    }

    /// The one text that it matches.
    pub fn as_text(&self) -> Option<String> {
        match self {
            Self::Text(literal) => (!literal.ignores_case).then(|| literal.text.clone()),
            Self::Set(set) => only_member(set).map(String::from),
            Self::Named(named) => named.1.as_text(),
            _ => None,
        }
    }

    pub fn is_one_character(&self) -> bool {
        match self {
            Self::Text(literal) => literal.text.chars().count() == 1,
            Self::Set(_) => true,
            Self::Choice(parts) => parts.iter().all(Self::is_one_character),
            Self::Named(named) => named.1.is_one_character(),
            Self::Sequence(_) | Self::Repeat(..) => false,
        }
    }

    fn is_nullable(&self) -> bool {
        match self {
            Self::Text(_) | Self::Set(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::is_nullable),
            Self::Choice(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat(body, count) => count.min == 0 || body.is_nullable(),
            Self::Named(named) => named.1.is_nullable(),
        }
    }

    pub fn first_characters(&self) -> CharSet {
        let parts = match self {
            Self::Text(Literal { text, ignores_case }) => {
                let set = text.chars().next().map_or_else(CharSet::empty, |c| set_of(c, c));
                return if *ignores_case { in_any_case(&set) } else { set };
            }
            Self::Set(set) => return set.clone(),
            Self::Sequence(parts) => {
                parts.iter().position(|part| !part.is_nullable()).map_or(&parts[..], |solid| &parts[..=solid])
            }
            Self::Choice(parts) => parts,
            Self::Repeat(body, _) => std::slice::from_ref(&**body),
            Self::Named(named) => std::slice::from_ref(&named.1),
        };
        CharSet::new(parts.iter().flat_map(|part| part.first_characters().ranges().to_vec()))
    }

    /// All that it matches but the empty text, which lex never takes and a token may not match.
    pub fn without_empty(&self) -> Option<Self> {
        let any_of = |parts: Vec<Self>| (!parts.is_empty()).then(|| Self::choice(parts));
        match self {
            Self::Text(_) | Self::Set(_) => Some(self.clone()),
            _ if !self.is_nullable() => Some(self.clone()),
            Self::Named(named) => named.1.without_empty(),
            Self::Choice(parts) => any_of(parts.iter().filter_map(Self::without_empty).collect()),
            Self::Sequence(parts) => {
                let from = |first: usize| {
                    Some(Self::sequence(
                        [parts[first].without_empty()?].into_iter().chain(parts[first + 1..].iter().cloned()).collect(),
                    ))
                };
                any_of((0..parts.len()).filter_map(from).collect())
            }
            Self::Repeat(_, Count { max: Some(0), .. }) => None,
            Self::Repeat(body, Count { max: Some(1), .. }) => body.without_empty(),
            Self::Repeat(body, count) => {
                Some(Self::Repeat(body.without_empty()?.into(), Count { min: 1, max: count.max }))
            }
        }
    }
}
