//! Makes one token of a string that lex scans piece by piece in a condition of its own, so that it has all its text.

use super::actions::{Effect, in_turn};
use super::contest::{Against, winning};
use super::modes::{Case, Ending, Modes, entrances};
use super::pattern::{Anchor, Pattern};
use crate::import::Losses;
use gen_core::unstable::base::{Id, intersect};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::{Count, ModeChange};

/// Gives the modes that are still needed.
pub fn join(modes: &mut Modes, losses: &mut Losses) -> Vec<ModeId> {
    let mut kept: Vec<ModeId> = modes.ids().collect();
    for mode in modes.ids().skip(1).collect::<Vec<_>>() {
        let Some(endings) = endings(modes, mode) else { continue };
        kept.retain(|&other| other != mode);
        modes[mode].cases.clear();
        if std::mem::replace(&mut modes[mode].ending, Ending::Quiet) == Ending::Quiet {
            let name = &modes[mode].name;
            losses.add(
                modes[mode].span.start,
                format!("it is an error here if the input ends in the condition {name}; lex allows that"),
            );
        }
        for id in modes.ids().collect::<Vec<_>>() {
            let whole = |opener: &Case, (closer, rest): &(Case, Pattern)| Case {
                rest: Some(rest.clone()),
                effect: closer.effect.clone(),
                change: both(opener, closer).flatten().filter(|&change| change != ModeChange::Goto(id)),
                wants_more: false,
                ..opener.clone()
            };
            let rewrite = |case: Case| match case.target() {
                Some(target) if target == mode && !case.is_valid() => vec![Case { change: None, ..case }],
                Some(target) if target == mode => {
                    endings.iter().map(|ending| whole(&case, ending)).chain([case.unclosed()]).collect()
                }
                _ => vec![case],
            };
            modes[id].cases = std::mem::take(&mut modes[id].cases).into_iter().flat_map(rewrite).collect();
        }
    }
    kept
}

/// Whether `mode` is entered with no token, and gives one only as it is left. That token then stands for all that was read.
pub fn ends_with_token(modes: &Modes, mode: ModeId) -> bool {
    let mut tokens = modes[mode].cases.iter().filter(|case| matches!(case.effect, Effect::Token(_))).peekable();
    let has_text = |(_, opener): (_, &Case)| opener.effect == Effect::Skip && opener.head != Pattern::EMPTY;
    !modes[mode].is_inclusive
        && tokens.peek().is_some()
        && tokens.all(|case| case.change.is_some())
        && entrances(modes, mode).any(has_text)
}

fn both(opener: &Case, closer: &Case) -> Option<Option<ModeChange<ModeId>>> {
    in_turn(opener.change, closer.change?)
}

/// If `mode` only reads the inside of a string: each case that closes it, with all that is read from the opener to there.
fn endings(modes: &Modes, mode: ModeId) -> Option<Vec<(Case, Pattern)>> {
    let cases = &modes[mode].cases;
    let (pieces, closers): (Vec<&Case>, Vec<&Case>) =
        cases.iter().filter(|case| case.is_valid()).partition(|case| case.change.is_none());
    let openers: Vec<&Case> = entrances(modes, mode).map(|(_, case)| case).filter(|case| case.is_valid()).collect();
    let is_opener = |case: &&Case| case.effect == Effect::Skip && case.rest.is_none() && case.head != Pattern::EMPTY;
    let is_closer = |case: &&Case| {
        matches!(case.effect, Effect::Token(_))
            && case.target() != Some(mode)
            && openers.iter().all(|opener| both(opener, case).is_some())
    };
    let is_plain = |case: &Case| !case.is_at_line_start && case.rest.is_none() && case.effect != Effect::Unported;
    let is_string = openers.iter().all(is_opener)
        && closers.iter().all(is_closer)
        && pieces.iter().all(|case| case.effect == Effect::Skip)
        && cases.iter().all(is_plain);
    (is_string && !openers.is_empty() && !closers.is_empty()).then_some(())?;

    let mut alternatives = Vec::new();
    for piece in pieces {
        for head in piece.head.clone().into_alternatives() {
            alternatives.extend(match free_run(&head, piece, cases) {
                Some(one) => Some(one),
                None => winning(&Case { head, ..piece.clone() }, cases, Against::All).ok()?,
            });
        }
    }
    let inside = Pattern::any_of(alternatives).map_or(Pattern::EMPTY, |any| any.at_least(0));
    let mut endings = Vec::new();
    for closer in closers {
        endings.extend(winning(closer, cases, Against::All).ok()?.map(|last| (closer.clone(), inside.then(&last))));
    }
    if let Ending::Token(spelling, source) = &modes[mode].ending {
        let change = if openers.iter().all(|opener| opener.change == Some(ModeChange::Push(mode))) {
            ModeChange::Pop
        } else {
            ModeChange::Goto(ModeId::new(0))
        };
        let closer =
            Case { change: Some(change), ..Case::new(*source, 0, Pattern::EMPTY, Effect::Token(spelling.clone())) };
        endings.push((closer, inside.then(&Pattern::Anchor(Anchor::End))));
    }
    Some(endings)
}

/// If `head` is a run of characters with which nothing else begins, it does not matter where the run is broken.
/// Then this gives one of them, which needs no look-ahead.
fn free_run(head: &Pattern, piece: &Case, cases: &[Case]) -> Option<Pattern> {
    let Pattern::Repeat(one, Count { min: 1, max: None }) = head else { return None };
    let others =
        cases.iter().flat_map(|case| case.whole().into_alternatives().into_iter().map(move |other| (case, other)));
    let mut rivals = others.filter(|(case, other)| case.rank != piece.rank || other != head);
    let is_harmless = |(case, other): (&Case, Pattern)| {
        (case.rank > piece.rank && other.is_one_character())
            || !intersect(&other.first_characters(), &one.first_characters())
    };
    (one.is_one_character() && piece.trail.is_none() && rivals.all(is_harmless)).then(|| (**one).clone())
}
