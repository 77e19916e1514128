//! What `parse_scanned` calls: in every style, the tables, fed by the user's own scanner.

use super::table::Moves;
use super::tables;
use crate::emit::context::Context;
use crate::emit::lexer::{self, LexerWriter};
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::emit::user::Lifetimes;
use crate::grammar::{Builtin, Production, Symbol, TokenId, TokenOrigin, Value};
use proc_macro2::TokenStream;
use quote::quote;

/// The tokens that a parser can be given.
fn terminals(cx: &Context) -> impl Iterator<Item = TokenId> {
    let tokens = &cx.grammar.tokens;
    tokens.ids().filter(|&id| {
        !tokens[id].is_skipped
            && !matches!(tokens[id].origin, TokenOrigin::End | TokenOrigin::Error | TokenOrigin::StandIn)
    })
}

fn terminal_generics(cx: &Context) -> Option<TokenStream> {
    let computed = terminals(cx).map(|id| &cx.grammar.tokens[id]).filter(|token| token.is_computed);
    computed.fold(Lifetimes::default(), |all, token| all.with(cx.user.own_lifetimes(token.ty))).generics()
}

/// The parameter `tokens`.
pub fn parameter(cx: &Context) -> TokenStream {
    let generics = terminal_generics(cx);
    quote!(tokens: impl IntoIterator<Item = (Terminal #generics, core::ops::Range<usize>)>)
}

/// Whether some action or value takes text out of the input.
fn slices_input(cx: &Context) -> bool {
    let is_text =
        |(part, _): (&Production, _)| part.value == Value::Text && cx.usage.has_value(Symbol::Rule(part.head));
    terminals(cx).any(|token| !cx.grammar.tokens[token].is_computed && cx.usage.has_value(Symbol::Token(token)))
        || cx.grammar.productions.values().flat_map(Production::parts).any(is_text)
        || cx.grammar.action_taking(Builtin::Next).is_some()
}

/// The parts of `run_scanned` that differ under GLR. The tokens cannot be scanned again, so both keep them for errors.
struct Feeding {
    first: TokenStream,
    next: TokenStream,
    /// The arms for `Step::Reject`.
    rejected: TokenStream,
    shifted: TokenStream,
}

impl Feeding {
    /// `kinds` are the arms of a `match` that gives the kind of a terminal.
    fn new(cx: &Context, kinds: &[TokenStream]) -> Self {
        if cx.forks.is_some() {
            return Self {
                first: quote! {
                    let number = |terminal: &_| (match *terminal { #(#kinds)* Terminal::Unknown => TokenKind::Unknown }) as usize;
                    let mut tokens = listed::Buffered::new(tokens, number, Lexeme::empty(LEXICON.end(), input.len()));
                },
                next: quote!(tokens.take()),
                rejected: quote! {
                    Step::Reject if machine.resolve(lexer.kind as usize, &mut tokens) => {}
                    Step::Reject => return Err(error::diagnosed(stacks::present(tokens.error((LEXICON, FORKS), input, entry)))),
                },
                shifted: TokenStream::new(),
            };
        }
        let unlimited = tables::machine(cx, &quote!(usize::MAX));
        Self {
            first: quote!(let mut taken = Vec::<TokenKind>::new();),
            next: quote!(tokens.next()),
            rejected: quote! {
                Step::Reject => {
                    let mut machine = #unlimited;
                    taken.into_iter().for_each(|kind| _ = machine.take(kind as usize));
                    let span = if lexer.kind == TokenKind::EndOfInput { lexer.consumed..lexer.consumed } else { span };
                    let trials = &mut probe::Trials::default();
                    let fits = &mut |token| machine::Lookahead::takes(&mut machine.probe(trials), &[token]);
                    return Err(error::diagnosed(diagnosis::Diagnosis::of_scanned(LEXICON, input, lexer.kind as usize, span, fits)));
                }
            },
            shifted: quote!(taken.push(lexer.kind);),
        }
    }
}

pub fn parser(lexer: &LexerWriter, Moves { shift, reduce, .. }: &Moves) -> Part {
    let cx = lexer.cx;
    let (mut variants, mut arms, mut kinds) = (Vec::new(), Vec::new(), Vec::new());
    for id in terminals(cx) {
        let (token, variant, kind) = (&cx.grammar.tokens[id], &cx.variants[id], cx.kind(id));
        let doc = literals::doc(&format!("The token {}.", literals::code_span(&token.name)));
        let (ty, slot) = (token.is_computed.then(|| cx.user.alias(token.ty)).into_iter(), lexer::slot(token.ty));
        variants.push(quote!(#doc #variant #((#ty))*));
        kinds.push(quote!(Terminal::#variant { .. } => #kind,));
        arms.push(match token.is_computed && cx.usage.has_value(Symbol::Token(id)) {
            true => quote!(Some(Terminal::#variant(value)) => { lexer.#slot = Some(value); #kind }),
            false => quote!(Some(Terminal::#variant { .. }) => #kind,),
        });
    }
    let check = slices_input(cx).then(|| {
        quote! {
            if span.start < lexer.consumed || input.get(span.clone()).is_none() {
                return Err(error::plain(span, message::BAD_SPAN.into()));
            }
        }
    });
    let (generics, context, lifetimes) = (cx.user.generics(), cx.user.context_parameter(), cx.user.lifetimes());
    let (own_generics, tokens, start) = (terminal_generics(cx), parameter(cx), lexer.start(&quote!(entry)));
    let note_consumed = lexer.note_consumed(&quote!(lexer.kind == TokenKind::EndOfInput));
    let machine = tables::machine(cx, &quote!(DEPTH_LIMIT));
    let Feeding { first, next, rejected, shifted } = Feeding::new(cx, &kinds);
    let code = quote! {
        /// A token from your own scanner, with its value if it has a type.
        pub enum Terminal #own_generics {
            #(#variants,)*
            /// Text that your scanner makes nothing of.
            Unknown,
        }

        fn run_scanned #generics (#context input: &'input Text, #tokens, entry: usize, values: &mut Values<#(#lifetimes),*>) -> Result<(), Error> {
            #start
            let (mut machine, mut tokens) = (#machine, tokens.into_iter().fuse());
            #first
            lexer.end = 0;
            loop {
                #note_consumed
                let (terminal, span) = #next.unzip();
                let span = span.unwrap_or(input.len().max(lexer.end)..input.len().max(lexer.end));
                #check
                (lexer.start, lexer.end) = (span.start, span.end);
                lexer.kind = match terminal {
                    #(#arms)*
                    Some(Terminal::Unknown) => TokenKind::Unknown,
                    None => TokenKind::EndOfInput,
                };
                loop {
                    match machine.step(lexer.kind as usize) {
                        Step::Shift => break,
                        Step::Reduce(production) => #reduce
                        Step::Accept => return Ok(()),
                        Step::TooDeep => return Err(error::plain(span, message::too_deep(DEPTH_LIMIT))),
                        #rejected
                    }
                }
                #shift
                #shifted
            }
        }
    };
    Part::new(code, if cx.forks.is_some() { &["listed"] } else { &[] })
}
