//! The generated API for tokens: `TokenKind`, `Token`, `tokens` and `Scanner`.

use super::{Emitter, literals, names};
use crate::grammar::{Builtin, TokenOrigin};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn token_api(&self) -> TokenStream {
        let grammar = self.grammar;
        let variants = grammar.tokens.iter().map(|(id, token)| {
            let summary = match token.origin {
                TokenOrigin::End => "The end of the input.".into(),
                _ => format!("The token {}.", literals::code_span(&token.name)),
            };
            let (docs, summary, variant) =
                (literals::user_docs(&token.docs), literals::doc(&summary), &self.variants[id]);
            quote!(#docs #summary #variant)
        });
        let unknown = names::ident(names::UNKNOWN);

        let (function, scanner) =
            (self.tokens_function(), self.any_action_takes(Builtin::Scanner).then(scanner_handle));
        quote! {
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
        }
    }

    fn tokens_function(&self) -> TokenStream {
        let mut lifetimes = self.lexer_lifetimes();
        let context = self.lexer_takes_context().then(|| {
            lifetimes.0.insert("__cx".into());
            let ty = self.user.context_type();
            quote!(cx: &'__cx mut #ty,)
        });
        let (generics, captures) = self.user.generics_for(lifetimes, self.lexer_takes_context());
        let (lexer, advance) = (self.lexer_type(), self.next_token_call());
        let unknown = match self.grammar.directions.is_empty() {
            true => quote! {
                let (found, span) = message::Found::unknown(input, lexer.start, lexer.end);
                position = span.end;
                Some(Err(error::unknown(span, found)))
            },
            false => quote! {
                let reader = lexicon::Reader::new(LEXICON, input);
                Some(Err(error::diagnosed(diagnosis::Diagnosis::new(&reader, scanning.last.get(), &mut |_| false))))
            },
        };

        quote! {
            /// The tokens of `input`, without those that are skipped. After an error it goes on.
            pub fn tokens #generics (#context input: &'input Text)
                -> impl Iterator<Item = Result<Token<'input>, Error>> + use<#(#captures),*>
            {
                let (scanning, mut position) = (begin_scanning(0), LEXICON.beginning(input));
                core::iter::from_fn(move || {
                    let lexer: &mut #lexer = &mut Lexer { end: position, ..Lexer::new(input, &scanning, 0) };
                    let scanned = #advance;
                    position = lexer.end;
                    match (scanned, lexer.kind) {
                        (Err(error), _) => Some(Err(error)),
                        (_, TokenKind::EndOfInput) => None,
                        (_, TokenKind::Unknown) => {
                            #unknown
                        }
                        _ => Some(Ok(lexer.token())),
                    }
                })
            }
        }
    }
}

fn scanner_handle() -> TokenStream {
    quote! {
        /// Lets a token's action change what becomes of the token.
        #[derive(Debug)]
        pub struct Scanner<'input> {
            /// `None` drops the token.
            kind: Option<TokenKind>,
            rest: &'input Text,
        }

        impl<'input> Scanner<'input> {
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
