//! What reaches below the top of the stacks: the reduction of an inlined rule, and recovery.

use super::{Stack, ValueCode, effect};
use crate::grammar::{Production, Symbol};
use quote::quote;

impl ValueCode<'_> {
    /// The stacks on which `symbol` has a cell.
    fn cells_of(&self, symbol: Symbol) -> impl Iterator<Item = Stack> + use<> {
        self.stack_of(symbol).into_iter().chain(self.cx.usage.has_start(symbol).then_some(Stack::Starts))
    }

    /// Completes `production` while the symbols `above` it wait in variables.
    pub(super) fn complete_under(&mut self, production: &Production, above: &[Symbol]) {
        if effect::is_silent(self.cx, production) {
            return;
        }
        let stacks: Vec<Stack> = above.iter().rev().flat_map(|&symbol| self.cells_of(symbol)).collect();
        let held: Vec<_> = stacks.into_iter().map(|stack| (stack, self.pop(stack))).collect();
        let first_start = held.iter().rfind(|(stack, _)| *stack == Stack::Starts && self.cx.usage.keeps_ends());
        self.follower = first_start.map(|(_, cell)| cell.clone());
        self.complete(production);
        self.follower = None;
        held.into_iter().rev().for_each(|(stack, variable)| self.push(stack, variable));
    }

    /// Drops all that is kept of `symbol`, which is on top of the stack.
    pub fn abandon(&mut self, symbol: Symbol) {
        for &symbol in self.cx.grammar.stands_for(&symbol).iter().rev() {
            for stack in self.cells_of(symbol) {
                if stack == Stack::Marks {
                    let (mark, pool) = (self.pop(stack), self.pool_of(symbol));
                    self.add(quote!(#pool.truncate(#mark);));
                } else {
                    self.discard(stack);
                }
            }
        }
    }
}
