//! The traits `Visit` and `VisitMut`, and the methods that walk a node's children.

use super::{NodeWriter, arms_over_children};
use crate::base::casing::snake_case;
use crate::emit::user::INPUT;
use crate::emit::{literals, names};
use crate::grammar::{FieldType, NodeType};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// How a visitor has the nodes.
#[derive(Clone, Copy)]
enum Access {
    Shared,
    Mutable,
}

fn method_name(node: &NodeType) -> Ident {
    names::ident(&format!("visit_{}", snake_case(&node.name)))
}

impl NodeWriter<'_> {
    pub(super) fn visitors(&self) -> TokenStream {
        let methods = |access: Access| {
            // The shorter lifetime admits more ways to write a method. A type of the user's might not shorten to it.
            let can_shorten = !self.cx.user.has_borrowing_fields();
            let lifetime = move |name: &String| match access {
                Access::Shared if can_shorten => quote!('ast),
                Access::Mutable if name == INPUT => quote!('input),
                _ => quote!('_),
            };
            self.cx.grammar.nodes.in_use().map(move |(_, node)| {
                let (method, name) = (method_name(node), names::ident(&node.name));
                let lifetimes = Vec::from_iter(self.cx.user.own_lifetimes(node.ty).0.iter().map(lifetime));
                let generics = (!lifetimes.is_empty()).then(|| quote!(<#(#lifetimes),*>));
                let doc = literals::doc(&format!("Visits each {}.", literals::code_span(&node.name)));
                match access {
                    Access::Shared => {
                        quote!(#doc fn #method(&mut self, node: &'ast #name #generics) { node.walk(self); })
                    }
                    Access::Mutable => {
                        quote!(#doc fn #method(&mut self, node: &mut #name #generics) { node.walk_mut(self); })
                    }
                }
            })
        };
        let (shared, mutable) = (methods(Access::Shared), methods(Access::Mutable));
        quote! {
            /// Reads a tree. Each method walks the node's children, and one of your own does so with `node.walk(self)`.
            pub trait Visit<'ast> {
                #(#shared)*
            }

            /// Changes a tree. Each method walks the node's children, and one of your own does so with `node.walk_mut(self)`.
            pub trait VisitMut<'input> {
                #(#mutable)*
            }
        }
    }

    /// The methods `walk` and `walk_mut` of `node`.
    pub(super) fn walks(&self, node: &NodeType) -> TokenStream {
        let arms = arms_over_children(node, |ty, child| self.visit(ty, child));
        let input = (!self.cx.user.own_lifetimes(node.ty).0.contains(INPUT)).then(|| quote!(<'input>));
        quote! {
            /// Has `visitor` visit the nodes directly in it, in the order of its fields.
            pub fn walk<'__ast>(&'__ast self, visitor: &mut (impl Visit<'__ast> + ?::core::marker::Sized)) {
                match self { #arms }
            }

            /// The same for a visitor that changes them.
            pub fn walk_mut #input (&mut self, visitor: &mut (impl VisitMut<'input> + ?::core::marker::Sized)) {
                match self { #arms }
            }
        }
    }

    /// Statements that visit the nodes in `value`, which is a reference to a `ty`.
    fn visit(&self, ty: &FieldType, value: &TokenStream) -> TokenStream {
        match ty {
            FieldType::Node(node) | FieldType::Boxed(node) => {
                let method = method_name(&self.cx.grammar.nodes.types[*node]);
                quote!(visitor.#method(#value);)
            }
            FieldType::Option(item) => {
                let inner = self.visit(item, value);
                quote!(if let ::core::option::Option::Some(#value) = #value { #inner })
            }
            FieldType::List(item) | FieldType::NodeList(item) => {
                let inner = self.visit(item, value);
                quote!(for #value in #value { #inner })
            }
            FieldType::Flag | FieldType::Text | FieldType::Written(_) => TokenStream::new(),
        }
    }
}
