//! A function for each reduction of a graph that is handed whole tokens.
//!
//! Such a graph is large. With the reductions in it, the compiler would give it a frame of many pages, and its hot paths
//! would not fit the processor's cache. A parser that reads tables beside the graph calls the same functions.

use crate::base::{Id, grouped};
use crate::emit::context::Context;
use crate::emit::lexer::LexerWriter;
use crate::emit::sink::values::{Effect, ValueCode};
use crate::grammar::{ProductionId, RuleOrigin};
use crate::options::Style;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

fn name(production: ProductionId) -> Ident {
    format_ident!("reduction{}", production.index())
}

fn can_fail(cx: &Context, production: ProductionId) -> bool {
    cx.grammar.productions[production].calls().any(|call| cx.grammar.actions[call.action].is_fallible)
}

/// The statement that reduces `production`, which is the first of its group.
pub fn call(cx: &Context, production: ProductionId) -> TokenStream {
    let (name, context) = (name(production), cx.user.context_argument());
    let check = can_fail(cx, production).then(|| quote!(?));
    quote!(#name(#context lexer, values) #check;)
}

/// Whether the reductions are functions.
pub fn are_functions(cx: &Context) -> bool {
    cx.plan.parser.value == Style::Graph && !cx.plan.is_fused.value
}

/// The productions whose reduction takes any code, in groups that take the same. The first of each has its function.
pub fn alike(cx: &Context) -> Vec<Vec<ProductionId>> {
    let grammar = cx.grammar;
    let reduced =
        grammar.productions.ids().filter(|&id| grammar.rules[grammar.productions[id].head].origin != RuleOrigin::Entry);
    grouped(reduced.filter_map(|id| Some((Effect::of(cx, id)?, id)))).into_values().collect()
}

/// The functions of those.
pub fn functions(lexer: &LexerWriter) -> TokenStream {
    let (user, ty) = (&lexer.cx.user, lexer.ty());
    let (generics, context, lifetimes) = (user.generics(), user.context_parameter(), user.lifetimes());
    let functions = alike(lexer.cx).into_iter().map(|group| group[0]).map(|production| {
        let (output, end) =
            can_fail(lexer.cx, production).then(|| (quote!(-> Result<(), Error>), quote!(Ok(())))).unzip();
        let (name, code) = (name(production), ValueCode::written(lexer, |code| code.reduce(production)));
        quote! {
            #[inline(never)]
            fn #name #generics (#context lexer: &mut #ty, values: &mut Values<#(#lifetimes),*>) #output {
                #code
                #end
            }
        }
    });
    functions.collect()
}
