//! The generated function `trace`. It has tables of its own, so `parse` is the same with it or without.

use super::Emitter;
use super::tables::{ll_tables, lr_tables, walk_tables};
use crate::trace_tables::{TraceTables, TracedTables};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn has_trace(&self) -> bool {
        self.analysis.has_trace && !self.grammar.entries.is_empty()
    }

    pub(super) fn trace_function(&self) -> TokenStream {
        if !self.has_trace() {
            return TokenStream::new();
        }
        let TraceTables { tables, tokens, symbols, rules } = TraceTables::new(self.analysis);
        let (driver, data) = match &tables {
            TracedTables::Lr(packed) => (quote!(lr), lr_tables(packed.view())),
            TracedTables::Ll(packed) | TracedTables::Descent(packed) => (quote!(ll), ll_tables(packed.view())),
            TracedTables::Walk(packed, _) => (quote!(walk), walk_tables(packed.view())),
        };
        let mut parser = quote!(#driver::Parser::new(&EXACT_TABLES, 0, DEPTH_LIMIT));
        if let TracedTables::Descent(_) = tables {
            parser = quote!(trace_ll::Descent::new(#parser));
        }
        let (generics, context) = self.lexer_signature();
        let (lexer, advance) = (self.new_lexer(&quote!(0)), self.next_token_call());
        quote! {
            /// A line for each move that `parse` makes on `input`, up to the end or the first error.
            /// It runs only the actions of tokens.
            pub fn trace #generics (#context input: &'input Text) -> alloc::string::String {
                use self::tracing::Traced;

                static EXACT_TABLES: #driver::Tables<'static> = #data;
                let names = tracing::Names { tokens: &[#(#tokens),*], symbols: &[#(#symbols),*], rules: &[#(#rules),*] };
                #lexer
                let mut parser = #parser;
                let mut rows = parser.begin();
                let mut step = Step::Shift;
                while core::matches!(step, Step::Reduce(_)) || (step == Step::Shift && #advance.is_ok()) {
                    step = parser.traced_step(lexer.kind as usize, &text::shown(lexer.text()), &names, &mut rows);
                }
                rows.to_text()
            }
        }
    }
}
