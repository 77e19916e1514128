//! Makes `self::` and `super::` in a type or an import mean in `__user` what they mean where the grammar stands.

use crate::syntax::UserRust;
use crate::syntax::rust::{ends_with_path_separator, is_punct, is_word, regroup, starts_with_path_separator};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote_spanned;

/// `tokens`, for use in `__user`. Each keeps its span.
pub fn relocated(rust: &UserRust, tokens: &TokenStream) -> TokenStream {
    changed_paths(tokens, user_depth(rust)).unwrap_or_else(|| tokens.clone())
}

/// The same for a module in `__user`.
pub fn relocated_further(rust: &UserRust, tokens: &TokenStream) -> TokenStream {
    changed_paths(tokens, user_depth(rust) + 1).unwrap_or_else(|| tokens.clone())
}

/// The macro has a module around `__user`.
fn user_depth(rust: &UserRust) -> usize {
    1 + usize::from(rust.is_in_macro())
}

/// The paths in `list`, which has commas or nothing between them.
pub fn split(list: &TokenStream) -> Vec<TokenStream> {
    let trees = Vec::from_iter(list.clone());
    let is_name = |tree: &TokenTree| matches!(tree, TokenTree::Ident(_));
    let stretches = trees.split(|tree| is_punct(tree, ','));
    let paths = stretches.flat_map(|trees| trees.chunk_by(move |first, second| !(is_name(first) && is_name(second))));
    paths.map(|path| path.iter().cloned().collect()).collect()
}

/// `tokens` for use `depth` modules further down. `None` if nothing changes, which keeps the places of brackets as they are.
fn changed_paths(tokens: &TokenStream, depth: usize) -> Option<TokenStream> {
    let trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let up = |name: &Ident, steps: usize| {
        let path = std::iter::repeat_n(Ident::new("super", name.span()), steps);
        Some(quote_spanned!(name.span()=> #(#path)::*))
    };
    let change = |index: usize| match &trees[index] {
        // Only the beginning of a path changes, also in `use a::{self::b}`.
        _ if ends_with_path_separator(&trees[..index]) => None,
        TokenTree::Group(group) => Some(regroup(group, changed_paths(&group.stream(), depth)?).into()),
        _ if !starts_with_path_separator(&trees[index + 1..]) && !is_renamed(&trees, index) => None,
        TokenTree::Ident(name) if name == "self" => up(name, depth),
        TokenTree::Ident(name) if name == "super" => up(name, depth + 1),
        _ => None,
    };
    let changes: Vec<Option<TokenStream>> = (0..trees.len()).map(change).collect();
    changes
        .iter()
        .any(Option::is_some)
        .then(|| changes.into_iter().zip(trees).map(|(change, tree)| change.unwrap_or_else(|| tree.into())).collect())
}

/// Whether the tree at `index` is the `super` of `use super as name`.
fn is_renamed(trees: &[TokenTree], index: usize) -> bool {
    is_word(trees.get(index), &["super"]) && is_word(trees.get(index + 1), &["as"])
}
