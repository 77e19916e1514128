//! The generated `parse` functions, and the functions that make their errors.

use super::{Emitter, literals, names, values};
use crate::base::{Diagnostics, Map};
use crate::grammar::{Builtin, Entry, Grammar, RuleId, Symbol, TokenOrigin};
use proc_macro2::{Literal, TokenStream};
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
        let descent = self.descent();
        let functions = functions(self.grammar).map(|(name, index)| {
            let id = self.grammar.entries[index].rule;
            let rule = &self.grammar.rules[id];
            let (docs, summary) =
                (literals::user_docs(&rule.docs), literals::doc(&format!("Parses all of `input` as `{}`.", rule.name)));
            let other_docs = (name == "parse").then(|| self.rule_docs());
            let (name, ty, entry) = (names::ident(&name), self.user.alias(rule.ty), literals::number(index));
            let body = descent.as_ref().map_or_else(|| self.run_call(id, &entry), |descent| descent.entry(id, &entry));
            quote! {
                #docs
                #summary
                #other_docs
                pub fn #name #generics (#context input: &'input str) -> Result<#ty, Error> {
                    #body
                }
            }
        });
        functions.collect()
    }

    /// Calls `run`, and takes the value of `rule` off its stack.
    fn run_call(&self, rule: RuleId, entry: &Literal) -> TokenStream {
        let (lifetimes, context) = (self.user.lifetimes(), self.user.context_argument());
        let stack = values::stack_name(self.grammar.rules[rule].ty);
        let value = if self.usage.has_value(Symbol::Rule(rule)) {
            quote!(stacks::present(values.#stack.pop()))
        } else {
            quote!(())
        };
        quote! {
            let mut values: Values<#(#lifetimes),*> = Values::default();
            run(#context input, #entry, &mut values)?;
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
        let (generics, lexer) = (self.lexer_generics(), self.lexer_type());
        let (machine, limit) = (self.machine(&quote!(usize::MAX)), literals::number(self.grammar.depth_limit()));
        let is_skipped = self.is_skipped(&quote!(kind));
        let edits = if self.any_action_takes(Builtin::Scanner) { quote!(&lexer.edits) } else { quote!(&[]) };
        let take_end = self.grammar.end_marker_use().map(|_| {
            quote!(if kind == TokenKind::EndOfInput {
                machine::take_all(&mut machine, kind as usize);
            })
        });
        let count = literals::number(self.grammar.tokens.len());
        let error_token = self.grammar.tokens.iter().find(|(_, token)| token.origin == TokenOrigin::Error);
        let is_real = error_token.map(|(id, _)| literals::id(id)).map(|id| quote!(token != #id &&));
        quote! {
            /// Takes the lexer apart, so that it can stay in registers.
            #[inline(always)]
            fn reject #generics (lexer: &#lexer) -> Error {
                explain(lexer.input, lexer.entry, lexer.start, #edits)
            }

            #[cold]
            #[inline(never)]
            fn explain(input: &str, entry: usize, stop: usize, edits: &[(usize, Option<TokenKind>)]) -> Error {
                let (mut machine, mut position, mut edits) = (#machine, 0, edits.iter().peekable());
                let (kind, span) = loop {
                    let Lexeme { kind, start, end, .. } = scan_aside(input, position);
                    position = end;
                    match edits.next_if(|edit| edit.0 == start).map_or(Some(kind), |edit| edit.1) {
                        Some(kind) if start >= stop => break (kind, start..end),
                        Some(kind) if !#is_skipped => _ = machine.take(kind as usize),
                        _ => {}
                    }
                };
                #take_end
                if machine.can_take(kind as usize) {
                    return error::plain(span, message::too_deep(DEPTH_LIMIT));
                }
                let expected = (0..#count).filter(|&token| #is_real machine.can_take(token));
                let (found, span) = match kind {
                    TokenKind::EndOfInput => (message::Found::End, span),
                    TokenKind::Unknown => message::Found::unknown(input, span.start, span.end),
                    _ => (message::Found::Token(&input[span.clone()]), span),
                };
                error::syntax(span, found, expected.map(|token| TOKEN_NAMES[token]).collect())
            }

            const DEPTH_LIMIT: usize = #limit;
        }
    }
}
