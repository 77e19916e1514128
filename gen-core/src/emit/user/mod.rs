//! The user's types and actions, and how the rest of the output refers to them.

mod actions;
mod methods;
mod naming;
mod observed;
mod paths;
mod rewrite;
mod scopes;
mod types;
mod whereabouts;

pub use observed::Purpose;
pub use types::{INPUT, Lifetimes, spelt_types};

use crate::base::IdVec;
use crate::base::casing::camel_case;
use crate::grammar::{ActionId, FieldType, Grammar, NodeType, TokenId, TypeId, Types, Usage};
use crate::syntax::UserRust;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};
use types::RustType;

pub struct User<'a> {
    grammar: &'a Grammar,
    rust: &'a UserRust,
    purpose: Purpose,
    types: IdVec<TypeId, RustType>,
    context: Option<RustType>,
    /// Pairs of lifetimes of which the first must outlive the second.
    outlives: BTreeSet<(String, String)>,
    /// The actions to write, and for each parameter whether the action hands it back.
    actions: BTreeMap<ActionId, Vec<bool>>,
    /// Their functions.
    action_names: BTreeMap<ActionId, Ident>,
    /// Each type in a few words, all different.
    type_stems: IdVec<TypeId, String>,
}

impl<'a> User<'a> {
    pub fn new(
        (grammar, variants): (&'a Grammar, &IdVec<TokenId, Ident>),
        usage: &Usage,
        rust: &'a UserRust,
        purpose: Purpose,
    ) -> Self {
        let (types, nodes) = RustType::of_values(grammar, &|code| rust.tokens(code.id).clone());
        let context = (grammar.settings.context.as_ref())
            .map(|(_, code)| RustType::written((rust.tokens(code.id), "context"), &[], (grammar, &nodes)));
        let actions = actions::with_kept_parameters(grammar, usage);
        let outlives = types.values().flat_map(RustType::outlives).collect();
        let action_names = naming::action_names((grammar, variants), actions.keys().copied());
        Self {
            grammar,
            rust,
            purpose,
            types,
            context,
            outlives,
            actions,
            action_names,
            type_stems: naming::type_stems(grammar),
        }
    }

    /// What the names of stacks and fields for a type are made of.
    pub fn type_stem(&self, ty: TypeId) -> &str {
        &self.type_stems[ty]
    }

    fn alias_name(&self, ty: TypeId) -> Ident {
        format_ident!("__{}", camel_case(&self.type_stems[ty]))
    }

    /// A type as `__parser` writes it.
    pub fn alias(&self, ty: TypeId) -> TokenStream {
        if ty == Types::unit() || ty == Types::text() {
            return self.types[ty].tokens.clone();
        }
        let (name, generics) = (self.alias_name(ty), self.types[ty].lifetimes.generics());
        quote!(user::#name #generics)
    }

    /// A type as a module in `__user` writes it.
    pub fn inner_alias(&self, ty: TypeId) -> TokenStream {
        if ty == Types::unit() {
            return quote!(());
        }
        let (name, generics) = (self.alias_name(ty), self.types[ty].lifetimes.generics());
        quote!(super::#name #generics)
    }

    /// Whether a derived type holds one of the user's that has a lifetime.
    pub fn has_borrowing_fields(&self) -> bool {
        let mut fields = self.grammar.nodes.types.values().flat_map(NodeType::fields);
        fields.any(|field| matches!(*field.ty.core(), FieldType::Written(ty) if !self.types[ty].lifetimes.0.is_empty()))
    }

    /// The paths after `%derive`, as a module in `__user` writes them.
    pub fn derives(&self) -> Vec<TokenStream> {
        let lists = self.grammar.derives.iter().map(|code| self.rust.tokens(code.id));
        lists.flat_map(paths::split).map(|path| paths::relocated_further(self.rust, &path)).collect()
    }

    /// The lifetimes of these types, and `'input`.
    pub fn lifetimes_of(&self, types: impl IntoIterator<Item = TypeId>) -> Lifetimes {
        types.into_iter().fold(Lifetimes::input(), |all, ty| all.with(&self.types[ty].lifetimes))
    }

    /// The lifetimes of one type.
    pub fn own_lifetimes(&self, ty: TypeId) -> &Lifetimes {
        &self.types[ty].lifetimes
    }

    /// The lifetimes of all values.
    pub fn lifetimes(&self) -> Vec<TokenStream> {
        self.lifetimes_of(self.types.ids()).list()
    }

    /// Their declaration, for a function that does not take `cx`.
    pub fn all_lifetimes(&self) -> TokenStream {
        self.generics_for(self.lifetimes_of(self.types.ids()), false).0
    }

    fn has_context(&self) -> bool {
        self.context.is_some() || self.has_methods()
    }

    /// The lifetimes that the type of `cx` needs.
    fn context_lifetimes(&self) -> Lifetimes {
        self.context.as_ref().map_or_else(|| self.trait_lifetimes(), |context| context.lifetimes.clone())
    }

    /// The generics of a function that takes values of any type, and `cx`.
    pub fn generics(&self) -> TokenStream {
        self.generics_for(self.lifetimes_of(self.types.ids()), true).0
    }

    /// The declaration of `lifetimes`, and of what `cx` needs if it is taken; and the bare names.
    pub fn generics_for(&self, lifetimes: Lifetimes, takes_context: bool) -> (TokenStream, Vec<TokenStream>) {
        let lifetimes = if takes_context { lifetimes.with(&self.context_lifetimes()) } else { lifetimes };
        let (mut names, mut declarations) = (lifetimes.list(), self.declarations(&lifetimes));
        if takes_context && self.context.is_none() && self.has_methods() {
            let arguments = self.trait_lifetimes().generics();
            declarations.push(quote!(A: Actions #arguments + ?Sized));
            names.push(quote!(A));
        }
        (quote!(<#(#declarations),*>), names)
    }

    /// `lifetimes` with their bounds.
    pub fn declarations(&self, lifetimes: &Lifetimes) -> Vec<TokenStream> {
        let declared = |(name, lifetime): (&String, TokenStream)| {
            let outlived =
                self.outlives.iter().filter(|(longer, shorter)| longer == name && lifetimes.0.contains(shorter));
            let outlived = Lifetimes(outlived.map(|(_, shorter)| shorter.clone()).collect()).list();
            if outlived.is_empty() { lifetime } else { quote!(#lifetime: #(#outlived)+*) }
        };
        lifetimes.0.iter().zip(lifetimes.list()).map(declared).collect()
    }

    /// The type that `cx` refers to.
    pub fn context_type(&self) -> TokenStream {
        match self.context.as_ref().map(|context| context.lifetimes.generics()) {
            Some(generics) => quote!(user::__Context #generics),
            None => quote!(A),
        }
    }

    /// `cx: &mut Context,` or nothing.
    pub fn context_parameter(&self) -> Option<TokenStream> {
        let ty = self.context_type();
        self.has_context().then(|| quote!(cx: &mut #ty,))
    }

    /// `cx,` or nothing.
    pub fn context_argument(&self) -> Option<TokenStream> {
        self.has_context().then(|| quote!(cx,))
    }
}

/// The attribute for Rust that a macro has read from a file, since a lint could point only at the file's name.
pub fn without_lints() -> TokenStream {
    quote!(#[allow(warnings, unused, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)])
}
