//! Gives the user's types their lifetimes and their templates' arguments. Each token keeps its span.

use crate::syntax::rust::{ends_with_path_separator, is_punct, is_word, regroup, unraw};
use proc_macro2::{Delimiter, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

/// Types that are known to hide no lifetime.
const WITHOUT_LIFETIME: [&str; 21] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize", "str", "Box", "Option", "String", "Vec",
];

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
    /// The lifetimes of the derived type with some name. They are put after each `ast::Name` that has none.
    pub node_lifetimes: &'a dyn Fn(&str) -> Vec<String>,
    /// Collects the lifetimes that the type needs declared.
    pub lifetimes: Vec<String>,
    /// Those that a `for<…>` in the type declares itself.
    pub bound: Vec<String>,
}

/// Whether `before` ends with a path that is just `ast::`.
fn is_in_ast(before: &[TokenTree]) -> bool {
    let Some((module, outer)) = before[..before.len().saturating_sub(2)].split_last() else { return false };
    ends_with_path_separator(before) && is_word(Some(module), &["ast"]) && !ends_with_path_separator(outer)
}

/// Whether the tree at `index` is the parameters of a function type or of a trait like `Fn`.
fn is_parameter_list(trees: &[TokenTree], index: usize) -> bool {
    let is_lifetime = index >= 2 && is_punct(&trees[index - 2], '\'');
    let previous = trees[..index].last();
    matches!(&trees[index], TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis)
        && matches!(previous, Some(TokenTree::Ident(_)))
        && !is_lifetime
        && !is_word(previous, &["mut", "const", "dyn", "impl", "as"])
}

/// Whether `parameters` could have a lifetime that their function's result takes.
fn may_lend(parameters: &TokenTree) -> bool {
    match parameters {
        TokenTree::Group(group) => group.stream().into_iter().any(|tree| may_lend(&tree)),
        TokenTree::Ident(_) => !is_word(Some(parameters), &WITHOUT_LIFETIME),
        _ => is_punct(parameters, '&'),
    }
}

/// How many of `trees`, which follow a list of parameters, are its `->` and its result.
fn result_len(trees: &[TokenTree]) -> usize {
    match trees {
        [minus, _, result @ ..] if is_punct(minus, '-') => 2 + type_len(result),
        _ => 0,
    }
}

/// How many of `trees` are the type that they begin with.
fn type_len(trees: &[TokenTree]) -> usize {
    let mut open = 0;
    for (index, tree) in trees.iter().enumerate() {
        let closes = is_punct(tree, '>') && !trees[..index].last().is_some_and(|previous| is_punct(previous, '-'));
        let separates = [',', ';', '+'].iter().any(|&mark| is_punct(tree, mark)) || is_word(Some(tree), &["as"]);
        if open == 0 && (closes || separates) {
            return index;
        }
        open = open + usize::from(is_punct(tree, '<')) - usize::from(closes);
    }
    trees.len()
}

/// Each lifetime in the type `trees`, with that of each reference that it is behind, and so must outlive.
/// `references` are the lifetimes of those around all of `trees`.
pub fn outlives(trees: &[TokenTree], references: &[String]) -> Vec<(String, String)> {
    let (mut pairs, mut rest) = (Vec::new(), trees);
    loop {
        rest = match rest {
            [ampersand, tick, TokenTree::Ident(name), after @ ..]
                if is_punct(ampersand, '&') && is_punct(tick, '\'') =>
            {
                let (referent, after) = after.split_at(type_len(after));
                pairs.extend(references.iter().map(|outer| (unraw(name), outer.clone())));
                pairs.extend(outlives(referent, &[references, &[unraw(name)]].concat()));
                after
            }
            [tick, TokenTree::Ident(name), after @ ..] if is_punct(tick, '\'') => {
                pairs.extend(references.iter().map(|outer| (unraw(name), outer.clone())));
                after
            }
            [TokenTree::Group(group), after @ ..] => {
                pairs.extend(outlives(&Vec::from_iter(group.stream()), references));
                after
            }
            [_, after @ ..] => after,
            [] => return pairs,
        };
    }
}

impl TypeRewriter<'_> {
    /// `keeps_elision` holds where `&` has a meaning of its own: in a function type, and in a constant.
    pub fn rewrite(&mut self, tokens: &TokenStream, keeps_elision: bool) -> TokenStream {
        let trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
        let mut output = TokenStream::new();
        let mut is_in_binder = false;
        // What holds in the rest of the tokens, and in the results of function types up to where those end.
        let mut stretches = vec![(trees.len(), keeps_elision)];
        for (index, tree) in trees.iter().enumerate() {
            let previous = index.checked_sub(1).map(|index| &trees[index]);
            is_in_binder = is_word(previous, &["for"]) || (is_in_binder && !is_punct(tree, '>'));
            stretches.retain(|&(end, _)| index < end);
            stretches.extend(is_punct(tree, ';').then_some((trees.len(), true)));
            let may_elide = stretches.last().is_some_and(|&(_, may_elide)| may_elide);
            match tree {
                TokenTree::Group(group) => {
                    let is_function = is_parameter_list(&trees, index);
                    let is_constant = group.delimiter() == Delimiter::Brace
                        && !previous.is_some_and(|previous| is_punct(previous, '!'));
                    output.extend([regroup(
                        group,
                        self.rewrite(&group.stream(), may_elide || is_function || is_constant),
                    )]);
                    stretches
                        .extend(is_function.then(|| (index + 1 + result_len(&trees[index + 1..]), may_lend(tree))));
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
                TokenTree::Ident(name) if is_in_ast(&trees[..index]) => {
                    let has_arguments = trees.get(index + 1).is_some_and(|next| is_punct(next, '<'));
                    let own = if has_arguments { Vec::new() } else { (self.node_lifetimes)(&unraw(name)) };
                    let list = own.iter().map(|own| lifetime(own, name.span()));
                    output.extend(if own.is_empty() { quote!(#name) } else { quote!(#name<#(#list),*>) });
                    self.lifetimes.extend(own);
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
