//! The trait `Actions`, whose methods are the named actions.

use super::types::INPUT;
use super::{Lifetimes, User};
use crate::base::Set;
use crate::emit::{literals, names};
use crate::grammar::{Action, ActionBody, Method, Types};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

impl User<'_> {
    fn methods(&self) -> impl Iterator<Item = (&Action, &Method)> {
        self.actions.keys().map(|&id| &self.grammar.actions[id]).filter_map(|action| match &action.body {
            ActionBody::Method(method) => Some((action, method)),
            _ => None,
        })
    }

    pub fn has_methods(&self) -> bool {
        self.methods().next().is_some()
    }

    /// The lifetimes of the trait itself. `'input` is one only if the context has it: elsewhere it
    /// belongs to each method, so that `impl Actions for …` needs no parameter just to read text.
    pub(super) fn trait_lifetimes(&self) -> Lifetimes {
        let mut used =
            self.methods().fold(Lifetimes::default(), |all, (action, _)| all.with(&self.signature_lifetimes(action)));
        if !self.context.as_ref().is_some_and(|context| context.lifetimes.0.contains(INPUT)) {
            used.0.remove(INPUT);
        }
        used
    }

    /// The block that calls `method`. `variables` are the action's bindings, then its built-in values.
    pub(super) fn method_call(
        &self,
        action: &Action,
        method: &Method,
        variables: &[Ident],
        parser: &TokenStream,
        remark: Option<TokenStream>,
    ) -> TokenStream {
        let at = self.rust.locate(action.span);
        let (bindings, builtins) = variables.split_at(action.parameters.len());
        let (context, extras) = (&builtins[0], &builtins[1..]);
        let by = (!method.is_final).then(|| quote!(&mut));
        let name = self.ident(&method.name);
        let check = action.is_fallible.then(|| quote!(?));
        quote_spanned!(at=> { #remark #parser::Actions::#name(#context #(, #by #bindings)* #(, #extras)*) #check })
    }

    pub fn actions_trait(&self) -> TokenStream {
        if !self.has_methods() {
            return TokenStream::new();
        }
        let shared = self.trait_lifetimes();
        let mut seen = Set::default();
        let methods = self.methods().filter(|(_, method)| seen.insert(&method.name.text)).map(|(action, method)| {
            let by = (!method.is_final).then(|| quote!(&mut));
            let bindings = action.parameters.iter().map(|parameter| {
                let ty = self.alias(parameter.ty);
                (parameter.name.text.as_str(), quote!(#by #ty))
            });
            let extras = action.builtins[1..]
                .iter()
                .map(|&builtin| (builtin.name(&self.grammar.settings), self.builtin_type(builtin, &quote!(self))));
            let mut taken = Set::default();
            let parameters = bindings.chain(extras).map(|(name, ty)| {
                let name = names::claim(name.into(), &mut taken);
                quote!(#name: #ty)
            });
            let result = self.alias(action.result);
            let output = match action.is_fallible {
                true => Some(quote!(-> Result<#result, ActionError>)),
                false => (action.result != Types::unit()).then(|| quote!(-> #result)),
            };
            let own = Lifetimes(&self.signature_lifetimes(action).0 - &shared.0).generics();
            let name = self.ident(&method.name);
            let doc = literals::doc(&format!("The action `<{}>`.", method.name.text));
            quote!(#doc fn #name #own (&mut self #(, #parameters)*) #output;)
        });
        let generics = shared.generics();
        quote! {
            /// The grammar's named actions.
            pub trait Actions #generics {
                #(#methods)*
            }
        }
    }
}
