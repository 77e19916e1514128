//! The table style: packed tables, and a loop around the runtime's machine.

use super::values::ValueCode;
use super::{Emitter, literals};
use crate::base::Map;
use crate::grammar::{RuleOrigin, Symbol};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The compiler's time grows faster than a function's size, so more arms than this are split up.
const MOST_ARMS: usize = 100;

/// What a parser that reads tables does with values.
pub struct Moves {
    /// A `match` on the kind of the lookahead.
    pub shift: TokenStream,
    /// A `match` on `production`.
    pub reduce: TokenStream,
    /// The functions that those call.
    pub functions: TokenStream,
}

/// Puts together the keys whose code is the same, and leaves out those with none.
pub fn group_by_code<K>(cases: impl Iterator<Item = (K, TokenStream)>) -> Vec<(Vec<K>, TokenStream)> {
    let mut groups: Vec<(Vec<K>, TokenStream)> = Vec::new();
    let mut places = Map::default();
    for (key, code) in cases.filter(|(_, code)| !code.is_empty()) {
        let place = *places.entry(code.to_string()).or_insert(groups.len());
        if place == groups.len() {
            groups.push((Vec::new(), code));
        }
        groups[place].0.push(key);
    }
    groups
}

impl Emitter<'_> {
    pub(super) fn written(&self, write: impl FnOnce(&mut ValueCode)) -> TokenStream {
        let mut code = ValueCode::for_tables(self);
        write(&mut code);
        code.finish()
    }

    /// The body of `run`.
    pub(super) fn table_parser(&self, Moves { shift, reduce, .. }: &Moves) -> TokenStream {
        let (machine, advance) = (self.machine(&quote!(DEPTH_LIMIT)), self.next_token_call());
        quote! {
            let mut machine = #machine;
            loop {
                #advance?;
                loop {
                    match machine.step(lexer.kind as usize) {
                        Step::Shift => break,
                        Step::Reduce(production) => #reduce
                        Step::Accept => return Ok(()),
                        Step::Reject | Step::TooDeep => return Err(reject(lexer)),
                    }
                }
                #shift
            }
        }
    }

    pub(super) fn moves(&self) -> Moves {
        let tokens = self.grammar.tokens.ids();
        let stored = tokens
            .filter(|&token| self.usage.has_value(Symbol::Token(token)) || self.usage.has_start(Symbol::Token(token)));
        let shifts = group_by_code(stored.map(|token| (token, self.written(|code| code.shift(token)))));
        let shifts = shifts.into_iter().map(|(tokens, code)| {
            let kinds = self.kinds(tokens);
            quote!(#kinds => { #code })
        });
        let (reduce, functions) = self.reductions();
        Moves { shift: quote!(match lexer.kind { #(#shifts)* _ => {} }), reduce, functions }
    }

    /// A `match` on `production`, and the functions that its arms have been moved to.
    fn reductions(&self) -> (TokenStream, TokenStream) {
        let grammar = self.grammar;
        let reduced = grammar
            .productions
            .iter()
            .filter(|(_, production)| grammar.rules[production.head].origin != RuleOrigin::Entry);
        let groups = group_by_code(reduced.map(|(id, _)| (literals::id(id), self.written(|code| code.reduce(id)))));
        let dispatch = |groups: &[(Vec<_>, TokenStream)]| {
            let arms = groups.iter().map(|(productions, code)| quote!(#(#productions)|* => { #code }));
            quote!(match production { #(#arms)* _ => {} })
        };
        if groups.len() <= MOST_ARMS {
            return (dispatch(&groups), TokenStream::new());
        }
        let (generics, parameters, context) =
            (self.user.generics(), self.parser_parameters(), self.user.context_argument());
        let mut functions = TokenStream::new();
        let calls = groups.chunks(MOST_ARMS).enumerate().map(|(index, chunk)| {
            let (name, body) = (format_ident!("reduce{index}"), dispatch(chunk));
            functions.extend(quote! {
                #[inline(never)]
                fn #name #generics (#parameters, production: usize) -> Result<(), Error> {
                    #body
                    Ok(())
                }
            });
            let productions = chunk.iter().flat_map(|(productions, _)| productions.iter().cloned()).collect();
            (productions, quote!(#name(#context lexer, values, production)?;))
        });
        (dispatch(&calls.collect::<Vec<_>>()), functions)
    }
}
