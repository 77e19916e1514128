//! Calls of actions that tell an observer what they take and give.
//!
//! The program that such a parser is compiled into has the module `observer` at its root. `gen-cli` writes it.

use super::User;
use super::actions::tuple;
use crate::emit::literals;
use crate::grammar::{ActionBody, ActionId, Types};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

/// What the output is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The user's own program, as tokens.
    Library,
    /// The same, to be laid out for people to read.
    File,
    /// A program that shows the actions at work.
    Observed,
}

impl User<'_> {
    pub fn is_observed(&self) -> bool {
        self.purpose == Purpose::Observed
    }

    pub fn is_for_file(&self) -> bool {
        self.purpose == Purpose::File
    }

    /// `call`, of the action `id`, between the calls of the observer, if there is one.
    pub(super) fn observed(
        &self,
        id: ActionId,
        arguments: &[TokenStream],
        span: &TokenStream,
        call: TokenStream,
    ) -> TokenStream {
        let action = &self.grammar.actions[id];
        if !self.is_observed() || matches!(action.body, ActionBody::Identity) {
            return call;
        }
        let is_of_token = self.grammar.patterns.values().any(|pattern| pattern.action == Some(id));
        let token = if is_of_token { quote!(Some(#span)) } else { quote!(None) };
        let kept = self.kept(id).iter().enumerate().filter(|(_, is_kept)| **is_kept);
        let (positions, kept): (Vec<_>, Vec<_>) = kept
            .map(|(position, _)| {
                let name = format_ident!("kept{position}");
                (literals::number(position), quote!(#name))
            })
            .unzip();
        let (number, returned) = (literals::id(id), tuple(quote!(value), &kept));
        let end = quote!(crate::observer::end(
            crate::observer::describe!(*value, _),
            &[#((#positions, crate::observer::describe!(*#kept, _))),*],
        ));
        let end = if action.is_fallible {
            quote!(if let Ok(#returned) = &outcome { #end; })
        } else {
            quote!(let #returned = &outcome; #end;)
        };
        // The compiler must know a type to see whether it has `Debug`, and an argument can be a bare `None`.
        let types = action.parameters.iter().map(|parameter| match parameter.ty {
            ty if ty == Types::unit() || ty == Types::text() => quote!(_),
            ty => {
                let name = self.alias_name(ty);
                quote!(user::#name)
            }
        });
        quote!(({
            crate::observer::begin(#number, #token, &[#(crate::observer::describe!(#arguments, #types)),*]);
            let outcome = #call;
            #end
            outcome
        }))
    }

    /// A statement that makes `cx` from `Default`, if there is a context. An error in it is shown at the user's type.
    pub fn default_context(&self) -> Option<TokenStream> {
        let (_, ty) = self.grammar.settings.context.as_ref()?;
        let value = quote_spanned!(self.rust.locate(ty.span)=> <user::__Context as core::default::Default>::default());
        Some(quote!(let cx = &mut #value;))
    }
}
