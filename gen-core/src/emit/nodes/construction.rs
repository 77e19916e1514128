//! The expressions with which a parser makes a node or a record.

use super::variant_path;
use crate::emit::context::Context;
use crate::emit::{literals, names};
use crate::grammar::{ConstructorId, FieldType, Filling, Source, Wrapper};
use proc_macro2::TokenStream;
use quote::quote;

/// Gives the variable with the value of the symbol at a position.
type Variables<'a> = &'a dyn Fn(&usize) -> TokenStream;

fn value_at(source: &Source, variables: Variables) -> TokenStream {
    let (variable, slot) = (variables(&source.position), source.slot.map(literals::number).into_iter());
    quote!(#variable #(.#slot)*)
}

/// The record with these `fillings`.
pub fn record(fillings: &[Filling], variables: Variables) -> TokenStream {
    let slots = fillings.iter().map(|filling| match filling {
        Filling::Absent(Wrapper::Option) => quote!(None),
        Filling::Absent(Wrapper::List) => quote!(Vec::new()),
        Filling::Moved(source) => value_at(source, variables),
        Filling::Wrapped(source) => {
            let value = value_at(source, variables);
            quote!(Some(#value))
        }
    });
    quote!((#(#slots,)*))
}

/// The node that `id` makes of the `sources` of its members.
pub fn construction(
    cx: &Context,
    id: ConstructorId,
    sources: &[Source],
    variables: Variables,
    span: &TokenStream,
) -> TokenStream {
    let nodes = &cx.grammar.nodes;
    let (node, variant) = nodes.made_by(id).expect("a value that is kept has a type");
    let fields = nodes.constructors[id].members.iter().zip(sources).map(|(member, source)| {
        let value = value_at(source, variables);
        let value = if member.is_wrapped { quote!(stacks::present(#value)) } else { value };
        let (name, ty) = (names::ident(&member.name), &variant.field(member).ty);
        let value = converted(cx, ty, &value).unwrap_or(value);
        quote!(#name: #value)
    });
    let (name, path) = (names::ident(&node.name), variant_path(node, variant));
    quote!(ast::#name #path { #(#fields,)* span: #span })
}

/// A symbol's `value` as a field of the type `ty`. `None` if it is that already.
fn converted(cx: &Context, ty: &FieldType, value: &TokenStream) -> Option<TokenStream> {
    let list = |item| {
        converted(cx, item, &quote!(item)).map(|item| quote!(<Vec<_>>::into_iter(#value).map(|item| #item).collect()))
    };
    match ty {
        FieldType::Flag => Some(quote!(Option::<&Text>::is_some(&#value))),
        FieldType::Text => cx.grammar.may_own_text().then(|| quote!(alloc::borrow::Cow::Borrowed(#value))),
        FieldType::Written(_) | FieldType::Node(_) => None,
        FieldType::Boxed(_) => Some(quote!(ast::NodeBox::new(#value))),
        FieldType::Option(item) => {
            converted(cx, item, &quote!(item)).map(|item| quote!(Option::map(#value, |item| #item)))
        }
        FieldType::List(item) => list(item),
        FieldType::NodeList(item) => list(item).or_else(|| Some(quote!(ast::NodeVec::new(#value)))),
    }
}
