//! Turns the rules of a lex file into cases, condition by condition.

use super::actions::{Actions, Effect, Situation};
use super::cases;
use super::counters::{Counter, Level};
use super::file::{File, Rule};
use super::modes::{Case, Ending, Mode, Modes, Source};
use super::overlaps::{TooLarge, overlaps};
use super::pattern::{Pattern, set_of};
use super::shares::shares;
use crate::import::Losses;
use gen_core::unstable::base::{Id, Set, holds, words};
use gen_core::unstable::grammar::ModeId;

struct Carrier<'c> {
    file: &'c File<'c>,
    actions: &'c Actions<'c>,
    losses: &'c mut Losses,

    /// The rules that get some text.
    winners: Set<usize>,
}

/// Fails with the rule that makes the scanner too large.
pub fn carry(file: &File, actions: &Actions, losses: &mut Losses) -> Result<Modes, Source> {
    let mut carrier = Carrier { file, actions, losses, winners: Set::default() };
    let (mut modes, mut nested) = (Modes::default(), Vec::new());
    for condition in file.conditions.ids() {
        let Some(counter) = Counter::find(file, actions, condition) else {
            modes.push(carrier.mode(condition, None)?);
            continue;
        };
        let inner = ModeId::new(file.conditions.len() + nested.len());
        modes.push(carrier.mode(condition, Some(Level { counter: &counter, inner, is_inner: false }))?);
        let mode = carrier.mode(condition, Some(Level { counter: &counter, inner, is_inner: true }))?;
        nested.push(Mode { name: format!("{}_nested", mode.name), ..mode });
    }
    nested.into_iter().for_each(|mode| _ = modes.push(mode));
    for (number, rule) in file.rules.iter().enumerate() {
        if rule.pattern.is_some() && !carrier.winners.contains(&number) {
            carrier.losses.add(
                rule.span.start,
                "a rule is left out: earlier rules take all that it matches, if it matches anything",
            );
        }
    }
    Ok(modes)
}

impl Carrier<'_> {
    fn mode(&mut self, condition: ModeId, level: Option<Level>) -> Result<Mode, Source> {
        let (mut cases, mut notes) = (Vec::new(), Vec::new());
        let active = self.file.rules.iter().enumerate().filter(|(_, rule)| rule.conditions.contains(&condition));
        for (number, rule) in active.clone() {
            let Some(pattern) = &rule.pattern else { continue };
            for (head, judgement) in shares(self.actions, number, &pattern.head, condition, level) {
                let source = Source { rule: Some(number), span: rule.span };
                if judgement.verdict.effect == Effect::Rejected {
                    self.winners.insert(number);
                    judgement.verdict.notes.iter().for_each(|note| self.losses.add(rule.span.start, note));
                    continue;
                }
                let base = Case::new(source, notes.len(), head, Effect::Skip);
                let (own, own_notes) =
                    cases::cases(self.file, base, rule, pattern, judgement, condition).map_err(|_| source)?;
                cases.extend(own);
                notes.push(own_notes);
            }
        }
        let mut cases = winners(cases)?;
        for case in &cases {
            self.winners.extend(case.source.rule);
            notes[case.rank].iter().for_each(|note| self.losses.add(case.source.span.start, note));
        }
        cases.extend(self.default_rule(&cases, condition, notes.len()));
        let with_unclosed = |case: Case| {
            let unclosed = case.rest.as_ref().is_some_and(|rest| !rest.is_nullable()).then(|| case.unclosed());
            [case].into_iter().chain(unclosed)
        };
        let at_end = active.clone().find(|(_, rule)| rule.pattern.is_none());
        let ending = at_end.map_or(Ending::Quiet, |(number, rule)| self.ending(number, rule, condition));
        let declared = &self.file.conditions[condition];
        Ok(Mode {
            name: declared.name.into(),
            span: declared.span,
            cases: cases.into_iter().flat_map(with_unclosed).collect(),
            ending,
            is_inclusive: declared.is_inclusive,
        })
    }

    /// lex prints a character that no rule takes, and goes on. In a comment or a string that is mostly meant.
    fn default_rule(&mut self, cases: &[Case], condition: ModeId, rank: usize) -> Option<Case> {
        let mut unmatched = set_of('\0', char::MAX);
        cases
            .iter()
            .filter(|case| !case.is_at_line_start)
            .for_each(|case| unmatched.difference(&case.whole().lone_characters()));
        let first = unmatched.iter().next().filter(|_| !self.file.lacks_default_rule)?.start();
        let is_passing = |case: &Case| case.change.is_some() || !matches!(case.effect, Effect::Token(_));
        let declared = &self.file.conditions[condition];
        if !declared.is_inclusive && cases.iter().all(is_passing) {
            return Some(Case::new(
                Source { rule: None, span: declared.span },
                rank,
                Pattern::Set(unmatched),
                Effect::Skip,
            ));
        }
        let example = ['\n', ' '].into_iter().chain('!'..='~').find(|&c| holds(&unmatched, c)).unwrap_or(first);
        let (start, place) = if condition.index() == 0 {
            (self.file.rules_start, String::new())
        } else {
            (declared.span.start, format!(" in {}", declared.name))
        };
        let example = words::quoted(&example.to_string());
        self.losses.add(
            start,
            format!("text that no rule matches{place}, such as {example}, is an error here; lex prints it and goes on"),
        );
        None
    }

    /// Follows an `<<EOF>>` rule.
    fn ending(&mut self, number: usize, rule: &Rule, condition: ModeId) -> Ending {
        let source = Source { rule: Some(number), span: rule.span };
        match self.actions.judge(number, Situation::new(condition)).verdict.effect {
            Effect::Error => return Ending::Error(source),
            Effect::Token(spelling) => return Ending::Token(spelling, source),
            Effect::Unported => {
                self.losses.add(rule.span.start, "an `<<EOF>>` rule is left out: only C can follow its action")
            }
            _ => {}
        }
        Ending::Quiet
    }
}

/// The cases that get some text.
fn winners(mut cases: Vec<Case>) -> Result<Vec<Case>, Source> {
    let wholes: Vec<Pattern> = cases.iter().map(Case::whole).collect();
    let lists = overlaps(&wholes.iter().collect::<Vec<_>>()).map_err(|TooLarge(index)| cases[index].source)?;
    let mut ranks = Set::default();
    for list in lists {
        let len = list.iter().position(|&index| !cases[index].is_at_line_start).map_or(list.len(), |free| free + 1);
        let anchored =
            list[..len].iter().take(1).chain(list[..len].last().filter(|&&last| !cases[last].is_at_line_start));
        ranks.extend(anchored.map(|&index| cases[index].rank));
    }
    cases.retain(|case| ranks.contains(&case.rank));
    Ok(cases)
}
