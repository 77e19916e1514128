//! One function for each action.
//!
//! Every action takes its bindings by value, so a binding has the same type in all actions. One that
//! runs before the end hands back the bindings that are still needed.

use super::{Lifetimes, User};
use crate::emit::marks::Lines;
use crate::emit::{literals, names};
use crate::grammar::{Action, ActionBody, ActionId, Builtin, Grammar, Production, Symbol, Types, Usage, Value};
use crate::syntax::ast::Name;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::BTreeMap;

/// The most parameters that clippy takes without a word.
const MOST_PARAMETERS: usize = 7;

/// The actions to write, and for each parameter whether the action hands it back.
pub fn with_kept_parameters(grammar: &Grammar, usage: &Usage) -> BTreeMap<ActionId, Vec<bool>> {
    let none_kept = |action: ActionId| (action, vec![false; grammar.actions[action].parameters.len()]);
    let mut actions: BTreeMap<_, _> = grammar.live_actions().map(none_kept).collect();
    for production in grammar.productions.values().map(Production::written) {
        let has_value = usage.has_value(Symbol::Rule(production.head));
        if let Value::Convert(_, action) = production.value
            && (has_value || grammar.rules[production.head].origin.is_named())
        {
            actions.extend([none_kept(action)]);
        }
        let Some(call) = &production.call else { continue };
        let sources = if has_value { production.value.sources() } else { Vec::new() };
        for (is_kept, position) in actions.entry(call.action).or_default().iter_mut().zip(&call.arguments) {
            *is_kept |= position.checked_sub(call.outer.len()).is_none_or(|own| sources.contains(&own));
        }
    }
    actions
}

/// `(first, others…)`, or just `first`.
pub(super) fn tuple(first: TokenStream, others: &[TokenStream]) -> TokenStream {
    if others.is_empty() { first } else { quote!((#first, #(#others),*)) }
}

impl User<'_> {
    /// For each parameter of `action`, whether it comes back after the action's own value.
    pub fn kept(&self, action: ActionId) -> &[bool] {
        &self.actions[&action]
    }

    /// A call of `action` from `__parser`. `span` is an expression; the other built-in values come
    /// from the variables `cx`, `lexer` and `scanner`.
    pub fn call(&self, id: ActionId, arguments: &[TokenStream], span: &TokenStream) -> TokenStream {
        self.checked(id, self.unchecked_call(id, arguments, span), span)
    }

    /// The same, but it gives a `Result` if the action can fail.
    pub fn unchecked_call(&self, id: ActionId, arguments: &[TokenStream], span: &TokenStream) -> TokenStream {
        let action = &self.grammar.actions[id];
        let builtins = action.builtins.iter().map(|builtin| match builtin {
            Builtin::Context => quote!(cx),
            Builtin::Text => quote!(lexer.text()),
            Builtin::Span => span.clone(),
            Builtin::Next => quote!(lexer.token()),
            Builtin::Scanner => quote!(&mut scanner),
        });
        let (name, all_arguments) = (&self.action_names[&id], arguments.iter().cloned().chain(builtins));
        self.observed(id, arguments, span, quote!(UserCode::#name(#(#all_arguments),*)))
    }

    /// An expression that ends the parse if `outcome`, which the action has given, is an error.
    pub fn checked(&self, id: ActionId, outcome: TokenStream, span: &TokenStream) -> TokenStream {
        if !self.grammar.actions[id].is_fallible {
            return outcome;
        }
        quote!(match #outcome {
            Ok(value) => value,
            Err(cause) => return Err(error::from_action(#span, cause)),
        })
    }

    /// The functions of `UserCode`. `parser` is the path to `__parser`.
    pub(super) fn action_functions(&self, parser: &TokenStream, lines: Option<&Lines>) -> TokenStream {
        let functions = self.actions.keys().map(|&id| {
            let span = self.grammar.actions[id].span;
            let line = lines.and_then(|lines| lines.of(span));
            let mark = line.map(|line| literals::doc(&literals::code_span(&line.to_string())));
            let silence = self.rust.is_included_by_macro(span).then(super::without_lints);
            let function = self.action_function(id, parser, lines);
            (quote!(#mark #silence #function), span)
        });
        // Precedence can rule an alternative out, and its action with it.
        let block = |functions: TokenStream| quote!(#[allow(dead_code)] impl #parser::UserCode { #functions });
        match self.rust.is_in_macro() {
            true => functions.map(|(function, span)| self.named_after_line(block(function), span, lines)).collect(),
            false => block(functions.map(|(function, _)| function).collect()),
        }
    }

    /// The type of a built-in value other than the context. `parser` is the path to `__parser`.
    pub(super) fn builtin_type(&self, builtin: Builtin, parser: &TokenStream) -> TokenStream {
        match builtin {
            Builtin::Context => quote!(&mut Self),
            Builtin::Text => self.types[Types::text()].tokens.clone(),
            Builtin::Span => quote!(::core::ops::Range<usize>),
            Builtin::Next => quote!(#parser::Token<'input>),
            Builtin::Scanner => quote!(&mut #parser::Scanner<'input>),
        }
    }

    /// The lifetimes in an action's signature, the context's aside.
    pub(super) fn signature_lifetimes(&self, action: &Action) -> Lifetimes {
        let borrows_input =
            action.builtins.iter().any(|builtin| matches!(builtin, Builtin::Text | Builtin::Next | Builtin::Scanner));
        let builtin = if borrows_input { Lifetimes::input() } else { Lifetimes::default() };
        let types = action.parameters.iter().map(|parameter| parameter.ty).chain([action.result]);
        types.fold(builtin, |all, ty| all.with(&self.types[ty].lifetimes))
    }

    /// `name` at the user's own token, and so with its hygiene.
    pub(super) fn ident(&self, name: &Name) -> Ident {
        names::ident_at(&name.text, self.rust.locate(name.span))
    }

    fn action_function(&self, id: ActionId, parser: &TokenStream, lines: Option<&Lines>) -> TokenStream {
        let action = &self.grammar.actions[id];
        let at = self.rust.locate(action.span);
        let is_inline = matches!(action.body, ActionBody::Inline(_));
        let mut lifetimes = self.signature_lifetimes(action);
        let (mut parameters, mut variables) = (Vec::new(), Vec::new());
        let (mut kept_names, mut kept_types) = (Vec::new(), Vec::new());
        for (index, (parameter, &is_kept)) in action.parameters.iter().zip(self.kept(id)).enumerate() {
            let name = match is_inline {
                true => self.ident(&parameter.name),
                false => format_ident!("__value{index}", span = at),
            };
            let ty = &self.types[parameter.ty].tokens;
            let remark = self.remark(parameter.name.span, lines);
            parameters.push(quote!(#[allow(unused_mut, unused_variables)] mut #name: #remark #ty));
            kept_names.extend(is_kept.then(|| quote!(#name)));
            kept_types.extend(is_kept.then(|| ty.clone()));
            variables.push(name);
        }
        let mut type_parameter = None;
        for &builtin in &action.builtins {
            let name = match &action.body {
                ActionBody::Inline(code) => self.ident(&builtin.variable(&self.grammar.settings, code)),
                _ => names::ident_at(&format!("__{builtin:?}").to_lowercase(), at),
            };
            let ty = if builtin == Builtin::Context {
                lifetimes = lifetimes.with(&self.context_lifetimes());
                let arguments = self.context_lifetimes().generics();
                if self.context.is_some() {
                    quote!(&mut __Context #arguments)
                } else {
                    type_parameter = Some(quote!(__A: #parser::Actions #arguments + ?::core::marker::Sized));
                    quote!(&mut __A)
                }
            } else {
                self.builtin_type(builtin, parser)
            };
            parameters.push(quote!(#[allow(unused_variables)] #name: #ty));
            variables.push(name);
        }

        let (result, remark) = (&self.types[action.result].tokens, self.remark(action.span, lines));
        let value = match &action.body {
            ActionBody::Inline(code) => self.block(code, lines),
            ActionBody::Method(method) => self.method_call(action, method, &variables, parser, remark),
            ActionBody::Identity => quote_spanned!(at=> { #(#variables)* #remark }),
        };
        let own =
            names::ident(&names::unused("__value".into(), |name| variables.iter().any(|variable| variable == name)));
        let (output, returned) = (tuple(result.clone(), &kept_types), tuple(quote!(#own), &kept_names));
        let (output, body) = match action.is_fallible {
            false if kept_names.is_empty() => ((action.result != Types::unit()).then(|| quote!(-> #output)), value),
            false => {
                (Some(quote!(-> #output)), quote!({ let #own: #result = #value; #[allow(unreachable_code)] #returned }))
            }
            true => (
                Some(quote!(-> ::core::result::Result<#output, __Error>)),
                quote!({ let #own: #result = #value; #[allow(unreachable_code)] ::core::result::Result::Ok(#returned) }),
            ),
        };
        let generics: Vec<TokenStream> = lifetimes.list().into_iter().chain(type_parameter).collect();
        let allowed = self.signature_lints(id, !generics.is_empty());
        let (name, generics) = (&self.action_names[&id], (!generics.is_empty()).then(|| quote!(<#(#generics),*>)));
        quote! {
            #allowed
            #[inline]
            fn #name #generics (#(#parameters),*) #output #body
        }
    }

    /// Allows the lints that this signature could set off, since the user did not write it.
    fn signature_lints(&self, id: ActionId, is_generic: bool) -> Option<TokenStream> {
        let action = &self.grammar.actions[id];
        let types = action.parameters.iter().map(|parameter| parameter.ty).chain([action.result]);
        let names: String = types.map(|ty| self.grammar.types.name(ty)).collect();
        let is_wrapped = action.is_fallible || self.kept(id).contains(&true);
        let lints = [
            (is_generic, quote!(clippy::needless_lifetimes)),
            (action.parameters.len() + action.builtins.len() > MOST_PARAMETERS, quote!(clippy::too_many_arguments)),
            (names.contains("Box<"), quote!(clippy::boxed_local, clippy::vec_box, clippy::borrowed_box)),
            (names.contains("&'") && names.contains('<'), quote!(clippy::ptr_arg)),
            (names.contains(['<', ',']) || self.kept(id).contains(&true), quote!(clippy::type_complexity)),
            (action.is_fallible && self.grammar.settings.error.is_some(), quote!(clippy::result_large_err)),
            (is_wrapped, quote!(clippy::diverging_sub_expression, clippy::let_unit_value)),
        ];
        let lints: Vec<TokenStream> = lints.into_iter().filter_map(|(applies, lint)| applies.then_some(lint)).collect();
        (!lints.is_empty()).then(|| quote!(#[allow(#(#lints),*)]))
    }
}
