//! lex can return a token that has no text: after `yyless(0)`, or at the end of the input. A token of the notation
//! cannot be empty, so the skipped text just before it becomes the token.

use super::actions::{Effect, in_turn};
use super::contest::{Against, winning};
use super::modes::{Case, Ending, Modes, Source};
use super::pattern::{Anchor, Pattern};
use crate::import::Losses;
use gen_core::unstable::base::Id;
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

/// Fails with the rule that makes the scanner too large.
pub fn give_text(modes: &mut Modes, losses: &mut Losses) -> Result<(), Source> {
    for mode in modes.ids().collect::<Vec<_>>() {
        // Each token with no text, and a look-ahead for where it comes.
        let mut empties: Vec<(Case, Pattern)> = Vec::new();
        let cases = &modes[mode].cases;
        for case in cases.iter().filter(|case| case.head == Pattern::EMPTY && matches!(case.effect, Effect::Token(_))) {
            let gate = winning(case, cases, Against::Others).map_err(|_| case.source)?;
            empties.extend(gate.map(|gate| (case.clone(), gate.named("Ending"))));
        }
        if let (Ending::Token(spelling, source), false) = (&modes[mode].ending, modes[mode].is_inclusive) {
            let case = Case::new(*source, 0, Pattern::EMPTY, Effect::Token(spelling.clone()));
            empties.push((case, Pattern::Anchor(Anchor::End)));
        }
        let mut is_complete =
            mode.index() > 0 && !modes[mode].cases.iter().any(|case| matches!(case.change, Some(ModeChange::Push(_))));
        for id in modes.ids().filter(|_| !empties.is_empty()).collect::<Vec<_>>() {
            for case in std::mem::take(&mut modes[id].cases) {
                for (empty, gate) in empties.iter().filter(|_| case.is_valid() && case.leads_to(id, mode)) {
                    let joined = joined(&case, id, empty, gate);
                    is_complete &= joined.is_some();
                    modes[id].cases.extend(joined);
                }
                modes[id].cases.push(case);
            }
        }
        for (case, _) in empties.iter().filter(|_| !is_complete) {
            losses.add(
                case.source.span.start,
                "its token has no text, so here it is found only right after skipped text",
            );
        }
        refuse_the_rest(&mut modes[mode].cases, losses);
    }
    Ok(())
}

/// `before`, a case of `mode`, as the token of `empty`.
fn joined(before: &Case, mode: ModeId, empty: &Case, gate: &Pattern) -> Option<Case> {
    (before.effect == Effect::Skip && before.head != Pattern::EMPTY).then_some(())?;
    let change = empty.change.map_or(Some(before.change), |change| in_turn(before.change, change))?;
    Some(Case {
        source: empty.source,
        ahead: Some(before.ahead.as_ref().unwrap_or(&Pattern::EMPTY).then(gate)),
        effect: empty.effect.clone(),
        change: change.filter(|&change| change != ModeChange::Goto(mode)),
        ..before.clone()
    })
}

/// A case that consumes nothing becomes an error, unless it just leaves its text to another mode.
fn refuse_the_rest(cases: &mut [Case], losses: &mut Losses) {
    for case in cases.iter_mut().filter(|case| case.head == Pattern::EMPTY) {
        let effect = match case.effect {
            Effect::Skip if case.target().is_some() && case.rest.is_none() => continue,
            Effect::Skip => {
                losses.add(case.source.span.start, "a rule is left out, and its text is an error: it gives all its text to a condition that only the stack knows");
                Effect::Unported
            }
            _ => Effect::Error,
        };
        *case =
            Case { is_at_line_start: case.is_at_line_start, ..Case::new(case.source, case.rank, case.whole(), effect) };
    }
}
