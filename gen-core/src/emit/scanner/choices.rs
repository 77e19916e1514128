//! Fuses the scanner into the parser.
//!
//! A fused parser holds only the lookahead's first byte. Each of its choices is a function that
//! reads no more than that choice needs: most are settled by the byte, and a token is scanned to its
//! end only where it is consumed. What is scanned is scanned by the ordinary longest match, so a
//! place that takes `=` or a name still sees `==` or a keyword as what it is.

use super::dispatch::{FirstByte, Way};
use super::graph::MOST_RANGES;
use super::{ByteSet, ScannerWriter};
use crate::base::{IdVec, Interner, Set, define_id, grouped};
use crate::emit::names;
use crate::grammar::{TokenId, TokenSet};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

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

/// The choices that a parser makes, each with the name of its function.
#[derive(Default)]
pub struct Choices {
    known: Interner<ChoiceId, (Choice, String)>,
    names: IdVec<ChoiceId, Ident>,
    taken: Set<String>,
}

impl Choices {
    /// An expression for a kind that is in the same arm of `choice` as the lookahead's. `stem` says what is chosen.
    pub fn call(&mut self, choice: Choice, stem: &str) -> TokenStream {
        let id = self.known.intern((choice, stem.into()));
        if self.names.len() < self.known.len() {
            self.names.push(names::ident(&names::numbered(&format!("peek_{stem}"), &mut self.taken)));
        }
        let name = &self.names[id];
        quote!(#name(lexer))
    }

    /// Each choice, with the name of its function.
    pub fn iter(&self) -> impl Iterator<Item = (&Ident, &Choice)> {
        self.known.iter().map(|(id, (choice, _))| (&self.names[id], choice))
    }
}

/// What a choice does on a first byte.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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

impl ScannerWriter<'_> {
    fn reading(&self, choice: &Choice, case: &FirstByte) -> Reading {
        let possible = case.tokens.difference(&choice.wrong);
        let mut outcomes = possible.iter().map(|token| choice.representative(token));
        let first = outcomes.next().flatten();
        if possible.intersection(&choice.consumed).is_empty() && outcomes.all(|outcome| outcome == first) {
            return Reading::Settled(first);
        }
        // Any number of reductions can ask about one token, so a long one must not be read each time.
        let is_long = matches!(case.way, Way::Subgraph(id) if self.dispatch.subgraphs[id].has_loop);
        Reading::Scan { way: case.way, is_remembered: is_long && !possible.difference(&choice.consumed).is_empty() }
    }

    /// The arms of a `match` on the first byte that makes `choice`. The parser never meets the bytes in `passed`.
    pub fn choice_arms(&self, choice: &Choice, passed: ByteSet) -> TokenStream {
        let mode = &self.dispatch.modes[0];
        let met = mode.cases.iter().filter(|case| case.bytes.intersection(passed.union(mode.blanks)).is_empty());
        let readings = met.map(|case| (self.reading(choice, case), case.bytes));
        let cases = grouped(readings.filter(|&(reading, _)| reading != Reading::Settled(None)));
        let arms = cases.iter().map(|(&reading, bytes)| {
            let code = match reading {
                Reading::Settled(token) => token.map(|token| self.cx.kind(token)).unwrap_or_default(),
                Reading::Scan { way: Way::Single(pattern), .. } => {
                    let found = self.plain_match(pattern, &quote!(start + 1));
                    quote!(lexer.found(#found))
                }
                Reading::Scan { way: Way::Subgraph(id), is_remembered } => {
                    let scan = &self.subgraph_names[id];
                    if is_remembered {
                        quote!(lexer.remember(#scan))
                    } else {
                        quote!(lexer.found(#scan(lexer.input, &lexer.scanning.source.dead_ends, start)))
                    }
                }
            };
            let bytes = ByteSet::union_of(bytes.iter().copied()).pattern(cases.len() > MOST_RANGES);
            quote!(#bytes => #code,)
        });
        let end = self.cx.grammar.end();
        let at_end = choice.representative(end).map(|token| match choice.consumed.contains(end) {
            true => {
                quote!(bytes::END => lexer.found(Match { kind: TokenKind::EndOfInput, action: 0, start, end: start }),)
            }
            false => {
                let kind = self.cx.kind(token);
                quote!(bytes::END => #kind,)
            }
        });
        quote!(#(#arms)* #at_end)
    }
}
