//! Rewrites the cases of a mode so that the notation's scanner picks the one that lex picks.
//!
//! At equal length lex takes the earlier rule. The notation takes a match that has passed a look-ahead, then a
//! literal, then the earlier token, and all the rules of a token stand in one place. Where that would let a
//! later case win, the earlier one's texts are subtracted from it.

use super::actions::{Effect, in_turn};
use super::guards::{Cut, cuts, guarded};
use super::modes::{Case, Modes, Source};
use super::overlaps::{TooLarge, overlaps};
use super::pattern::{Anchor, Pattern};
use crate::import::Losses;
use gen_core::unstable::base::{CharSet, Set, intersect};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

/// How many cases in a row may consume nothing.
const MOST_HANDOVERS: usize = 3;

/// The cases of a mode that do the same, and so can be one token.
pub struct Bundle {
    pub effect: Effect,
    pub change: Option<ModeChange<ModeId>>,
    pub patterns: Vec<(Source, Pattern)>,
    /// The numbers of the earlier bundles that must be written before it.
    pub after: Vec<usize>,
}

/// Which rivals a pattern must keep off by itself.
#[derive(Clone, Copy, PartialEq)]
pub enum Against {
    /// Those that the scanner would not prefer.
    Unseen,
    Others,
    /// Its own longer matches too.
    All,
}

/// A rival, and whether it needs help to win a tie.
type Rival<'c> = (&'c Case, bool);

/// The head of `case`, where no rival beats it. `looks` says whether a look-ahead or an anchor will go with it.
fn narrowed(case: &Case, rivals: &[Rival], against: Against, looks: bool) -> Result<Option<Pattern>, TooLarge> {
    let (mut anywhere, mut all) = (Vec::new(), Vec::new());
    let first = case.whole().first_characters();
    for &(rival, needs_help) in rivals.iter().filter(|(rival, _)| rival.rank != case.rank || against == Against::All) {
        let wins_ties = rival.rank < case.rank;
        let own = match &rival.trail {
            None if against == Against::Unseen => {
                Vec::from_iter((wins_ties && needs_help).then(|| Cut::tie(rival.head.clone())))
            }
            _ if !intersect(&first, &rival.whole().first_characters()) => continue,
            Some(trail) if against == Against::Unseen => {
                let mut own = cuts(&rival.head, trail, wins_ties)?;
                // Right after its head, the rival wins for having looked ahead.
                own.drain(..usize::from(!looks && !trail.is_nullable()).min(own.len()));
                own
            }
            _ => cuts(&Pattern::EMPTY, &rival.whole(), wins_ties)?,
        };
        if case.is_at_line_start || !rival.is_at_line_start {
            anywhere.extend(own.iter().cloned());
        }
        all.extend(own);
    }
    let strict = guarded(&case.head, case.trail.as_ref(), &all)?;
    let line_start = Pattern::Anchor(Anchor::LineStart);
    if case.is_at_line_start {
        return Ok(strict.map(|strict| line_start.then(&strict)));
    }
    let loose = if anywhere.len() < all.len() { guarded(&case.head, case.trail.as_ref(), &anywhere)? } else { None };
    let loose = loose.filter(|loose| Some(loose) != strict.as_ref());
    Ok(Pattern::any_of(strict.into_iter().chain(loose.map(|loose| Pattern::NotAhead(line_start.into()).then(&loose)))))
}

/// The head of `case`, exactly where it wins among `cases`.
pub fn winning(case: &Case, cases: &[Case], against: Against) -> Result<Option<Pattern>, TooLarge> {
    narrowed(case, &cases.iter().map(|rival| (rival, true)).collect::<Vec<_>>(), against, true)
}

/// A case that consumes nothing, and so leaves the text to the cases of the mode that it enters.
#[derive(Clone)]
struct Handover {
    /// A look-ahead for where it wins.
    gate: Pattern,
    /// What the text can begin with there, and what it can begin with so that the gate need not be asked.
    possible: CharSet,
    certain: CharSet,
    change: Option<ModeChange<ModeId>>,
    depth: usize,
}

pub struct Contest<'c> {
    pub modes: &'c Modes,
    pub losses: &'c mut Losses,
    pub bundles: Vec<Bundle>,
}

impl Contest<'_> {
    /// Fails with the rule that makes the scanner too large.
    pub fn settle(&mut self, mode: ModeId) -> Result<(), Source> {
        let any = Pattern::any_character().first_characters();
        self.add(mode, &Handover { gate: Pattern::EMPTY, possible: any.clone(), certain: any, change: None, depth: 0 })
    }

    fn add(&mut self, mode: ModeId, from: &Handover) -> Result<(), Source> {
        let cases = &self.modes[mode].cases;
        let heads: Vec<&Pattern> = cases.iter().map(|case| &case.head).collect();
        let lists = overlaps(&heads).map_err(|TooLarge(index)| cases[index].source)?;
        let mut met = vec![Set::default(); cases.len()];
        lists.iter().for_each(|list| list.iter().for_each(|&index| met[index].extend(list.iter().copied())));
        let places = places(cases);
        let mut order: Vec<usize> = (0..cases.len()).collect();
        order.sort_by_key(|&index| places[index]);

        let mut bundle_of: Vec<Option<usize>> = vec![None; cases.len()];
        let mut open = None;
        for index in order.into_iter().filter(|&index| cases[index].head != Pattern::EMPTY) {
            let case = &cases[index];
            let Some((gate, change)) = self.passage(case, from) else { continue };
            let rivals = |looks: bool| -> Vec<Rival> {
                let needs_help = |other: usize| {
                    let (rival, is_later) = (&cases[other], places[other] > places[index]);
                    // The second kind would win anyway, but with a warning.
                    let meets_literal = case.head.as_literal().is_some()
                        || (case.head.is_one_character() && rival.head.as_text().is_some());
                    let would_lose =
                        if rival.is_at_line_start { looks && is_later } else { looks || is_later || meets_literal };
                    places[other] != places[index] && would_lose && met[index].contains(&other)
                };
                cases.iter().enumerate().map(|(other, rival)| (rival, needs_help(other))).collect()
            };
            let end = Pattern::sequence(case.rest.iter().chain(&case.ahead).cloned().collect());
            let attempt = |looks| {
                let against = if case.rest.is_some() { Against::All } else { Against::Unseen };
                let head = narrowed(case, &rivals(looks), against, looks)?;
                Ok(head.map(|head| gate.then(&head).then(&end)))
            };
            let pattern = attempt(false).and_then(|pattern| match pattern {
                Some(pattern) if pattern.looks_around() => attempt(true),
                pattern => Ok(pattern),
            });
            let Some(pattern) = pattern.map_err(|TooLarge(_)| case.source)? else { continue };
            if open.replace(places[index]) != Some(places[index]) {
                self.bundles.push(Bundle {
                    effect: case.effect.clone(),
                    change,
                    patterns: Vec::new(),
                    after: Vec::new(),
                });
            }
            let number = self.bundles.len() - 1;
            bundle_of[index] = Some(number);
            self.bundles[number].patterns.push((case.source, pattern));
            self.bundles[number]
                .after
                .extend(met[index].iter().filter_map(|&other| bundle_of[other]).filter(|&other| other != number));
        }
        cases.iter().filter(|case| case.head == Pattern::EMPTY).try_for_each(|case| self.hand_over(case, cases, from))
    }

    /// The look-ahead that `case` needs after `from`, and the change that the two make together.
    fn passage(&mut self, case: &Case, from: &Handover) -> Option<(Pattern, Option<ModeChange<ModeId>>)> {
        let mut first = case.whole().first_characters();
        intersect(&first, &from.possible).then_some(())?;
        first.difference(&from.certain);
        let change = case.change.map_or(Some(from.change), |change| in_turn(from.change, change));
        if change.is_none() {
            self.losses.add(
                case.source.span.start,
                "after a rule that gives back all its text, no mode can follow this change of condition",
            );
        }
        Some((
            if first.ranges().is_empty() { Pattern::EMPTY } else { from.gate.clone() },
            change.unwrap_or(case.change),
        ))
    }

    fn hand_over(&mut self, case: &Case, cases: &[Case], from: &Handover) -> Result<(), Source> {
        let Some((_, change)) = self.passage(case, from) else { return Ok(()) };
        let Some(gate) = winning(case, cases, Against::Others).map_err(|TooLarge(_)| case.source)? else {
            return Ok(());
        };
        let (mut possible, mut certain) = (case.whole().first_characters(), case.whole().lone_characters());
        let mut others = CharSet::empty();
        for other in cases.iter().filter(|other| other.rank != case.rank) {
            let is_weak = other.rank > case.rank && other.whole().is_one_character();
            others.union(&if is_weak { CharSet::empty() } else { other.whole().first_characters() });
        }
        certain.difference(if case.is_at_line_start { &possible } else { &others });
        certain.intersect(&from.certain);
        possible.intersect(&from.possible);
        match case.target().filter(|_| from.depth < MOST_HANDOVERS) {
            Some(target) => self.add(
                target,
                &Handover {
                    gate: from.gate.then(&gate.named("Handover")),
                    possible,
                    certain,
                    change,
                    depth: from.depth + 1,
                },
            ),
            None => {
                self.losses.add(
                    case.source.span.start,
                    "a rule is left out: too many rules in a row give back all their text",
                );
                Ok(())
            }
        }
    }
}

/// For each case, where its bundle stands: at its first case. What ends the input too early goes before all.
fn places(cases: &[Case]) -> Vec<usize> {
    let is_first = |case: &Case| case.effect == Effect::Unclosed && case.ahead.is_some();
    let is_alike = |a: &Case, b: &Case| {
        let is_named_alike = matches!(a.effect, Effect::Token(_)) || a.source == b.source;
        !is_first(b) && a.effect == b.effect && a.change == b.change && is_named_alike
    };
    let place = |case: &Case| cases.iter().position(|other| is_alike(case, other)).filter(|_| !is_first(case));
    cases.iter().map(|case| place(case).map_or(0, |index| index + 1)).collect()
}
