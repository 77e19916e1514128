//! Choice sets, and the table that they give.

use super::{Part, PartId, Role, Scheme, Step};
use crate::base::graph::{self, Edges};
use crate::base::{IdSet, IdVec};
use crate::grammar::{Grammar, TokenId, TokenSet, Verdict};

/// What a sequence of steps does with the lookahead.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Opening {
    /// The tokens that it can consume first.
    first: TokenSet,
    /// The tokens on which it can consume nothing: none unless it is nullable, and then all but its `~T`.
    passes: TokenSet,
}

impl Opening {
    fn choice(&self, follow: &TokenSet) -> TokenSet {
        let mut choice = self.passes.intersection(follow);
        choice.union_with(&self.first);
        choice
    }
}

/// How two alternatives come to share a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ConflictKind {
    /// Several can begin with it. Choosing one would lose the others, so nothing allows this.
    FirstFirst,
    /// One can begin with it, and one can be empty before it: a shift/reduce conflict.
    FirstFollow,
    /// Several can be empty before it: a reduce/reduce conflict.
    FollowFollow,
}

/// A cell with several alternatives.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// The row.
    pub part: PartId,
    /// The column.
    pub token: TokenId,
    /// How it comes about.
    pub kind: ConflictKind,
    /// The alternatives, the one that is taken first.
    pub alternatives: Vec<usize>,
}

/// The decisions of one part.
#[derive(Clone, Debug)]
pub struct Row {
    /// The choice set of each alternative.
    pub choices: Vec<TokenSet>,
    /// The tokens on which each alternative is taken, once conflicts are settled. These are disjoint.
    pub taken: Vec<TokenSet>,
    /// The alternative that generated code also takes on the tokens of empty cells: one that can be
    /// empty. No wrong token is consumed for it; the error just comes later.
    pub default: Option<usize>,
    /// What precedence has settled. [`Verdict::Error`] holds even against the default.
    pub settled: Vec<(TokenId, Verdict)>,
}

/// The LL(1) table of a scheme.
#[derive(Clone, Debug)]
pub struct Table {
    /// The rules.
    pub scheme: Scheme,
    /// A row for each.
    pub rows: IdVec<PartId, Row>,
    /// The tokens that can follow each.
    pub follow: IdVec<PartId, TokenSet>,
    /// The conflicts that precedence leaves.
    pub conflicts: Vec<Conflict>,
    openings: IdVec<PartId, Opening>,
    all_tokens: TokenSet,
}

impl Table {
    /// Makes the table.
    pub fn new(grammar: &Grammar, scheme: Scheme) -> Self {
        let (count, none) = (scheme.parts.len(), grammar.no_tokens());
        let mut table = Self {
            rows: IdVec::default(),
            follow: IdVec::filled(count, none.clone()),
            conflicts: Vec::new(),
            openings: IdVec::filled(count, Opening { first: none.clone(), passes: none }),
            all_tokens: TokenSet::full(grammar.tokens.len()),
            scheme,
        };
        let order = table.scheme.in_order();
        table.find_openings(grammar);
        table.find_follow(grammar, &order);
        let is_used = IdSet::of(count, order);
        for part in table.scheme.parts.ids() {
            let (row, conflicts) = table.decide(grammar, part);
            table.rows.push(row);
            table.conflicts.extend(conflicts.into_iter().filter(|_| is_used.contains(part)));
        }
        table
    }

    fn opening(&self, grammar: &Grammar, steps: &[Step]) -> Opening {
        let mut total = Opening { first: grammar.no_tokens(), passes: self.all_tokens.clone() };
        for &step in steps {
            match step {
                Step::Token(token) => {
                    if total.passes.contains(token) {
                        total.first.insert(token);
                    }
                    total.passes = grammar.no_tokens();
                }
                Step::Call(part) => {
                    total.first.union_with(&total.passes.intersection(&self.openings[part].first));
                    total.passes = total.passes.intersection(&self.openings[part].passes);
                }
                Step::Reduce(production) => {
                    grammar.productions[production].forbidden.iter().for_each(|&token| total.passes.remove(token));
                }
            }
            if total.passes.is_empty() {
                break;
            }
        }
        total
    }

    /// The tokens that can be the lookahead before `steps`, which end an alternative of `part`.
    pub fn lookaheads(&self, grammar: &Grammar, part: PartId, steps: &[Step]) -> TokenSet {
        self.opening(grammar, steps).choice(&self.follow[part])
    }

    fn find_openings(&mut self, grammar: &Grammar) {
        let calls = |part: &Part| part.alternatives.iter().flat_map(|alternative| alternative.calls()).collect();
        let callers = graph::reversed(&self.scheme.parts.values().map(calls).collect());
        let mut pending: Vec<PartId> = self.scheme.parts.ids().collect();
        let mut is_pending = IdSet::full(pending.len());
        while let Some(part) = pending.pop() {
            is_pending.remove(part);
            let mut grew = false;
            for alternative in &self.scheme.parts[part].alternatives {
                let Opening { first, passes } = self.opening(grammar, &alternative.steps);
                grew |= self.openings[part].first.union_with(&first) | self.openings[part].passes.union_with(&passes);
            }
            pending.extend(callers[part].iter().filter(|&&caller| grew && is_pending.insert(caller)));
        }
    }

    fn find_follow(&mut self, grammar: &Grammar, used: &[PartId]) {
        let mut pending: Vec<PartId> = used.iter().rev().copied().collect();
        let mut is_pending = IdSet::of(self.follow.len(), used.iter().copied());
        while let Some(part) = pending.pop() {
            is_pending.remove(part);
            for alternative in &self.scheme.parts[part].alternatives {
                for (index, &step) in alternative.steps.iter().enumerate() {
                    let Step::Call(callee) = step else { continue };
                    let after = self.lookaheads(grammar, part, &alternative.steps[index + 1..]);
                    if self.follow[callee].union_with(&after) && is_pending.insert(callee) {
                        pending.push(callee);
                    }
                }
            }
        }
    }

    fn decide(&self, grammar: &Grammar, part: PartId) -> (Row, Vec<Conflict>) {
        let alternatives = &self.scheme.parts[part].alternatives;
        let openings: Vec<Opening> =
            alternatives.iter().map(|alternative| self.opening(grammar, &alternative.steps)).collect();
        let choices: Vec<TokenSet> = openings.iter().map(|opening| opening.choice(&self.follow[part])).collect();
        let default = openings.iter().position(|opening| !opening.passes.is_empty());
        let mut row = Row { taken: choices.clone(), choices, default, settled: Vec::new() };
        let (mut seen, mut shared) = (grammar.no_tokens(), grammar.no_tokens());
        for choice in &row.choices {
            shared.union_with(&choice.intersection(&seen));
            seen.union_with(choice);
        }
        let mut conflicts = Vec::new();
        for token in shared.iter() {
            let contenders = (0..alternatives.len()).filter(|&index| row.choices[index].contains(token));
            let (consuming, empty): (Vec<usize>, Vec<usize>) =
                contenders.partition(|&index| openings[index].first.contains(token));
            let verdict = match (&consuming[..], &empty[..]) {
                ([_], &[empty]) => self.verdict(grammar, part, empty, token),
                _ => None,
            };
            let winner = match verdict {
                Some(Verdict::Error) => None,
                Some(Verdict::Reduce) => empty.first(),
                Some(Verdict::Shift) | None => consuming.first().or(empty.first()),
            };
            (0..alternatives.len())
                .filter(|index| Some(index) != winner)
                .for_each(|index| row.taken[index].remove(token));
            row.settled.extend(verdict.map(|verdict| (token, verdict)));
            if verdict.is_none() {
                let kind = match (consuming.len(), empty.len()) {
                    (2.., _) => ConflictKind::FirstFirst,
                    (1, 1) => ConflictKind::FirstFollow,
                    _ => ConflictKind::FollowFollow,
                };
                conflicts.push(Conflict { part, token, kind, alternatives: [consuming, empty].concat() });
            }
        }
        (row, conflicts)
    }

    /// What precedence says of consuming `token` against taking the `empty` alternative.
    fn verdict(&self, grammar: &Grammar, part: PartId, empty: usize, token: TokenId) -> Option<Verdict> {
        let precedence = match (self.scheme.parts[part].alternatives[empty].steps.first(), self.scheme.parts[part].role)
        {
            (Some(&Step::Reduce(production)), _) => grammar.productions[production].precedence,
            (None, Role::Loop(precedence)) if !self.continues_after(grammar, part, token) => precedence,
            _ => None,
        };
        Verdict::between(precedence, grammar.tokens[token].precedence)
    }

    /// Whether some caller of the level with this loop could itself consume `token` next. Precedence
    /// weighs a token against a reduction, and cannot choose between two ways to consume it.
    fn continues_after(&self, grammar: &Grammar, repeat: PartId, token: TokenId) -> bool {
        let parts = &self.scheme.parts;
        let has_this_loop = |level: PartId| {
            parts[level].role == Role::Level && parts[level].alternatives[0].steps[1] == Step::Call(repeat)
        };
        let mut pairs =
            parts.values().flat_map(|part| &part.alternatives).flat_map(|alternative| alternative.steps.windows(2));
        pairs.any(|pair| matches!(*pair, [Step::Call(level), Step::Call(_)] if has_this_loop(level) && self.opening(grammar, &pair[1..]).first.contains(token)))
    }

    /// The conflicts in one row.
    pub fn conflicts_of(&self, part: PartId) -> &[Conflict] {
        let later = &self.conflicts[self.conflicts.partition_point(|conflict| conflict.part < part)..];
        &later[..later.partition_point(|conflict| conflict.part == part)]
    }

    /// The numbers of shift/reduce conflicts, and of all others.
    pub fn conflict_counts(&self) -> (usize, usize) {
        let shift_reduce = self.conflicts.iter().filter(|conflict| conflict.kind == ConflictKind::FirstFollow).count();
        (shift_reduce, self.conflicts.len() - shift_reduce)
    }

    /// One cycle from each group of parts that can call themselves before they consume anything.
    pub fn left_recursive_cycles(&self) -> Vec<Vec<PartId>> {
        let mut begins_with: Edges<PartId> = IdVec::filled(self.rows.len(), Vec::new());
        for part in self.scheme.in_order() {
            for alternative in &self.scheme.parts[part].alternatives {
                for &step in alternative.steps.iter().take_while(|step| !matches!(step, Step::Token(_))) {
                    let Step::Call(callee) = step else { continue };
                    begins_with[part].push(callee);
                    if self.openings[callee].passes.is_empty() {
                        break;
                    }
                }
            }
        }
        graph::cycles(&begins_with)
    }
}

impl Row {
    /// The alternative that is taken on `token`.
    pub fn alternative(&self, token: TokenId) -> Option<usize> {
        self.taken.iter().position(|tokens| tokens.contains(token))
    }

    /// The tokens that must stay errors even against the default.
    pub fn errors(&self) -> impl Iterator<Item = TokenId> + '_ {
        self.settled.iter().filter(|(_, verdict)| *verdict == Verdict::Error).map(|&(token, _)| token)
    }
}
