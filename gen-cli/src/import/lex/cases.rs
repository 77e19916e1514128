//! Makes cases of one share of a rule. What `yyless` gives back becomes trailing context.

use super::actions::{Effect, Judgement, Kept, Verdict};
use super::file::{File, Rule};
use super::modes::Case;
use super::overlaps::{TooLarge, meet};
use super::pattern::Pattern;
use super::pattern_parser::Match;
use gen_core::unstable::base::intersect;
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

/// The cases for one share of a rule, and the notes that hold if any of them wins.
pub fn cases(
    file: &File,
    base: Case,
    rule: &Rule,
    pattern: &Match,
    judgement: Judgement,
    condition: ModeId,
) -> Result<(Vec<Case>, Vec<String>), TooLarge> {
    let Judgement { mut verdict, rest, .. } = judgement;
    verdict.change = verdict.change.filter(|&change| change != ModeChange::Goto(condition));
    let solid = base.head.without_empty();
    let mut splits = match (&solid, verdict.kept) {
        (None, _) => Some(Vec::new()),
        (Some(head), Kept::All) => Some(vec![(head.clone(), Pattern::EMPTY)]),
        (Some(head), Kept::First(len)) => head.after_first(len),
        (Some(head), Kept::AllBut(len)) => head.before_last(len),
    };
    // Before trailing context, the empty text is a match too.
    if base.head.is_nullable() && pattern.trail.is_some() && verdict.change.is_some() {
        splits.iter_mut().for_each(|splits| splits.push((Pattern::EMPTY, Pattern::EMPTY)));
    }
    let is_stuck = |(head, _): &(Pattern, Pattern)| head.is_nullable() && verdict.change.is_none();
    let splits = match splits {
        Some(splits) if !splits.iter().any(is_stuck) => splits,
        _ => {
            verdict = Verdict::unported("its `yyless` can keep nothing, or more than the text");
            Vec::from_iter(solid.map(|head| (head, Pattern::EMPTY)))
        }
    };
    let mut notes = verdict.notes;
    if pattern.is_latin1 {
        notes.push("its bytes beyond ASCII spell no whole characters in UTF-8, and are read as Latin-1".into());
    }
    if is_dangerous(rule, pattern)? {
        notes.push("its trailing context can begin with more of its text; flex may then part the two elsewhere".into());
    }
    let (mut cases, next) = (
        Vec::new(),
        Case { change: verdict.change, ..base.clone() }.target().or(verdict.change.is_none().then_some(condition)),
    );
    for (head, given_back) in splits {
        if moves_line_start(file, &head, &given_back, next)? {
            notes.push("after its `yyless`, flex tells the start of a line by the text before the cut was made; here `^` is exact".into());
        }
        let trail = given_back.then(pattern.trail.as_ref().unwrap_or(&Pattern::EMPTY));
        for head in head.without_empty().into_iter().chain(head.is_nullable().then_some(Pattern::EMPTY)) {
            let trail = if head == Pattern::EMPTY {
                trail.without_empty()
            } else {
                Some(trail.clone()).filter(|trail| *trail != Pattern::EMPTY)
            };
            let (effect, is_at_line_start, rest) = (verdict.effect.clone(), pattern.is_at_line_start, rest.clone());
            let case = Case {
                is_at_line_start,
                head,
                trail,
                rest,
                effect,
                change: verdict.change,
                wants_more: verdict.wants_more,
                ..base.clone()
            };
            cases.extend((case.whole() != Pattern::EMPTY).then_some(case));
        }
    }
    for case in cases.iter_mut().filter(|case| case.effect == Effect::End) {
        let rest = Pattern::any_character().at_least(0);
        *case = Case { effect: Effect::Skip, change: None, rest: Some(rest), ..case.clone() };
    }
    Ok((cases, notes))
}

/// flex notes whether a match ends a line before the action runs. This says whether a `^` could tell, in the
/// condition that comes `next`.
fn moves_line_start(file: &File, head: &Pattern, given_back: &Pattern, next: Option<ModeId>) -> Result<bool, TooLarge> {
    let active = file.rules.iter().filter(|rule| next.is_none_or(|next| rule.conditions.contains(&next)));
    let anchored = active.filter_map(|rule| rule.pattern.as_ref()).filter(|pattern| pattern.is_at_line_start);
    let first = given_back.first_characters();
    let line = Pattern::any_character().at_least(0).then(&Pattern::text("\n".into(), false));
    Ok(anchored
        .map(|pattern| pattern.head.then(pattern.trail.as_ref().unwrap_or(&Pattern::EMPTY)))
        .any(|whole| intersect(&whole.first_characters(), &first))
        && (head.is_nullable() || meet(head, &line)? || meet(given_back, &line)?))
}

/// Unless flex sees that one of them has a fixed length, it ends the head as late as it can, whatever follows.
fn is_dangerous(rule: &Rule, pattern: &Match) -> Result<bool, TooLarge> {
    let varies =
        |part: &Pattern| rule.follows_bar || part.has(&|part| matches!(part, Pattern::Choice(_) | Pattern::Repeat(..)));
    let Some(trail) = pattern.trail.as_ref().filter(|trail| varies(trail) && varies(&pattern.head)) else {
        return Ok(false);
    };
    let starts = trail.inner_splits().ok_or(TooLarge(0))?.into_iter().map(|(start, _)| start).chain([trail.clone()]);
    Pattern::any_of(starts.filter_map(|start| start.without_empty()))
        .map_or(Ok(false), |start| meet(&pattern.head, &pattern.head.then(&start)))
}
