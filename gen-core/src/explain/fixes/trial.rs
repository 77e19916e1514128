//! Tries changes, by analysing the grammar with them.

use super::change::Change;
use crate::base::{Arrange, Diagnostics, Edit, Map, Set, Span};
use crate::explain::Inquiry;
use crate::grammar::{self, Grammar, RuleId, TokenId};
use crate::syntax::ast::File;
use crate::{ll, lr};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A trial is charged for at least this many productions.
const LEAST_COST: usize = 20;

/// What a grammar has become with some changes.
pub struct Trial {
    /// The form of it that the parser is for.
    pub grammar: Grammar,
    /// Its parser.
    pub parser: TrialParser,
}

/// The parser of a [`Trial`].
pub enum TrialParser {
    /// Top down.
    Ll(ll::Table),
    /// Bottom up.
    Lr(lr::Automaton, lr::Table),
}

/// A conflict in terms of what is written, which stay the same when states and productions get other numbers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Site {
    token: TokenId,
    takes_token: bool,
    spans: Vec<Span>,
}

impl Site {
    fn new(token: TokenId, takes_token: bool, mut spans: Vec<Span>) -> Self {
        spans.arrange();
        spans.dedup();
        Self { token, takes_token, spans }
    }

    pub fn of_lr(grammar: &Grammar, conflict: &lr::Conflict) -> Self {
        let spans = conflict.reductions.iter().map(|&id| grammar.productions[id].span);
        Self::new(conflict.token, conflict.has_shift, spans.collect())
    }

    pub fn of_ll(table: &ll::Table, conflict: &ll::Conflict) -> Self {
        let spans = conflict.alternatives.iter().map(|&at| table.scheme.parts[conflict.part].alternatives[at].span);
        Self::new(conflict.token, conflict.kind != ll::ConflictKind::FollowFollow, spans.collect())
    }
}

/// The rules that are completed too early in `conflict`.
pub fn lr_culprits(grammar: &Grammar, conflict: &lr::Conflict) -> Vec<RuleId> {
    conflict.reductions.iter().map(|&id| grammar.productions[id].head).collect()
}

/// The rules that the alternatives of `conflict` begin with.
pub fn ll_culprits(table: &ll::Table, conflict: &ll::Conflict) -> Vec<RuleId> {
    let parts = &table.scheme.parts;
    let first = |&at: &usize| match parts[conflict.part].alternatives[at].steps.first() {
        Some(&ll::Step::Call(first)) => Some(parts[first].rule),
        _ => None,
    };
    conflict.alternatives.iter().filter_map(first).collect()
}

/// The conflicts that a parser has.
#[derive(Default)]
pub struct Conflicts {
    pub sites: Set<Site>,
    /// The numbers of shift/reduce and of reduce/reduce conflicts.
    pub counts: (usize, usize),
}

impl Trial {
    /// The number of its conflicts.
    pub(super) fn count(&self) -> usize {
        let (shift_reduce, reduce_reduce) = match &self.parser {
            TrialParser::Ll(table) => table.conflict_counts(),
            TrialParser::Lr(_, table) => table.conflict_counts(),
        };
        shift_reduce + reduce_reduce
    }
}

/// Makes trials for as long as the effort allows.
pub struct Trials<'a> {
    grammar: &'a Grammar,
    inquiry: &'a Inquiry<'a>,
    /// The conflicts that the grammar has as it is.
    before: Conflicts,
    /// Many reports try the same, such as another algorithm.
    known: RefCell<Map<Vec<Edit>, Option<Rc<Trial>>>>,
    spent: Cell<usize>,
    /// Whether a trial has been left out since this was last cleared.
    pub has_refused: Cell<bool>,
}

impl<'a> Trials<'a> {
    pub fn new(grammar: &'a Grammar, inquiry: &'a Inquiry<'a>, before: Conflicts) -> Self {
        Self { grammar, inquiry, before, known: RefCell::default(), spent: Cell::new(0), has_refused: Cell::new(false) }
    }

    /// `None` if the changes make an error, or cannot be paid for.
    pub fn run(&self, changes: &[Change]) -> Option<Rc<Trial>> {
        let edits = Vec::from_iter(changes.iter().flat_map(|change| change.edits(&self.grammar.settings)));
        if let Some(known) = self.known.borrow().get(&edits) {
            return known.clone();
        }
        if self.spent.get() >= self.inquiry.effort.productions_for_fixes() {
            self.has_refused.set(true);
            return None;
        }
        let (mut file, mut algorithm) = (File::clone(&self.grammar.source), self.inquiry.algorithm);
        for change in changes {
            change.apply(&mut file);
            if let Change::Algorithm(other) = change {
                algorithm = *other;
            }
        }
        let (changed, size) = (grammar::build(&file, &mut Diagnostics::brief()), self.grammar.productions.len());
        let cost = changed.as_ref().map_or(0, |changed| changed.productions.len());
        self.spent.set(self.spent.get() + cost.max(size).max(LEAST_COST));
        // Inlining can multiply a grammar, and that would be no advice to give.
        let trial = changed.filter(|_| cost <= 4 * size + 200).and_then(|own| (self.inquiry.analyse)(own, algorithm));
        let trial = trial.map(Rc::new);
        // Automata are large, and other changes are seldom asked for twice.
        if trial.is_none() || matches!(changes, [Change::Algorithm(_) | Change::Inline(_)]) {
            self.known.borrow_mut().insert(edits, trial.clone());
        }
        trial
    }

    /// The conflicts of `trial` that are among `unwanted`, or new, since they may be the same ones in another place.
    /// Each is given as the rules whose inlining would put it off.
    pub fn remains(&self, trial: &Trial, unwanted: &Set<Site>) -> Vec<Vec<RuleId>> {
        let (grammar, is_left) =
            (&trial.grammar, |site| unwanted.contains(&site) || !self.before.sites.contains(&site));
        // A conflict can also move with an inlined alternative to a place that had one already.
        let has_moved = |conflict: &lr::Conflict| {
            let parts =
                || conflict.reductions.iter().flat_map(|&id| grammar.productions[id].inlined.iter().rev().skip(1));
            let ends_with = |span: &Span| parts().any(|part| part.above.is_empty() && part.production.span == *span);
            unwanted.iter().any(|site| site.token == conflict.token && site.spans.iter().any(ends_with))
        };
        match &trial.parser {
            TrialParser::Ll(table) => {
                let left = table.conflicts.iter().filter(|own| is_left(Site::of_ll(table, own)));
                left.map(|own| ll_culprits(table, own)).collect()
            }
            TrialParser::Lr(_, table) => {
                let left = table.conflicts.iter().filter(|own| is_left(Site::of_lr(grammar, own)) || has_moved(own));
                left.map(|own| lr_culprits(grammar, own)).collect()
            }
        }
    }

    /// Whether `trial` has fewer conflicts than the grammar as it is.
    pub fn has_fewer(&self, trial: &Trial) -> bool {
        trial.count() < self.before.counts.0 + self.before.counts.1
    }

    /// Whether the grammar as it is has a conflict on `token` that is not among `own`.
    pub fn has_other_conflict(&self, token: TokenId, own: &Set<Site>) -> bool {
        self.before.sites.iter().any(|site| site.token == token && !own.contains(site))
    }

    /// Whether `changes` remove the `unwanted` conflicts, and bring no others.
    pub fn removes(&self, changes: &[Change], unwanted: &Set<Site>) -> bool {
        !changes.is_empty()
            && self
                .run(changes)
                .is_some_and(|trial| self.has_fewer(&trial) && self.remains(&trial, unwanted).is_empty())
    }
}
