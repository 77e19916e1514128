//! Runs the actions of tokens.

use super::{LexerWriter, computed_tokens};
use crate::emit::context::inline_when_optimising;
use crate::emit::literals;
use crate::grammar::{ActionId, TokenPattern, Types};
use proc_macro2::TokenStream;
use quote::quote;

impl LexerWriter<'_> {
    /// The function `run_action`.
    pub(super) fn action_function(&self) -> TokenStream {
        let (lexer, (generics, context), inline) = (self.ty(), self.signature(), inline_when_optimising());
        let arms = self.cx.grammar.patterns.values().filter_map(|pattern| {
            let (number, code) = (literals::number(pattern.action_number()), self.action(pattern, pattern.action?));
            Some(quote!(#number => { #code }))
        });
        let early = self.take_early_outcome();
        quote! {
            /// Makes `lexeme` the lookahead, and runs its action, which can change it.
            #inline
            fn run_action #generics (lexer: &mut #lexer, lexeme: &mut Lexeme, #context) -> Result<(), Error> {
                let Lexeme { token, action, start, end, .. } = *lexeme;
                (lexer.kind, lexer.start, lexer.end) = (kind_of(token), start, end);
                #early
                match action {
                    #(#arms)*
                    _ => {}
                }
                Ok(())
            }
        }
    }

    fn action(&self, pattern: &TokenPattern, id: ActionId) -> TokenStream {
        let [first, last] = [quote!(start), quote!(end)].map(|position| self.in_input(position));
        let (grammar, user, span) = (self.cx.grammar, &self.cx.user, quote!(#first..#last));
        let result = grammar.actions[id].result;
        let store = (result != Types::unit() && self.slot_types.contains(&result)).then(|| self.slot(result));
        let store = store.map(|slot| quote!(if !lexeme.is_dropped { lexer.#slot = Some(value); }));
        if !grammar.steers(pattern) {
            let call = user.call(id, &[], &span);
            return quote!(let value = #call; #store);
        }
        let other_types = self.cx.kinds(computed_tokens(self.cx).filter(|&other| grammar.tokens[other].ty != result));
        let check_type = (!other_types.is_empty()).then(|| {
            quote! {
                if !lexeme.is_dropped && core::matches!(lexer.kind, #other_types) {
                    let (from, to) = (kind_of(token).name(), lexer.kind.name());
                    let message = alloc::format!("the action of {from} has no value of the type that {to} needs");
                    return Err(error::plain(#span, message));
                }
            }
        });
        // An action that fails keeps what it has taken, or that would be scanned again and give more errors.
        let (call, value) = (user.unchecked_call(id, &[], &span), user.checked(id, quote!(outcome), &span));
        let own = self.cx.kind(pattern.token);
        let observe = user.is_observed().then(|| quote!(crate::observer::changed(start, change.end, change.token);));
        quote! {
            let mut scanner = Scanner { kind: Some(#own), rest: &lexer.input[end..] };
            let outcome = #call;
            (lexer.kind, lexer.end) = (scanner.kind.unwrap_or(#own), lexer.input.len() - scanner.rest.len());
            if scanner.kind != Some(#own) || lexer.end != end {
                let change = replay::Change { start, end: lexer.end, token: scanner.kind.map(|kind| kind as usize) };
                *lexeme = change.applied(LEXICON, *lexeme);
                lexer.scanning.changes.push(change);
                #observe
            }
            let value = #value;
            #check_type
            #store
        }
    }
}
