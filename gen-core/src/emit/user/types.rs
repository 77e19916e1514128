//! The user's types as Rust, with the lifetimes that each one needs.

use super::rewrite::{TypeRewriter, lifetime, outlives};
use crate::base::IdVec;
use crate::grammar::{Grammar, TypeId, TypeShape};
use crate::syntax::UserRust;
use crate::syntax::ast::Code;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::collections::BTreeSet;

pub const INPUT: &str = "input";

/// Names of lifetimes, without their ticks.
#[derive(Clone, Default)]
pub struct Lifetimes(pub BTreeSet<String>);

impl Lifetimes {
    pub fn input() -> Self {
        Self([INPUT.to_owned()].into())
    }

    pub fn with(mut self, other: &Self) -> Self {
        self.0.extend(other.0.iter().cloned());
        self
    }

    pub fn list(&self) -> Vec<TokenStream> {
        self.0.iter().map(|name| lifetime(name, Span::call_site())).collect()
    }

    /// `<'a, 'b>`, or nothing.
    pub fn generics(&self) -> Option<TokenStream> {
        let list = self.list();
        (!list.is_empty()).then(|| quote!(<#(#list),*>))
    }
}

/// A type as it is written where the grammar stands.
#[derive(Clone)]
pub struct RustType {
    pub tokens: TokenStream,
    pub lifetimes: Lifetimes,
}

impl RustType {
    pub fn written(rust: &UserRust, code: &Code, elided: &str, arguments: &[(&str, &Self)]) -> Self {
        let replacements = arguments.iter().map(|&(parameter, ty)| (parameter, &ty.tokens)).collect();
        let mut rewriter = TypeRewriter { elided, arguments: replacements, lifetimes: Vec::new(), bound: Vec::new() };
        let tokens = rewriter.rewrite(rust.tokens(code.id), false);
        let own = Lifetimes(rewriter.lifetimes.into_iter().collect());
        Self { tokens, lifetimes: arguments.iter().fold(own, |all, (_, ty)| all.with(&ty.lifetimes)) }
    }

    /// Pairs of lifetimes of which the first must outlive the second for this to be a type. The input is taken to
    /// outlive any lifetime beside it, since `Node<'arena, 'input>` does not show its references.
    pub fn outlives(&self) -> Vec<(String, String)> {
        let own = &self.lifetimes.0;
        if own.len() < 2 {
            return Vec::new();
        }
        let beside_input = own.iter().filter(|_| own.contains(INPUT)).map(|name| (INPUT.to_owned(), name.clone()));
        let pairs = beside_input.chain(outlives(&Vec::from_iter(self.tokens.clone()), &[]));
        pairs.filter(|(longer, shorter)| longer != shorter && own.contains(longer) && own.contains(shorter)).collect()
    }

    pub fn of_values(grammar: &Grammar, rust: &UserRust) -> IdVec<TypeId, Self> {
        let mut all: IdVec<TypeId, Self> = IdVec::default();
        for ty in grammar.types.all().values() {
            let wrapped = |path: TokenStream, item: &Self| {
                let Self { tokens, lifetimes } = item.clone();
                Self { tokens: quote!(#path<#tokens>), lifetimes }
            };
            all.push(match &ty.shape {
                TypeShape::Unit => Self { tokens: quote!(()), lifetimes: Lifetimes::default() },
                TypeShape::Text if grammar.settings.reads_bytes => {
                    Self { tokens: quote!(&'input [u8]), lifetimes: Lifetimes::input() }
                }
                TypeShape::Text => Self { tokens: quote!(&'input str), lifetimes: Lifetimes::input() },
                TypeShape::Option(item) => wrapped(quote!(::core::option::Option), &all[*item]),
                TypeShape::List(item) => wrapped(quote!(__alloc::vec::Vec), &all[*item]),
                TypeShape::Written(code, arguments) => {
                    let arguments: Vec<_> =
                        arguments.iter().map(|(parameter, ty)| (parameter.as_str(), &all[*ty])).collect();
                    Self::written(rust, code, INPUT, &arguments)
                }
            });
        }
        all
    }
}
