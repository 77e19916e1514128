//! Fragments of `macro_rules!`, such as `$e` and `$ty`.
//!
//! A fragment reaches a macro as a group without delimiters. The compiler honours that group only as long as the
//! tokens around it are handed back untouched. Once they have been taken apart, `10 * $e` is read as `10 * 1 + 2`.
//! So actions are never taken apart. Types must be, and are put together here with real brackets where those are needed.

use super::rust::{is_punct, regroup};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::{Expr, Type, TypePath};

/// What `tree` holds, if it is a fragment.
pub fn contents(tree: &TokenTree) -> Option<TokenStream> {
    let TokenTree::Group(group) = tree else { return None };
    let stream = (group.delimiter() == Delimiter::None).then(|| group.stream())?;
    // A fragment that is passed on to another macro is wrapped again.
    let mut trees = stream.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(only), None) => contents(&only).or(Some(stream)),
        _ => Some(stream),
    }
}

/// The trees of `tokens`, with those of each fragment in its place.
pub fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for tree in tokens {
        match contents(&tree) {
            Some(inside) => trees.extend(flattened(inside)),
            None => trees.push(tree),
        }
    }
    trees
}

fn is_any_of(tree: Option<&TokenTree>, marks: &str) -> bool {
    tree.is_some_and(|tree| marks.chars().any(|mark| is_punct(tree, mark)))
}

fn is_edge_or_any_of(tree: Option<&TokenTree>, marks: &str) -> bool {
    tree.is_none() || is_any_of(tree, marks)
}

/// `trees`, which are part of an expression in a type, with each fragment among them still one piece.
fn joined(trees: &[TokenTree]) -> TokenStream {
    let piece = |(index, tree): (usize, &TokenTree)| match contents(tree) {
        Some(inside) => as_one_piece(inside, trees[..index].last(), trees.get(index + 1)),
        None => tree.clone().into(),
    };
    trees.iter().enumerate().map(piece).collect()
}

/// A macro is not told what kind a fragment is, so that is found by parsing it.
fn as_one_piece(inside: TokenStream, before: Option<&TokenTree>, next: Option<&TokenTree>) -> TokenStream {
    let stands_alone = is_edge_or_any_of(before, ",;") && is_edge_or_any_of(next, ",;");
    if stands_alone || inside.clone().into_iter().nth(1).is_none() {
        return inside;
    }
    if syn::parse2::<TypePath>(inside.clone()).is_ok() {
        let path = with_turbofish(inside);
        return if is_any_of(next, "<") { quote!((#path)) } else { path };
    }
    let needs_brackets = syn::parse2::<Expr>(inside.clone()).is_ok() || syn::parse2::<Type>(inside.clone()).is_ok();
    if needs_brackets { quote!((#inside)) } else { inside }
}

/// `Vec<u8>` → `Vec::<u8>`, which is right both as a type and in an expression.
fn with_turbofish(path: TokenStream) -> TokenStream {
    let (trees, mut output) = (Vec::from_iter(path), Vec::new());
    for (index, tree) in trees.iter().enumerate() {
        if is_punct(tree, '<') && matches!(trees[..index].last(), Some(TokenTree::Ident(_))) {
            output.extend(quote!(::));
        }
        output.push(tree.clone());
    }
    joined(&output)
}

/// The type or import `tokens` with no fragment left in it, so that it reads as if it had been written out.
pub fn written_out(tokens: TokenStream) -> TokenStream {
    let trees = Vec::from_iter(tokens);
    // What follows the semicolon of an array is an expression.
    let (trees, length) = trees.split_at(trees.iter().position(|tree| is_punct(tree, ';')).unwrap_or(trees.len()));
    let piece = |(index, tree): (usize, &TokenTree)| match (contents(tree), tree) {
        (Some(inside), _) => as_part_of_type(inside, trees[..index].last(), trees.get(index + 1)),
        (None, TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            regroup(group, joined_throughout(group.stream())).into()
        }
        (None, TokenTree::Group(group)) => regroup(group, written_out(group.stream())).into(),
        (None, _) => tree.clone().into(),
    };
    trees.iter().enumerate().map(piece).chain([joined_throughout(length.iter().cloned().collect())]).collect()
}

fn as_part_of_type(inside: TokenStream, before: Option<&TokenTree>, next: Option<&TokenTree>) -> TokenStream {
    let stands_alone = is_edge_or_any_of(before, "<,") && is_edge_or_any_of(next, ">,");
    let is_open_ended = match syn::parse2::<Type>(inside.clone()) {
        Ok(Type::TraitObject(object)) => object.bounds.len() > 1 || is_any_of(next, "+"),
        Ok(Type::Path(_)) | Err(_) => false,
        Ok(_) => is_any_of(next, "+"),
    };
    let inside = written_out(inside);
    if is_open_ended && !stands_alone { quote!((#inside)) } else { inside }
}

/// [`joined`], at every depth.
fn joined_throughout(tokens: TokenStream) -> TokenStream {
    let rejoined = |tree| match &tree {
        TokenTree::Group(group) => regroup(group, joined_throughout(group.stream())),
        _ => tree,
    };
    joined(&Vec::from_iter(tokens.into_iter().map(rejoined)))
}
