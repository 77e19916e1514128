//! The lexer of a grammar with `%stream`. Its `input` is then only the text that is kept, which begins at its `base`.

use super::LexerWriter;
use crate::grammar::TypeId;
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

    /// The types of the values that the lookahead can have.
    pub fn slot_types(&self) -> impl Iterator<Item = TypeId> {
        self.slot_types.iter().copied()
    }
}
