//! The generated `parse` functions, and the functions that make their errors.

use super::{Emitter, literals, names, values};
use crate::base::{Diagnostics, Map};
use crate::grammar::{Grammar, RuleId, Symbol};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// What a public function does with a start symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Service {
    Parse,
    ParseRecovering,
    ParseScanned,
    SyntaxTree,
}

struct Function {
    name: String,
    service: Service,
    /// The number of its start symbol.
    entry: usize,
}

/// For each service, a function for the first start symbol and one for each in `%start`.
fn functions(grammar: &Grammar) -> Vec<Function> {
    let services = [
        (Service::Parse, "parse", "", true),
        (Service::ParseRecovering, "parse", "_recovering", grammar.has_error_rules()),
        (Service::ParseScanned, "parse", "_scanned", grammar.takes_own_scanner()),
        (Service::SyntaxTree, "syntax_tree", "", grammar.has_tree()),
    ];
    let mut functions = Vec::new();
    for (service, prefix, suffix, _) in services.into_iter().filter(|service| service.3 && !grammar.entries.is_empty())
    {
        functions.push(Function { name: format!("{prefix}{suffix}"), service, entry: 0 });
        for (entry, start) in grammar.entries.iter().enumerate().filter(|(_, start)| start.is_declared) {
            let name = format!("{prefix}_{}{suffix}", names::snake_case(&grammar.rules[start.rule].name));
            functions.push(Function { name, service, entry });
        }
    }
    functions
}

pub fn function_names(grammar: &Grammar) -> impl Iterator<Item = String> {
    functions(grammar).into_iter().map(|function| function.name)
}

pub fn check_names(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut taken = Map::default();
    for Function { name, entry, .. } in functions(grammar) {
        let span = grammar.productions[grammar.entries[entry].production].span;
        match taken.insert(name.clone(), span) {
            None => continue,
            Some(first) if first == span => diagnostics
                .error(span, format!("this start symbol would be parsed by `{name}`, which is another function's name"))
                .help("rename it"),
            Some(first) => diagnostics
                .error(span, format!("two start symbols would both be parsed by `{name}`"))
                .also(first, "the other one")
                .help("rename one of them"),
        };
        return;
    }
}

impl Emitter<'_> {
    pub(super) fn entries(&self) -> TokenStream {
        functions(self.grammar).iter().map(|function| self.entry(function)).collect()
    }

    fn entry(&self, function: &Function) -> TokenStream {
        let id = self.grammar.entries[function.entry].rule;
        let (rule, entry) = (&self.grammar.rules[id], literals::number(function.entry));
        let (ty, context) = (self.user.alias(rule.ty), self.user.context_argument());
        let mut signature = (self.user.generics(), self.user.context_parameter());
        let (manner, output, body) = match function.service {
            Service::Parse => {
                let body =
                    self.descent().map_or_else(|| self.run_call(id, &entry), |descent| descent.entry(id, &entry));
                ("", quote!(Result<#ty, Error>), body)
            }
            Service::ParseRecovering => {
                let (values, value) = self.values_and_result(id);
                let body = quote! {
                    #values
                    let mut errors = Vec::new();
                    let outcome = run_recovering(#context input, #entry, &mut values, &mut errors);
                    let value = core::matches!(outcome, Ok(true)).then(|| #value);
                    errors.extend(outcome.err());
                    (value, errors)
                };
                (", and goes on after errors where the rules name `error`", quote!((Option<#ty>, Vec<Error>)), body)
            }
            Service::ParseScanned => {
                let (values, value) = self.values_and_result(id);
                let body = quote! {
                    #values
                    run_scanned(#context input, tokens, #entry, &mut values)?;
                    Ok(#value)
                };
                (", from the `tokens` that your own scanner has found in it", quote!(Result<#ty, Error>), body)
            }
            Service::SyntaxTree => {
                signature = self.lexer_signature();
                let context = context.filter(|_| self.lexer_takes_context());
                let body = quote!(repaired_tree(#context input, #entry));
                (" to a lossless tree, repairing all errors", quote!((Tree<'input>, Vec<Error>)), body)
            }
        };
        let summary = literals::doc(&format!("Parses all of `input` as `{}`{manner}.", rule.name));
        let (docs, other_docs) =
            (literals::user_docs(&rule.docs), (function.name == "parse").then(|| self.rule_docs()));
        let tokens = (function.service == Service::ParseScanned).then(|| self.scanned_parameter());
        let (name, (generics, context)) = (names::ident(&function.name), signature);
        quote! {
            #docs
            #summary
            #other_docs
            pub fn #name #generics (#context input: &'input Text, #tokens) -> #output {
                #body
            }
        }
    }

    /// The statement that makes `values`, and the expression that takes the value of `rule` off its stack.
    fn values_and_result(&self, rule: RuleId) -> (TokenStream, TokenStream) {
        let (lifetimes, stack) = (self.user.lifetimes(), values::stack_name(self.grammar.rules[rule].ty));
        let has_value = self.usage.has_value(Symbol::Rule(rule));
        let value = if has_value { quote!(stacks::present(values.#stack.pop())) } else { quote!(()) };
        (quote!(let mut values: Values<#(#lifetimes),*> = Values::default();), value)
    }

    fn run_call(&self, rule: RuleId, entry: &Literal) -> TokenStream {
        let ((values, value), context) = (self.values_and_result(rule), self.user.context_argument());
        quote! {
            #values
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

    /// The generics of `reject`, its parameters, and the arguments for those.
    pub(super) fn reject_signature(&self) -> [TokenStream; 3] {
        let lexer = self.lexer_type();
        if !self.defers_actions() {
            return [self.lexer_generics(), quote!(lexer: &#lexer), quote!(lexer)];
        }
        let ((generics, context), argument) = (self.lexer_signature(), self.lexer_argument());
        [generics, quote!(lexer: &#lexer, #context), quote!(lexer #argument)]
    }

    /// An expression that ends the parse with the error at the lookahead.
    pub(super) fn rejection(&self) -> TokenStream {
        let [.., arguments] = self.reject_signature();
        quote!(return Err(reject(#arguments)))
    }

    /// `reject`, which says why a parse has stopped.
    pub(super) fn error_functions(&self) -> TokenStream {
        let ([generics, parameters, _], changes) = (self.reject_signature(), self.changes());
        let (machine, limit) = (self.machine(&quote!(usize::MAX)), literals::number(self.grammar.depth_limit()));
        let (mut call, mut helper) = (quote!(explain(lexer.input, lexer.entry, lexer.start, #changes)), None);
        if self.defers_actions() {
            let ((_, context), argument) = (self.lexer_signature(), self.lexer_argument());
            call = quote!(fetch_or_explain(lexer.input, lexer.scanning, lexer.entry, lexer.start, lexer.fetched #argument));
            helper = Some(quote! {
                /// Runs the lookahead's action if it has not run. Its error comes before a syntax error.
                #[cold]
                #[inline(never)]
                fn fetch_or_explain #generics (
                    input: &'input Text, scanning: &Scanning, entry: usize, start: usize, fetched: usize, #context
                ) -> Error {
                    let failure = if fetched == start { None } else { values_at(input, scanning, start #argument).err() };
                    failure.unwrap_or_else(|| explain(input, entry, start, &[]))
                }
            });
        }
        quote! {
            /// Takes the lexer apart, so that it can stay in registers.
            #[inline(always)]
            fn reject #generics (#parameters) -> Error {
                #call
            }

            #helper

            #[cold]
            #[inline(never)]
            fn explain(input: &Text, entry: usize, stop: usize, changes: &[lexicon::Change]) -> Error {
                let (reader, director) = (lexicon::Reader::new(LEXICON, input), &mut director(entry));
                let lexemes = &mut reader.lexemes(director, changes);
                error::diagnosed(diagnosis::Diagnosis::of_first_error(&reader, lexemes, #machine, stop, DEPTH_LIMIT))
            }

            const DEPTH_LIMIT: usize = #limit;
        }
    }
}
