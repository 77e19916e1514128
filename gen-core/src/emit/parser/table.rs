//! The table style: packed tables, and a loop around the runtime's machine.

use super::{reductions, tables};
use crate::base::grouped;
use crate::emit::lexer::LexerWriter;
use crate::emit::literals;
use crate::emit::sink::values::{Cells, ValueCode};
use crate::grammar::Symbol;
use proc_macro2::{Literal, TokenStream};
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

/// What differs between reading a whole input and reading a prefix.
pub struct Extras {
    /// Statements before each token is read.
    pub before: TokenStream,
    /// A call on the `Result` of reading it.
    pub after: TokenStream,
    /// The outcome for a sentence.
    pub accepted: TokenStream,
    /// The error at the lookahead.
    pub error: TokenStream,
}

impl Extras {
    pub fn whole_input() -> Self {
        Self { before: quote!(), after: quote!(), accepted: quote!(()), error: quote!(reject(lexer)) }
    }
}

/// The body of `run`.
pub fn parser(lexer: &LexerWriter, Moves { shift, reduce, .. }: &Moves, extras: Extras) -> TokenStream {
    let (machine, next_token) = (
        tables::machine(lexer.cx, &quote!(DEPTH_LIMIT)),
        lexer.next_token(&quote!(&mut machine::Probed(&mut machine, trials))),
    );
    let rest = lexer.rest(&quote!(lexer.scanning));
    let resolve = lexer.cx.forks.as_ref().map(|_| quote!(Step::Reject if machine.resolve(token, #rest) => {}));
    let Extras { before, after, accepted, error } = extras;
    quote! {
        let (mut machine, trials) = (#machine, &mut probe::Trials::default());
        loop {
            #before
            let token = #next_token #after?.token;
            loop {
                match machine.step(token) {
                    Step::Shift => break,
                    Step::Reduce(production) => #reduce
                    Step::Accept => return Ok(#accepted),
                    #resolve
                    Step::Reject | Step::TooDeep => return Err(#error),
                }
            }
            #shift
        }
    }
}

impl Moves {
    pub fn new(lexer: &LexerWriter) -> Self {
        let cx = lexer.cx;
        let shifts = cx.grammar.tokens.iter().filter_map(|(id, token)| {
            let cells = Cells::of(cx, Symbol::Token(id));
            (!cells.is_empty()).then_some(((cells, token.is_computed.then_some(token.origin)), id))
        });
        let shifts = grouped(shifts).into_values().map(|tokens| {
            let code = ValueCode::written(lexer, |code| code.shift(tokens[0]));
            let kinds = cx.kinds(tokens);
            quote!(#kinds => { #code })
        });
        let (reduce, functions) = reductions(lexer);
        Self { shift: quote!(match lexer.kind { #(#shifts)* _ => {} }), reduce, functions }
    }
}

/// A `match` on `production`, and the functions that its arms have been moved to.
fn reductions(lexer: &LexerWriter) -> (TokenStream, TokenStream) {
    let (cx, user) = (lexer.cx, &lexer.cx.user);
    let arms = reductions::alike(cx).into_iter().map(|productions| {
        let code = match reductions::are_functions(cx) {
            true => reductions::call(cx, productions[0]),
            false => ValueCode::written(lexer, |code| code.reduce(productions[0])),
        };
        (productions.into_iter().map(literals::id).collect(), code)
    });
    let arms: Vec<(Vec<Literal>, TokenStream)> = arms.collect();
    let dispatch = |arms: &[(Vec<Literal>, TokenStream)]| {
        let arms = arms.iter().map(|(productions, code)| quote!(#(#productions)|* => { #code }));
        quote!(match production { #(#arms)* _ => {} })
    };
    if arms.len() <= MOST_ARMS || reductions::are_functions(cx) {
        return (dispatch(&arms), TokenStream::new());
    }
    let (generics, lifetimes, ty) = (user.generics(), user.lifetimes(), lexer.ty());
    let (parameter, context, mut functions) = (user.context_parameter(), user.context_argument(), TokenStream::new());
    let calls = arms.chunks(MOST_ARMS).enumerate().map(|(index, chunk)| {
        let (name, body) = (format_ident!("reduce{index}"), dispatch(chunk));
        functions.extend(quote! {
            #[inline(never)]
            fn #name #generics (#parameter lexer: &mut #ty, values: &mut Values<#(#lifetimes),*>, production: usize) -> Result<(), Error> {
                #body
                Ok(())
            }
        });
        let productions = chunk.iter().flat_map(|(productions, _)| productions.iter().cloned()).collect();
        (productions, quote!(#name(#context lexer, values, production)?;))
    });
    (dispatch(&calls.collect::<Vec<_>>()), functions)
}
