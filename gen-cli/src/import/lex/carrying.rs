//! Turns the rules of a lex file into cases, condition by condition.

use super::actions::{Actions, Effect, Judgement, Kept, Situation, Verdict};
use super::contest::intersect;
use super::counters::{Counter, Level};
use super::file::{File, Rule};
use super::modes::{Case, Ending, Mode, Modes, Source};
use super::overlaps::{TooLarge, meet, overlaps};
use super::pattern::{Pattern, set_of};
use super::pattern_parser::Match;
use crate::import::Losses;

use gen_core::unstable::base::{CharSet, Id, Map, Set, holds, words};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

/// Some texts of a rule, and what its action does with them.
type Share = (Pattern, Judgement);

struct Carrier<'c> {
    file: &'c File<'c>,
    actions: &'c Actions<'c>,
    losses: &'c mut Losses,
    /// The shares of the rules that do the same in every condition.
    known: Map<usize, Vec<Share>>,
    /// The rules that get some text.
    winners: Set<usize>,
}

/// Fails with the rule that makes the scanner too large.
pub fn carry(file: &File, actions: &Actions, losses: &mut Losses) -> Result<Modes, Source> {
    let mut carrier = Carrier { file, actions, losses, known: Map::default(), winners: Set::default() };
    let steps_of = |rule| actions.judge(rule, Situation::new(ModeId::new(0))).steps;
    let steps: Vec<_> = (0..file.rules.len()).filter(|_| file.conditions.len() > 1).map(steps_of).collect();
    let (mut modes, mut nested) = (Modes::default(), Vec::new());
    for condition in file.conditions.ids() {
        let Some(counter) = Counter::find(file, actions, &steps, condition) else {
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
            for (head, judgement) in self.shares(number, &pattern.head, condition, level) {
                let source = Source { rule: Some(number), span: rule.span };
                if judgement.verdict.effect == Effect::Rejected {
                    self.winners.insert(number);
                    judgement.verdict.notes.iter().for_each(|note| self.losses.add(rule.span.start, note));
                    continue;
                }
                let base = Case::new(source, notes.len(), head, Effect::Skip);
                let (own, own_notes) = self.cases(base, rule, pattern, judgement, condition).map_err(|_| source)?;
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

    /// Parts the texts of a rule by what its action does with them.
    fn shares(&mut self, rule: usize, head: &Pattern, condition: ModeId, level: Option<Level>) -> Vec<Share> {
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

    /// The cases for one share of a rule, and the notes that hold if any of them wins.
    fn cases(
        &self,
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
            notes.push(
                "its trailing context can begin with more of its text; flex may then part the two elsewhere".into(),
            );
        }
        let (mut cases, next) = (
            Vec::new(),
            Case { change: verdict.change, ..base.clone() }.target().or(verdict.change.is_none().then_some(condition)),
        );
        for (head, given_back) in splits {
            if self.moves_line_start(&head, &given_back, next)? {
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
    fn moves_line_start(&self, head: &Pattern, given_back: &Pattern, next: Option<ModeId>) -> Result<bool, TooLarge> {
        let active = self.file.rules.iter().filter(|rule| next.is_none_or(|next| rule.conditions.contains(&next)));
        let anchored = active.filter_map(|rule| rule.pattern.as_ref()).filter(|pattern| pattern.is_at_line_start);
        let first = given_back.first_characters();
        let line = Pattern::any_character().at_least(0).then(&Pattern::text("\n".into(), false));
        Ok(anchored
            .map(|pattern| pattern.head.then(pattern.trail.as_ref().unwrap_or(&Pattern::EMPTY)))
            .any(|whole| intersect(&whole.first_characters(), &first))
            && (head.is_nullable() || meet(head, &line)? || meet(given_back, &line)?))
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
