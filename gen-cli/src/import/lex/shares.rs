//! Parts the texts of a rule by what its action does with them, as `return yytext[0]` needs.

use super::actions::{Actions, Judgement, Situation};
use super::counters::Level;
use super::pattern::{Pattern, set_of};
use gen_core::unstable::base::{CharSet, Map, holds};
use gen_core::unstable::grammar::ModeId;

/// Some texts of a rule, and what its action does with them.
type Share = (Pattern, Judgement);

pub struct Shares<'s> {
    actions: &'s Actions<'s>,
    /// The shares of the rules that do the same in every condition.
    known: Map<usize, Vec<Share>>,
}

impl<'s> Shares<'s> {
    pub fn new(actions: &'s Actions<'s>) -> Self {
        Self { actions, known: Map::default() }
    }

    pub fn of(&mut self, rule: usize, head: &Pattern, condition: ModeId, level: Option<Level>) -> Vec<Share> {
        if let Some(known) = self.known.get(&rule).filter(|_| level.is_none()) {
            return known.clone();
        }
        let judge = |text: Option<&[u8]>| {
            let situation = Situation { text, ..Situation::new(condition) };
            level
                .map_or_else(|| self.actions.judge(rule, situation), |level| level.judge(self.actions, rule, situation))
        };
        if let Some(one) = level.and_then(|level| level.one_at_a_time(self.actions, rule, head, condition)) {
            let judgement = judge(one.as_text().as_ref().map(String::as_bytes));
            return vec![(one, judgement)];
        }
        let general = judge(None);
        let mut asks_condition = general.asks_condition;
        let mut groups: Vec<(Vec<Pattern>, Judgement)> = Vec::new();
        for (pattern, text) in (general.asks_text && !general.is_sure).then(|| samples(head)).into_iter().flatten() {
            let own = judge(Some(&text));
            asks_condition |= own.asks_condition;
            match groups
                .iter_mut()
                .find(|(_, known)| known.verdict.does_the_same_as(&own.verdict) && known.rest == own.rest)
            {
                Some((patterns, known)) => {
                    patterns.push(pattern);
                    known.verdict.notes.extend(own.verdict.notes);
                }
                None => groups.push((vec![pattern], own)),
            }
        }
        let shares: Vec<Share> = match groups.len() {
            0 => self.actions.keywords(head, general, |text| judge(Some(text))),
            1 => groups.into_iter().map(|(_, judgement)| (head.clone(), judgement)).collect(),
            _ => groups.into_iter().map(|(patterns, judgement)| (united(patterns), judgement)).collect(),
        };
        if level.is_none() && !asks_condition {
            self.known.insert(rule, shares.clone());
        }
        shares
    }
}

/// The texts of `head`, each with its bytes, if they are few. One stands for all characters beyond ASCII.
fn samples(head: &Pattern) -> Vec<(Pattern, Vec<u8>)> {
    let sample = |text: String| (Pattern::text(text.clone(), false), text.into_bytes());
    if !head.is_one_character() {
        return head.texts().filter(|_| !head.is_nullable()).into_iter().flatten().map(sample).collect();
    }
    let mut set = head.first_characters();
    let ascii: Vec<_> = ('\0'..='\x7f').filter(|&c| holds(&set, c)).map(|c| sample(c.into())).collect();
    set.difference(&set_of('\0', '\x7f'));
    ascii.into_iter().chain((!set.ranges().is_empty()).then(|| (Pattern::Set(set), vec![0xc3]))).collect()
}

fn united(mut patterns: Vec<Pattern>) -> Pattern {
    if patterns.len() > 1 && patterns.iter().all(Pattern::is_one_character) {
        patterns =
            vec![Pattern::Set(CharSet::new(patterns.iter().flat_map(|one| one.first_characters().ranges().to_vec())))];
    }
    Pattern::choice(patterns)
}
