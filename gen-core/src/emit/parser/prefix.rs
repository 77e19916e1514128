//! What `parse_prefix` calls: in every style, the tables.

use super::table::{self, Extras, Moves};
use super::tables;
use crate::emit::lexer::LexerWriter;
use crate::emit::runtime::Part;
use quote::quote;

pub fn parser(lexer: &LexerWriter, moves: &Moves) -> Part {
    let (cx, user) = (lexer.cx, &lexer.cx.user);
    let (generics, context, lifetimes) = (user.generics(), user.context_parameter(), user.lifetimes());
    let (source, act) = (quote!(&mut lexer.scanning.source), lexer.act_ahead(&quote!(lexer.scanning)));
    let scout = match cx.forks {
        Some(_) => Some(quote!(bundles::Recogniser::new(FORKS, entry))),
        None => cx.grammar.asks_parser().then(|| tables::machine(cx, &quote!(DEPTH_LIMIT))),
    };
    let (prefix, before) = match scout {
        Some(scout) => (quote!(settled(#source, #scout, #act)), quote!()),
        None => (quote!(new(#source)), quote!(prefix.look_on(#source, (&mut machine, trials), #act);)),
    };
    let error = quote!({
        // What follows a sentence must not hide that it is ambiguous.
        lexer.scanning.source.input = input.get(..lexer.scanning.source.cut).unwrap_or(input);
        explain(lexer.scanning, entry, lexer.start)
    });
    let extras =
        Extras { before, after: quote!(.inspect(|&lexeme| prefix.pass(lexeme))), accepted: quote!(prefix.end), error };
    let (start, body) = (lexer.start(&quote!(entry)), table::parser(lexer, moves, extras));
    let code = quote! {
        /// Like `run`, for the longest beginning of `input` that is a sentence. Gives where that ends.
        fn run_prefix #generics (#context input: &'input Text, entry: usize, values: &mut Values<#(#lifetimes),*>) -> Result<usize, Error> {
            #start
            let mut prefix = prefix::Prefix::#prefix;
            #body
        }
    };
    Part::new(code, &["prefix"])
}
