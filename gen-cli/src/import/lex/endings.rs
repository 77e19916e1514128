//! Makes it an error if the input ends in a condition whose `<<EOF>>` rule reports one.

use super::actions::Effect;
use super::modes::{Case, Ending, Modes, Source, entrances};
use super::pattern::{Anchor, Pattern};
use crate::import::Losses;
use gen_core::unstable::base::{Id, Set};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

pub fn forbid(modes: &mut Modes, losses: &mut Losses) {
    for mode in modes.ids().collect::<Vec<_>>() {
        let Ending::Error(source) = modes[mode].ending else { continue };
        push_instead(modes, mode);
        // The notation itself refuses to end in a mode that a skipped token has pushed.
        let is_covered = |(_, case): (ModeId, &Case)| !case.is_valid() || is_skipped_push(case);
        if mode.index() > 0 && entrances(modes, mode).all(is_covered) {
            continue;
        }
        let strays =
            |case: &Case| matches!(case.change, Some(ModeChange::Push(inner)) if !is_inside(modes, inner, mode));
        if mode.index() == 0 || modes[mode].cases.iter().any(strays) {
            let name = &modes[mode].name;
            losses.add(
                source.span.start,
                format!("the input can end in {name} here, if it is empty or a `pop` has just led there"),
            );
        }
        refuse_last(modes, mode, source);
    }
    for pusher in modes.values().flat_map(|mode| &mode.cases).filter(|case| is_skipped_push(case)) {
        if let Some(mode) = pusher.target().and_then(|mode| open_ending(modes, mode)) {
            let name = &modes[mode].name;
            losses.add(pusher.source.span.start, format!("it is an error here if the input ends before what this rule opens is closed; lex allows that in {name}"));
        }
    }
}

/// Whether only `outer` enters `inner`, by a push, and only a `pop` leaves it.
fn is_inside(modes: &Modes, inner: ModeId, outer: ModeId) -> bool {
    let is_push = |case: &Case| case.change == Some(ModeChange::Push(inner));
    let stays = |case: &Case| case.target().is_none() || is_push(case);
    let mut ways_in = entrances(modes, inner).peekable();
    inner != outer
        && ways_in.peek().is_some()
        && ways_in.all(|(from, case)| from == outer && is_push(case))
        && modes[inner].cases.iter().all(stays)
        && matches!(modes[inner].ending, Ending::Error(_))
}

fn is_skipped_push(case: &Case) -> bool {
    case.effect == Effect::Skip && matches!(case.change, Some(ModeChange::Push(_)))
}

/// A mode in which lex lets the input end, and that is reached from `start` without a `pop`.
fn open_ending(modes: &Modes, start: ModeId) -> Option<ModeId> {
    let (mut pending, mut seen) = (vec![start], Set::default());
    while let Some(mode) = pending.pop() {
        if !matches!(modes[mode].ending, Ending::Error(_)) {
            return Some(mode);
        }
        let targets = modes[mode].cases.iter().filter(|case| case.is_valid()).filter_map(Case::target);
        pending.extend(targets.filter(|&target| seen.insert(target)));
    }
    None
}

/// Where skipped text enters `mode` from one other and all ways out lead back there, `push` and `pop` do the same.
fn push_instead(modes: &mut Modes, mode: ModeId) {
    let Some((outer, _)) = entrances(modes, mode).next().filter(|_| mode.index() > 0) else { return };
    let is_entrance = |(from, case): (ModeId, &Case)| {
        from == outer
            && case.effect == Effect::Skip
            && case.change == Some(ModeChange::Goto(mode))
            && case.head != Pattern::EMPTY
    };
    let leads_back = |case: &Case| match case.change {
        Some(ModeChange::Goto(target)) => target == outer && case.head != Pattern::EMPTY,
        Some(ModeChange::Push(target)) => target != mode,
        change => change.is_none(),
    };
    if !entrances(modes, mode).all(is_entrance) || !modes[mode].cases.iter().all(leads_back) {
        return;
    }
    for (from, to, change) in [(outer, mode, ModeChange::Push(mode)), (mode, outer, ModeChange::Pop)] {
        let moving = modes[from].cases.iter_mut().filter(|case| case.change == Some(ModeChange::Goto(to)));
        moving.for_each(|case| case.change = Some(change));
    }
}

/// Each case after which the scanner is in `mode` becomes an error where it takes the last of the input.
fn refuse_last(modes: &mut Modes, mode: ModeId, source: Source) {
    for id in modes.ids().collect::<Vec<_>>() {
        let ends_there = |case: &&Case| {
            let can_be_last = case.head != Pattern::EMPTY && case.trail.as_ref().is_none_or(Pattern::is_nullable);
            let comes_back = case.change == Some(ModeChange::Pop) && is_inside(modes, id, mode);
            case.is_valid() && can_be_last && (case.leads_to(id, mode) || comes_back)
        };
        let refusal = |case: &Case| {
            let ahead = case.ahead.as_ref().unwrap_or(&Pattern::EMPTY).then(&Pattern::Anchor(Anchor::End));
            Case { source, ahead: Some(ahead), rest: case.rest.clone(), ..case.unclosed() }
        };
        let refusals: Vec<Case> = modes[id].cases.iter().filter(ends_there).map(refusal).collect();
        modes[id].cases.extend(refusals);
    }
}
