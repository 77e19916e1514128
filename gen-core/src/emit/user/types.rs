//! The user's types as Rust, with the lifetimes that each one needs.

use super::rewrite::{TypeRewriter, lifetime, outlives};
use crate::base::{IdVec, graph};
use crate::emit::names;
use crate::grammar::{FieldType, Grammar, NodeId, TypeId, TypeShape, Types};
use crate::syntax::ast::Code;
use crate::syntax::rust::compact;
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

/// The lifetimes of each derived type.
pub type NodeLifetimes = IdVec<NodeId, Lifetimes>;

impl RustType {
    /// The type `tokens`, in which `&T` has the lifetime `elided`.
    pub fn written(
        (tokens, elided): (&TokenStream, &str),
        arguments: &[(&str, &Self)],
        (grammar, nodes): (&Grammar, &NodeLifetimes),
    ) -> Self {
        let node_lifetimes = &|name: &str| {
            Vec::from_iter(grammar.node_called(name).into_iter().flat_map(|node| nodes[node].0.iter().cloned()))
        };
        let replacements = arguments.iter().map(|&(parameter, ty)| (parameter, &ty.tokens)).collect();
        let (lifetimes, bound) = Default::default();
        let mut rewriter = TypeRewriter { elided, arguments: replacements, node_lifetimes, lifetimes, bound };
        let tokens = rewriter.rewrite(tokens, false);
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

    /// Every type, and the lifetimes of the derived ones. `tokens` gives those of a written type.
    pub fn of_values(grammar: &Grammar, tokens: &dyn Fn(&Code) -> TokenStream) -> (IdVec<TypeId, Self>, NodeLifetimes) {
        let mut nodes = IdVec::filled(grammar.nodes.types.len(), Lifetimes::default());
        let bare = Self::all(grammar, tokens, &nodes);
        if nodes.is_empty() {
            return (bare, nodes);
        }
        // A derived type has the lifetimes of all that it holds.
        let mut holds: graph::Edges<NodeId> = IdVec::filled(nodes.len(), Vec::new());
        for (id, node) in grammar.nodes.types.iter() {
            for field in node.fields() {
                let ty = match *field.ty.core() {
                    FieldType::Text => Types::text(),
                    FieldType::Written(ty) => ty,
                    _ => Types::unit(),
                };
                nodes[id].0.extend(bare[ty].lifetimes.0.iter().cloned());
                holds[id].extend(field.ty.node().into_iter().chain(grammar.nodes_named_in(ty)));
            }
        }
        for component in graph::components(&holds) {
            let sources = component.iter().flat_map(|&node| holds[node].iter().copied().chain([node]));
            let all = sources.fold(Lifetimes::default(), |all, node| all.with(&nodes[node]));
            component.iter().for_each(|&node| nodes[node] = all.clone());
        }
        (Self::all(grammar, tokens, &nodes), nodes)
    }

    fn all(grammar: &Grammar, tokens: &dyn Fn(&Code) -> TokenStream, nodes: &NodeLifetimes) -> IdVec<TypeId, Self> {
        let mut all: IdVec<TypeId, Self> = IdVec::default();
        let unit = || Self { tokens: quote!(()), lifetimes: Lifetimes::default() };
        for ty in grammar.types.all().values() {
            let wrapped = |path: TokenStream, item: &Self| {
                let Self { tokens, lifetimes } = item.clone();
                Self { tokens: quote!(#path<#tokens>), lifetimes }
            };
            all.push(match &ty.shape {
                TypeShape::Unit => unit(),
                TypeShape::Text if grammar.settings.reads_bytes => {
                    Self { tokens: quote!(&'input [u8]), lifetimes: Lifetimes::input() }
                }
                TypeShape::Text => Self { tokens: quote!(&'input str), lifetimes: Lifetimes::input() },
                TypeShape::Option(item) => wrapped(quote!(::core::option::Option), &all[*item]),
                TypeShape::List(item) => wrapped(quote!(__alloc::vec::Vec), &all[*item]),
                TypeShape::Record(slots) => {
                    let lifetimes =
                        slots.iter().fold(Lifetimes::default(), |own, &slot| own.with(&all[slot].lifetimes));
                    let slots = slots.iter().map(|&slot| &all[slot].tokens);
                    Self { tokens: quote!((#(#slots,)*)), lifetimes }
                }
                TypeShape::Node(node) if grammar.nodes.types[*node].variants.is_empty() => unit(),
                TypeShape::Node(node) => {
                    let (name, generics) = (names::ident(&grammar.nodes.types[*node].name), nodes[*node].generics());
                    Self { tokens: quote!(ast::#name #generics), lifetimes: nodes[*node].clone() }
                }
                TypeShape::Written(code, arguments) => {
                    let arguments: Vec<_> =
                        arguments.iter().map(|(parameter, ty)| (parameter.as_str(), &all[*ty])).collect();
                    Self::written((&tokens(code), INPUT), &arguments, (grammar, nodes))
                }
            });
        }
        all
    }
}

/// Each type as Rust, with its lifetimes, for people to read.
pub fn spelt_types(grammar: &Grammar) -> IdVec<TypeId, String> {
    let (types, _) = RustType::of_values(grammar, &|code| code.text.parse().unwrap_or_default());
    let short = |ty: RustType| compact(&ty.tokens).replace("::core::option::", "").replace("__alloc::vec::", "");
    types.into_values().map(short).collect()
}
