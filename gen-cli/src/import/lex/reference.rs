//! A scanner that decides as lex does, to ask and to compare with.

use super::fragments::Fragments;
use super::pattern::Pattern;
use gen_core::unstable::base::{Diagnostics, Id, Set, Severity, Span};
use gen_core::unstable::grammar::{self, Grammar};
use gen_core::unstable::scanner::{self, Dfa, DfaStateId, Stretches};
use gen_core::unstable::syntax;
use std::collections::VecDeque;

struct Scanner {
    grammar: Grammar,
    dfa: Dfa,
    stretches: Stretches,
}

impl Scanner {
    fn new(text: &str, origin: &dyn Fn(Span) -> Span, diagnostics: &mut Diagnostics) -> Option<Self> {
        let (file, _) = syntax::parse_translation(text, origin, diagnostics);
        let grammar = grammar::build(&file, diagnostics)?;
        let dfa = scanner::build(&grammar, diagnostics)?;
        Some(Self { stretches: dfa.stretches(), grammar, dfa })
    }

    fn next(&self, state: DfaStateId, c: char) -> Option<DfaStateId> {
        self.dfa.states[state].next[self.stretches.class(c)]
    }
}

/// A token for each rule, none of them a literal, so that the earlier one always wins.
pub struct Reference(Option<Scanner>);

impl Reference {
    /// `None` if the patterns are too large. `place` gives that of a rule.
    pub fn new(patterns: &[&Pattern], place: impl Fn(usize) -> Span, diagnostics: &mut Diagnostics) -> Option<Self> {
        if patterns.is_empty() {
            return Some(Self(None));
        }
        let mut taken: Set<String> = (0..patterns.len()).map(|number| format!("rule{number}")).collect();
        let (mut fragments, mut text, mut starts) = (Fragments::new(&mut taken), String::new(), Vec::new());
        for (number, pattern) in patterns.iter().enumerate() {
            starts.push(text.len());
            text += &format!("rule{number} : {};\n", fragments.write_rule(pattern, true));
        }
        text += &fragments.definitions();
        let mut own = Diagnostics::default();
        let scanner =
            Scanner::new(&text, &|span| place(starts.partition_point(|&start| start <= span.start) - 1), &mut own);
        diagnostics.extend(own.finish().into_iter().filter(|diagnostic| diagnostic.severity == Severity::Error));
        scanner.map(|scanner| Self(Some(scanner)))
    }

    /// Whether some text goes to this rule.
    pub fn can_win(&self, number: usize) -> bool {
        self.0
            .iter()
            .flat_map(|scanner| scanner.dfa.states.values())
            .any(|state| state.accepts.map(Id::index) == Some(number))
    }

    /// The rule that a text of this one character goes to.
    pub fn winner(&self, c: char) -> Option<usize> {
        let scanner = self.0.as_ref()?;
        scanner.dfa.states[scanner.next(Dfa::start(), c)?].accepts.map(Id::index)
    }

    /// Compares the scanner of `rules` and `literals`. `outcomes` has the tokens that each rule has
    /// become. Gives each rule that loses a text to another token, with that text and that token.
    pub fn differences<'a>(
        &self,
        rules: &str,
        literals: impl Iterator<Item = &'a str>,
        outcomes: &[Vec<&str>],
    ) -> Vec<(usize, String, String)> {
        // No name from yacc is Greek.
        let uses = format!("%start λ; λ : | {};", literals.collect::<Vec<_>>().join(" "));
        let (Some(lex), Some(ours)) =
            (&self.0, Scanner::new(&(uses + rules), &|span| span, &mut Diagnostics::default()))
        else {
            return Vec::new();
        };
        let mut letters: Vec<char> = [&lex.stretches, &ours.stretches]
            .into_iter()
            .flat_map(|all| all.starting_at('\0'))
            .map(|&(first, _)| first)
            .collect();
        letters.sort_unstable_by_key(|&c| (!c.is_ascii_graphic(), c));
        letters.dedup();
        let mut queue = VecDeque::from([(Dfa::start(), Dfa::start(), String::new())]);
        let (mut seen, mut reported, mut found) = (Set::default(), Set::default(), Vec::new());
        while let Some((theirs, own, text)) = queue.pop_front() {
            if let Some((rule, pattern)) =
                lex.dfa.states[theirs].accepts.map(Id::index).zip(ours.dfa.states[own].accepts)
            {
                let token = &ours.grammar.tokens[ours.grammar.patterns[pattern].token].name;
                // A rule that became nothing has been listed already.
                if !outcomes[rule].is_empty() && !outcomes[rule].contains(&token.as_str()) && reported.insert(rule) {
                    found.push((rule, text.clone(), token.clone()));
                }
            }
            for &c in &letters {
                if let Some(pair) = lex.next(theirs, c).zip(ours.next(own, c)).filter(|&pair| seen.insert(pair)) {
                    queue.push_back((pair.0, pair.1, format!("{text}{c}")));
                }
            }
        }
        found
    }
}
