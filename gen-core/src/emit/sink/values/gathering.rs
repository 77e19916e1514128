//! Makes one list of the items that several symbols hold.

use super::{Stack, ValueCode};
use crate::grammar::{Production, Symbol, Wrapper};
use proc_macro2::TokenStream;
use quote::quote;

/// Gives the variable with the value of the symbol at a position.
type Variables<'a> = &'a dyn Fn(&usize) -> TokenStream;

/// The statement that adds the items that `wrappers` hold in `value` to the end of `list`.
fn appending(list: &TokenStream, value: TokenStream, wrappers: &[Wrapper]) -> TokenStream {
    match wrappers {
        [] => quote!(stacks::push(&mut #list, #value);),
        [Wrapper::List] => quote!(Vec::append(&mut #list, &mut #value);),
        _ => {
            let items = items(value, wrappers);
            quote!(Vec::extend(&mut #list, #items);)
        }
    }
}

/// Something that yields the items that `wrappers` hold in `value`.
fn items(value: TokenStream, wrappers: &[Wrapper]) -> TokenStream {
    match wrappers {
        [] => quote!([#value]),
        [_, inner @ ..] => inner.iter().fold(value, |outer, _| quote!(IntoIterator::into_iter(#outer).flatten())),
    }
}

impl ValueCode<'_> {
    /// The value at `position` with its type, since the compiler cannot work out the items of a bare `None`.
    fn typed(&self, production: &Production, position: usize, variables: Variables) -> TokenStream {
        let (value, ty) = (variables(&position), self.cx.grammar.type_of(production.symbols[position]));
        let ty = self.cx.user.alias(ty);
        quote!(core::convert::identity::<#ty>(#value))
    }

    /// Leaves the list that `production` gathers on its stack.
    pub(super) fn gather(&mut self, production: &Production, variables: Variables) {
        let parts = production.gathered().unwrap_or_default().into_iter();
        let parts = Vec::from_iter(parts.map(|(at, wrappers)| (self.typed(production, at, variables), wrappers)));
        // A list that comes first is added to, so left recursion takes linear time.
        let (first, others) = match &parts[..] {
            [(item, []), others @ ..] => (quote!(Vec::from([#item])), others),
            [(list, [Wrapper::List]), others @ ..] => (list.clone(), others),
            [(list, [Wrapper::Option, Wrapper::List]), others @ ..] => (quote!(#list.unwrap_or_default()), others),
            all => (quote!(Vec::new()), all),
        };
        let list = self.bind(&first);
        others.iter().for_each(|(value, wrappers)| self.change(&list, appending(&list, value.clone(), wrappers)));
        self.push(Stack::Values(self.cx.grammar.rules[production.head].ty), list);
    }

    /// The positions of the lists whose items lie in the pool already, where the head of `production` is to have them.
    pub(super) fn joined_in_pool(&self, production: &Production) -> Vec<usize> {
        let (grammar, head) = (self.cx.grammar, Symbol::Rule(production.head));
        let is_there = |symbol| self.cx.usage.is_pooled(symbol) && grammar.type_of(symbol) == grammar.type_of(head);
        let positions = production.gathered().filter(|_| is_there(head)).into_iter().flatten().map(|(at, _)| at);
        positions.filter(|&at| is_there(production.symbols[at])).collect()
    }

    /// Puts the other items of `production` among those, and leaves the mark of the whole on its stack.
    pub(super) fn gather_in_pool(&mut self, production: &Production, variables: Variables) {
        let (joined, pool) = (self.joined_in_pool(production), self.pool_of(Symbol::Rule(production.head)));
        let parts = production.gathered().unwrap_or_default();
        let (earlier, later) = parts.split_at(parts.partition_point(|(at, _)| Some(at) <= joined.last()));
        let mut mark = joined.last().map_or_else(|| self.bind_as("mark", &quote!(#pool.len())), variables);
        for &(at, wrappers) in later {
            self.add(appending(&pool, self.typed(production, at, variables), wrappers));
        }
        // From right to left, so that the marks still to be used stay true.
        for &(at, wrappers) in earlier.iter().rev() {
            if joined.contains(&at) {
                mark = variables(&at);
            } else {
                let items = items(self.typed(production, at, variables), wrappers);
                self.add(quote!(#pool.splice(#mark..#mark, #items);));
            }
        }
        self.push(Stack::Marks, mark);
    }
}
