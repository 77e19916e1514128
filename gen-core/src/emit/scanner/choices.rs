//! Fuses the scanner into the parser.
//!
//! A fused parser holds only the lookahead's first byte. Each of its choices is a function that
//! reads no more than that choice needs: most are settled by the byte, and a token is scanned to its
//! end only where it is consumed. What is scanned is scanned by the ordinary longest match, so a
//! place that takes `=` or a name still sees `==` or a keyword as what it is.

use super::graph::MOST_RANGES;
use super::openings::{ByteSet, Opening, Way};
use super::{family_name, inline_when_optimising};
use crate::base::{Id, Interner, define_id};
use crate::emit::Emitter;
use crate::grammar::{TokenId, TokenSet};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::cell::RefCell;

define_id! {
    /// A distinct [`Choice`].
    ChoiceId
}

/// What one place in a parser has to know of the lookahead.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Choice {
    /// Disjoint sets of tokens that it treats alike.
    pub arms: Vec<TokenSet>,
    /// Those that it consumes at once, and so needs the end of.
    pub consumed: TokenSet,
    /// Those that no input may have here. Taking any way that consumes nothing finds that out later.
    pub wrong: TokenSet,
}

/// The choices that the parser has asked for so far.
#[derive(Default)]
pub struct Choices(RefCell<Interner<ChoiceId, Choice>>);

fn name(choice: ChoiceId) -> Ident {
    format_ident!("lookahead{}", choice.index())
}

/// What a choice does on a first byte.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    /// Nothing more: all its tokens go the way of this one, or that of the tokens in no arm.
    Settled(Option<TokenId>),
    /// Scans the token, and perhaps remembers that.
    Scan { way: Way, is_remembered: bool },
}

impl Choice {
    /// The token that stands for the arm of `token`.
    fn representative(&self, token: TokenId) -> Option<TokenId> {
        self.arms.iter().find(|arm| arm.contains(token))?.iter().next()
    }
}

impl Emitter<'_> {
    /// An expression for a kind that is in the same arm of `choice` as the lookahead's.
    pub(in crate::emit) fn lookahead(&self, choice: impl FnOnce() -> Choice) -> TokenStream {
        if !self.is_fused {
            return quote!(lexer.kind);
        }
        let name = name(self.choices.0.borrow_mut().intern(choice()));
        quote!(#name(lexer))
    }

    /// The function of each choice. The parser must have been written already.
    pub(in crate::emit) fn choice_functions(&self) -> TokenStream {
        self.choices.0.borrow().values().iter().map(|(id, choice)| self.choice_function(id, choice)).collect()
    }

    fn reading(&self, choice: &Choice, opening: &Opening) -> Reading {
        let possible = opening.tokens.difference(&choice.wrong);
        let mut outcomes = possible.iter().map(|token| choice.representative(token));
        let first = outcomes.next().flatten();
        if possible.intersection(&choice.consumed).is_empty() && outcomes.all(|outcome| outcome == first) {
            return Reading::Settled(first);
        }
        // Any number of reductions can ask about one token, so a long one must not be read each time.
        let is_long = matches!(opening.way, Way::Family(family) if self.scanner.openings.families[family].has_loop);
        Reading::Scan { way: opening.way, is_remembered: is_long && !possible.difference(&choice.consumed).is_empty() }
    }

    fn choice_function(&self, id: ChoiceId, choice: &Choice) -> TokenStream {
        let mut cases: Vec<(ByteSet, Reading)> = Vec::new();
        for opening in &self.scanner.openings.all {
            let reading = self.reading(choice, opening);
            match cases.iter_mut().find(|case| case.1 == reading) {
                Some((bytes, _)) => *bytes = bytes.union(opening.bytes),
                None => cases.extend((reading != Reading::Settled(None)).then_some((opening.bytes, reading))),
            }
        }
        let arms = cases.iter().map(|&(bytes, reading)| {
            let code = match reading {
                Reading::Settled(token) => token.map(|token| self.kind(token)).unwrap_or_default(),
                Reading::Scan { way: Way::Single(pattern), .. } => {
                    let lexeme = self.plain_lexeme(pattern, &quote!(start + 1));
                    quote!(lexer.found(#lexeme))
                }
                Reading::Scan { way: Way::Family(family), is_remembered } => {
                    let family = family_name(family);
                    if is_remembered {
                        quote!(lexer.remember(#family))
                    } else {
                        quote!(lexer.found(#family(lexer.input, lexer.scanning, start)))
                    }
                }
            };
            let bytes = bytes.pattern(cases.len() > MOST_RANGES);
            quote!(#bytes => #code,)
        });
        let end = self.grammar.end();
        let at_end = choice.representative(end).map(|token| match choice.consumed.contains(end) {
            true => {
                quote!(bytes::END => lexer.found(Lexeme { kind: TokenKind::EndOfInput, action: 0, start, end: start }),)
            }
            false => {
                let kind = self.kind(token);
                quote!(bytes::END => #kind,)
            }
        });
        let (name, generics, lexer) = (name(id), self.lexer_generics(), self.lexer_type());
        let inline = inline_when_optimising();
        quote! {
            #inline
            fn #name #generics (lexer: &mut #lexer) -> TokenKind {
                let start = lexer.start;
                match lexer.byte {
                    #(#arms)*
                    #at_end
                    _ => TokenKind::Unknown,
                }
            }
        }
    }
}
