//! Warns of tokens that lose to others.

use super::DfaStateId;
use super::subsets::Subsets;
use crate::base::{CharSet, Diagnostics, IdVec, Regex, RegexKind, words};
use crate::grammar::{Grammar, PatternId};

pub fn check(grammar: &Grammar, subsets: &Subsets, diagnostics: &mut Diagnostics) {
    let mut wins: IdVec<PatternId, bool> = IdVec::filled(grammar.patterns.len(), false);
    let mut losses: IdVec<PatternId, Vec<(DfaStateId, PatternId)>> = IdVec::filled(grammar.patterns.len(), Vec::new());
    for (state, matches) in subsets.matches.iter() {
        if let [winner, losers @ ..] = &matches[..] {
            wins[*winner] = true;
            losers.iter().for_each(|&loser| losses[loser].push((state, *winner)));
        }
    }
    // Whether a closer's match wins depends on how far away that is.
    let opened = subsets.dfa.states.values().flat_map(|state| &state.opened);
    opened.for_each(|&closer| wins[subsets.dfa.closers[closer].pattern] = true);
    let mut pattern_counts = IdVec::filled(grammar.tokens.len(), 0);
    grammar.patterns.values().for_each(|pattern| pattern_counts[pattern.token] += 1);
    let token_of = |pattern: PatternId| &grammar.tokens[grammar.patterns[pattern].token];
    for (id, pattern) in grammar.patterns.iter() {
        let name = &token_of(id).name;
        let has_siblings = pattern_counts[pattern.token] > 1;
        let what = if has_siblings { format!("this alternative of `{name}`") } else { format!("the token `{name}`") };
        let to_literal = || losses[id].iter().find(|(_, winner)| token_of(*winner).literal.is_some());
        let (warning, loss) = match (wins[id], to_literal()) {
            (false, _) => (diagnostics.warning(pattern.span, format!("{what} can never be found")), losses[id].first()),
            (true, Some(loss)) if is_one_character(&pattern.regex) && token_of(id).literal.is_none() => {
                (diagnostics.warning(pattern.span, format!("{what} loses a character to a literal")), Some(loss))
            }
            (true, _) => continue,
        };
        let Some(&(state, winner)) = loss else {
            warning.label("it matches no text");
            continue;
        };
        let text =
            words::quoted(&words::clipped(grammar.scanning.without_selector(&example(subsets, state)).into(), 40));
        warning
            .label(format!("{text} is scanned as `{}` instead", token_of(winner).name))
            .also(grammar.patterns[winner].span, "this wins")
            .note(match grammar.patterns[winner].has_look() {
                true => "at equal length a match that has passed a look-ahead or an anchor wins",
                false => "at equal length a literal beats a pattern, and then the earlier rule wins",
            });
    }
}

fn is_one_character(regex: &Regex) -> bool {
    match regex.kind() {
        RegexKind::Set(_) => true,
        RegexKind::Choice(parts) => parts.iter().all(is_one_character),
        _ => false,
    }
}

/// A shortest text that leads to `state`.
pub fn example(subsets: &Subsets, state: DfaStateId) -> String {
    let steps = std::iter::successors(subsets.parents[state], |&(parent, _)| subsets.parents[parent]);
    let backwards: Vec<char> = steps.filter_map(|(_, class)| Some(readable(&subsets.dfa.classes[class?]))).collect();
    backwards.into_iter().rev().collect()
}

pub fn readable(set: &CharSet) -> char {
    let first_from = |low: char| set.iter().find(|range| range.end() >= low).map(|range| range.start().max(low));
    let visible = ['a', '!'].into_iter().filter_map(first_from).find(char::is_ascii_graphic);
    visible.or_else(|| first_from('\0')).unwrap_or_default()
}
