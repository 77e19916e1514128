//! Builds a parser's automaton, and writes out the groups and operators that cause conflicts in it.

use super::ParserAutomaton;
use crate::base::Diagnostic;
use crate::grammar::{Extent, Grammar, Production, RuleId, Sets, Value, write_out};
use crate::options::Algorithm;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Each round builds an automaton. After this many, all helpers are written out at once.
const MOST_ROUNDS: usize = 6;

/// An automaton, with the form of the grammar that it is for.
#[derive(Clone, Debug)]
pub struct Built {
    /// The grammar.
    pub grammar: Grammar,
    /// Its sets.
    pub sets: Sets,
    /// Its automaton.
    pub parser: ParserAutomaton,
}

impl Built {
    /// The automaton for `grammar`, which may have the conflicts that its directives allow.
    pub fn new(grammar: Grammar, algorithm: Algorithm) -> Result<Self, Box<Diagnostic>> {
        let settings = grammar.settings.clone();
        Self::tolerating(grammar, algorithm, &|parser| parser.is_tolerated(&settings, algorithm))
    }

    /// The automaton for `grammar`. If its conflicts are `tolerated`, the grammar stays as it is written, and so keeps
    /// the meaning that settling them gives it.
    pub(super) fn tolerating(
        grammar: Grammar,
        algorithm: Algorithm,
        tolerated: &dyn Fn(&ParserAutomaton) -> bool,
    ) -> Result<Self, Box<Diagnostic>> {
        let first = Self::plain(grammar.into_written(), algorithm)?;
        if tolerated(&first.parser) || !first.sets.derivation_cycles(&first.grammar).is_empty() {
            return Ok(first);
        }
        let (written, mut chosen) = (Arc::new(first.grammar.clone()), BTreeSet::new());
        let extent = if algorithm == Algorithm::Ll1 { Extent::Combinations } else { Extent::Sequences };
        let second = first.written_out(&written, &mut chosen, algorithm, extent);
        let latest = second.as_ref().unwrap_or(&first);
        // Under `glr` the conflict does no harm, and a list that counts as nesting could.
        let third = (algorithm != Algorithm::Glr && !tolerated(&latest.parser) && latest.blames_only_lists())
            .then(|| latest.written_out(&written, &mut chosen, algorithm, Extent::Lists))
            .flatten()
            .filter(|third| tolerated(&third.parser));
        // The weaker algorithms are there to be studied, so what they cannot take is shown as it is written.
        let is_weak = matches!(algorithm, Algorithm::Ll1 | Algorithm::Lr0 | Algorithm::Slr);
        let is_better = |other: &Self| tolerated(&other.parser) || (!is_weak && other.conflicts() < first.conflicts());
        Ok(third.or(second.filter(is_better)).unwrap_or(first))
    }

    fn plain(grammar: Grammar, algorithm: Algorithm) -> Result<Self, Box<Diagnostic>> {
        let sets = Sets::new(&grammar);
        Ok(Self { parser: ParserAutomaton::new(&grammar, &sets, algorithm)?, grammar, sets })
    }

    fn conflicts(&self) -> usize {
        let (shift_reduce, reduce_reduce) = self.parser.conflict_counts();
        shift_reduce + reduce_reduce
    }

    /// The rules that are completed, or under LL chosen among, in some conflict.
    fn culprits(&self) -> Vec<RuleId> {
        let grammar = &self.grammar;
        match &self.parser {
            ParserAutomaton::Lr(_, table) => {
                let reductions = table.conflicts.iter().flat_map(|conflict| &conflict.reductions);
                reductions.map(|&id| grammar.productions[id].head).collect()
            }
            ParserAutomaton::Ll(table) => {
                let rules = table.conflicts.iter().map(|conflict| table.scheme.parts[conflict.part].rule);
                let inside = |rule: RuleId| grammar.productions_of(rule).flat_map(Production::rules).chain([rule]);
                rules.flat_map(inside).collect()
            }
        }
    }

    /// Whether each conflict is over the completion of a helper, and some over that of a list.
    fn blames_only_lists(&self) -> bool {
        let (ParserAutomaton::Lr(_, table), grammar) = (&self.parser, &self.grammar) else { return false };
        let is_helper = |rule: RuleId| grammar.rules[rule].origin.is_group_or_operator();
        let has_lists = grammar.productions.values().any(|own| matches!(own.written().value, Value::Append(_)));
        let mut reductions = table.conflicts.iter().map(|conflict| &conflict.reductions);
        has_lists && reductions.all(|ids| ids.iter().any(|&id| is_helper(grammar.productions[id].head)))
    }

    /// Writes out the culprits, and then those of the conflicts that are left, until there are no more.
    fn written_out(
        &self,
        written: &Arc<Grammar>,
        chosen: &mut BTreeSet<RuleId>,
        algorithm: Algorithm,
        extent: Extent,
    ) -> Option<Self> {
        let is_helper = |rule: &RuleId| written.rules[*rule].origin.is_group_or_operator();
        let helpers: BTreeSet<RuleId> = written.rules.ids().filter(is_helper).collect();
        let mut latest: Option<Self> = None;
        for round in 1..=MOST_ROUNDS {
            let known = chosen.len();
            chosen.extend(latest.as_ref().unwrap_or(self).culprits().iter().filter(|rule| helpers.contains(rule)));
            if chosen.len() == known && (round > 1 || extent != Extent::Lists) {
                break;
            }
            let wanted = if round == MOST_ROUNDS { &helpers } else { &*chosen };
            // A form that is too large is no way out, and the conflicts are reported instead.
            match write_out(written, wanted, extent).and_then(|grammar| Self::plain(grammar, algorithm).ok()) {
                Some(built) => latest = Some(built),
                None => break,
            }
        }
        latest
    }
}
