//! Takes keywords out of the DFA.
//!
//! If a pattern such as that of names also matches a keyword, the longest match is as long without
//! the keyword as with it. So generated code scans a name, and then looks its text up. That keeps
//! the states few, and spares every name the branches of the keywords that it begins like.

use super::{ClassId, Dfa, DfaStateId, Nfa, Stretches, minimize, subsets};
use crate::base::{Arrange, CharSet, IdSet, Regex, RegexKind, Set, only_member};
use crate::grammar::{Grammar, PatternId};

/// Fixed text that is found by looking up the match of another pattern.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// The text; in lower case if that does not matter.
    pub text: String,
    /// Which of its spellings match.
    pub case: Case,
    /// Its own pattern.
    pub pattern: PatternId,
    /// The pattern that matches it in the DFA.
    pub host: PatternId,
}

/// Which spellings of a keyword match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// Only the one.
    Exact,
    /// Those with any of its letters as capitals.
    Ascii,
    /// Also those with the long s or the Kelvin sign, which Unicode folds to `s` and `k`.
    Unicode,
}

/// The scanner as generated code has it.
#[derive(Clone, Debug)]
pub struct Compact {
    /// The minimal DFA of all patterns but the keywords.
    pub dfa: Dfa,
    /// The keywords, in the order of their patterns.
    pub keywords: Vec<Keyword>,
}

/// The characters that match `c` in this `case`, in order.
fn spellings(c: char, case: Case) -> Vec<char> {
    match (case, c) {
        (Case::Unicode, 's') => vec!['S', 's', '\u{17f}'],
        (Case::Unicode, 'k') => vec!['K', 'k', '\u{212a}'],
        (Case::Ascii | Case::Unicode, 'a'..='z') => vec![c.to_ascii_uppercase(), c],
        _ => vec![c],
    }
}

impl Keyword {
    /// The characters that it can begin with.
    pub fn first_chars(&self) -> Vec<char> {
        self.text.chars().take(1).flat_map(|c| spellings(c, self.case)).collect()
    }
}

/// The set for each character, if `regex` is just a row of sets.
fn row_of_sets(regex: &Regex) -> Option<Vec<&CharSet>> {
    match regex.kind() {
        RegexKind::Set(set) => Some(vec![set]),
        RegexKind::Sequence(parts) => Some(parts.iter().map(row_of_sets).collect::<Option<Vec<_>>>()?.concat()),
        _ => None,
    }
}

/// The one text that `pattern` matches, but for its case.
fn fixed_text(grammar: &Grammar, pattern: PatternId) -> Option<(String, Case)> {
    let sets = row_of_sets(grammar.scanning.without_selector_set(&grammar.patterns[pattern].regex))?;
    let letter =
        |set: &&CharSet| only_member(set).or(set.iter().next().map(|first| first.start().to_ascii_lowercase()));
    let text: String = sets.iter().map(letter).collect::<Option<_>>()?;
    let matches = |&case: &Case| {
        let members =
            |set: &CharSet| set.iter().flat_map(|range| range.start()..=range.end()).take(4).collect::<Vec<_>>();
        text.chars().zip(&sets).all(|(c, set)| spellings(c, case) == members(set))
    };
    let case = [Case::Exact, Case::Ascii, Case::Unicode].into_iter().find(matches)?;
    // The lookup compares UTF-8, and folds only ASCII.
    let is_found = match (case, grammar.settings.reads_bytes) {
        (Case::Exact, false) => true,
        (Case::Unicode, true) => false,
        (Case::Exact, true) => text.is_ascii(),
        _ => text.is_ascii() && !text.contains(|c: char| c.is_ascii_uppercase()),
    };
    is_found.then_some((text, case))
}

/// A DFA that is asked about texts.
struct Winners<'a> {
    dfa: &'a Dfa,
    stretches: Stretches,
    starts: Vec<Option<DfaStateId>>,
}

impl<'a> Winners<'a> {
    fn new(grammar: &Grammar, dfa: &'a Dfa) -> Self {
        Self { dfa, stretches: dfa.stretches(), starts: dfa.starts(grammar).concat() }
    }

    /// Where `class` leads from `state`, under any answers to its tests. With no class, the states after those tests.
    fn follow(&self, state: Option<DfaStateId>, class: Option<ClassId>, targets: &mut Vec<Option<DfaStateId>>) {
        let (mut pending, mut seen) = (vec![state], Set::default());
        while let Some(state) = pending.pop() {
            let edge = state.zip(class).and_then(|(state, class)| self.dfa.states[state].next[class]);
            match state.and_then(|state| self.dfa.states[state].test).filter(|_| edge.is_none()) {
                Some(test) => pending.extend([test.yes, test.no].into_iter().filter(|&next| seen.insert(next))),
                None => targets.push(if class.is_some() { edge } else { state }),
            }
        }
    }

    /// The patterns that can match the spellings of `text` best, from the start state with the index `start`.
    fn of(&self, start: usize, text: &str, case: Case) -> Vec<Option<PatternId>> {
        let mut states = vec![self.starts[start]];
        let classes = |c| spellings(c, case).into_iter().map(|c| Some(self.stretches.class(c))).collect();
        for classes in text.chars().map(classes).chain([vec![None]]) {
            for state in std::mem::take(&mut states) {
                classes.iter().for_each(|&class| self.follow(state, class, &mut states));
            }
            states.arrange();
            states.dedup();
        }
        // Where a closer is searched for, the winner is not known.
        let winner = |state: Option<_>| Some(&self.dfa.states[state?]).filter(|state| state.is_plain())?.accepts;
        let mut winners: Vec<_> = states.into_iter().map(winner).collect();
        winners.arrange();
        winners.dedup();
        winners
    }

    /// Whether looking `keyword` up in the matches of this DFA finds it exactly where `whole` does.
    fn agree_on(&self, whole: &Self, grammar: &Grammar, keyword: &Keyword) -> bool {
        let Keyword { ref text, case, pattern, host } = *keyword;
        let is_soft = grammar.scanning.softs.contains(&grammar.patterns[pattern].token);
        (0..self.starts.len()).all(|start| {
            // Without soft tokens the two start states of a mode are one.
            let is_same_as_last = start % 2 == 1 && whole.starts[start] == whole.starts[start - 1] && !is_soft;
            let wanted = if is_soft && start % 2 == 1 { host } else { pattern };
            is_same_as_last || {
                let (own, found) = (self.of(start, text, case), whole.of(start, text, case));
                if own.contains(&Some(host)) || found.contains(&Some(pattern)) {
                    own == [Some(host)] && found == [Some(wanted)]
                } else {
                    // The hard reading of a soft keyword is taken for its host without scanning.
                    !is_soft || start % 2 == 0 || !whole.of(start - 1, text, case).contains(&Some(pattern))
                }
            }
        })
    }
}

impl Compact {
    /// `whole` is the DFA of all patterns.
    pub fn new(grammar: &Grammar, whole: &Dfa) -> Self {
        Self::with_keywords(grammar, whole).unwrap_or_else(|| Self { dfa: whole.clone(), keywords: Vec::new() })
    }

    fn with_keywords(grammar: &Grammar, whole: &Dfa) -> Option<Self> {
        let without = |left_out: &mut dyn Iterator<Item = PatternId>| {
            let left_out = IdSet::of(grammar.patterns.len(), left_out);
            let nfa = Nfa::of_patterns(grammar, |pattern| !left_out.contains(pattern)).ok()?;
            Some(minimize::minimize(&subsets::build(grammar, &nfa).ok()?.dfa))
        };
        let token_of = |pattern: PatternId| grammar.patterns[pattern].token;
        let is_skipped = |pattern: PatternId| grammar.tokens[token_of(pattern)].is_skipped;
        // In a token with a lazy pattern, one alternative can cut off another.
        let lazy = grammar.token_set(
            grammar.patterns.values().filter(|pattern| pattern.regex.is_lazy()).map(|pattern| pattern.token),
        );
        let plain = grammar
            .patterns
            .ids()
            .filter(|&id| !is_skipped(id) && !lazy.contains(token_of(id)) && grammar.patterns[id].closer.is_none());
        let fixed: Vec<_> = plain.filter_map(|id| Some((id, fixed_text(grammar, id)?))).collect();

        let others = without(&mut fixed.iter().map(|&(pattern, _)| pattern))?;
        let (others, whole) = (Winners::new(grammar, &others), Winners::new(grammar, whole));
        let can_host = |&host: &PatternId| {
            let regex = grammar.scanning.without_selector_set(&grammar.patterns[host].regex);
            !is_skipped(host) && regex.as_set().is_none() && !grammar.scanning.softs.contains(&token_of(host))
        };
        let hosted = fixed.into_iter().filter_map(|(pattern, (text, case))| {
            let start = (0..whole.starts.len()).find(|&start| whole.of(start, &text, case) == [Some(pattern)])?;
            Some(Keyword { host: others.of(start, &text, case)[0].filter(can_host)?, text, case, pattern })
        });
        let mut keywords: Vec<Keyword> = hosted.collect();
        // A pattern that stays in the DFA can hide the host of another.
        while !keywords.is_empty() {
            let (dfa, count) = (without(&mut keywords.iter().map(|keyword| keyword.pattern))?, keywords.len());
            let compact = Winners::new(grammar, &dfa);
            keywords.retain(|keyword| compact.agree_on(&whole, grammar, keyword));
            // Generated code has the runtime for probes only if the whole scanner needs it.
            if dfa.has_probes && !whole.dfa.has_probes {
                return None;
            }
            if keywords.len() == count {
                return Some(Self { dfa, keywords });
            }
        }
        None
    }
}
