//! Makes it an error if the input ends in a condition whose `<<EOF>>` rule reports one.

use super::actions::Effect;
use super::modes::{Case, Modes, Source, entrances};
use super::pattern::Pattern;
use crate::import::Losses;
use gen_core::unstable::base::Id;
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

pub fn forbid(modes: &mut Modes, losses: &mut Losses) {
    for mode in modes.ids().collect::<Vec<_>>() {
        if modes[mode].forbids_end.is_some() {
            push_instead(modes, mode);
        }
        // The notation itself refuses to end in a mode that a skipped token has pushed.
        let is_skipped_push = |case: &Case| case.effect == Effect::Skip && case.change == Some(ModeChange::Push(mode));
        let all = || modes.values().flat_map(|other| &other.cases).filter(|case| case.is_valid());
        match (modes[mode].forbids_end, all().find(|case| is_skipped_push(case))) {
            (None, Some(pusher)) => losses.add(
                pusher.source.span.start,
                format!("it is an error here if the input ends before what this rule opens is closed; lex allows that in {}", modes[mode].name),
            ),
            (Some(source), _) if mode.index() == 0 || !all().filter(|case| case.target() == Some(mode)).all(is_skipped_push) => {
                if mode.index() == 0 || modes[mode].cases.iter().any(|case| matches!(case.change, Some(ModeChange::Push(_)))) {
                    let name = &modes[mode].name;
                    losses.add(source.span.start, format!("the input can end in {name} here, if it is empty or a `pop` has just led there"));
                }
                refuse_last(modes, mode, source);
            }
            _ => {}
        }
    }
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
    let is_inside = |case: &Case| match case.change {
        Some(ModeChange::Goto(target)) => target == outer && case.head != Pattern::EMPTY,
        Some(ModeChange::Push(target)) => target != mode,
        change => change.is_none(),
    };
    if !entrances(modes, mode).all(is_entrance) || !modes[mode].cases.iter().all(is_inside) {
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
            case.is_valid()
                && can_be_last
                && if case.change.is_some() { case.target() == Some(mode) } else { id == mode }
        };
        let refusal = |case: &Case| Case { source, is_at_end: true, rest: case.rest.clone(), ..case.unclosed() };
        let refusals: Vec<Case> = modes[id].cases.iter().filter(ends_there).map(refusal).collect();
        modes[id].cases.extend(refusals);
    }
}
