//! The generated `parse` functions, and the functions that make their errors.

use super::{Emitter, literals, names, values};
use crate::base::{Diagnostics, Id, Map};
use crate::grammar::{Builtin, Entry, Grammar, RuleId, Symbol, TokenOrigin};
use proc_macro2::TokenStream;
use quote::quote;

fn declared_name(grammar: &Grammar, entry: &Entry) -> Option<String> {
    entry.is_declared.then(|| format!("parse_{}", names::snake_case(&grammar.rules[entry.rule].name)))
}

/// Each function's name, and the number of its start symbol.
fn functions(grammar: &Grammar) -> impl Iterator<Item = (String, usize)> {
    let declared =
        grammar.entries.iter().enumerate().filter_map(|(index, entry)| Some((declared_name(grammar, entry)?, index)));
    grammar.entries.first().map(|_| ("parse".into(), 0)).into_iter().chain(declared)
}

pub fn function_names(grammar: &Grammar) -> impl Iterator<Item = String> {
    functions(grammar).map(|(name, _)| name)
}

pub fn check_names(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut taken = Map::default();
    for (name, index) in functions(grammar) {
        let span = grammar.productions[grammar.entries[index].production].span;
        if let Some(first) = taken.insert(name.clone(), span) {
            diagnostics
                .error(span, format!("two start symbols would both be parsed by `{name}`"))
                .also(first, "the other one")
                .help("rename one of them");
        }
    }
}

impl Emitter<'_> {
    pub(super) fn entries(&self) -> TokenStream {
        let (generics, context) = (self.user.generics(), self.user.context_parameter());
        let (lexer, descent) = (self.lexer_type(), self.descent());
        let functions = functions(self.grammar).map(|(name, index)| {
            let id = self.grammar.entries[index].rule;
            let rule = &self.grammar.rules[id];
            let (docs, summary) =
                (literals::user_docs(&rule.docs), literals::doc(&format!("Parses all of `input` as `{}`.", rule.name)));
            let other_docs = (name == "parse").then(|| self.rule_docs());
            let (name, ty, entry) = (names::ident(&name), self.user.alias(rule.ty), literals::number(index));
            let body = descent
                .as_ref()
                .map_or_else(|| self.run_call(id), |descent| descent.entry(&self.grammar.entries[index]));
            quote! {
                #docs
                #summary
                #other_docs
                pub fn #name #generics (#context input: &'input str) -> Result<#ty, Error> {
                    let lexer: &mut #lexer = &mut Lexer::new(input, #entry);
                    #body
                }
            }
        });
        functions.collect()
    }

    /// Calls `run`, and takes the value of `rule` off its stack.
    fn run_call(&self, rule: RuleId) -> TokenStream {
        let (lifetimes, context) = (self.user.lifetimes(), self.user.context_argument());
        let stack = values::stack_name(self.grammar.rules[rule].ty);
        let value = if self.usage.has_value(Symbol::Rule(rule)) {
            quote!(stacks::present(values.#stack.pop()))
        } else {
            quote!(())
        };
        quote! {
            let mut values: Values<#(#lifetimes),*> = Values::default();
            run(#context lexer, &mut values)?;
            Ok(#value)
        }
    }

    /// The `///` comments of the rules that have no item of their own to carry them.
    fn rule_docs(&self) -> TokenStream {
        let mut docs = TokenStream::new();
        for (id, rule) in self.grammar.rules.iter().filter(|(_, rule)| !rule.docs.is_empty()) {
            if !self.grammar.entries.iter().any(|entry| entry.rule == id) {
                let lines = &rule.docs;
                docs.extend([
                    literals::doc(""),
                    literals::doc(&format!("# {}", literals::code_span(&rule.name))),
                    quote!(#(#[doc = #lines])*),
                ]);
            }
        }
        docs
    }

    /// `reject`, which says why a parse has stopped. Parsing keeps no record for errors: `reject`
    /// reads the input again with the tables, up to the lookahead, and then tries every token. If the
    /// lookahead is a right one, the stack was full.
    pub(super) fn error_functions(&self) -> TokenStream {
        let (generics, lexer) = (self.user.generics_for(self.lexer_lifetimes(), false).0, self.lexer_type());
        let (machine, limit) = (self.machine(&quote!(usize::MAX)), literals::number(self.grammar.depth_limit()));
        let is_skipped = self.is_skipped(&quote!(kind));
        let (edits, edited) = match self.any_action_takes(Builtin::Scanner) {
            true => (
                quote!(let mut edits = lexer.edits.iter().peekable();),
                quote!(let Some(kind) = edits.next_if(|edit| edit.0 == start).map_or(Some(kind), |edit| edit.1) else { continue };),
            ),
            false => Default::default(),
        };
        let take_end = self.grammar.end_marker_use().map(|_| {
            quote!(if lexer.kind == TokenKind::EndOfInput {
                machine::take_all(&mut machine, lexer.kind as usize);
            })
        });
        let count = literals::number(self.grammar.tokens.len());
        let error_token = self.grammar.tokens.iter().find(|(_, token)| token.origin == TokenOrigin::Error);
        let is_real = error_token.map(|(id, _)| literals::number(id.index())).map(|id| quote!(token != #id &&));
        quote! {
            #[cold]
            #[inline(never)]
            fn reject #generics (lexer: &#lexer) -> Error {
                let mut machine = #machine;
                let mut position = 0;
                #edits
                loop {
                    let Lexeme { kind, start, end, .. } = scan(lexer.input, position);
                    if start >= lexer.start {
                        break;
                    }
                    position = end;
                    #edited
                    if !#is_skipped {
                        machine.take(kind as usize);
                    }
                }
                #take_end
                if machine.can_take(lexer.kind as usize) {
                    return error::plain(lexer.start..lexer.end, message::too_deep(DEPTH_LIMIT));
                }
                let expected = (0..#count).filter(|&token| #is_real machine.can_take(token));
                let (found, span) = match lexer.kind {
                    TokenKind::EndOfInput => (message::Found::End, lexer.start..lexer.end),
                    TokenKind::Unknown => message::Found::unknown(lexer.input, lexer.start, lexer.end),
                    _ => (message::Found::Token(lexer.text()), lexer.start..lexer.end),
                };
                error::syntax(span, found, expected.map(|token| TOKEN_NAMES[token]).collect())
            }

            const DEPTH_LIMIT: usize = #limit;
        }
    }
}
