//! The many-state LL(1) automaton, which walks the rules: it has a state for each alternative's
//! head, for each of its symbols and for its end.

use super::{PartId, Step, Table};
use crate::base::{Id, IdVec, define_id};
use crate::grammar::{Grammar, ProductionId, TokenSet};

define_id! {
    /// A state of a [`Walk`].
    WalkId
}

/// A state of a [`Walk`].
#[derive(Clone, Debug)]
pub struct WalkState {
    /// The rule that it heads, the symbol that it stands for, or `end`.
    pub name: String,
    /// The rule and the alternative that it belongs to.
    pub owner: (PartId, usize),
    /// Whether it is that alternative's head.
    pub is_head: bool,
    /// The lookaheads that it takes.
    pub tokens: TokenSet,
    /// Where it leads. A state with the flag r has no target, nor has that of `$`, which accepts.
    pub target: Option<WalkId>,
    /// The production that is complete here, whose action runs before the state is left.
    pub reduces: Option<ProductionId>,
    /// Flag a: the lookahead is consumed.
    pub advances: bool,
    /// Flag s: the next state's number is pushed.
    pub pushes: bool,
    /// Flag r: the popped number is the target.
    pub returns: bool,
    /// Flag e: on a mismatch the next state is tried.
    pub has_else: bool,
}

impl WalkState {
    /// The letters of the flags that are set.
    pub fn flags(&self) -> String {
        let flags = [(self.advances, 'a'), (self.pushes, 's'), (self.returns, 'r'), (self.has_else, 'e')];
        flags.into_iter().filter_map(|(is_set, letter)| is_set.then_some(letter)).collect()
    }
}

/// The automaton. The start symbol with the number `n` begins at the state `2 * n`.
#[derive(Clone, Debug)]
pub struct Walk {
    /// The states: those of the entries, then all heads, then all right sides.
    pub states: IdVec<WalkId, WalkState>,
}

impl Walk {
    /// Lays the states out.
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let scheme = &table.scheme;
        let parts = scheme.in_order().split_off(scheme.entries.len());
        let owners: Vec<(PartId, usize)> = parts
            .iter()
            .flat_map(|&part| (0..scheme.parts[part].alternatives.len()).map(move |index| (part, index)))
            .collect();
        let first_head = 2 * scheme.entries.len();
        let mut heads = IdVec::filled(scheme.parts.len(), WalkId::new(0));
        owners.iter().enumerate().rev().for_each(|(number, &(part, _))| heads[part] = WalkId::new(first_head + number));

        let mut walk = Self { states: IdVec::default() };
        for &entry in &scheme.entries {
            walk.add_steps(grammar, table, (entry, 0), &heads);
        }
        for &owner @ (part, index) in &owners {
            let head = state(scheme.parts[part].name.clone(), owner, table.rows[part].taken[index].clone());
            walk.states.push(WalkState { is_head: true, has_else: index + 1 < table.rows[part].taken.len(), ..head });
        }
        for (number, &owner) in owners.iter().enumerate() {
            walk.states[WalkId::new(first_head + number)].target = Some(WalkId::new(walk.states.len()));
            walk.add_steps(grammar, table, owner, &heads);
        }
        walk
    }

    fn add_steps(&mut self, grammar: &Grammar, table: &Table, owner: (PartId, usize), heads: &IdVec<PartId, WalkId>) {
        let steps = &table.scheme.parts[owner.0].alternatives[owner.1].steps;
        let mut start = 0;
        // A reduction has no state of its own; it is the action of the state after it.
        loop {
            let reduces = match steps.get(start) {
                Some(&Step::Reduce(production)) => Some(production),
                _ => None,
            };
            let step = steps.get(start + usize::from(reduces.is_some()));
            let name = step.and_then(|&step| table.scheme.step_name(grammar, step)).unwrap_or_else(|| "end".into());
            let plain =
                WalkState { reduces, ..state(name, owner, table.lookaheads(grammar, owner.0, &steps[start..])) };
            let next = WalkId::new(self.states.len() + 1);
            start += 1 + usize::from(reduces.is_some());
            let state = match step {
                Some(&Step::Token(token)) if token == grammar.end() => plain,
                Some(Step::Token(_)) => WalkState { advances: true, target: Some(next), ..plain },
                // Only a rewrite ends with a call. That is a jump, or each round of a loop would take stack.
                Some(&Step::Call(part)) => {
                    WalkState { pushes: start < steps.len(), target: Some(heads[part]), ..plain }
                }
                Some(Step::Reduce(_)) | None => WalkState { returns: true, ..plain },
            };
            let goes_on = state.advances || state.pushes;
            self.states.push(state);
            if !goes_on {
                return;
            }
        }
    }
}

fn state(name: String, owner: (PartId, usize), tokens: TokenSet) -> WalkState {
    WalkState {
        name,
        owner,
        is_head: false,
        tokens,
        target: None,
        reduces: None,
        advances: false,
        pushes: false,
        returns: false,
        has_else: false,
    }
}
