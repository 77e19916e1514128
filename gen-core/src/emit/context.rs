//! What all parts of the output are made from.

use super::plan::Plan;
use super::{marks, names, user};
use crate::analysis::Analysis;
use crate::base::IdVec;
use crate::grammar::{Grammar, Symbol, TokenId, Usage};
use crate::options::Style;
use crate::syntax::UserRust;
use crate::tables::{Cells, PackedForks, PackedLexicon, PackedPhrasebook};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The facts about one grammar. Nothing here changes while the output is written.
pub struct Context<'a> {
    pub analysis: &'a Analysis,
    pub grammar: &'a Grammar,
    pub plan: Plan,
    pub usage: Usage,
    /// If the parser ever follows several readings.
    pub forks: Option<PackedForks>,
    pub lexicon: PackedLexicon,
    pub phrases: PackedPhrasebook,
    pub user: user::User<'a>,
    /// The variant of `TokenKind` for each token.
    pub variants: IdVec<TokenId, Ident>,
}

impl<'a> Context<'a> {
    pub fn new(analysis: &'a Analysis, plan: Plan, rust: &'a UserRust, purpose: user::Purpose) -> Self {
        let grammar = &analysis.grammar;
        let mut usage = Usage::new(grammar);
        // A function of recursive descent returns its rule's value.
        if grammar.has_ast() && plan.parser.value != Style::Descent {
            usage.pool_gathered_lists(grammar);
        }
        let (variants, compact) = (names::variants(grammar), analysis.compact());
        let user = user::User::new((grammar, &variants), &usage, rust, purpose);
        let forks = PackedForks::new(analysis, Cells::ForSpeed);
        let (lexicon, phrases) =
            (PackedLexicon::new(grammar, &compact.dfa, &compact.keywords), PackedPhrasebook::new(analysis));
        Self { analysis, grammar, plan, usage, forks, lexicon, phrases, user, variants }
    }

    /// A comment on a line of its own, if the output is a file.
    pub fn comment(&self, line: &str) -> Option<TokenStream> {
        self.user.is_for_file().then(|| marks::comment(line))
    }

    /// What identifiers for `symbol` are made of.
    pub fn stem(&self, symbol: Symbol) -> String {
        names::symbol_stem(self.grammar, &self.variants, symbol)
    }

    /// The path of a token's variant.
    pub fn kind(&self, token: TokenId) -> TokenStream {
        let variant = &self.variants[token];
        quote!(TokenKind::#variant)
    }

    /// A pattern that matches the variants of `tokens`, of which there is at least one.
    pub fn kinds(&self, tokens: impl IntoIterator<Item = TokenId>) -> TokenStream {
        let kinds = tokens.into_iter().map(|token| self.kind(token));
        quote!(#(#kinds)|*)
    }

    /// A test of whether `%skip` names `kind`.
    pub fn is_skipped(&self, kind: &TokenStream) -> TokenStream {
        let tokens = &self.grammar.tokens;
        let skipped = self.kinds(tokens.ids().filter(|&token| tokens[token].is_skipped));
        if skipped.is_empty() { quote!(false) } else { quote!(core::matches!(#kind, #skipped)) }
    }
}

/// Inlining is what fuses the scanner with the parser. A debug build would only compile slower for it.
pub fn inline_when_optimising() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
