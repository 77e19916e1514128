//! What `%derive` asks for.

use crate::emit::context::Context;
use crate::grammar::NodeType;
use crate::syntax::rust::{compact, is_word};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// The traits that the compiler derives with no other crate.
const STANDARD: [&str; 5] = ["Clone", "Default", "Eq", "Hash", "PartialEq"];

/// The traits to derive besides `Debug`.
pub struct Derives {
    paths: Vec<TokenStream>,
}

fn ends_with(path: &TokenStream, names: &[&str]) -> bool {
    is_word(path.clone().into_iter().last().as_ref(), names)
}

impl Derives {
    pub fn new(cx: &Context) -> Self {
        let mut paths: Vec<TokenStream> = Vec::new();
        for path in cx.user.derives() {
            // An observed parser is compiled alone, and only prints its value.
            let is_at_hand = !cx.user.is_observed() || ends_with(&path, &STANDARD);
            if is_at_hand && !ends_with(&path, &["Debug"]) && paths.iter().all(|own| compact(own) != compact(&path)) {
                paths.push(path);
            }
        }
        Self { paths }
    }

    /// If serde's trait `name` is derived, the path of that crate.
    pub fn serde(&self, name: &str) -> Option<TokenStream> {
        let trees: Vec<TokenTree> =
            self.paths.iter().find(|path| ends_with(path, &[name]))?.clone().into_iter().collect();
        match &trees[..trees.len().saturating_sub(3)] {
            module if is_word(module.last(), &["serde"]) => Some(module.iter().cloned().collect()),
            module if module.is_empty() || is_word(module.last(), &["serde_derive"]) => Some(quote!(::serde)),
            _ => None,
        }
    }

    /// The attributes of `node`.
    pub fn attributes(&self, cx: &Context, node: &NodeType) -> TokenStream {
        let (paths, lifetimes) = (&self.paths, &cx.user.own_lifetimes(node.ty).0);
        // Text is copied when it is read back, but a type of the user's may have to borrow.
        let may_borrow = self.serde("Deserialize").is_some() && !lifetimes.is_empty() && cx.user.has_borrowing_fields();
        let bound = lifetimes.iter().map(|name| format!("'de: '{name}")).collect::<Vec<_>>().join(", ");
        let bound = may_borrow.then(|| quote!(#[serde(bound(deserialize = #bound))]));
        quote!(#[derive(::core::fmt::Debug #(, #paths)*)] #bound)
    }

    /// The attribute of a box. The traits that must not see how it is stored are implemented by hand.
    pub fn of_box(&self) -> TokenStream {
        let is_by_hand = |path: &TokenStream| {
            ends_with(path, &["Default"])
                || ["Serialize", "Deserialize"]
                    .iter()
                    .any(|name| ends_with(path, &[name]) && self.serde(name).is_some())
        };
        let paths = self.paths.iter().filter(|path| !is_by_hand(path));
        quote!(#[derive(#(#paths),*)])
    }
}
