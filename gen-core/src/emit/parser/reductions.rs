//! A function for each reduction of a graph that is handed whole tokens.
//!
//! Such a graph is large. With the reductions in it, the compiler would give it a frame of many pages, and its hot paths
//! would not fit the processor's cache.

use crate::base::Id;
use crate::emit::context::Context;
use crate::emit::ir::{Op, Program};
use crate::emit::lexer::LexerWriter;
use crate::emit::sink::values::ValueCode;
use crate::grammar::ProductionId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeSet;

fn name(production: ProductionId) -> Ident {
    format_ident!("reduction{}", production.index())
}

fn can_fail(cx: &Context, production: ProductionId) -> bool {
    cx.grammar.productions[production].calls().any(|call| cx.grammar.actions[call.action].is_fallible)
}

/// The statement that reduces `production`.
pub fn call(cx: &Context, production: ProductionId) -> TokenStream {
    let (name, context) = (name(production), cx.user.context_argument());
    let check = can_fail(cx, production).then(|| quote!(?));
    quote!(#name(#context lexer, values) #check;)
}

/// The functions that `program` calls.
pub fn functions(lexer: &LexerWriter, program: &Program) -> TokenStream {
    let (user, ty) = (&lexer.cx.user, lexer.ty());
    let (generics, context, lifetimes) = (user.generics(), user.context_parameter(), user.lifetimes());
    let reduced = program.nodes.values().flat_map(|node| &node.ops).filter_map(|op| match *op {
        Op::Reduce(production) => Some(production),
        _ => None,
    });
    let functions = BTreeSet::from_iter(reduced).into_iter().map(|production| {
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
