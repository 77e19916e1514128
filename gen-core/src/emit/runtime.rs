//! Copies the runtime into the output.

use super::Emitter;
use crate::analysis::Parser;
use crate::options::Style;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// The files of `runtime` that this parser uses.
    pub(super) fn runtime(&self) -> TokenStream {
        macro_rules! files {
            ($($name:ident if $is_used:expr,)*) => {
                [$((stringify!($name), include_str!(concat!("../runtime/", stringify!($name), ".rs")), $is_used)),*]
            };
        }
        let has_parser = !self.grammar.entries.is_empty();
        let is_ll = matches!(self.analysis.parser, Parser::Ll(_));
        let traces_walk = self.has_trace() && is_ll && self.analysis.style == Style::Graph;
        let (has_tree, is_directed) = (self.grammar.has_tree(), !self.grammar.directions.is_empty());
        let files = files! {
            bytes if true,
            closing if has_tree,
            dead_ends if true,
            dfa if true,
            diagnosis if true,
            error if true,
            keywords if !self.analysis.compact().keywords.is_empty(),
            labels if has_parser || is_directed,
            layout if is_directed,
            lexicon if true,
            ll if has_parser && is_ll,
            lr if (has_parser && !is_ll) || self.ielr.is_some() || is_directed,
            machine if true,
            message if true,
            numbers if true,
            recovery if has_tree,
            repair if has_tree,
            resync if self.grammar.has_error_rules(),
            snippet if true,
            stack_tree if self.ielr.is_some() || is_directed,
            soft if is_directed,
            stacks if true,
            stream if is_directed,
            trace_ll if self.has_trace() && is_ll && !traces_walk,
            trace_lr if self.has_trace() && !is_ll,
            trace_walk if traces_walk,
            tracing if self.has_trace(),
            tree if has_tree,
            tree_builder if has_tree,
            tree_tables if has_tree,
            walk if traces_walk,
        };
        let text = if self.grammar.settings.reads_bytes {
            include_str!("../runtime/binary_text.rs")
        } else {
            include_str!("../runtime/text.rs")
        };
        let modules = files.into_iter().chain([("text", text, true)]).filter(|&(_, _, is_used)| is_used).map(
            |(name, text, _)| {
                let (name, items) =
                    (format_ident!("{name}"), text.parse::<TokenStream>().expect("the runtime is valid Rust"));
                quote!(mod #name { #items })
            },
        );
        modules.collect()
    }
}
