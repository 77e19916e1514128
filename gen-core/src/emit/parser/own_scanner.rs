//! What `parse_scanned` calls: in every style, the tables, fed by the user's own scanner.

use super::table::Moves;
use super::tables;
use crate::emit::context::Context;
use crate::emit::lexer::LexerWriter;
use crate::emit::runtime::Part;
use proc_macro2::TokenStream;
use quote::quote;

/// The parts of `run_scanned` that differ under GLR. The tokens cannot be scanned again, so both keep them for errors.
fn rejection(cx: &Context) -> [TokenStream; 3] {
    if cx.forks.is_some() {
        let arms = quote! {
            Step::Reject if machine.resolve(lexer.kind as usize, &mut tokens) => {}
            Step::Reject => {
                // The readings have all ended at the last token that was looked at, which may be an error of the scanner.
                while let Some((token, span)) = tokens.take_seen() {
                    token.map_err(|cause| error::from_action(span, cause))?;
                }
                return Err(error::diagnosed(stacks::present(tokens.error((language(entry), FORKS), input))));
            }
        };
        return [TokenStream::new(), arms, TokenStream::new()];
    }
    let inquirers = tables::inquirers(cx);
    let arms = quote! {
        Step::Reject => {
            let word = |(kind, start, end): (TokenKind, u32, u32)| Lexeme { end: end as usize, ..Lexeme::empty(kind as usize, start as usize) };
            let tokens: Vec<_> = taken.into_iter().map(word).chain([scanned_culprit(lexer)]).map(|lexeme| (lexeme, None)).collect();
            return Err(error::diagnosed(inquest::last_of_list(language(entry), input, &tokens, #inquirers)));
        }
    };
    // Only labels need these places, and short ones keep the list small. Past 4 GiB, a label points at that limit.
    let [start, end] = [quote!(start), quote!(end)].map(|field| quote!(lexer.#field.min(u32::MAX as usize) as u32));
    [quote!(let mut taken = Vec::new();), arms, quote!(taken.push((lexer.kind, #start, #end));)]
}

pub fn parser(lexer: &LexerWriter, Moves { shift, reduce, .. }: &Moves) -> Part {
    let cx = lexer.cx;
    let (generics, context, lifetimes) = (cx.user.generics(), cx.user.context_parameter(), cx.user.lifetimes());
    let (tokens, start, next) = (lexer.scanned_parameter(), lexer.start_scanned(), lexer.next_scanned());
    let (machine, [first, rejected, shifted]) = (tables::machine(cx, &quote!(DEPTH_LIMIT)), rejection(cx));
    let code = quote! {
        fn run_scanned #generics (#context input: &'input Text, #tokens, entry: usize, values: &mut Values<#(#lifetimes),*>) -> Result<(), Error> {
            #start
            let mut machine = #machine;
            #first
            loop {
                #next?.map_or(Ok(()), Err)?;
                loop {
                    match machine.step(lexer.kind as usize) {
                        Step::Shift => break,
                        Step::Reduce(production) => #reduce
                        Step::Accept => return Ok(()),
                        Step::TooDeep => return Err(error::plain(lexer.start..lexer.end, message::too_deep(DEPTH_LIMIT))),
                        #rejected
                    }
                }
                #shift
                #shifted
            }
        }
    };
    [lexer.scanned_definitions(), Part::new(code, &[])].into_iter().collect()
}
