//! The function through which an observed parser is run.

use super::lexer::LexerWriter;
use super::{literals, names, parser};
use crate::base::Diagnostics;
use crate::grammar::{ActionBody, Grammar, Types};
use proc_macro2::TokenStream;
use quote::quote;

/// Reports named actions that nothing could implement.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut actions = grammar.live_actions().map(|id| &grammar.actions[id]);
    let named = actions.find(|action| matches!(action.body, ActionBody::Method(_)));
    if let Some(action) = named.filter(|_| grammar.settings.context.is_none()) {
        diagnostics
            .error(action.span, "this named action cannot be run, since the grammar has no type that implements it")
            .help("write `%context cx: Type;`, and define that type in `%code`, with `Default` and `Actions`");
    }
}

/// `__drive`, if the parser is observed. It parses the start symbol with the number `entry`, or else only scans.
pub fn function(lexer: &LexerWriter) -> TokenStream {
    let (grammar, user) = (lexer.cx.grammar, &lexer.cx.user);
    if !user.is_observed() {
        return TokenStream::new();
    }
    let context = user.context_argument();
    let parses = (0..grammar.entries.len()).filter_map(|entry| {
        let (number, name) = (literals::number(entry), names::ident(&parser::parse_function_name(grammar, entry)?));
        let is_typed = grammar.rules[grammar.entries[entry].rule].ty != Types::unit();
        let record = is_typed.then(|| quote!(crate::observer::value(crate::observer::describe!(value, _));));
        Some(quote! {
            Some(#number) => match #name(#context input) {
                Ok(value) => { #record }
                Err(error) => report(error),
            },
        })
    });
    let (make_context, for_tokens) = (user.default_context(), lexer.signature().1.and(context.as_ref()));
    let input = if grammar.settings.reads_bytes { quote!(input.as_bytes()) } else { quote!(input) };
    quote! {
        pub fn __drive(input: &str, entry: Option<usize>) {
            let input = #input;
            let report = |error: Error| crate::observer::error(error.span(), error.message(), error.expected(), error.labels(), error.help());
            #make_context
            match entry {
                #(#parses)*
                _ => tokens(#for_tokens input).filter_map(Result::err).for_each(report),
            }
        }
    }
}
