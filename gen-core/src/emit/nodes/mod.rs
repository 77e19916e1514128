//! The module `ast`: the types that `%ast` derives, their boxes and their visitors.
//!
//! A rule can be called `Option` or `Vec`, so this code names everything else by its full path.

mod boxes;
mod construction;
mod derives;
mod visitors;

pub use construction::{construction, record};

use super::context::Context;
use super::runtime::Part;
use super::{literals, names};
use crate::grammar::{Field, FieldType, NodeType, Variant};
use derives::Derives;
use proc_macro2::TokenStream;
use quote::quote;

/// Writes the items of `ast`.
struct NodeWriter<'a> {
    cx: &'a Context<'a>,
    derives: Derives,
}

/// What `__parser` hands on between the runtime, `ast` and the user.
pub fn links(cx: &Context) -> Part {
    let code = quote! {
        pub use self::release::{Backlog, Release};
        pub use super::__user::ast;
    };
    if cx.grammar.has_ast() { Part::new(code, &["release"]) } else { Part::default() }
}

/// The modules `ast` and `__boxes`, which stand in `__user`.
pub fn modules(cx: &Context) -> TokenStream {
    if !cx.grammar.has_ast() {
        return TokenStream::new();
    }
    let writer = NodeWriter { cx, derives: Derives::new(cx) };
    let nodes = || cx.grammar.nodes.in_use().map(|(_, node)| node);
    let declarations = nodes().map(|node| writer.declaration(node));
    let (methods, traits) = (nodes().map(|node| writer.methods(node)), writer.visitors());
    let (releases, boxes) = (nodes().map(|node| writer.release(node)), writer.boxes());
    let allowed = quote! {
        #[allow(
            clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, dead_code, explicit_outlives_requirements,
            missing_copy_implementations, non_camel_case_types, non_snake_case, private_interfaces, unreachable_patterns,
            unreachable_pub, unused_imports, unused_qualifications, unused_variables
        )]
    };
    quote! {
        /// The types of the grammar's rules.
        #allowed
        pub mod ast {
            use super::*;

            pub use super::__boxes::*;

            #(#declarations)*
            #traits
            #(#methods)*
            #(#releases)*
        }

        #allowed
        mod __boxes {
            #boxes
        }
    }
}

/// The path of `variant` of `node`, after `Self` or the name of the type.
fn variant_path(node: &NodeType, variant: &Variant) -> Option<TokenStream> {
    let name = names::ident(&variant.name);
    (!node.is_struct).then(|| quote!(::#name))
}

/// An arm of a `match` on a `node` for each variant. `body` is written for each field that holds a derived type.
fn arms_over_children(node: &NodeType, body: impl Fn(&FieldType, &TokenStream) -> TokenStream) -> TokenStream {
    let arms = node.variants.values().filter_map(|variant| {
        let children: Vec<&Field> = variant.fields.iter().filter(|field| field.ty.node().is_some()).collect();
        // The user's names could be those of parameters, or of constants in scope.
        let variables: Vec<_> = (0..children.len()).map(|index| quote::format_ident!("__child{index}")).collect();
        let (path, fields) = (variant_path(node, variant), children.iter().map(|field| names::ident(&field.name)));
        let statements = children.iter().zip(&variables).map(|(field, variable)| body(&field.ty, &quote!(#variable)));
        (!children.is_empty()).then(|| quote!(Self #path { #(#fields: #variables,)* .. } => { #(#statements)* }))
    });
    quote!(#(#arms)* _ => {})
}

impl NodeWriter<'_> {
    fn generics(&self, node: &NodeType) -> Option<TokenStream> {
        self.cx.user.own_lifetimes(node.ty).generics()
    }

    fn field_type(&self, ty: &FieldType) -> TokenStream {
        let text = match self.cx.grammar.settings.reads_bytes {
            true => quote!([::core::primitive::u8]),
            false => quote!(::core::primitive::str),
        };
        let (path, item) = match ty {
            FieldType::Flag => return quote!(::core::primitive::bool),
            FieldType::Text if self.cx.grammar.may_own_text() => {
                return quote!(super::__alloc::borrow::Cow<'input, #text>);
            }
            FieldType::Text => return quote!(&'input #text),
            FieldType::Written(ty) => return self.cx.user.inner_alias(*ty),
            FieldType::Node(node) => {
                let node = &self.cx.grammar.nodes.types[*node];
                let (name, generics) = (names::ident(&node.name), self.generics(node));
                return quote!(#name #generics);
            }
            FieldType::Boxed(node) => (quote!(NodeBox), self.field_type(&FieldType::Node(*node))),
            FieldType::Option(item) => (quote!(::core::option::Option), self.field_type(item)),
            FieldType::List(item) => (quote!(super::__alloc::vec::Vec), self.field_type(item)),
            FieldType::NodeList(item) => (quote!(NodeVec), self.field_type(item)),
        };
        quote!(#path<#item>)
    }

    fn declaration(&self, node: &NodeType) -> TokenStream {
        let visibility = node.is_struct.then(|| quote!(pub));
        let fields = |variant: &Variant| {
            let fields = variant.fields.iter().map(|field| {
                let (name, ty) = (names::ident(&field.name), self.field_type(&field.ty));
                let doc = literals::doc(&format!("From {}.", literals::code_span(&field.syntax)));
                quote!(#doc #visibility #name: #ty)
            });
            quote!({
                #(#fields,)*
                /// Its bytes in the input.
                #visibility span: ::core::ops::Range<::core::primitive::usize>,
            })
        };
        let docs = |variant: &Variant| {
            let syntax = variant.syntax.iter().map(|text| match text.as_str() {
                "" => "nothing".into(),
                _ => literals::code_span(text),
            });
            let (own, syntax) = (literals::user_docs(&variant.docs), syntax.collect::<Vec<_>>().join(", or "));
            let summary = literals::doc(&format!("Matches {syntax}."));
            quote!(#own #summary)
        };
        let (name, generics) = (names::ident(&node.name), self.generics(node));
        let (own_docs, derives) = (literals::user_docs(&node.docs), self.derives.attributes(self.cx, node));
        if let Some(only) = node.variants.values().next().filter(|_| node.is_struct) {
            let (docs, fields) = (docs(only), fields(only));
            return quote!(#own_docs #docs #derives pub struct #name #generics #fields);
        }
        let variants = node.variants.values().map(|variant| {
            let (docs, name, fields) = (docs(variant), names::ident(&variant.name), fields(variant));
            quote!(#docs #name #fields)
        });
        let origin = if node.is_group { "a group".into() } else { literals::code_span(&node.name) };
        let summary = literals::doc(&format!("The alternatives of {origin}."));
        quote!(#own_docs #summary #derives pub enum #name #generics { #(#variants,)* })
    }

    fn methods(&self, node: &NodeType) -> TokenStream {
        let (name, generics, walks) = (names::ident(&node.name), self.generics(node), self.walks(node));
        let paths = node.variants.values().map(|variant| variant_path(node, variant));
        quote! {
            impl #generics #name #generics {
                /// Its bytes in the input.
                pub fn span(&self) -> ::core::ops::Range<::core::primitive::usize> {
                    match self {
                        #(Self #paths { span: __span, .. })|* => ::core::clone::Clone::clone(__span),
                    }
                }

                #walks
            }
        }
    }

    fn release(&self, node: &NodeType) -> TokenStream {
        let (name, generics) = (names::ident(&node.name), self.generics(node));
        let module = quote!(super::super::__parser);
        let arms = arms_over_children(node, |_, child| quote!(#module::Release::release(#child, __levels, __backlog);));
        quote! {
            impl #generics #module::Release for #name #generics {
                #[inline]
                fn release<'__all>(self, __levels: ::core::primitive::usize, __backlog: &mut #module::Backlog<'__all>)
                where
                    Self: '__all,
                {
                    match self { #arms }
                }
            }
        }
    }
}
