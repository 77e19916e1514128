//! Finds which expressions match the same texts.

use super::Nfa;
use super::subsets::{self, Settings};
use crate::base::{Arrange, Regex};
use crate::grammar::PatternId;

/// The texts that are of interest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Texts {
    /// Those of any expression.
    #[default]
    All,
    /// Those of the first. The others are followed only as far as it goes, which takes far fewer states.
    OfFirst,
}

/// For each of `texts`, the expressions that match it, in order; each such list once. They are numbered by their places
/// in `regexes`, and must have no look and no back-reference. An error is the one that makes the automaton too large.
pub fn overlaps(regexes: &[Regex], texts: Texts) -> Result<Vec<Vec<PatternId>>, PatternId> {
    let nfa = Nfa::of_regexes(regexes)?;
    let subsets = subsets::construct(&nfa, &Settings { texts, ..Settings::default() })?;
    let is_wanted = |first: &PatternId| texts == Texts::All || *first == nfa.branches[0].pattern;
    let mut lists = Vec::from_iter(subsets.matches.into_values().filter(|list| list.first().is_some_and(is_wanted)));
    lists.arrange();
    lists.dedup();
    Ok(lists)
}
