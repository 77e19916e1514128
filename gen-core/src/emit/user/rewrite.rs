//! The few changes that the user's tokens undergo. Each token keeps its span.

use crate::syntax::rust::{ends_with_path_separator, is_punct, starts_with_path_separator, unraw};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

fn regroup(group: &Group, stream: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), stream);
    changed.set_span(group.span());
    changed.into()
}

fn is_word(tree: Option<&TokenTree>, words: &[&str]) -> bool {
    matches!(tree, Some(TokenTree::Ident(name)) if words.iter().any(|word| name == word))
}

/// Makes `self::` and `super::` mean in `__user` what they mean where the grammar stands.
pub fn one_module_down(tokens: &TokenStream) -> TokenStream {
    changed_paths(tokens).unwrap_or_else(|| tokens.clone())
}

/// `None` if nothing changes, which keeps the places of brackets as they are.
fn changed_paths(tokens: &TokenStream) -> Option<TokenStream> {
    let trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let change = |index: usize| match &trees[index] {
        TokenTree::Group(_) if index >= 2 && is_word(trees.get(index - 2), &["mod"]) => None,
        TokenTree::Group(group) => Some(regroup(group, changed_paths(&group.stream())?).into()),
        _ if !starts_with_path_separator(&trees[index + 1..]) || ends_with_path_separator(&trees[..index]) => None,
        TokenTree::Ident(name) if name == "self" => Some(quote_spanned!(name.span()=> super)),
        TokenTree::Ident(name) if name == "super" => Some(quote_spanned!(name.span()=> super::super)),
        _ => None,
    };
    let changes: Vec<Option<TokenStream>> = (0..trees.len()).map(change).collect();
    let has_changes = changes.iter().any(Option::is_some);
    has_changes
        .then(|| changes.into_iter().zip(trees).map(|(change, tree)| change.unwrap_or_else(|| tree.into())).collect())
}

pub fn lifetime(name: &str, span: Span) -> TokenStream {
    let mut tick = Punct::new('\'', Spacing::Joint);
    tick.set_span(span);
    let name = Ident::new(name, span);
    quote!(#tick #name)
}

/// Prepares a type to stand in signatures and aliases.
pub struct TypeRewriter<'a> {
    /// The lifetime that `&T` and `'_` get.
    pub elided: &'a str,
    /// What each template parameter is replaced with.
    pub arguments: Vec<(&'a str, &'a TokenStream)>,
    /// Collects the lifetimes that the type needs declared.
    pub lifetimes: Vec<String>,
    /// Those that a `for<…>` in the type declares itself.
    pub bound: Vec<String>,
}

impl TypeRewriter<'_> {
    /// `may_elide` holds among a function type's arguments, where elision has a meaning of its own.
    pub fn rewrite(&mut self, tokens: &TokenStream, mut may_elide: bool) -> TokenStream {
        let trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
        let mut output = TokenStream::new();
        let mut is_in_binder = false;
        for (index, tree) in trees.iter().enumerate() {
            let previous = index.checked_sub(1).map(|index| &trees[index]);
            is_in_binder = is_word(previous, &["for"]) || (is_in_binder && !is_punct(tree, '>'));
            match tree {
                TokenTree::Group(group) => {
                    may_elide |= group.delimiter() == Delimiter::Parenthesis
                        && is_word(previous, &["fn", "Fn", "FnMut", "FnOnce"]);
                    let inside = self.rewrite(&group.stream(), may_elide);
                    output.extend([regroup(group, inside)]);
                }
                TokenTree::Ident(name) if previous.is_some_and(|previous| is_punct(previous, '\'')) => {
                    let text = if name == "_" && !may_elide { self.elided.to_owned() } else { unraw(name) };
                    output.extend([TokenTree::from(Ident::new(&text, name.span()))]);
                    if is_in_binder {
                        self.bound.push(text);
                    } else if text != "static" && text != "_" && !self.bound.contains(&text) {
                        self.lifetimes.push(text);
                    }
                }
                TokenTree::Ident(name) if !ends_with_path_separator(&trees[..index]) => {
                    let argument = self.arguments.iter().find(|(parameter, _)| *parameter == unraw(name));
                    output.extend(argument.map_or_else(|| tree.clone().into(), |&(_, ty)| ty.clone()));
                }
                _ => output.extend([tree.clone()]),
            }
            if is_punct(tree, '&') && !may_elide && !trees.get(index + 1).is_some_and(|next| is_punct(next, '\'')) {
                output.extend(lifetime(self.elided, tree.span()));
                self.lifetimes.push(self.elided.to_owned());
            }
        }
        output
    }
}
