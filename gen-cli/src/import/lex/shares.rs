//! Parts the texts of a rule by what its action does with them, as `return yytext[0]` needs.

use super::actions::{Actions, Judgement, Situation};
use super::counters::Level;
use super::pattern::{Pattern, set_of};
use gen_core::unstable::base::{CharSet, holds};
use gen_core::unstable::grammar::ModeId;

/// Some texts of a rule, and what its action does with them.
type Share = (Pattern, Judgement);

pub fn shares(actions: &Actions, rule: usize, head: &Pattern, condition: ModeId, level: Option<Level>) -> Vec<Share> {
    let ask = |text: Option<&[u8]>, first| {
        let situation = Situation { text, first, ..Situation::new(condition) };
        level.map_or_else(|| actions.judge(rule, situation), |level| level.judge(actions, rule, situation))
    };
    let judge = |text: Option<&[u8]>| ask(text, None);
    if let Some(one) = level.and_then(|level| level.one_at_a_time(actions, rule, head, condition)) {
        let judgement = judge(one.as_text().as_ref().map(String::as_bytes));
        return vec![(one, judgement)];
    }
    let general = judge(None);

    let mut groups: Vec<(Vec<Pattern>, Judgement)> = Vec::new();
    let mut tried = Vec::new();
    if general.asks_text && !general.is_sure {
        tried.extend(samples(head).into_iter().map(|(pattern, text)| (pattern, judge(Some(&text)))));
        if tried.is_empty() && general.returns_unknown {
            tried.extend(by_first(head).into_iter().map(|(pattern, first)| (pattern, ask(None, Some(first)))));
            if tried.iter().any(|(_, own)| own.returns_unknown) {
                tried.clear();
            }
        }
    }
    for (pattern, own) in tried {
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
    match groups.len() {
        0 => actions.keywords(head, general, |text| judge(Some(text))),
        1 => groups.into_iter().map(|(_, judgement)| (head.clone(), judgement)).collect(),
        _ => groups.into_iter().map(|(patterns, judgement)| (united(patterns), judgement)).collect(),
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

/// The texts of `head`, parted by their first byte.
fn by_first(head: &Pattern) -> Vec<(Pattern, u8)> {
    let steps = head.steps();
    let share = |(first, text): (Pattern, Vec<u8>)| {
        let own = first.first_characters();
        let beginning = |(step, rest): &(Pattern, Pattern)| {
            let mut both = step.first_characters();
            both.intersect(&own);
            (!both.ranges().is_empty()).then(|| Pattern::Set(both).then(rest))
        };
        Some((Pattern::any_of(steps.iter().filter_map(beginning))?, text[0]))
    };
    samples(&Pattern::Set(head.first_characters())).into_iter().filter_map(share).collect()
}

fn united(mut patterns: Vec<Pattern>) -> Pattern {
    if patterns.len() > 1 && patterns.iter().all(Pattern::is_one_character) {
        patterns =
            vec![Pattern::Set(CharSet::new(patterns.iter().flat_map(|one| one.first_characters().ranges().to_vec())))];
    }
    Pattern::choice(patterns)
}
