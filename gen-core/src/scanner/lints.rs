//! Warns of tokens that lose to others.

use super::DfaStateId;
use super::subsets::Subsets;
use crate::base::{CharSet, Diagnostics, Direction, IdVec, Regex, RegexKind, every_character, words};
use crate::grammar::{Grammar, PatternId, TokenPattern};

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
        let obstacle = obstacle(pattern, !grammar.scanning.modes.is_empty());
        let (warning, loss) = match (wins[id] && obstacle.is_none(), to_literal()) {
            (false, _) => (diagnostics.warning(pattern.span, format!("{what} can never be found")), losses[id].first()),
            (true, Some(loss)) if is_one_character(&pattern.regex) && token_of(id).literal.is_none() => {
                (diagnostics.warning(pattern.span, format!("{what} loses a character to a literal")), Some(loss))
            }
            (true, _) => continue,
        };
        let Some(&(state, winner)) = loss.filter(|_| obstacle.is_none()) else {
            warning.label("it matches no text").helps.extend(obstacle.map(String::from));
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

/// Advice on a look that every match of `pattern` must pass, and none can. The automaton would ask it all the same.
fn obstacle(pattern: &TokenPattern, has_selector: bool) -> Option<&'static str> {
    let closer = pattern.closer.iter().flat_map(|closer| [&closer.stretch, &closer.rest]);
    // A selector is no text of the token.
    let own = if has_selector { &pattern.regex.kind().parts()[1..] } else { std::slice::from_ref(&pattern.regex) };
    let whole = Regex::sequence(own.iter().chain(closer).cloned().collect());
    let is_start = |kind: &RegexKind| {
        matches!(kind, RegexKind::Look { body, direction: Direction::Behind, is_wanted: false }
            if body.as_set() == Some(&every_character()))
    };
    let forbids_everything = |kind: &RegexKind| match kind {
        RegexKind::Look { body, is_wanted: false, .. } => body.is_nullable() && !body.has_look(),
        _ => false,
    };
    if always_passes(&whole, false, &|kind, is_after_text| is_after_text && is_start(kind)) {
        return Some("`^` and `\\A` are the start of the input; for the start of a line, write `(?m)` before the `^`");
    }
    always_passes(&whole, false, &|kind, _| forbids_everything(kind))
        .then_some("what its `(?!` rules out can be empty, and so is found everywhere")
}

/// Whether every match of `regex` passes a look that `picks` takes. That is told whether the token surely has text by then.
fn always_passes(regex: &Regex, mut is_after_text: bool, picks: &dyn Fn(&RegexKind, bool) -> bool) -> bool {
    match regex.kind() {
        _ if !regex.has_look() => false,
        kind @ RegexKind::Look { .. } => picks(kind, is_after_text),
        RegexKind::Repeat { min: 0, .. } => false,
        RegexKind::Choice(parts) => parts.iter().all(|part| always_passes(part, is_after_text, picks)),
        kind => kind.consumed_parts().iter().any(|part| {
            let passes = always_passes(part, is_after_text, picks);
            is_after_text |= !part.is_nullable();
            passes
        }),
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
