//! What is stored of each symbol, and what a reduction does to that, as data.

use super::Stack;
use crate::emit::context::Context;
use crate::grammar::{Production, ProductionId, Symbol, TypeId, Value};

/// The cells that a symbol has while it is on the parser's stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cells {
    /// Where its value is, and the type of that.
    value: Option<(Stack, TypeId)>,
    has_start: bool,
}

impl Cells {
    pub fn of(cx: &Context, symbol: Symbol) -> Self {
        let ty = cx.grammar.type_of(symbol);
        let stack = if cx.usage.is_pooled(symbol) { Stack::Marks } else { Stack::Values(ty) };
        Self { value: cx.usage.has_value(symbol).then_some((stack, ty)), has_start: cx.usage.has_start(symbol) }
    }

    pub fn is_empty(self) -> bool {
        self.value.is_none() && !self.has_start
    }

    pub(super) fn stack(self) -> Option<Stack> {
        self.value.map(|(stack, _)| stack)
    }
}

/// Reductions with equal effects have the same code.
#[derive(PartialEq, Eq, Hash)]
pub enum Effect {
    /// It has an action, or inlined parts, and so is like no other.
    Own(ProductionId),
    /// It makes the head's cells, which come first, of those of its symbols.
    Plain(Vec<Cells>, Value),
}

impl Effect {
    /// `None` if reducing the production takes no code.
    pub fn of(cx: &Context, id: ProductionId) -> Option<Self> {
        let production = &cx.grammar.productions[id];
        if production.parts().all(|(part, _)| is_silent(cx, part)) {
            return None;
        }
        if production.call.is_some() || !production.inlined.is_empty() {
            return Some(Self::Own(id));
        }
        let symbols = [Symbol::Rule(production.head)].into_iter().chain(production.symbols.iter().copied());
        Some(Self::Plain(symbols.map(|symbol| Cells::of(cx, symbol)).collect(), production.value.clone()))
    }
}

/// Whether `production`, as it is written, has no action and leaves all cells as they are.
pub(super) fn is_silent(cx: &Context, production: &Production) -> bool {
    let head = Cells::of(cx, Symbol::Rule(production.head));
    let kept = match production.value {
        _ if head.value.is_none() => None,
        Value::Take(position) => Some(position),
        _ => return false,
    };
    let is_left_alone = |(position, &symbol): (usize, &Symbol)| {
        let wanted = head.stack().filter(|_| Some(position) == kept);
        let cells = Cells::of(cx, symbol);
        cells.stack() == wanted && cells.has_start == (position == 0 && head.has_start)
    };
    production.call.is_none()
        && !(head.has_start && production.symbols.is_empty())
        && production.symbols.iter().enumerate().all(is_left_alone)
}
