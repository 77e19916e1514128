//! The lexer of a grammar with `%stream`. Its `input` is then only the text that is kept, which begins at its `base`.

use super::{LexerWriter, slot};
use crate::emit::sink::values::stack_name;
use proc_macro2::TokenStream;
use quote::quote;

impl LexerWriter<'_> {
    /// The field `base`, and its first value.
    pub(super) fn base_field(&self) -> [TokenStream; 2] {
        let field = quote! {
            /// Where `input` begins in a stream. `consumed` and the values' starts have it added.
            base: usize,
        };
        if self.cx.grammar.has_stream() { [field, quote!(base: 0,)] } else { Default::default() }
    }

    /// An expression for where `position`, which counts from the lexer's `input`, lies in the whole input.
    pub fn in_input(&self, position: TokenStream) -> TokenStream {
        if self.cx.grammar.has_stream() { quote!(lexer.base + #position) } else { position }
    }

    /// The same for the lookahead's span, in a method of the lexer.
    pub(super) fn own_span(&self) -> TokenStream {
        let base = self.cx.grammar.has_stream().then(|| quote!(self.base +));
        quote!(#base self.start..#base self.end)
    }

    /// A GLR parser can run out of text while it has a lookahead. The value of that then waits on its stack. These are the
    /// statements that take it from there, and those that put it there.
    pub fn parking(&self) -> [TokenStream; 2] {
        let types = self.slot_types.iter().filter(|_| self.cx.forks.is_some());
        let (slots, stacks): (Vec<_>, Vec<_>) = types.map(|&ty| (slot(ty), stack_name(ty))).unzip();
        let (last_slots, last_stacks) = (slots.iter().rev(), stacks.iter().rev());
        [
            quote!(#(if parked.pop() == Some(true) { lexer.#last_slots = values.#last_stacks.pop(); })*),
            quote!(#(parked.push(lexer.#slots.take().map(|value| values.#stacks.push(value)).is_some());)*),
        ]
    }
}
