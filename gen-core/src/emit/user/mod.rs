//! The module `__user`, and how the rest of the output refers to what is in it.

mod actions;
mod methods;
mod paths;
mod rewrite;
mod types;

pub use types::Lifetimes;

use super::{SourceFile, names};
use crate::base::{Id, IdVec};
use crate::grammar::{ActionBody, ActionId, Grammar, TypeId, TypeShape, Types, Usage};
use crate::syntax::UserRust;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::{BTreeMap, BTreeSet};
use types::RustType;

pub struct User<'a> {
    grammar: &'a Grammar,
    rust: &'a UserRust,
    types: IdVec<TypeId, RustType>,
    context: Option<RustType>,
    /// Pairs of lifetimes of which the first must outlive the second.
    outlives: BTreeSet<(String, String)>,
    /// The actions to write, and for each parameter whether the action hands it back.
    actions: BTreeMap<ActionId, Vec<bool>>,
}

impl<'a> User<'a> {
    pub fn new(grammar: &'a Grammar, usage: &Usage, rust: &'a UserRust) -> Self {
        let context = grammar.settings.context.as_ref().map(|(_, code)| RustType::written(rust, code, "context", &[]));
        let (types, actions) = (RustType::of_values(grammar, rust), actions::with_kept_parameters(grammar, usage));
        let outlives = types.values().flat_map(RustType::outlives).collect();
        Self { grammar, rust, types, context, outlives, actions }
    }

    /// A type as `__parser` writes it.
    pub fn alias(&self, ty: TypeId) -> TokenStream {
        if ty == Types::unit() || ty == Types::text() {
            return self.types[ty].tokens.clone();
        }
        let (name, generics) = (alias_name(ty), self.types[ty].lifetimes.generics());
        quote!(user::#name #generics)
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

    /// The whole module. `exports` are the names that the output adds to the module around it.
    pub fn module(&self, exports: &[Ident], file: Option<SourceFile>) -> TokenStream {
        let imports = self.grammar.imports.iter().map(|import| {
            let path = paths::relocated(self.rust, import);
            quote_spanned!(self.rust.locate(import.span)=> use #path;)
        });
        let (outer_scope, scope) = self.scope(exports);
        let aliases = self.types.iter().skip(2).map(|(id, RustType { tokens, lifetimes })| {
            let (name, generics) = (alias_name(id), lifetimes.generics());
            quote!(#[allow(dead_code, clippy::type_complexity, clippy::vec_box)] pub(super) type #name #generics = #tokens;)
        });
        let context = self.context.as_ref().map(|RustType { tokens, lifetimes }| {
            let generics = lifetimes.generics();
            quote!(pub(super) type __Context #generics = #tokens;)
        });
        let (error, actions) = (self.error_type(), self.action_functions(file));
        quote! {
            #outer_scope

            #[rustfmt::skip]
            mod __user {
                #[allow(unused_extern_crates)]
                extern crate alloc as __alloc;

                #scope
                #(#imports)*
                #(#aliases)*
                #context
                #error
                #actions
            }
        }
    }

    /// What brings the surrounding module's names into `__user`: items beside it, and items in it.
    fn scope(&self, exports: &[Ident]) -> (Option<TokenStream>, TokenStream) {
        let imports = &self.grammar.imports;
        let starts_at_alloc = imports.iter().any(|import| import.text.starts_with("alloc::"));
        let alloc = starts_at_alloc.then(|| {
            quote!(
                #[allow(unused_extern_crates)]
                extern crate alloc;
            )
        });
        if !imports.iter().any(|import| import.text.contains('*')) {
            let prelude = self.alloc_prelude();
            return (None, quote!(#alloc #[allow(unused_imports, clippy::wildcard_imports)] use super::*; #prelude));
        }
        // Two globs that offer one name make it ambiguous. A private item hides ours from this one.
        let is_wanted = self.actions.keys().any(|&action| {
            let builtins = &self.grammar.actions[action].builtins;
            builtins.contains(&crate::grammar::Builtin::Next) || builtins.contains(&crate::grammar::Builtin::Scanner)
        });
        let hidden = exports.iter().filter(|name| !(is_wanted && *name == "TokenKind"));
        let outer = quote! {
            #[allow(dead_code, non_camel_case_types, unused_imports, clippy::wildcard_imports)]
            #[rustfmt::skip]
            mod __scope {
                pub(super) use super::*;
                #(struct #hidden;)*
            }
        };
        (Some(outer), quote!(#alloc #[allow(unused_imports, clippy::wildcard_imports)] use super::__scope::*;))
    }

    /// The part of the standard prelude that the grammar uses and `no_std` lacks.
    fn alloc_prelude(&self) -> Option<TokenStream> {
        let blocks = self.actions.keys().filter_map(|&action| match &self.grammar.actions[action].body {
            ActionBody::Inline(code) => Some(code),
            _ => None,
        });
        let types = self.grammar.types.all().values().filter_map(|ty| match &ty.shape {
            TypeShape::Written(code, _) => Some(code),
            _ => None,
        });
        let settings = &self.grammar.settings;
        let code: Vec<_> =
            blocks.chain(types).chain(&settings.error).chain(settings.context.iter().map(|(_, ty)| ty)).collect();
        let items = [
            ("Box", quote!(boxed::)),
            ("String", quote!(string::)),
            ("Vec", quote!(vec::)),
            ("format", quote!()),
            ("vec", quote!()),
        ];
        let paths =
            items.into_iter().filter(|(name, _)| code.iter().any(|code| code.mentions(name))).map(|(name, module)| {
                let name = names::ident(name);
                quote!(#module #name)
            });
        (!code.is_empty()).then(|| {
            quote! {
                #[allow(unused_imports, clippy::wildcard_imports)]
                use self::__prelude::*;

                #[allow(unused_imports)]
                mod __prelude {
                    pub(super) use super::__alloc::{borrow::ToOwned, string::ToString, #(#paths),*};
                }
            }
        })
    }

    fn error_type(&self) -> TokenStream {
        let (ty, at) = match &self.grammar.settings.error {
            Some(code) => (paths::relocated(self.rust, code), self.rust.locate(code.span)),
            None => {
                let ty =
                    quote!(__alloc::boxed::Box<dyn ::core::error::Error + ::core::marker::Send + ::core::marker::Sync>);
                (ty, proc_macro2::Span::call_site())
            }
        };
        // At the user's type, so that a missing `Display` is reported there.
        let describe = quote_spanned! {at=>
            pub(super) fn __describe(__error_must_implement_display: &__Error) -> &dyn ::core::fmt::Display {
                __error_must_implement_display
            }
        };
        quote!(pub(super) type __Error = #ty; #describe)
    }
}

fn alias_name(ty: TypeId) -> Ident {
    format_ident!("__Type{}", ty.index())
}
