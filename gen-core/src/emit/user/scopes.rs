//! The two places of the user's Rust, and the names that are in scope in each.
//!
//! Actions stand in a block where the grammar stands, so they are handed on untouched and mean what they would mean
//! there. Nothing outside a block can name what is in it, so the types that `__parser` needs stand in the module
//! `__user` as well.

use super::User;
use super::paths::relocated;
use super::types::RustType;
use crate::base::{Set, Span as Place};
use crate::emit::marks::Lines;
use crate::emit::names;
use crate::grammar::{ActionBody, Builtin, TypeId, TypeShape};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

impl User<'_> {
    /// The block with the actions, if there are any. `parser` is the path to `__parser`.
    pub fn action_block(&self, parser: &TokenStream, lines: Option<&Lines>) -> Option<TokenStream> {
        if self.actions.is_empty() {
            return None;
        }
        // A name of the user's own must not lose to the prelude's without a word.
        let prelude = self
            .alloc_prelude()
            .map(|prelude| quote!(#[allow(unused_imports, clippy::wildcard_imports)] use self::*; #prelude));
        let (crates, imports) = (self.extern_crates(), self.imports(TokenStream::clone, lines));
        let may_serve_items =
            (!self.grammar.items.is_empty() || self.grammar.has_ast()).then(|| quote!(#[allow(unused_imports)]));

        // An import is reported as unused only here, so every type that may use it must be here.
        let in_signatures: Set<TypeId> = (self.actions.keys().map(|&action| &self.grammar.actions[action]))
            .flat_map(|action| action.parameters.iter().map(|parameter| parameter.ty).chain([action.result]))
            .collect();
        let is_wanted = |ty| !imports.is_empty() && !in_signatures.contains(&ty);
        let aliases =
            self.aliases(is_wanted).map(|(name, ty, place)| self.alias_item(&name, &ty, quote!(), place.zip(lines)));

        let functions = self.action_functions(parser, lines);
        Some(quote! {
            #[rustfmt::skip]
            const _: () = {
                #crates
                #prelude
                #(#may_serve_items #imports)*
                #(#aliases)*
                #functions
            };
        })
    }

    /// The items of `%code`. They stand where the grammar stands, so that types and actions see even private ones.
    /// `modules` is the path to the module that holds `__user`.
    pub fn items(&self, modules: &TokenStream, lines: Option<&Lines>) -> TokenStream {
        let items = self.grammar.items.iter().map(|code| self.items_of(code, lines));
        // What a glob brings cannot collide with a name that is there already.
        let imports = self
            .lends_imports()
            .then(|| quote!(#[allow(unused_imports, clippy::wildcard_imports)] use #modules::__imports::*;));
        quote!(#imports #(#items)*)
    }

    fn lends_imports(&self) -> bool {
        !self.grammar.items.is_empty() && !self.grammar.imports.is_empty()
    }

    /// The module through which `%code` sees the grammar's imports. `scope` has the names around the grammar.
    fn import_module(&self, scope: &TokenStream) -> Option<TokenStream> {
        let (own, lent) = match self.rust.is_in_macro() {
            true => (quote!(pub(super)), quote!(pub(in super::super))),
            false => (quote!(), quote!(pub(super))),
        };
        let (crates, imports) = (self.extern_crates(), self.imports(|path| relocated(self.rust, path), None));
        self.lends_imports().then(|| {
            quote! {
                #[allow(unused_imports, clippy::wildcard_imports)]
                #[rustfmt::skip]
                #own mod __imports {
                    #crates
                    use #scope::*;
                    #(#lent #imports)*
                }
            }
        })
    }

    /// The module `__user`, with the modules of the `derived` types. `exports` are the names that the output adds to
    /// the module around it.
    pub fn type_module(&self, exports: &[Ident], derived: &TokenStream, lines: Option<&Lines>) -> TokenStream {
        let (outer_scope, scope) = self.surrounding_names(exports);
        let (crates, prelude) = (self.extern_crates(), self.alloc_prelude());
        let imports = self.imports(|path| relocated(self.rust, path), lines);
        let import_module = self.import_module(&scope);
        let serves_more = !self.actions.is_empty() || !self.grammar.items.is_empty() || self.grammar.has_ast();
        let allowed = serves_more.then(|| quote!(#[allow(unused_imports)]));
        let aliases = self.aliases(|_| true).map(|(name, RustType { tokens, lifetimes }, place)| {
            let ty = RustType { tokens: relocated(self.rust, &tokens), lifetimes };
            self.alias_item(&name, &ty, quote!(pub(super)), place.zip(lines))
        });
        // At the user's type, so that a missing `Display` is reported there.
        let at = self.grammar.settings.error.as_ref().map_or_else(Span::call_site, |code| self.rust.locate(code.span));
        let remark = self.grammar.settings.error.as_ref().and_then(|code| self.remark(code.span, lines));
        let describe = quote_spanned! {at=>
            pub(super) fn __describe(__error_must_implement_display: &__Error) -> &dyn ::core::fmt::Display {
                __error_must_implement_display #remark
            }
        };
        quote! {
            #outer_scope
            #import_module

            #allowed
            #[rustfmt::skip]
            mod __user {
                #crates
                #[allow(unused_imports, clippy::wildcard_imports)]
                use #scope::*;
                #prelude
                #(#imports)*
                #(#aliases)*
                #describe
                #derived
            }
        }
    }

    fn imports(&self, write_path: impl Fn(&TokenStream) -> TokenStream, lines: Option<&Lines>) -> Vec<TokenStream> {
        let imports = self.grammar.imports.iter().map(|import| {
            let path = write_path(self.rust.tokens(import.id));
            let silence = self.rust.is_included_by_macro(import.span).then(super::without_lints);
            let remark = self.remark(import.span, lines);
            quote_spanned!(self.rust.locate(import.span)=> #silence use #remark #path;)
        });
        imports.collect()
    }

    /// The types of the context, of errors and of the wanted values, each with its name in the output, and with its place if it is written.
    fn aliases(&self, is_wanted: impl Fn(TypeId) -> bool) -> impl Iterator<Item = (Ident, RustType, Option<Place>)> {
        let error = match &self.grammar.settings.error {
            Some(code) => self.rust.tokens(code.id).clone(),
            None => quote!(__alloc::boxed::Box<dyn ::core::error::Error + ::core::marker::Send + ::core::marker::Sync>),
        };
        let values = self.types.iter().skip(2).filter(move |&(id, _)| is_wanted(id));
        let place = |ty| match &self.grammar.types.all()[ty].shape {
            TypeShape::Written(code, _) => Some(code.span),
            _ => None,
        };
        let (settings, error) = (&self.grammar.settings, RustType { tokens: error, lifetimes: Default::default() });
        let context = self.context.clone().zip(settings.context.as_ref());
        (values.map(move |(id, ty)| (self.alias_name(id), ty.clone(), place(id))))
            .chain(context.map(|(ty, (_, code))| (format_ident!("__Context"), ty, Some(code.span))))
            .chain([(format_ident!("__Error"), error, settings.error.as_ref().map(|code| code.span))])
    }

    fn alias_item(
        &self,
        name: &Ident,
        ty: &RustType,
        visibility: TokenStream,
        place: Option<(Place, &Lines)>,
    ) -> TokenStream {
        let (tokens, generics) = (&ty.tokens, ty.lifetimes.generics());
        let remark = place.and_then(|(span, lines)| self.remark(span, Some(lines)));
        let item = quote! {
            #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
            #visibility type #name #generics = #remark #tokens;
        };
        match place {
            Some((span, lines)) => self.named_after_line(item, span, Some(lines)),
            None => item,
        }
    }

    fn extern_crates(&self) -> TokenStream {
        let starts_at_alloc = self.grammar.imports.iter().any(|import| import.text.starts_with("alloc::"));
        let names = [Some(quote!(alloc as __alloc)), starts_at_alloc.then(|| quote!(alloc))].into_iter().flatten();
        quote!(#(#[allow(unused_extern_crates)] extern crate #names;)*)
    }

    fn has_glob_import(&self) -> bool {
        self.grammar.imports.iter().any(|import| import.text.contains('*'))
    }

    /// The module from which `__user` takes the names around the grammar: its item, if it needs one, and its path.
    fn surrounding_names(&self, exports: &[Ident]) -> (Option<TokenStream>, TokenStream) {
        if !self.has_glob_import() {
            return (None, quote!(super));
        }
        // Two globs that offer one name make it ambiguous. A private item hides ours from this one.
        let is_wanted = self.actions.keys().any(|&action| {
            let builtins = &self.grammar.actions[action].builtins;
            builtins.contains(&Builtin::Next) || builtins.contains(&Builtin::Scanner)
        });
        let hidden = exports.iter().filter(|name| !(is_wanted && *name == "TokenKind"));
        let module = quote! {
            #[allow(dead_code, non_camel_case_types, unused_imports, clippy::wildcard_imports)]
            #[rustfmt::skip]
            mod __scope {
                pub(super) use super::*;
                #(struct #hidden;)*
            }
        };
        (Some(module), quote!(super::__scope))
    }

    /// The part of the standard prelude that the grammar uses and `no_std` lacks. A glob import could clash with it.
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
        (!code.is_empty() && !self.has_glob_import()).then(|| {
            quote! {
                #[allow(unused_imports, clippy::wildcard_imports)]
                use __prelude::*;

                #[allow(unused_extern_crates, unused_imports)]
                mod __prelude {
                    extern crate alloc;

                    pub(super) use self::alloc::{borrow::ToOwned, string::ToString, #(#paths),*};
                }
            }
        })
    }
}
