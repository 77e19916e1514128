//! Keeps the values of tokens while a tree is made, so that `parse_repaired` runs no token's action twice.

use super::{LexerWriter, computed_tokens};
use crate::emit::runtime::Part;
use proc_macro2::TokenStream;
use quote::quote;

impl LexerWriter<'_> {
    /// Whether there is the type `Kept`.
    fn keeps_values(&self) -> bool {
        self.cx.grammar.has_repaired_values() && !self.slot_types.is_empty()
    }

    /// The parameter `kept`, with its comma.
    pub fn kept_parameter(&self) -> Option<TokenStream> {
        let lifetimes = self.lifetimes().list();
        self.keeps_values().then(|| quote!(kept: &mut Kept<#(#lifetimes),*>,))
    }

    /// The argument for that, with a comma before it.
    pub fn kept_argument(&self) -> Option<TokenStream> {
        self.keeps_values().then(|| quote!(, kept))
    }

    /// A statement that makes `kept`. Unless the values are `wanted`, it stays empty.
    pub fn start_keeping(&self, is_wanted: bool) -> Option<TokenStream> {
        self.keeps_values().then(|| quote!(let kept = &mut Kept { is_wanted: #is_wanted, ..Kept::default() };))
    }

    /// A statement that keeps any value that the action of `lexeme` has just made.
    pub fn keep_value(&self) -> Option<TokenStream> {
        let (slots, _) = self.slots();
        self.keeps_values().then(|| {
            quote! {
                if kept.is_wanted {
                    #(kept.#slots.extend(lexer.#slots.take().map(|value| ((lexeme.start, lexeme.end, lexeme.token), value)));)*
                }
            }
        })
    }

    /// A statement that gives the lookahead, which is `token` at `start..end`, its value, or else gives up.
    pub fn restore_kept_value(&self) -> Option<TokenStream> {
        let arms = self.slot_types.iter().map(|&ty| {
            let kinds = self.cx.kinds(computed_tokens(self.cx).filter(|&token| self.cx.grammar.tokens[token].ty == ty));
            let (slot, ty) = (self.slot(ty), self.cx.user.alias(ty));
            quote! {
                #kinds => {
                    let stand_in = || (&retrace::StandIn::<#ty>(core::marker::PhantomData)).value();
                    let Some(value) = kept.#slot.remove(&(start, end, token)).or_else(stand_in) else { return Ok(false) };
                    lexer.#slot = Some(value);
                }
            }
        });
        self.keeps_values().then(|| {
            quote! {
                use self::retrace::{WithDefault as _, WithoutDefault as _};
                match lexer.kind { #(#arms)* _ => {} }
            }
        })
    }

    /// The type `Kept`.
    pub fn kept_definition(&self) -> Part {
        let ((slots, types), lifetimes) = (self.slots(), self.lifetimes().list());
        let code = quote! {
            /// The values of tokens, by start, end and kind.
            #[derive(Default)]
            struct Kept<#(#lifetimes),*> {
                is_wanted: bool,
                #(#slots: alloc::collections::BTreeMap<(usize, usize, usize), #types>,)*
                lifetimes: core::marker::PhantomData<(#(&#lifetimes (),)*)>,
            }
        };
        if self.keeps_values() { Part::new(code, &[]) } else { Part::default() }
    }
}
