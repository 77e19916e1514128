//! Follows a variable that counts how deep something nests, as in nested comments, with the stack of modes.
//!
//! The condition becomes two modes. The outer one has the counter at the value that it starts with. Each step up
//! pushes the inner one, and each step down pops it.

use super::actions::{Actions, Effect, Judgement, Situation};
use super::file::File;
use super::pattern::Pattern;
use gen_core::unstable::base::Id;
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::{Count, ModeChange};
use std::collections::BTreeSet;

pub struct Counter {
    name: String,
    start: i64,
}

#[derive(Clone, Copy)]
pub struct Level<'l> {
    pub counter: &'l Counter,
    pub inner: ModeId,
    pub is_inner: bool,
}

impl Counter {
    /// A variable that the rules of `condition` step both ways, that settles what they do, and that all ways in set alike.
    pub fn find(file: &File, actions: &Actions, condition: ModeId) -> Option<Self> {
        let rules_of = |id: ModeId| {
            (0..file.rules.len())
                .filter(move |&rule| file.rules[rule].pattern.is_some() && file.rules[rule].conditions.contains(&id))
        };
        let judge = |rule, id, counter| actions.judge(rule, Situation { counter, ..Situation::new(id) });
        (condition.index() > 0).then_some(())?;
        let steps: BTreeSet<(String, i64)> =
            rules_of(condition).flat_map(|rule| judge(rule, condition, None).steps).collect();
        steps.iter().filter(|(name, by)| *by == 1 && steps.contains(&(name.clone(), -1))).find_map(|(name, _)| {
            let verdict = |rule, id, value| judge(rule, id, Some((name, value))).verdict;
            let enters = |rule, from, to| {
                matches!(verdict(rule, from, 0).change, Some(ModeChange::Goto(id) | ModeChange::Push(id)) if id == to)
            };
            // A rule that comes back from an excursion goes on with the count, and does not start it.
            let comes_back = |rule, from: ModeId| {
                from.index() > 0
                    && [0, 1].into_iter().all(|value| verdict(rule, from, value).counter == Some(value))
                    && rules_of(condition).any(|own| enters(own, condition, from))
            };
            let others = file.conditions.ids().filter(|&id| id != condition);
            let ways_in = others.flat_map(|id| rules_of(id).map(move |rule| (rule, id)));
            let openers = ways_in.filter(|&(rule, id)| enters(rule, id, condition) && !comes_back(rule, id));
            let starts: Vec<i64> = openers.map(|(rule, id)| verdict(rule, id, 0).counter).collect::<Option<_>>()?;
            let start = *starts.first().filter(|&&first| starts.iter().all(|&start| start == first) && first.unsigned_abs() < 100)?;
            let [outer, inner] = [start, start + 1].map(|value| move |rule| judge(rule, condition, Some((name, value))).verdict.change);
            rules_of(condition).any(|rule| outer(rule) != inner(rule)).then(|| Self { name: name.clone(), start })
        })
    }
}

impl Level<'_> {
    pub fn judge(&self, actions: &Actions, rule: usize, situation: Situation) -> Judgement {
        let at = |depth: i64| {
            let value = self.counter.start + depth;
            let mut judgement =
                actions.judge(rule, Situation { counter: Some((&self.counter.name, value)), ..situation });
            let verdict = &mut judgement.verdict;
            let change = verdict.change.filter(|&change| change != ModeChange::Goto(situation.condition));
            verdict.change = match (verdict.counter.take().map(|after| after.saturating_sub(value)), change) {
                _ if !matches!(verdict.effect, Effect::Skip | Effect::Token(_)) => None,
                (Some(0), None) => None,
                (Some(1), None) => Some(ModeChange::Push(self.inner)),
                (Some(-1), None) if self.is_inner => Some(ModeChange::Pop),
                (_, Some(change)) if !self.is_inner => Some(change),
                _ => return None,
            };
            Some(judgement)
        };
        let found = if self.is_inner {
            at(1).filter(|first| at(2).is_some_and(|second| second.verdict.does_the_same_as(&first.verdict)))
        } else {
            at(0)
        };
        found.unwrap_or_else(|| {
            let mut judgement = actions.judge(rule, situation);
            let Counter { name, start } = self.counter;
            let counted = actions.judge(rule, Situation { counter: Some((name, start + 1)), ..situation }).verdict;
            let loss = if counted.counter == Some(start + 1) && counted.change.is_some() {
                "the count is lost where this rule leaves a nested part"
            } else {
                "what this rule does to it is left out"
            };
            judgement.verdict.notes.push(format!("`{name}` is taken to count nesting, and {loss}"));
            judgement
        })
    }

    /// If `head` is a run of one character and the rule counts each, that character, which then goes one step deeper.
    pub fn one_at_a_time(&self, actions: &Actions, rule: usize, head: &Pattern, condition: ModeId) -> Option<Pattern> {
        let Pattern::Repeat(one, Count { min: 1, max: None }) = head else { return None };
        let text = one.as_text()?;
        let counts = |len: usize| {
            let (text, counter) = (text.repeat(len), Some((self.counter.name.as_str(), 0)));
            let verdict = actions
                .judge(rule, Situation { text: Some(text.as_bytes()), counter, ..Situation::new(condition) })
                .verdict;
            verdict.effect == Effect::Skip && verdict.counter == Some(len as i64)
        };
        (counts(1) && counts(2)).then(|| (**one).clone())
    }
}
