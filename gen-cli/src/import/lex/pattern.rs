//! lex's patterns, and how they are written in the notation.

use crate::import::writer::free_name;
use gen_core::unstable::base::{CharSet, Map, Set, describe_set};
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

pub fn holds(set: &CharSet, c: char) -> bool {
    set.iter().any(|range| (range.start()..=range.end()).contains(&c))
}

pub fn only_member(set: &CharSet) -> Option<char> {
    match set.ranges() {
        [range] if range.len() == 1 => Some(range.start()),
        _ => None,
    }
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

/// Writes patterns, and collects the definitions that they use as fragments.
pub struct Fragments<'a> {
    taken: &'a mut Set<String>,
    names: Map<String, String>,
    /// Each fragment's name and right side.
    written: Vec<(String, String)>,
    /// Whether the rule being written has anything but literals so far.
    is_lexical: bool,
}

impl<'a> Fragments<'a> {
    pub fn new(taken: &'a mut Set<String>) -> Self {
        Self { taken, names: Map::default(), written: Vec::new(), is_lexical: false }
    }

    /// A right side. With `must_be_lexical`, literals become patterns if it has nothing else.
    pub fn write_rule(&mut self, pattern: &Pattern, must_be_lexical: bool) -> String {
        self.is_lexical = false;
        let text = self.alternatives(pattern, false);
        if must_be_lexical && !self.is_lexical { self.alternatives(pattern, true) } else { text }
    }

    fn alternatives(&mut self, pattern: &Pattern, avoids_literals: bool) -> String {
        let alternatives =
            if let Pattern::Choice(parts) = pattern { &parts[..] } else { std::slice::from_ref(pattern) };
        let sequence = |alternative: &Pattern| {
            let parts =
                if let Pattern::Sequence(parts) = alternative { &parts[..] } else { std::slice::from_ref(alternative) };
            parts.iter().map(|part| self.item(part, avoids_literals)).collect::<Vec<_>>().join(" ")
        };
        alternatives.iter().map(sequence).collect::<Vec<_>>().join(" | ")
    }

    fn item(&mut self, pattern: &Pattern, avoids_literals: bool) -> String {
        self.is_lexical |= matches!(pattern, Pattern::Set(_) | Pattern::Named(_));
        match pattern {
            Pattern::Text(Literal { text, ignores_case }) if avoids_literals => {
                let escape = |c: char| {
                    if c == '"' || c.is_control() {
                        format!("\\x{{{:02X}}}", u32::from(c))
                    } else {
                        regex_syntax::escape(&c.to_string())
                    }
                };
                format!("r\"{}\"{}", text.chars().map(escape).collect::<String>(), if *ignores_case { "i" } else { "" })
            }
            Pattern::Text(literal) => literal.to_string(),
            // `[]` would make the repetitions around it lazy.
            Pattern::Set(set) if describe_set(set) == "[]" => "r\"(?s:.)\"".into(),
            Pattern::Set(set) if set.ranges().is_empty() => "[^\\x00-\\u{10ffff}]".into(),
            Pattern::Set(set) => describe_set(set),
            Pattern::Repeat(body, count) => {
                let body = if let Pattern::Repeat(..) = **body {
                    format!("({})", self.item(body, avoids_literals))
                } else {
                    self.item(body, avoids_literals)
                };
                if *count == (Count { min: 0, max: Some(1) }) { body + "?" } else { format!("{body}{count}") }
            }
            Pattern::Sequence(_) | Pattern::Choice(_) => format!("({})", self.alternatives(pattern, avoids_literals)),
            Pattern::Named(named) => self.names.get(&named.0).cloned().unwrap_or_else(|| {
                let (name, text) = (free_name(&named.0, self.taken), self.alternatives(&named.1, false));
                self.names.insert(named.0.clone(), name.clone());
                self.written.push((name.clone(), text));
                name
            }),
        }
    }

    /// `%fragment`, and the rule of each.
    pub fn definitions(&self) -> String {
        self.written.iter().map(|(name, text)| format!("%fragment {name}; {name} : {text};\n")).collect()
    }
}
