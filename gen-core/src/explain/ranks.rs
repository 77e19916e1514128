//! Whether `%prefer` picks one of the readings of an input, as it does under `glr`.

use super::budget::Budget;
use super::derivation::Derivation;
use super::lr_reading::LrReading;
use super::search::{Event, Move, Reading};
use crate::base::{IdVec, Map, define_id};
use crate::grammar::{Grammar, ProductionId, RuleId};
use std::collections::VecDeque;
use std::ops::Range;

/// The most steps in finding all the readings of one input.
const STEPS_FOR_READINGS: usize = 20_000;

define_id! {
    /// A move that some reading makes.
    MoveId
}

/// A rule, and the tokens that are read as it.
type Stretch = (RuleId, Range<usize>);
/// One way to read a stretch: its production, and the stretches of the rules in that.
type Way = (ProductionId, Vec<Stretch>);

#[derive(Clone, Copy)]
struct Best {
    total: u32,
    has_tie: bool,
}

/// Whether the ranks leave more than one of `readings`, which are of one input.
pub fn has_tie<'a>(grammar: &Grammar, readings: impl IntoIterator<Item = &'a Derivation>) -> bool {
    let (mut forest, mut root) = (Map::<Stretch, Vec<Way>>::default(), None);
    for reading in readings {
        let stretch = |id| Some((grammar.productions[reading.production(id)?].head, reading.nodes[id].tokens.clone()));
        for (id, node) in reading.nodes.iter() {
            let Some((own, production)) = stretch(id).zip(reading.production(id)) else { continue };
            let way = (production, node.children.iter().filter_map(|&child| stretch(child)).collect());
            let ways = forest.entry(own).or_default();
            if !ways.contains(&way) {
                ways.push(way);
            }
        }
        root = stretch(reading.root());
    }
    let Some(root) = root else { return false };
    // No rule derives itself, so the forest has no cycle.
    let (mut best, mut pending) = (Map::<&Stretch, Best>::default(), vec![&root]);
    while let Some(&stretch) = pending.last() {
        let (ways, waiting) = (&forest[stretch], pending.len());
        pending.extend(ways.iter().flat_map(|way| &way.1).filter(|inner| !best.contains_key(inner)));
        if pending.len() > waiting {
            continue;
        }
        let score = |(production, inner): &Way| {
            let production = &grammar.productions[*production];
            let total = inner.iter().map(|inner| best[inner].total).fold(production.total_rank(), u32::saturating_add);
            (production.rank, total)
        };
        let top = ways.iter().map(score).max().unwrap_or_default();
        let winners = Vec::from_iter(ways.iter().filter(|way| score(way) == top));
        let has_tie = winners.len() > 1 || winners.iter().flat_map(|way| &way.1).any(|inner| best[inner].has_tie);
        best.insert(stretch, Best { total: top.1, has_tie });
        pending.pop();
    }
    best[&root].has_tie
}

/// The readings that `parser` has for the input of `example`, and whether those are all.
pub fn readings(grammar: &Grammar, parser: &LrReading, entry: usize, example: &Derivation) -> (Vec<Derivation>, bool) {
    let mut moves = IdVec::<MoveId, (Option<MoveId>, Event)>::default();
    let (mut pending, mut found, mut steps) = (VecDeque::from([(vec![entry], 0, None)]), Vec::new(), 0);
    while let Some((stack, position, last)) = pending.pop_front() {
        let token = example.tokens.get(position).copied().unwrap_or(grammar.end());
        for choice in parser.choices(&stack, token) {
            steps += 1 + stack.len() / 16;
            match parser.make(&stack, token, choice) {
                Move::To(stack, Some(event)) => {
                    let position = position + usize::from(matches!(event, Event::Shift(_)));
                    pending.push_back((stack, position, Some(moves.push((last, event)))));
                }
                _ => {
                    let backwards = std::iter::successors(last, |&id| moves[id].0);
                    let mut events = Vec::from_iter(backwards.map(|id| moves[id].1));
                    events.reverse();
                    steps += events.len();
                    found.push(Derivation::new(grammar, &[], &events));
                }
            }
        }
        if steps > STEPS_FOR_READINGS {
            return (found, false);
        }
    }
    (found, true)
}

/// Whether the two readings of an input tie, and no third one that `parser` finds beats them.
pub fn is_unranked(grammar: &Grammar, parser: &LrReading, pair: [&Derivation; 2], budget: &Budget) -> bool {
    let has_ranks = || grammar.productions.values().any(|production| production.total_rank() > 0);
    let others = || {
        let (found, is_whole) = readings(grammar, parser, pair[0].entry(grammar), pair[0]);
        budget.spend(if is_whole { found.iter().map(|own| own.nodes.len()).sum() } else { STEPS_FOR_READINGS });
        found
    };
    has_tie(grammar, pair) && (!has_ranks() || has_tie(grammar, others().iter().chain(pair)))
}
