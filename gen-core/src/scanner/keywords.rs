//! Takes keywords out of the DFA.
//!
//! If a pattern such as that of names also matches a keyword, the longest match is as long without
//! the keyword as with it. So generated code scans a name, and then looks its text up. That keeps
//! the states few, and spares every name the branches of the keywords that it begins like.

use super::{Dfa, Nfa, minimize, subsets};
use crate::base::{IdSet, Map, Regex, RegexKind, only_member};
use crate::grammar::{Grammar, PatternId};

/// Fixed text that is found by looking up the match of another pattern.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// The text.
    pub text: String,
    /// Its own pattern.
    pub pattern: PatternId,
    /// The pattern that matches it in the DFA.
    pub host: PatternId,
}

/// The scanner as generated code has it.
#[derive(Clone, Debug)]
pub struct Compact {
    /// The minimal DFA of all patterns but the keywords.
    pub dfa: Dfa,
    /// The keywords, in the order of their patterns.
    pub keywords: Vec<Keyword>,
}

/// The one text that `regex` matches.
fn fixed_text(regex: &Regex) -> Option<String> {
    let parts = if let RegexKind::Sequence(parts) = regex.kind() { &parts[..] } else { std::slice::from_ref(regex) };
    parts.iter().map(|part| only_member(part.as_set()?)).collect()
}

/// A function from a text to the pattern that matches all of it best.
fn winners(dfa: &Dfa) -> impl Fn(&str) -> Option<PatternId> {
    let stretches = dfa.stretches();
    move |text| {
        dfa.states[text.chars().try_fold(Dfa::start(), |state, c| dfa.states[state].next[stretches.class(c)])?].accepts
    }
}

impl Compact {
    /// `whole` is the DFA of all patterns.
    pub fn new(grammar: &Grammar, whole: &Dfa) -> Self {
        let with_keywords = grammar.is_plain_text().then(|| Self::with_keywords(grammar, whole));
        with_keywords.flatten().unwrap_or_else(|| Self { dfa: whole.clone(), keywords: Vec::new() })
    }

    fn with_keywords(grammar: &Grammar, whole: &Dfa) -> Option<Self> {
        let without = |left_out: &IdSet<PatternId>| {
            let nfa = Nfa::of_patterns(grammar, |pattern| !left_out.contains(pattern)).ok()?;
            Some(minimize::minimize(&subsets::build(grammar, &nfa).ok()?.dfa))
        };
        let is_skipped = |pattern: PatternId| grammar.tokens[grammar.patterns[pattern].token].is_skipped;
        // In a token with a lazy pattern, one alternative can cut off another.
        let lazy = grammar.token_set(
            grammar.patterns.values().filter(|pattern| pattern.regex.is_lazy()).map(|pattern| pattern.token),
        );
        let plain = grammar
            .patterns
            .iter()
            .filter(|&(id, pattern)| pattern.action.is_none() && !is_skipped(id) && !lazy.contains(pattern.token));
        let fixed: Map<PatternId, String> =
            plain.filter_map(|(id, pattern)| Some((id, fixed_text(&pattern.regex)?))).collect();

        let others = without(&IdSet::of(grammar.patterns.len(), fixed.keys().copied()))?;
        let host_of = winners(&others);
        let is_host = |host: &PatternId| !is_skipped(*host) && grammar.patterns[*host].regex.as_set().is_none();
        let hosted = grammar.patterns.ids().filter_map(|pattern| {
            let text = fixed.get(&pattern)?.clone();
            Some(Keyword { host: host_of(&text).filter(is_host)?, text, pattern })
        });
        let mut keywords: Vec<Keyword> = hosted.collect();
        let left_out = IdSet::of(grammar.patterns.len(), keywords.iter().map(|keyword| keyword.pattern));
        let winner = winners(whole);
        keywords.retain(|keyword| winner(&keyword.text) == Some(keyword.pattern));
        (!keywords.is_empty()).then(|| without(&left_out)).flatten().map(|dfa| Self { dfa, keywords })
    }
}
