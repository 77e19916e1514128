//! Narrows a pattern to the matches that no rival beats.
//!
//! lex counts trailing context for the longest match, and the notation does not count a look-ahead. So each
//! rival is cut in two wherever a match could end inside it. A match that is the first half of a cut must not
//! be followed by the second.

use super::overlaps::{TooLarge, overlaps_with};
use super::pattern::Pattern;

const MOST_ALTERNATIVES: usize = 100;

#[derive(Clone, PartialEq)]
pub struct Cut {
    pub before: Pattern,
    /// What makes the rival longer. `None` if it ends here, and wins the tie.
    pub after: Option<Pattern>,
    pub wins_ties: bool,
}

impl Cut {
    pub fn tie(rival: Pattern) -> Self {
        Self { before: rival, after: None, wins_ties: true }
    }
}

/// The cuts of a rival that is `head` and then `tail`, at the start of `tail` and at all later places.
pub fn cuts(head: &Pattern, tail: &Pattern, wins_ties: bool) -> Result<Vec<Cut>, TooLarge> {
    let splits = [(Pattern::EMPTY, tail.clone())].into_iter().chain(tail.inner_splits().ok_or(TooLarge(0))?);
    let cut = |(before, after): (Pattern, Pattern)| {
        Some(Cut { before: head.then(&before), after: Some(after.without_empty()?), wins_ties })
    };
    Ok(splits.filter_map(cut).chain(wins_ties.then(|| Cut::tie(head.then(tail)))).collect())
}

/// `own`, with `trail` as a look-ahead. `None` if the rivals beat it always.
pub fn guarded(own: &Pattern, trail: Option<&Pattern>, rivals: &[Cut]) -> Result<Option<Pattern>, TooLarge> {
    // Each group is the cuts whose first halves some text of `own` matches.
    let groups = overlaps_with(own, rivals.iter().map(|cut| &cut.before))?;
    let mut looks = Vec::new();
    for group in &groups {
        looks.push(look(trail, group.iter().map(|&index| &rivals[index]))?);
        if looks.iter().flatten().count() > MOST_ALTERNATIVES {
            return Err(TooLarge(0));
        }
    }
    let is_within = |inner: &[usize], outer: &[usize]| inner.iter().all(|index| outer.contains(index));
    let mut alternatives = Vec::new();
    for (group, look) in groups.iter().zip(&looks).filter_map(|(group, look)| Some((group, look.as_ref()?))) {
        let is_wider = |(other, own): (&Vec<usize>, &Option<Pattern>)| {
            other != group && is_within(group, other) && own.as_ref() == Some(look)
        };
        if groups.iter().zip(&looks).any(is_wider) {
            continue;
        }
        // The look-ahead is strict enough for every group within this one. The texts of the others are taken out.
        let mut excluded: Vec<usize> = Vec::new();
        for other in &groups {
            if !other.iter().any(|index| excluded.contains(index)) {
                excluded.extend(
                    other
                        .iter()
                        .filter(|index| !group.contains(index))
                        .min_by_key(|&&index| rivals[index].after.is_some()),
                );
            }
        }
        alternatives.push(own.without(excluded.iter().map(|&index| rivals[index].before.clone()).collect()).then(look));
    }
    Ok(Pattern::any_of(alternatives))
}

/// What must hold after a text that is the first half of all of `group`. `None` if nothing can.
fn look<'c>(
    trail: Option<&Pattern>,
    group: impl Iterator<Item = &'c Cut> + Clone,
) -> Result<Option<Pattern>, TooLarge> {
    let Some(trail) = trail else {
        let longer: Option<Vec<Pattern>> = group.map(|cut| cut.after.as_ref().map(Pattern::shortened)).collect();
        return Ok(
            longer.map(|longer| Pattern::any_of(longer).map_or(Pattern::EMPTY, |any| Pattern::NotAhead(any.into())))
        );
    };
    // The contest goes on between the trail and what is left of the rivals.
    let mut rivals = Vec::new();
    for cut in group {
        rivals.extend(cuts(&Pattern::EMPTY, cut.after.as_ref().unwrap_or(&Pattern::EMPTY), cut.wins_ties)?);
    }
    Ok(guarded(trail, None, &rivals)?.map(|trail| match trail.shortened() {
        trail if trail == Pattern::EMPTY => trail,
        trail => Pattern::Ahead(trail.into()),
    }))
}
