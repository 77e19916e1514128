//! What `parse_recovering` calls. In every style, it reads the tables of IELR.

use super::table::{Moves, group_by_code};
use super::{Emitter, literals};
use crate::base::PackedNumbers;
use crate::grammar::{Production, Symbol, TokenId};
use crate::lr::Table;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// A `match` on `state` that drops what is kept of the symbol that led to it.
    fn abandon(&self, table: &Table) -> TokenStream {
        let symbols = table.symbols();
        let cases = symbols.iter().filter_map(|(state, symbol)| Some((literals::id(state), (*symbol)?)));
        let groups = group_by_code(cases.map(|(state, symbol)| (state, self.written(|code| code.abandon(symbol)))));
        let arms = groups.iter().map(|(states, code)| quote!(#(#states)|* => { #code }));
        quote!(match state { #(#arms)* _ => {} })
    }

    pub(super) fn recovering_parser(
        &self,
        table: &Table,
        error: TokenId,
        Moves { shift, reduce, .. }: &Moves,
    ) -> TokenStream {
        let synchronises = |production: &Production| {
            usize::from(production.symbols.iter().rev().skip(1).any(|&symbol| symbol == Symbol::Token(error)))
        };
        let synchronises =
            literals::numbers(self.grammar.productions.values().map(synchronises).collect::<PackedNumbers>().view());
        let (generics, context, lifetimes) =
            (self.user.generics(), self.user.context_parameter(), self.user.lifetimes());
        let (lexer, advance, abandon) = (self.new_lexer(&quote!(entry)), self.next_token_call(), self.abandon(table));
        let (shift_error, [error, end]) =
            (self.written(|code| code.shift(error)), [error, self.grammar.end()].map(literals::id));
        let (changes, limit) = (self.changes(), quote!(DEPTH_LIMIT));
        let scanned = if self.grammar.directions.is_empty() {
            quote!(reader.at(0, lexer.start))
        } else {
            quote!(scanning.last.get())
        };
        let guide = self
            .grammar
            .needs_guide()
            .then(|| quote!(scanning.stream.borrow_mut().guide.iter_mut().for_each(|guide| guide.recovers = true);));
        quote! {
            /// Like `run`, but it adds syntax errors to `errors`. Says whether there is a value.
            fn run_recovering #generics (
                #context input: &'input Text, entry: usize, values: &mut Values<#(#lifetimes),*>, errors: &mut Vec<Error>,
            ) -> Result<bool, Error> {
                #lexer
                #guide
                let rules = resync::ErrorRules { error: #error, end: #end, synchronises: #synchronises };
                let mut machine = resync::Parser::new(IELR_TABLES, rules, entry, #limit);
                let reader = lexicon::Reader::new(LEXICON, input);
                #advance?;
                loop {
                    match machine.step(lexer.kind as usize, lexer.start) {
                        Step::Shift => {
                            #shift
                            #advance?;
                        }
                        Step::Reduce(production) => #reduce
                        Step::Accept => return Ok(true),
                        Step::TooDeep => return Err(error::plain(lexer.start..lexer.end, message::too_deep(#limit))),
                        Step::Reject => {
                            if errors.is_empty() {
                                errors.push(explain(input, entry, lexer.start, #changes));
                            } else if !machine.is_quiet() {
                                let culprit = LEXICON.placed(lexicon::Lexeme { token: lexer.kind as usize, ..#scanned }, lexer.consumed);
                                let diagnosis = diagnosis::Diagnosis::new(&reader, culprit, &mut |token| machine.could_take(token));
                                errors.push(error::diagnosed(diagnosis));
                            }
                            let mut start = lexer.start;
                            loop {
                                match machine.resumes_with(lexer.kind as usize) {
                                    Some(true) => break,
                                    Some(false) if lexer.kind != TokenKind::EndOfInput => {
                                        lexer.delimit();
                                        #advance?;
                                    }
                                    _ => {
                                        let Some((state, first)) = machine.pop() else { return Ok(false) };
                                        start = first;
                                        #abandon
                                    }
                                }
                            }
                            // All that has been dropped is the text of `error`. If that is nothing, it starts with the lookahead.
                            let ahead = (lexer.start, lexer.end);
                            (lexer.start, lexer.end) = (start, start.max(lexer.consumed));
                            machine.step(#error, lexer.start);
                            #shift_error
                            (lexer.start, lexer.end) = ahead;
                        }
                    }
                }
            }
        }
    }
}
