//! Fragments of `macro_rules!`, such as `$e` and `$ty`.
//!
//! A fragment reaches a macro as a group without delimiters. The compiler honours that group only as long as the
//! tokens around it are handed back untouched. Once they have been taken apart, `10 * $e` is read as `10 * 1 + 2`.
//! So actions are never taken apart. Types must be, and are put together here with real brackets where those are needed.

use super::rust::{is_punct, is_word, regroup};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

/// What an item or a `let` begins with, and no expression that needs brackets.
const STATEMENT_KEYWORDS: [&str; 13] =
    ["const", "enum", "extern", "fn", "impl", "let", "mod", "pub", "static", "struct", "trait", "type", "use"];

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

/// A macro is not told what kind a fragment is, so that is found from its shape.
fn as_one_piece(inside: TokenStream, before: Option<&TokenTree>, next: Option<&TokenTree>) -> TokenStream {
    let stands_alone = is_edge_or_any_of(before, ",;") && is_edge_or_any_of(next, ",;");
    if stands_alone || inside.clone().into_iter().nth(1).is_none() {
        return inside;
    }
    let trees = flattened(inside.clone());
    if is_path(&trees) {
        let path = with_turbofish(inside);
        return if is_any_of(next, "<") { quote!((#path)) } else { path };
    }
    let is_statement =
        is_word(trees.first(), &STATEMENT_KEYWORDS) || is_any_of(trees.first(), "#") || is_any_of(trees.last(), ";");
    if is_statement { inside } else { quote!((#inside)) }
}

/// `trees` with just `<` and `>` for each list of generic arguments, unless one of those is left open.
fn outside_generics(trees: &[TokenTree]) -> Option<Vec<&TokenTree>> {
    let (mut outside, mut depth) = (Vec::new(), 0usize);
    for (index, tree) in trees.iter().enumerate() {
        if is_punct(tree, '>') && !is_any_of(trees[..index].last(), "-") {
            depth = depth.checked_sub(1)?;
        }
        outside.extend((depth == 0).then_some(tree));
        depth += usize::from(is_punct(tree, '<'));
    }
    (depth == 0).then_some(outside)
}

/// Whether `trees` are like `a::B<C>::d`.
fn is_path(trees: &[TokenTree]) -> bool {
    let Some(outside) = outside_generics(trees) else { return false };
    outside.iter().enumerate().all(|(index, tree)| match tree {
        TokenTree::Ident(_) => index == 0 || is_punct(outside[index - 1], ':'),
        _ => is_any_of(Some(tree), ":<>"),
    })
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
    let trees = Vec::from_iter(inside.clone());
    let has_bounds = outside_generics(&trees).into_iter().flatten().any(|tree| is_punct(tree, '+'));
    let ends_in_type =
        is_word(trees.first(), &["dyn", "extern", "fn", "for", "unsafe"]) || is_any_of(trees.first(), "&*");
    let is_open_ended = ends_in_type && (has_bounds || is_any_of(next, "+"));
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
