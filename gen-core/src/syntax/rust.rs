//! What can be learnt from the user's Rust by looking at its tokens.

use super::ast::Hygiene;
use super::fragments;
use crate::base::Arrange;
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use std::hash::BuildHasher;

/// Whether `tree` is the punctuation `c`.
pub fn is_punct(tree: &TokenTree, c: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == c)
}

/// Whether `tree` is one of the identifiers `words`.
pub fn is_word(tree: Option<&TokenTree>, words: &[&str]) -> bool {
    matches!(tree, Some(TokenTree::Ident(name)) if words.iter().any(|word| name == word))
}

/// Whether `tree` is punctuation that runs on into the next.
pub fn is_joint(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
}

/// Whether `trees` begins with `::`.
pub fn starts_with_path_separator(trees: &[TokenTree]) -> bool {
    matches!(trees, [first, second, ..] if is_punct(first, ':') && is_joint(first) && is_punct(second, ':'))
}

/// Whether `trees` ends with `::`.
pub fn ends_with_path_separator(trees: &[TokenTree]) -> bool {
    starts_with_path_separator(&trees[trees.len().saturating_sub(2)..])
}

/// `group` with `stream` in it.
pub fn regroup(group: &Group, stream: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), stream);
    changed.set_span(group.span());
    changed.into()
}

/// `tokens`, each with the place, the hygiene and the edition of what `span` gives for it.
pub(super) fn respanned(tokens: TokenStream, span: &dyn Fn(&TokenTree) -> proc_macro2::Span) -> TokenStream {
    let moved = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            tree = regroup(group, respanned(group.stream(), span));
        }
        tree.set_span(span(&tree));
        tree
    };
    tokens.into_iter().map(moved).collect()
}

/// The hygiene of a macro's token. Stable Rust shows it only when a span is printed, so it is printed with a fixed place.
pub(super) fn hygiene(span: proc_macro2::Span) -> Hygiene {
    Hygiene(rustc_hash::FxBuildHasher.hash_one(format!("{:?}", span.located_at(proc_macro2::Span::call_site()))))
}

/// The name without `r#`.
pub fn unraw(name: &Ident) -> String {
    let text = name.to_string();
    text.strip_prefix("r#").map(String::from).unwrap_or(text)
}

/// The identifiers that may name a variable or a type, sorted. Fields, methods and the later
/// parts of paths are left out; what a format string captures is included.
pub(super) fn words(tokens: &TokenStream, hygiene: impl Fn(&TokenTree) -> Hygiene) -> Vec<(String, Hygiene)> {
    let mut words = Vec::new();
    let mut pending = vec![tokens.clone()];
    while let Some(stream) = pending.pop() {
        let trees: Vec<TokenTree> = stream.into_iter().collect();
        for (index, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Literal(literal) => {
                    words.extend(captures(&literal.to_string()).into_iter().map(|word| (word, hygiene(tree))))
                }
                TokenTree::Ident(name) if !is_member(&trees[..index]) => words.push((unraw(name), hygiene(tree))),
                _ => {}
            }
        }
    }
    words.arrange();
    words.dedup();
    words
}

/// Whether the identifier after `before` is a field, a method, a lifetime or a path's later part.
fn is_member(before: &[TokenTree]) -> bool {
    match before {
        [.., first, second] if is_punct(first, '.') && is_punct(second, '.') => false,
        [.., last] => is_punct(last, '.') || is_punct(last, '\'') || ends_with_path_separator(before),
        [] => false,
    }
}

/// The names in `{name}`, `{name:?}` and `{:name$}`.
fn captures(literal: &str) -> Vec<String> {
    let mut words = Vec::new();
    for after_brace in literal.split('{').skip(1) {
        let Some((inside, _)) = after_brace.split_once('}') else { continue };
        let (name, format) = inside.split_once(':').unwrap_or((inside, ""));
        let sizes = format.rsplit('$').skip(1).filter_map(|before| {
            let size = before.rsplit(|c| !unicode_ident::is_xid_continue(c)).next()?;
            Some(size.trim_start_matches('0'))
        });
        words.extend(sizes.chain([name.trim()]).map(String::from));
    }
    words
}

/// Whether the code holds `?`, `return`, or a macro that could hide one, as `bail!` does.
pub(super) fn may_fail(tokens: &TokenStream) -> bool {
    const HARMLESS_MACROS: [&str; 12] = [
        "vec",
        "format",
        "matches",
        "print",
        "println",
        "eprintln",
        "write",
        "writeln",
        "assert",
        "assert_eq",
        "debug_assert",
        "concat",
    ];
    let trees = fragments::flattened(tokens.clone());
    (0..trees.len()).any(|index| match &trees[index..] {
        [TokenTree::Group(group), ..] => may_fail(&group.stream()),
        [TokenTree::Ident(name), ..] if name == "return" => true,
        [TokenTree::Ident(name), bang, TokenTree::Group(_), ..] if is_punct(bang, '!') => {
            !HARMLESS_MACROS.iter().any(|harmless| name == harmless)
        }
        rest => is_punct(&rest[0], '?'),
    })
}

/// The tokens as text, with no more spaces than are usual in a type.
pub fn compact(tokens: &TokenStream) -> String {
    let mut text = String::new();
    for tree in tokens.clone() {
        let piece = match &tree {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => ("", ""),
                };
                format!("{open}{}{close}", compact(&group.stream()))
            }
            _ => tree.to_string(),
        };
        let joins_words =
            text.ends_with(unicode_ident::is_xid_continue) && piece.starts_with(unicode_ident::is_xid_continue);
        if joins_words || text.ends_with([',', ';']) {
            text.push(' ');
        }
        text.push_str(&piece);
    }
    text
}

/// What stands between the braces of `block`.
pub fn inside(block: &TokenStream) -> TokenStream {
    match fragments::flattened(block.clone()).first() {
        Some(TokenTree::Group(group)) => group.stream(),
        _ => TokenStream::new(),
    }
}
