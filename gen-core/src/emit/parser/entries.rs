//! The generated `parse` functions.

use super::descent::Descent;
use crate::base::{Diagnostics, Map, casing};
use crate::emit::context::Context;
use crate::emit::lexer::LexerWriter;
use crate::emit::sink::values;
use crate::emit::{literals, names};
use crate::grammar::{Grammar, RuleId, Symbol};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// What a public function does with a start symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Service {
    Parse,
    ParsePrefix,
    ParseRecovering,
    ParseRepaired,
    SyntaxTree,
}

struct Function {
    name: String,
    service: Service,
    /// Whether it is given the tokens of the user's own scanner.
    is_scanned: bool,
    /// The number of its start symbol.
    entry: usize,
}

/// For each service, a function for the first start symbol and one for each in `%start`.
fn services(grammar: &Grammar) -> Vec<Function> {
    let has_all_scanned = grammar.settings.scanned.is_some();
    let services = [
        (Service::Parse, false, true),
        (Service::ParseRecovering, false, grammar.has_error_rules()),
        (Service::Parse, true, grammar.takes_own_scanner()),
        (Service::SyntaxTree, false, grammar.has_tree()),
        (Service::ParseRepaired, false, grammar.has_repaired_values()),
        (Service::ParsePrefix, false, grammar.has_prefix()),
        (Service::ParseRecovering, true, has_all_scanned && grammar.has_error_rules()),
        (Service::SyntaxTree, true, has_all_scanned && grammar.has_tree()),
    ];
    let mut functions = Vec::new();
    for (service, is_scanned, _) in services.into_iter().filter(|service| service.2 && !grammar.entries.is_empty()) {
        let prefix = if service == Service::SyntaxTree { "syntax_tree" } else { "parse" };
        let suffixes = [
            (service == Service::ParseRecovering, "_recovering"),
            (service == Service::ParseRepaired, "_repaired"),
            (service == Service::ParsePrefix, "_prefix"),
            (is_scanned, "_scanned"),
        ];
        let suffix: String = suffixes.into_iter().filter_map(|(is_there, text)| is_there.then_some(text)).collect();
        functions.push(Function { name: format!("{prefix}{suffix}"), service, is_scanned, entry: 0 });
        for (entry, start) in grammar.entries.iter().enumerate().filter(|(_, start)| start.is_declared) {
            let name = format!("{prefix}_{}{suffix}", casing::snake_case(&grammar.rules[start.rule].name));
            functions.push(Function { name, service, is_scanned, entry });
        }
    }
    functions
}

pub fn function_names(grammar: &Grammar) -> impl Iterator<Item = String> {
    services(grammar).into_iter().map(|function| function.name)
}

/// The name of the function that parses the start symbol with the number `entry`.
pub fn parse_function_name(grammar: &Grammar, entry: usize) -> Option<String> {
    let is_wanted = |function: &Function| function.service == Service::Parse && function.entry == entry;
    services(grammar).into_iter().find(is_wanted).map(|function| function.name)
}

pub fn check_names(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut taken = Map::default();
    for Function { name, entry, .. } in services(grammar) {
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

pub fn functions(lexer: &LexerWriter, mut descent: Option<&mut Descent>) -> TokenStream {
    services(lexer.cx.grammar).iter().map(|function| entry(lexer, descent.as_deref_mut(), function)).collect()
}

fn entry(lexer: &LexerWriter, descent: Option<&mut Descent>, function: &Function) -> TokenStream {
    let cx = lexer.cx;
    let id = cx.grammar.entries[function.entry].rule;
    let (rule, entry) = (&cx.grammar.rules[id], literals::number(function.entry));
    let (ty, context) = (cx.user.alias(rule.ty), cx.user.context_argument());
    let mut signature = (cx.user.generics(), cx.user.context_parameter());
    let (manner, output, body) = match function.service {
        Service::Parse if !function.is_scanned => {
            let body = descent.map_or_else(|| run_call(cx, id, &entry), |descent| descent.entry(id, &entry));
            ("", quote!(Result<#ty, Error>), body)
        }
        Service::ParsePrefix => {
            let (values, value) = values_and_result(cx, id);
            let body = quote! {
                #values
                let end = run_prefix(#context input, #entry, &mut values)?;
                Ok((#value, end))
            };
            (", and tells where its last token ends", quote!(Result<(#ty, usize), Error>), body)
        }
        Service::ParseRecovering => {
            let (values, value) = values_and_result(cx, id);
            let run = match function.is_scanned {
                true => quote!(run_recovering_scanned(#context input, tokens, #entry, &mut values, &mut errors)),
                false => quote!(run_recovering(#context input, #entry, &mut values, &mut errors)),
            };
            let body = quote! {
                #values
                let mut errors = Vec::new();
                let outcome = #run;
                let value = core::matches!(outcome, Ok(true)).then(|| #value);
                errors.extend(outcome.err());
                (value, errors)
            };
            (", and goes on after errors where the rules name `error`", quote!((Option<#ty>, Vec<Error>)), body)
        }
        Service::ParseRepaired => {
            let ((values, value), start_keeping) = (values_and_result(cx, id), lexer.start_keeping(true));
            let (for_tokens, kept) = (lexer.signature().1.and(context.as_ref()), lexer.kept_argument());
            let body = quote! {
                #values
                #start_keeping
                let (tree, mut errors) = parse_to_tree(#for_tokens input, #entry #kept);
                let outcome = run_repaired(#context &tree, input, #entry, &mut values #kept);
                let value = core::matches!(outcome, Ok(true)).then(|| #value);
                if let Err(error) = outcome {
                    errors.insert(errors.partition_point(|other| other.span().start <= error.span().start), error);
                }
                (value, errors)
            };
            (", repairing all errors", quote!((Option<#ty>, Vec<Error>)), body)
        }
        Service::Parse => {
            let (values, value) = values_and_result(cx, id);
            let body = quote! {
                #values
                run_scanned(#context input, tokens, #entry, &mut values)?;
                Ok(#value)
            };
            ("", quote!(Result<#ty, Error>), body)
        }
        Service::SyntaxTree => {
            signature = if function.is_scanned { (cx.user.all_lifetimes(), None) } else { lexer.signature() };
            let context = context.filter(|_| signature.1.is_some());
            let (start_keeping, kept) = (lexer.start_keeping(false), lexer.kept_argument());
            let body = match function.is_scanned {
                true => quote!(scanned_to_tree(input, tokens, #entry)),
                false => quote!(#start_keeping parse_to_tree(#context input, #entry #kept)),
            };
            (" to a lossless tree, repairing all errors", quote!((Tree<'input>, Vec<Error>)), body)
        }
    };
    let origin =
        if function.is_scanned { " The `tokens` are those that your own scanner has found in it." } else { "" };
    let part = if function.service == Service::ParsePrefix { "as much as it can" } else { "all" };
    let summary = literals::doc(&format!("Parses {part} of `input` as `{}`{manner}.{origin}", rule.name));
    let (docs, other_docs) = (literals::user_docs(&rule.docs), (function.name == "parse").then(|| rule_docs(cx)));
    let tokens = function.is_scanned.then(|| lexer.scanned_parameter());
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
fn values_and_result(cx: &Context, rule: RuleId) -> (TokenStream, TokenStream) {
    let (lifetimes, stack) = (cx.user.lifetimes(), values::stack_name(cx, cx.grammar.rules[rule].ty));
    let has_value = cx.usage.has_value(Symbol::Rule(rule));
    let value = if has_value { quote!(stacks::present(values.#stack.pop())) } else { quote!(()) };
    (quote!(let mut values: Values<#(#lifetimes),*> = Values::default();), value)
}

fn run_call(cx: &Context, rule: RuleId, entry: &Literal) -> TokenStream {
    let ((values, value), context) = (values_and_result(cx, rule), cx.user.context_argument());
    quote! {
        #values
        run(#context input, #entry, &mut values)?;
        Ok(#value)
    }
}

/// The `///` comments of the rules that have no item of their own to carry them.
fn rule_docs(cx: &Context) -> TokenStream {
    let mut docs = TokenStream::new();
    for (id, rule) in cx.grammar.rules.iter().filter(|(_, rule)| !rule.docs.is_empty()) {
        if cx.grammar.types.node_of(rule.ty).is_none() && !cx.grammar.entries.iter().any(|entry| entry.rule == id) {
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
