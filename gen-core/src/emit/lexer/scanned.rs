//! Makes the tokens of the user's own scanner the lookahead.

use super::LexerWriter;
use crate::emit::context::Context;
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::emit::user::Lifetimes;
use crate::grammar::{Builtin, Production, Symbol, TokenId, TokenOrigin, Value};
use proc_macro2::TokenStream;
use quote::quote;

/// The tokens that a parser can be given.
fn terminals(cx: &Context) -> impl Iterator<Item = TokenId> {
    let tokens = &cx.grammar.tokens;
    tokens.ids().filter(|&id| {
        !tokens[id].is_skipped
            && !matches!(tokens[id].origin, TokenOrigin::End | TokenOrigin::Error | TokenOrigin::StandIn)
    })
}

fn terminal_generics(cx: &Context) -> Option<TokenStream> {
    let computed = terminals(cx).map(|id| &cx.grammar.tokens[id]).filter(|token| token.is_computed);
    computed.fold(Lifetimes::default(), |all, token| all.with(cx.user.own_lifetimes(token.ty))).generics()
}

/// Whether some action or value takes text out of the input.
fn slices_input(cx: &Context) -> bool {
    let is_text =
        |(part, _): (&Production, _)| part.value == Value::Text && cx.usage.has_value(Symbol::Rule(part.head));
    terminals(cx).any(|token| !cx.grammar.tokens[token].is_computed && cx.usage.has_value(Symbol::Token(token)))
        || cx.grammar.productions.values().flat_map(Production::parts).any(is_text)
        || cx.grammar.action_taking(Builtin::Next).is_some()
}

impl LexerWriter<'_> {
    /// The parameter `tokens`. With `%scanned`, each can be an error.
    pub fn scanned_parameter(&self) -> TokenStream {
        let generics = terminal_generics(self.cx);
        let token = match self.cx.grammar.settings.scanned {
            Some(_) => quote!(Result<Terminal #generics, ActionError>),
            None => quote!(Terminal #generics),
        };
        quote!(tokens: impl IntoIterator<Item = (#token, core::ops::Range<usize>)>)
    }

    /// Statements that make `lexer`, and `tokens` ready to be taken.
    pub fn start_scanned(&self) -> TokenStream {
        let wrap = self.cx.grammar.settings.scanned.is_none().then(|| quote!(.map(|(token, span)| (Ok(token), span))));
        let mut tokens = quote!(tokens.into_iter().fuse() #wrap);
        if self.cx.forks.is_some() {
            let number =
                quote!(|token: &Result<_, ActionError>| token.as_ref().map_or(LEXICON.unknown(), terminal_number));
            tokens = quote!(buffered::Buffered::new(#tokens, #number, Lexeme::empty(LEXICON.end(), input.len())));
        }
        let start = self.start(&quote!(entry));
        quote! {
            #start
            let mut tokens = #tokens;
            lexer.end = 0;
        }
    }

    /// The call that consumes the lookahead and takes the next token. It gives any error of the scanner in an `Ok`.
    pub fn next_scanned(&self) -> TokenStream {
        let next = if self.cx.forks.is_some() { quote!(tokens.take()) } else { quote!(tokens.next()) };
        quote!(take_scanned(lexer, #next))
    }

    /// `Terminal`, and the functions that read one.
    pub fn scanned_definitions(&self) -> Part {
        let cx = self.cx;
        let (mut variants, mut arms, mut kinds) = (Vec::new(), Vec::new(), Vec::new());
        for id in terminals(cx) {
            let (token, variant, kind) = (&cx.grammar.tokens[id], &cx.variants[id], cx.kind(id));
            let doc = literals::doc(&format!("The token {}.", literals::code_span(&token.name)));
            let (ty, slot) = (token.is_computed.then(|| cx.user.alias(token.ty)).into_iter(), self.slot(token.ty));
            variants.push(quote!(#doc #variant #((#ty))*));
            kinds.push(quote!(Terminal::#variant { .. } => #kind,));
            arms.push(match token.is_computed && cx.usage.has_value(Symbol::Token(id)) {
                true => quote!(Some(Terminal::#variant(value)) => { lexer.#slot = Some(value); #kind }),
                false => quote!(Some(Terminal::#variant { .. }) => #kind,),
            });
        }
        let check = slices_input(cx).then(|| {
            quote! {
                if span.start < lexer.consumed || input.get(span.clone()).is_none() {
                    return Err(error::plain(span, message::BAD_SPAN.into()));
                }
            }
        });
        let (own_generics, generics, lexer_generics) =
            (terminal_generics(cx), cx.user.all_lifetimes(), self.generics());
        let (lexer, note_consumed) = (self.ty(), self.note_consumed(&quote!(lexer.kind == TokenKind::EndOfInput)));
        let code = quote! {
            /// A token from your own scanner, with its value if it has a type.
            pub enum Terminal #own_generics {
                #(#variants,)*
                /// Text that your scanner makes nothing of.
                Unknown,
            }

            fn terminal_number #generics (terminal: &Terminal #own_generics) -> usize {
                (match *terminal { #(#kinds)* Terminal::Unknown => TokenKind::Unknown }) as usize
            }

            #[inline(always)]
            fn take_scanned #generics (
                lexer: &mut #lexer, next: Option<(Result<Terminal #own_generics, ActionError>, core::ops::Range<usize>)>,
            ) -> Result<Option<Error>, Error> {
                #note_consumed
                let (input, (terminal, span)) = (lexer.input, next.unzip());
                let span = span.unwrap_or(input.len().max(lexer.end)..input.len().max(lexer.end));
                #check
                (lexer.start, lexer.end, lexer.kind) = (span.start, span.end, TokenKind::Unknown);
                let terminal = match terminal.transpose() {
                    Ok(terminal) => terminal,
                    Err(cause) => return Ok(Some(error::from_action(span, cause))),
                };
                lexer.kind = match terminal {
                    #(#arms)*
                    Some(Terminal::Unknown) => TokenKind::Unknown,
                    None => TokenKind::EndOfInput,
                };
                Ok(None)
            }

            /// The lookahead, as errors show it.
            fn scanned_culprit #lexer_generics (lexer: &#lexer) -> Lexeme {
                LEXICON.placed(Lexeme { end: lexer.end, ..Lexeme::empty(lexer.kind as usize, lexer.start) }, lexer.consumed)
            }
        };
        Part::new(code, if cx.forks.is_some() { &["buffered"] } else { &[] })
    }
}
