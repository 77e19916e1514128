//! Makes one list of the items that several symbols hold.

use super::ValueCode;
use crate::grammar::Wrapper;
use proc_macro2::TokenStream;
use quote::quote;

impl ValueCode<'_> {
    /// The variable of a list with the items of all `parts`: values, each with what holds its items.
    pub(super) fn gather(&mut self, parts: Vec<(TokenStream, &[Wrapper])>) -> TokenStream {
        let mut parts = parts.into_iter().peekable();
        // A list that comes first is added to, so left recursion takes linear time.
        let first = parts.next_if(|(_, wrappers)| matches!(wrappers, [] | [Wrapper::List] | [Wrapper::Option, Wrapper::List]));
        let list = self.bind(&match first {
            None => quote!(Vec::new()),
            Some((item, [])) => quote!(Vec::from([#item])),
            Some((list, [_])) => list,
            Some((list, _)) => quote!(Option::unwrap_or_default(#list)),
        });
        for (value, wrappers) in parts {
            let Some(levels) = wrappers.len().checked_sub(1) else {
                self.add(quote!(Vec::push(&mut #list, #value);));
                continue;
            };
            let items = (0..levels).fold(value, |outer, _| quote!(IntoIterator::into_iter(#outer).flatten()));
            self.add(quote!(Vec::extend(&mut #list, #items);));
        }
        list
    }
}
