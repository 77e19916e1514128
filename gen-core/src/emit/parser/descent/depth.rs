//! What keeps recursive descent from overflowing the stack.

use super::Descent;
use crate::emit::literals;
use proc_macro2::TokenStream;
use quote::quote;

/// Without `%depth`, the bytes of stack that a parse may use: safe on a thread with 1 MiB.
const STACK_BUDGET: usize = 768 << 10;

impl Descent<'_, '_> {
    pub(super) fn depth_type(&self) -> TokenStream {
        let budget = literals::number(STACK_BUDGET);
        let (doc, new, deeper, message) = match self.cx.grammar.settings.depth {
            Some(_) => (
                "How many rules are open.",
                quote!(Self(0)),
                quote!((self.0 < DEPTH_LIMIT).then(|| Self(self.0 + 1))),
                quote!(message::too_deep(DEPTH_LIMIT)),
            ),
            // How large a frame is depends on the user's types and the compiler, so no count is safe.
            None => (
                "Where the stack stood when the parse began.",
                quote!(let marker = 0u8; Self((&raw const marker).addr())),
                quote!((Self::new().0.wrapping_sub(self.0).wrapping_add(#budget) < 2 * #budget).then_some(self)),
                quote!("the input nests too deeply for the stack".into()),
            ),
        };
        let doc = literals::doc(doc);
        quote! {
            #doc
            #[derive(Clone, Copy)]
            struct Depth(usize);

            impl Depth {
                #[inline(always)]
                fn new() -> Self {
                    #new
                }

                #[inline(always)]
                fn deeper(self, input: &Text, start: usize) -> Result<Self, Error> {
                    #deeper.ok_or_else(|| Self::exceeded(input, start))
                }

                #[cold]
                #[inline(never)]
                fn exceeded(input: &Text, start: usize) -> Error {
                    error::plain(source::Matcher::longest(LEXICON, input, &DeadEnds::default(), 0, start).span(), #message)
                }
            }
        }
    }
}
