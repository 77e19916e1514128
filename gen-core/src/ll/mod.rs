//! LL(1) automata.
//!
//! They are built from a [`Scheme`]: the grammar with a mark wherever a production is complete.
//! Turning left recursion into loops and factoring prefixes move those marks about but keep their
//! order, so a top-down parser makes the very reductions that a bottom-up one would, and values,
//! actions and trees are those of the grammar as written.

mod choice;
mod rewrite;
mod tails;
mod walk;

pub use choice::{Conflict, ConflictKind, Row, Table};
pub use rewrite::Rewrites;
pub use walk::{Walk, WalkId, WalkState};

use crate::base::{Arrange, Id, IdVec, Span, define_id, graph};
use crate::grammar::{Grammar, Precedence, ProductionId, RuleId, TokenId};

define_id! {
    /// A rule of a [`Scheme`]. The first ones have the numbers of the grammar's own.
    PartId
}

impl PartId {
    /// The part that is all of `rule`.
    pub fn whole(rule: RuleId) -> Self {
        Self::new(rule.index())
    }
}

/// One thing that an alternative does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Consumes a token.
    Token(TokenId),
    /// Parses a rule.
    Call(PartId),
    /// Completes a production, unless one of its forbidden tokens comes next.
    Reduce(ProductionId),
}

/// One alternative of a [`Part`].
#[derive(Clone, Debug)]
pub struct Alternative {
    /// What it does.
    pub steps: Vec<Step>,
    /// Where it comes from.
    pub span: Span,
}

/// Why a [`Part`] exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is a rule of the grammar.
    Whole,
    /// It is the same rule as an operator's right operand, and so takes only tighter operators.
    Level,
    /// The alternatives of a left-recursive rule that are not left-recursive.
    Operand,
    /// What may follow in a left-recursive rule. Each alternative but the last, which is empty, ends
    /// with a call of the loop itself. The precedence is that of the operator to the left.
    Loop(Option<Precedence>),
    /// What follows a common prefix.
    Suffix,
}

/// A rule of a [`Scheme`].
#[derive(Clone, Debug)]
pub struct Part {
    /// Its name in views.
    pub name: String,
    /// The rule of the grammar that it is, or is a part of.
    pub rule: RuleId,
    /// Why it exists.
    pub role: Role,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
}

/// A grammar in a form for parsing top down.
#[derive(Clone, Debug)]
pub struct Scheme {
    /// The rules.
    pub parts: IdVec<PartId, Part>,
    /// The added rule `Z : S $` of each start symbol.
    pub entries: Vec<PartId>,
}

impl Step {
    /// Whether this only completes a production that has no action and no `~T`.
    pub fn is_idle(self, grammar: &Grammar) -> bool {
        let Self::Reduce(production) = self else { return false };
        grammar.productions[production].calls().next().is_none() && grammar.productions[production].forbidden.is_empty()
    }
}

impl Alternative {
    /// The parts that it calls.
    pub fn calls(&self) -> impl Iterator<Item = PartId> + '_ {
        self.steps.iter().filter_map(|step| match step {
            Step::Call(part) => Some(*part),
            _ => None,
        })
    }
}

impl Scheme {
    /// The parts in use, as views list them: those of the entries, and then rule by rule.
    pub fn in_order(&self) -> Vec<PartId> {
        let calls =
            self.parts.values().map(|part| part.alternatives.iter().flat_map(Alternative::calls).collect()).collect();
        let mut order: Vec<PartId> = graph::reachable(&calls, self.entries.iter().copied()).iter().collect();
        order.arrange_by(|part| (!self.entries.contains(part), self.parts[*part].rule));
        order
    }

    /// A step as views show it; a reduction shows only its `~T`.
    pub fn step_name(&self, grammar: &Grammar, step: Step) -> Option<String> {
        match step {
            Step::Token(token) => Some(grammar.tokens[token].name.clone()),
            Step::Call(part) => Some(self.parts[part].name.clone()),
            Step::Reduce(production) => {
                let guards = grammar.productions[production]
                    .forbidden
                    .iter()
                    .map(|&token| format!("~{}", grammar.tokens[token].name));
                Some(guards.collect::<Vec<_>>().join(" ")).filter(|guards| !guards.is_empty())
            }
        }
    }

    /// `Head : a b c`.
    pub fn describe(&self, grammar: &Grammar, part: PartId, alternative: usize) -> String {
        let Part { name, alternatives, .. } = &self.parts[part];
        let steps: Vec<String> =
            alternatives[alternative].steps.iter().filter_map(|&step| self.step_name(grammar, step)).collect();
        format!("{name} : {}", if steps.is_empty() { "ε".into() } else { steps.join(" ") })
    }
}
