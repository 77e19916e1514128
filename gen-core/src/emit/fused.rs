//! The lexer of a fused parser, which scans a token only when it consumes it.
//!
//! A token's action still has to run before any action that comes after the previous token. So a
//! reduction with an action first *fetches* the lookahead, if that could be a token with an action.
//! So does a syntax error, since the action may have a better one.

use super::scanner::{byte_test, inline_when_optimising};
use super::{Emitter, lexer, literals};
use crate::analysis::Analysis;
use crate::base::Id;
use crate::grammar::{Builtin, Production, TokenId, TokenSet};
use crate::options::{ScannerStyle, Style};
use proc_macro2::TokenStream;
use quote::quote;

/// Whether the parser scans for itself. It cannot where an action decides what the next token is.
pub fn is_fused(analysis: &Analysis) -> bool {
    let grammar = &analysis.grammar;
    let is_steered = grammar.action_taking(Builtin::Scanner).is_some();
    analysis.scanner_style == ScannerStyle::Graph
        && analysis.style != Style::Table
        && !is_steered
        && !grammar.entries.is_empty()
}

/// The tokens with an action.
fn acting_tokens(analysis: &Analysis) -> TokenSet {
    let grammar = &analysis.grammar;
    grammar.token_set(grammar.patterns.values().filter(|pattern| pattern.action.is_some()).map(|pattern| pattern.token))
}

/// The tokens that may have to be fetched.
pub fn early_tokens(analysis: &Analysis) -> TokenSet {
    let mut after_actions = analysis.grammar.no_tokens();
    for production in analysis.grammar.productions.values().filter(|production| production.calls().next().is_some()) {
        after_actions.union_with(&analysis.sets.follow[production.head]);
    }
    after_actions.intersection(&acting_tokens(analysis))
}

impl Emitter<'_> {
    /// The fields that only a fused parser's lexer has, with their first values.
    pub(super) fn fused_fields(&self) -> (TokenStream, TokenStream) {
        if !self.is_fused {
            return Default::default();
        }
        let fields = quote! {
            /// The lookahead's first byte. `end` and `action` are its own only once it is scanned.
            byte: u8,
            action: u32,
            /// The last token that was scanned without being consumed. Keeping its end apart from `end`
            /// frees that field's register between tokens.
            remembered: Lexeme,
            /// The start of the last token whose action ran before it was consumed.
            fetched: usize,
        };
        (
            fields,
            quote!(byte: 0, action: 0, remembered: Lexeme { kind: TokenKind::Unknown, action: 0, start: usize::MAX, end: 0 },  fetched: usize::MAX,),
        )
    }

    /// Whether the lookahead can be a token whose action has not run yet.
    pub(super) fn defers_actions(&self) -> bool {
        self.is_fused && acting_tokens(self.analysis).iter().any(|token| !self.grammar.tokens[token].is_skipped)
    }

    /// What comes before the action of `production`.
    pub(super) fn before_action(&self, production: &Production) -> TokenStream {
        if production.calls().next().is_none() {
            return TokenStream::new();
        }
        let context = self.lexer_argument();
        let is_early = !self.analysis.sets.follow[production.head].intersection(&self.early_tokens).is_empty();
        let fetch = is_early.then(|| quote!(fetch(lexer #context)?;));
        let takes_next = production.calls().any(|call| self.grammar.actions[call.action].takes(Builtin::Next));
        let look = takes_next.then(|| quote!(lexer.kind = lexer.remember(scan_aside);));
        quote!(#fetch #look)
    }

    /// An expression that runs the action of the lookahead, a `token`, unless there is none or
    /// scanning has run it. It has the token's value if `is_read`.
    pub(super) fn late_action(&self, token: TokenId, is_read: bool) -> Option<TokenStream> {
        let patterns: Vec<_> =
            self.grammar.patterns.values().filter(|pattern| self.is_fused && pattern.token == token).collect();
        let calls = patterns.iter().filter_map(|pattern| pattern.action).map(|action| {
            let call = self.user.call(action, &[], &quote!(lexer.start..lexer.end));
            (literals::number(action.index() + 1), if is_read { call } else { quote!({ #call; }) })
        });
        let (numbers, calls): (Vec<_>, Vec<_>) = calls.unzip();
        let otherwise = if is_read { quote!(stacks::present(None)) } else { quote!(()) };
        let call = match &calls[..] {
            [] => return None,
            [only] if patterns.len() == 1 => only.clone(),
            _ => quote!(match lexer.action { #(#numbers => #calls,)* _ => #otherwise }),
        };
        let slot = lexer::slot(self.grammar.tokens[token].ty);
        let fetched = is_read.then(|| quote!(stacks::present(lexer.#slot.take())));
        Some(if self.early_tokens.contains(token) {
            quote!(if lexer.fetched == lexer.start { #fetched } else { #call })
        } else {
            call
        })
    }

    pub(super) fn fused_lexer(&self) -> TokenStream {
        if !self.is_fused {
            return TokenStream::new();
        }
        let (own_generics, lexer, inline) = (self.lexer_generics(), self.lexer_type(), inline_when_optimising());
        let (generics, context) = self.lexer_signature();
        // In recursive descent the lexer is in memory, where the compiler cannot drop a store that nothing reads.
        let keep_action = self
            .grammar
            .patterns
            .values()
            .any(|pattern| pattern.action.is_some())
            .then(|| quote!(self.action = lexeme.action;));
        let keep_consumed = self.usage.reads_spans().then(|| self.note_consumed(&quote!(lexer.byte == bytes::END)));
        let (fetch, choices, skip_actions) = (self.fetch_function(), self.choice_functions(), self.skip_actions());
        quote! {
            impl #own_generics #lexer {
                #[inline(always)]
                fn found(&mut self, lexeme: Lexeme) -> TokenKind {
                    self.end = lexeme.end;
                    #keep_action
                    lexeme.kind
                }

                /// Like `found`, but calls `scan` only the first time for each token.
                #[inline(always)]
                fn remember(&mut self, scan: impl FnOnce(&str, &DeadEnds, usize) -> Lexeme) -> TokenKind {
                    if self.remembered.start != self.start {
                        self.remembered = scan(self.input, self.scanning, self.start);
                    }
                    self.found(self.remembered)
                }
            }

            /// Consumes the lookahead, which has been scanned, and finds where the next token begins.
            #inline
            fn advance #generics (lexer: &mut #lexer, #context) -> Result<(), Error> {
                #keep_consumed
                loop {
                    (lexer.start, lexer.byte) = skip(lexer.input, lexer.scanning, lexer.end);
                    #skip_actions
                    return Ok(());
                }
            }

            #fetch
            #choices
        }
    }

    /// Runs the action of a skipped token, and goes round the loop of `advance` again.
    fn skip_actions(&self) -> Option<TokenStream> {
        let grammar = self.grammar;
        let skipped =
            grammar.token_set(acting_tokens(self.analysis).iter().filter(|&token| grammar.tokens[token].is_skipped));
        let (test, arms) =
            (byte_test(self.scanner.openings.first_bytes(&skipped)), self.action_arms(|token| skipped.contains(token)));
        (!skipped.is_empty()).then(|| {
            quote! {
                let byte = lexer.byte;
                if #test {
                    let Lexeme { action, start, end, .. } = scan_aside(lexer.input, lexer.scanning, lexer.start);
                    lexer.end = end;
                    match action {
                        #arms
                        _ => {}
                    }
                }
            }
        })
    }

    fn fetch_function(&self) -> Option<TokenStream> {
        let (generics, context) = self.lexer_signature();
        let (lexer, inline, next_token) = (self.lexer_type(), inline_when_optimising(), self.next_token_call());
        let test = byte_test(self.scanner.openings.first_bytes(&self.early_tokens));
        let (slots, types) = self.slots();
        let argument = self.lexer_argument();
        let fetch = (!self.early_tokens.is_empty()).then(|| {
            quote! {
                /// Runs the lookahead's action now, if it has one that has not run.
                #inline
                fn fetch #generics (lexer: &mut #lexer, #context) -> Result<(), Error> {
                    let byte = lexer.byte;
                    if #test && lexer.fetched != lexer.start {
                        (#(lexer.#slots,)*) = values_at(lexer.input, lexer.scanning, lexer.start #argument)?;
                        lexer.fetched = lexer.start;
                    }
                    Ok(())
                }
            }
        });
        self.defers_actions().then(|| {
            quote! {
                #fetch

                /// Works on a lexer of its own, so that the parser's can stay in registers.
                #[inline(never)]
                fn values_at #generics (input: &'input Text, scanning: &Scanning, start: usize, #context)
                    -> Result<(#(Option<#types>,)*), Error>
                {
                    let lexer: &mut #lexer = &mut Lexer { end: start, ..Lexer::new(input, scanning, 0) };
                    #next_token?;
                    Ok((#(lexer.#slots.take(),)*))
                }
            }
        })
    }
}
