//! The generated API for tokens: `TokenKind`, `Token`, `tokens` and `Scanner`.

use super::LexerWriter;
use crate::emit::runtime::Part;
use crate::emit::{literals, names};
use crate::grammar::TokenOrigin;
use proc_macro2::TokenStream;
use quote::quote;

impl LexerWriter<'_> {
    /// `follower` makes the parser that `tokens` asks about soft tokens, if there are any.
    pub fn token_api(&self, follower: Option<TokenStream>) -> Part {
        let grammar = self.cx.grammar;
        let variants = grammar.tokens.iter().map(|(id, token)| {
            let summary = match token.origin {
                TokenOrigin::End => "The end of the input.".into(),
                _ => format!("The token {}.", literals::code_span(&token.name)),
            };
            let (docs, summary, variant) =
                (literals::user_docs(&token.docs), literals::doc(&summary), &self.cx.variants[id]);
            quote!(#docs #summary #variant)
        });
        let unknown = names::ident(names::UNKNOWN);

        let needs: &[_] = if follower.is_some() { &["diagnosis", "follower"] } else { &["diagnosis"] };
        let (function, scanner) = (
            self.tokens_function(follower),
            (!grammar.steering_tokens().is_empty())
                .then(|| scanner_handle(!grammar.has_stream() && !grammar.has_document())),
        );
        let code = quote! {
            /// The kinds of token.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub enum TokenKind {
                #(#variants,)*
                /// Text that no token matches. An action's `next` and a node of a tree can be of this kind.
                #unknown,
            }

            impl TokenKind {
                /// The name that errors use for this kind.
                pub fn name(self) -> &'static str {
                    LEXICON.names.get(self as usize)
                }
            }

            /// A token of the input.
            #[derive(Clone, Debug, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub struct Token<'input> {
                /// What it is.
                pub kind: TokenKind,
                /// Its text.
                pub text: &'input Text,
                /// Its bytes in the input.
                pub span: core::ops::Range<usize>,
            }

            #function
            #scanner
        };
        Part::new(code, needs)
    }

    fn tokens_function(&self, follower: Option<TokenStream>) -> TokenStream {
        let mut lifetimes = self.lifetimes();
        let context = self.takes_context().then(|| {
            lifetimes.0.insert("__cx".into());
            let ty = self.cx.user.context_type();
            quote!(cx: &'__cx mut #ty,)
        });
        let (generics, captures) = self.cx.user.generics_for(lifetimes, self.takes_context());
        let (lexer, argument) = (self.ty(), self.context_argument());
        let follow = follower.is_some().then(|| {
            let rest = self.rest(&quote!(lexer.scanning));
            match self.cx.forks {
                Some(_) => quote!(if !lexeme.is_dropped { parser.pass_before(lexeme.token, #rest); }),
                None => quote!(if !lexeme.is_dropped {
                    parser.pass(lexeme.token);
                }),
            }
        });
        let parser = follower.unwrap_or(quote!(machine::Anything));
        let forget = (!self.cx.grammar.steering_tokens().is_empty()).then(|| quote!(lexer.scanning.changes.clear();));
        quote! {
            /// The tokens of `input`, without those that are skipped. After an error it goes on.
            pub fn tokens #generics (#context input: &'input Text)
                -> impl Iterator<Item = Result<Token<'input>, Error>> + use<#(#captures),*>
            {
                let (mut scanning, mut parser) = (Scanning::new(input), #parser);
                core::iter::from_fn(move || loop {
                    let lexer: &mut #lexer = &mut Lexer::new(&mut scanning, 0);
                    lexer.scanning.source.skip();
                    let (lexeme, outcome) = take_token(lexer, &mut parser #argument);
                    #follow
                    #forget
                    match outcome {
                        Err(error) => return Some(Err(error)),
                        _ if lexeme.is_dropped => {}
                        _ if lexeme.token < LEXICON.end() => return Some(Ok(lexer.token())),
                        _ if lexeme.token == LEXICON.end() => return None,
                        _ => return Some(Err(unknown_text(input, &{ lexeme }))),
                    }
                })
            }

            #[cold]
            #[inline(never)]
            fn unknown_text(input: &Text, &lexeme: &Lexeme) -> Error {
                error::diagnosed(diagnosis::Diagnosis::of_unknown(&source::Source::new(LEXICON, input), lexeme))
            }
        }
    }
}

/// The type `Scanner`. It reads the text after the token only if that is sure to be there: if the input `is_whole`.
fn scanner_handle(is_whole: bool) -> TokenStream {
    let reading = is_whole.then(|| {
        quote! {
            /// The input after the token.
            pub fn rest(&self) -> &'input Text {
                self.rest
            }

            /// Adds the next `length` bytes to the token, and gives them. It stops at the end of the
            /// input, and goes on to the end of a character.
            pub fn take(&mut self, length: usize) -> &'input Text {
                let end = (length..self.rest.len()).find(|&end| self.rest.get(..end).is_some());
                let (taken, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
                self.rest = rest;
                taken
            }
        }
    });
    quote! {
        /// Lets a token's action change what becomes of the token.
        #[derive(Debug)]
        pub struct Scanner<'input> {
            /// `None` drops the token.
            kind: Option<TokenKind>,
            rest: &'input Text,
        }

        impl<'input> Scanner<'input> {
            #reading

            /// Drops the token.
            pub fn skip(&mut self) {
                self.kind = None;
            }

            /// Makes it a token of another kind.
            pub fn set_kind(&mut self, kind: TokenKind) {
                self.kind = Some(kind);
            }
        }
    }
}
