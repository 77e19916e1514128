//! The functions that parse, in each style, and those that make their errors.

mod control;
mod descent;
mod entries;
mod errors;
mod graph;
mod own_scanner;
mod prefix;
mod recovering;
mod reductions;
mod repaired;
mod stream;
mod table;
mod tables;
mod trace;

pub use entries::{check_names, function_names, parse_function_name};
pub use tables::follower;
pub use trace::has_trace;

use super::lexer::LexerWriter;
use super::runtime::Part;
use super::scanner::Choices;
use super::sink::values;
use crate::analysis::ParserAutomaton;
use crate::lr;
use crate::options::Style;
use proc_macro2::TokenStream;
use quote::quote;

/// What a reader looks for first, with the public functions; and all that those need. `ielr` is there if recovery or a stream reads its tables.
pub fn write(lexer: &LexerWriter, ielr: Option<&lr::Table>) -> [Part; 2] {
    let (cx, mut choices) = (lexer.cx, Choices::default());
    let (grammar, style) = (cx.grammar, cx.plan.parser.value);
    if grammar.entries.is_empty() {
        return Default::default();
    }
    let error_token = grammar.error_token.filter(|_| grammar.has_error_rules());
    let has_other_parser = error_token.is_some()
        || grammar.takes_own_scanner()
        || grammar.has_repaired_values()
        || grammar.has_prefix()
        || grammar.has_stream();
    let moves = (style == Style::Table || has_other_parser).then(|| table::Moves::new(lexer));
    let (mut descent, rows) = (None, control::module(cx));
    let main = match (&cx.analysis.parser, &moves) {
        (ParserAutomaton::Ll(table), _) if style == Style::Descent => {
            let writer = descent.insert(descent::Descent::new(lexer, table, &mut choices));
            Part::new(writer.functions(), &[])
        }
        (_, Some(moves)) if style == Style::Table => {
            Part::new(run_function(lexer, &table::parser(lexer, moves, table::Extras::whole_input())), &[])
        }
        _ => graph::parser(lexer, &mut choices),
    };
    let (entries, constants) =
        (entries::functions(lexer, descent.as_mut()), tables::constants(cx, ielr, rows.is_some()));
    let helpers = descent.map(descent::Descent::helpers).unwrap_or_default();
    let (front, main) =
        if style == Style::Descent { (main, Part::default()) } else { (rows.unwrap_or_default(), main) };
    let entries = [front, Part::new(entries, &[]), trace::function(lexer)];
    let advance = match style {
        Style::Table => TokenStream::new(),
        _ if cx.plan.is_fused.value => lexer.fused_functions(&choices),
        _ => lexer.plain_advance(),
    };
    let has_stacks = style != Style::Descent || moves.is_some() || cx.usage.has_pools();
    let mut parts = vec![main, Part::new(quote!(#helpers #advance), &[]), constants, errors::functions(lexer)];
    let is_handed_tokens = moves.is_some() || !cx.plan.is_fused.value || has_trace(cx);
    parts.extend(is_handed_tokens.then(|| Part::new(lexer.next_function(), &[])));
    parts.extend(has_stacks.then(|| Part::new(values::stacks(cx), &[])));
    if let Some(moves) = moves {
        parts.extend(error_token.zip(ielr).map(|(error, table)| recovering::parsers(lexer, table, error, &moves)));
        parts.extend(grammar.takes_own_scanner().then(|| own_scanner::parser(lexer, &moves)));
        parts.extend(grammar.has_repaired_values().then(|| repaired::parser(lexer, &moves)));
        parts.extend(grammar.has_prefix().then(|| prefix::parser(lexer, &moves)));
        parts.extend(grammar.has_stream().then(|| stream::parser(lexer, ielr, &moves)));
        parts.push(Part::new(moves.functions, &[]));
    }
    [entries.into_iter().collect(), parts.into_iter().collect()]
}

/// The parser of a style that keeps its values on stacks.
fn run_function(lexer: &LexerWriter, body: &TokenStream) -> TokenStream {
    let user = &lexer.cx.user;
    let (generics, context, lifetimes) = (user.generics(), user.context_parameter(), user.lifetimes());
    let start = lexer.start(&quote!(entry));
    quote! {
        /// Parses the start symbol with the number `entry`, and leaves its value in `values`.
        fn run #generics (#context input: &'input Text, entry: usize, values: &mut Values<#(#lifetimes),*>) -> Result<(), Error> {
            #start
            #body
        }
    }
}
