//! lex's patterns.

use gen_core::unstable::base::{CharSet, holds, only_member};
use gen_core::unstable::syntax::ast::{Count, Literal};
use regex_syntax::hir::ClassUnicodeRange;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    LineStart,
    End,
}

#[derive(Clone, PartialEq)]
pub enum Pattern {
    Text(Literal),
    Set(CharSet),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat(Box<Pattern>, Count),
    /// `{name}`.
    Named(Rc<(String, Pattern)>),
    /// One of these bytes beyond ASCII. It is gone once a rule's pattern has been decoded.
    Bytes(CharSet),
    // The rest is not lex's. It is put around the patterns last, and nothing takes it apart.
    Ahead(Box<Pattern>),
    NotAhead(Box<Pattern>),
    Anchor(Anchor),
    Without(Box<Pattern>, Vec<Pattern>),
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
    /// Matches the empty text.
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    pub fn any_character() -> Self {
        Self::Set(set_of('\0', char::MAX))
    }

    pub fn text(text: String, ignores_case: bool) -> Self {
        let ignores_case = ignores_case && text.contains(|c: char| c.is_ascii_alphabetic());
        if text.is_empty() { Self::Sequence(Vec::new()) } else { Self::Text(Literal { text, ignores_case }) }
    }

    /// `parts` in turn, with neighbouring texts made one.
    pub fn sequence(parts: Vec<Self>) -> Self {
        let mut joined: Vec<Self> = Vec::new();
        let has_letters = |literal: &Literal| literal.text.contains(|c: char| c.is_ascii_alphabetic());
        let flat = |part| if let Self::Sequence(parts) = part { parts } else { vec![part] };
        for part in parts.into_iter().flat_map(flat) {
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

    /// Any of `parts`, each once; nothing if there are none.
    pub fn any_of(parts: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut distinct = Vec::new();
        for part in parts.into_iter().flat_map(Self::into_alternatives) {
            if !distinct.contains(&part) {
                distinct.push(part);
            }
        }
        (!distinct.is_empty()).then(|| Self::choice(distinct))
    }

    pub fn into_alternatives(self) -> Vec<Self> {
        if let Self::Choice(parts) = self { parts } else { vec![self] }
    }

    pub fn then(&self, next: &Self) -> Self {
        Self::sequence(vec![self.clone(), next.clone()])
    }

    /// As a fragment, which is written once however many tokens have it.
    pub fn named(self, name: &str) -> Self {
        Self::Named(Rc::new((name.into(), self)))
    }

    pub fn at_least(self, min: u32) -> Self {
        self.repeated(Count { min, max: None })
    }

    pub fn repeated(self, count: Count) -> Self {
        match count {
            Count { max: Some(0), .. } => Self::EMPTY,
            Count { min: 1, max: Some(1) } => self,
            _ if self == Self::EMPTY => self,
            _ => Self::Repeat(self.into(), count),
        }
    }

    /// All that it matches and `others` do not.
    pub fn without(&self, mut others: Vec<Self>) -> Self {
        let mut own = self.clone();
        if others.extract_if(.., |other| *other == Self::EMPTY).count() > 0 {
            own = own.without_empty().unwrap_or(Self::Set(CharSet::empty()));
        }
        if own.is_one_character() && !others.is_empty() {
            let mut set = own.first_characters();
            others.iter().for_each(|other| set.difference(&other.lone_characters()));
            return Self::Set(set);
        }
        if others.is_empty() { own } else { Self::Without(own.into(), others) }
    }

    /// The patterns that it is made of.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(part, _) | Self::Ahead(part) | Self::NotAhead(part) | Self::Without(part, _) => {
                std::slice::from_ref(part)
            }
            Self::Named(named) => std::slice::from_ref(&named.1),
            Self::Text(_) | Self::Set(_) | Self::Bytes(_) | Self::Anchor(_) => &[],
        }
    }

    /// Whether it, or a part of it at any depth, is such.
    pub fn has(&self, is_such: &impl Fn(&Self) -> bool) -> bool {
        is_such(self) || self.parts().iter().any(|part| part.has(is_such))
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().iter().map(Self::depth).max().unwrap_or(0)
    }

    pub fn looks_around(&self) -> bool {
        self.has(&|part| matches!(part, Self::Ahead(_) | Self::NotAhead(_) | Self::Anchor(_)))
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
            _ => false,
        }
    }

    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Text(_) | Self::Set(_) | Self::Bytes(_) => false,
            Self::Ahead(_) | Self::NotAhead(_) | Self::Anchor(_) => true,
            Self::Without(own, others) => own.is_nullable() && !others.iter().any(Self::is_nullable),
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
            _ => self.parts(),
        };
        CharSet::new(parts.iter().flat_map(|part| part.first_characters().ranges().to_vec()))
    }

    /// The characters that it matches as a whole text.
    pub fn lone_characters(&self) -> CharSet {
        let whole = self.steps().into_iter().filter(|(_, rest)| rest.is_nullable());
        CharSet::new(whole.flat_map(|(first, _)| first.first_characters().ranges().to_vec()))
    }

    /// All that it matches but the empty text, which lex never takes and a token may not match.
    pub fn without_empty(&self) -> Option<Self> {
        let any_of = |parts: Vec<Self>| (!parts.is_empty()).then(|| Self::choice(parts));
        match self {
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
            _ => None,
        }
    }
}
