//! The table style: packed tables, and a loop around the runtime's machine.

use super::values::ValueCode;
use super::{Emitter, literals};
use crate::base::Map;
use crate::grammar::{RuleOrigin, Symbol};
use crate::lr;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The compiler's time grows faster than a function's size, so more arms than this are split up.
const MOST_ARMS: usize = 100;

/// Puts together the keys whose code is the same, and leaves out those with none.
fn group_by_code<K>(cases: impl Iterator<Item = (K, TokenStream)>) -> Vec<(Vec<K>, TokenStream)> {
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
    /// The tables. Every style has them, to explain errors with.
    pub(super) fn tables(&self) -> TokenStream {
        let packed = lr::Packed::new(self.grammar, &self.analysis.table);
        let tables = packed.view();
        let states = literals::number(tables.states);
        let [actions, gotos] = [tables.actions, tables.gotos].map(literals::overlay);
        let [heads, lengths] = [tables.heads, tables.lengths].map(literals::numbers);
        quote! {
            use self::machine::{Machine, Step};

            static TABLES: lr::Tables<'static> =
                lr::Tables { states: #states, actions: #actions, gotos: #gotos, heads: #heads, lengths: #lengths };
        }
    }

    /// An expression for a new machine that parses the start symbol `entry`.
    pub(super) fn machine(&self, depth_limit: &TokenStream) -> TokenStream {
        quote!(lr::Parser::new(&TABLES, entry, #depth_limit))
    }

    fn written(&self, write: impl FnOnce(&mut ValueCode)) -> TokenStream {
        let mut code = ValueCode::new(self);
        write(&mut code);
        code.finish()
    }

    /// The body of `run`, and the functions that it calls.
    pub(super) fn table_parser(&self) -> (TokenStream, TokenStream) {
        let grammar = self.grammar;
        let stored = grammar
            .tokens
            .ids()
            .filter(|&token| self.usage.has_value(Symbol::Token(token)) || self.usage.has_start(Symbol::Token(token)));
        let shifts = group_by_code(stored.map(|token| (token, self.written(|code| code.shift(token)))));
        let shifts = shifts.into_iter().map(|(tokens, code)| {
            let kinds = self.kinds(tokens);
            quote!(#kinds => { #code })
        });
        let (reduce, functions) = self.reductions();
        let (machine, advance) = (self.machine(&quote!(DEPTH_LIMIT)), self.advance_call());
        let body = quote! {
            let mut machine = #machine;
            #advance?;
            loop {
                match machine.step(lexer.kind as usize) {
                    Step::Shift => {
                        match lexer.kind {
                            #(#shifts)*
                            _ => {}
                        }
                        #advance?;
                    }
                    Step::Reduce(production) => #reduce
                    Step::Accept => return Ok(()),
                    Step::Reject => return Err(reject(lexer, entry)),
                    Step::TooDeep => return Err(too_deep(lexer.start..lexer.end)),
                }
            }
        };
        (body, functions)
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
