//! Lets a GLR parser, or the scout of a prefix, read ahead of the lookahead.
//!
//! Tokens that are only looked at run no action, unless that steers the scanner. It then runs early, and what it has
//! done waits in `Scanning` until the parser comes to the token.

use super::LexerWriter;
use crate::base::Diagnostics;
use crate::grammar::Grammar;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Reports a value that cannot wait in `Scanning`, whose only lifetime is that of the input. `cause` is what reads ahead.
pub fn check_early_values(grammar: &Grammar, cause: &str, diagnostics: &mut Diagnostics) {
    for token in grammar.steering_tokens().iter().map(|token| &grammar.tokens[token]) {
        if grammar.types.name(token.ty).replace("'input", "").replace("'static", "").contains('\'') {
            diagnostics
                .error(
                    token.span,
                    format!("under `{cause}`, a token whose action uses `scanner` can borrow only from the input"),
                )
                .help("let it give its text, and make the value in a rule");
        }
    }
}

impl LexerWriter<'_> {
    fn acts_early(&self) -> bool {
        (self.cx.forks.is_some() || self.cx.grammar.has_prefix()) && !self.cx.grammar.steering_tokens().is_empty()
    }

    /// The slots that an early action can fill, and their types.
    fn early_slots(&self) -> (Vec<Ident>, Vec<TokenStream>) {
        let (grammar, steering) = (self.cx.grammar, self.cx.grammar.steering_tokens());
        let types = self.slot_types.iter().filter(|&&ty| steering.iter().any(|token| grammar.tokens[token].ty == ty));
        types.map(|&ty| (self.slot(ty), self.cx.user.alias(ty))).unzip()
    }

    /// An expression for what the source does with tokens that are looked at. `scanning` is a path.
    pub fn act_ahead(&self, scanning: &TokenStream) -> TokenStream {
        let context = self.context_argument();
        match self.acts_early() {
            true => {
                quote!(&mut |lexeme| act_early(#scanning.input, &mut #scanning.early, &mut #scanning.changes, lexeme #context))
            }
            false => quote!(&mut |lexeme| lexeme),
        }
    }

    /// An expression for the tokens after the lookahead, which the source has passed.
    pub fn rest(&self, scanning: &TokenStream) -> TokenStream {
        let act = self.act_ahead(scanning);
        quote!(&mut source::Reader::new(&mut #scanning.source, #act))
    }

    /// The fields of `Scanning` for early actions, and their first values.
    pub(super) fn early_fields(&self) -> [TokenStream; 2] {
        let fields = quote!(input: &'input Text, early: alloc::collections::VecDeque<Early<'input>>,);
        if self.acts_early() { [fields, quote!(input, early: Default::default(),)] } else { Default::default() }
    }

    /// The statement with which `run_action` takes the outcome of an action that has run early.
    pub(super) fn take_early_outcome(&self) -> Option<TokenStream> {
        let (slots, _) = self.early_slots();
        self.acts_early().then(|| {
            quote! {
                let known = lexer.scanning.early.binary_search_by_key(&start, |early| early.lexeme.start).ok();
                if let Some(mut early) = known.filter(|_| action != 0).and_then(|index| lexer.scanning.early.remove(index)) {
                    *lexeme = early.lexeme;
                    (lexer.kind, lexer.end) = (kind_of(lexeme.token), lexeme.end);
                    #(lexer.#slots = early.#slots.take().or(lexer.#slots.take());)*
                    return early.outcome;
                }
            }
        })
    }

    /// `Early` and `act_early`.
    pub(super) fn early_definitions(&self) -> Option<TokenStream> {
        let ((slots, types), lexer) = (self.early_slots(), self.ty());
        let ((generics, context), argument) = (self.signature(), self.context_argument());
        self.acts_early().then(|| quote! {
            /// What an action has done before the parser has come to its token.
            struct Early<'input> {
                lexeme: Lexeme,
                outcome: Result<(), Error>,
                #(#slots: Option<#types>,)*
                input: core::marker::PhantomData<&'input Text>,
            }

            fn act_early #generics (
                input: &'input Text, early: &mut alloc::collections::VecDeque<Early<'input>>, changes: &mut Vec<replay::Change>,
                mut lexeme: Lexeme, #context
            ) -> Lexeme {
                if !LEXICON.has(lexeme.token, lexicon::STEERED) {
                    return lexeme;
                }
                if let Ok(index) = early.binary_search_by_key(&lexeme.start, |early| early.lexeme.start) {
                    return early[index].lexeme;
                }
                let scanning = &mut Scanning::new(input);
                let lexer: &mut #lexer = &mut Lexer::new(scanning, 0);
                let outcome = run_action(lexer, &mut lexeme #argument);
                changes.append(&mut lexer.scanning.changes);
                early.push_back(Early { lexeme, outcome, #(#slots: lexer.#slots.take(),)* input: core::marker::PhantomData });
                lexeme
            }
        })
    }
}
