//! The generated function `reject`, which says why a parse has stopped.

use super::tables;
use crate::emit::lexer::LexerWriter;
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::runtime::phrasebook::Phrasebook;
use proc_macro2::TokenStream;
use quote::quote;

/// The generics of `reject`, its parameters, and the arguments for those.
pub fn signature(lexer: &LexerWriter) -> [TokenStream; 3] {
    let ty = lexer.ty();
    if !lexer.defers_actions() {
        return [lexer.generics(), quote!(lexer: &mut #ty), quote!(lexer)];
    }
    let ((generics, context), argument) = (lexer.signature(), lexer.context_argument());
    [generics, quote!(lexer: &mut #ty, #context), quote!(lexer #argument)]
}

/// An expression that ends the parse with the error at the lookahead.
pub fn rejection(lexer: &LexerWriter) -> TokenStream {
    let [.., arguments] = signature(lexer);
    quote!(return Err(reject(#arguments)))
}

fn phrasebook(phrases: Phrasebook) -> TokenStream {
    let tokens = literals::number(phrases.tokens);
    let [cells, productions, flags] = [phrases.cells, phrases.productions, phrases.flags].map(literals::numbers);
    let [alternatives, failures] = [phrases.alternatives, phrases.failures].map(literals::lists);
    let [names, texts, hints] = [phrases.names, phrases.texts, phrases.hints].map(literals::strings);
    quote! {
        phrasebook::Phrasebook {
            tokens: #tokens, cells: #cells, alternatives: #alternatives, productions: #productions, flags: #flags,
            names: #names, texts: #texts, failures: #failures, hints: #hints,
        }
    }
}

pub fn functions(lexer: &LexerWriter) -> Part {
    let [generics, parameters, _] = signature(lexer);
    let (inquirers, limit) = (tables::inquirers(lexer.cx), literals::number(lexer.cx.grammar.depth_limit()));
    let (mut call, mut helper) = (quote!(explain(lexer.scanning, lexer.entry, lexer.start)), None);
    if lexer.defers_actions() {
        let ((_, context), argument) = (lexer.signature(), lexer.context_argument());
        call = quote!(fetch_or_explain(lexer.scanning, lexer.entry, lexer.start, lexer.byte #argument));
        helper = Some(quote! {
            /// Runs the lookahead's action if it has not run. Its error comes before a syntax error.
            #[cold]
            #[inline(never)]
            fn fetch_or_explain #generics (scanning: &mut Scanning<'input>, entry: usize, start: usize, byte: u8, #context) -> Error {
                let failure = if byte == bytes::HELD { None } else { ask_source(scanning, start, true, &mut machine::Anything #argument).err() };
                failure.unwrap_or_else(|| explain(scanning, entry, start))
            }
        });
    }
    // A GLR parser stops as soon as its chooser has seen trouble ahead, so the place has to be found again.
    let (module, diagnosis) = match lexer.cx.forks {
        Some(_) => (
            "verdict",
            quote! {
                verdict::first_error(None, (language(entry), FORKS), (scanning.source.input, act), DEPTH_LIMIT, &mut |_, _| {})
                    .unwrap_or_else(|| diagnosis::Diagnosis::plain(stop..stop, message::too_deep(DEPTH_LIMIT)))
            },
        ),
        None => (
            "inquest",
            quote! {
                inquest::first_error(None, language(entry), (scanning.source.input, act), #inquirers, stop, DEPTH_LIMIT)
            },
        ),
    };
    let changed = match lexer.cx.grammar.steering_tokens().is_empty() {
        true => quote!(lexeme),
        false => quote!(replay::changed(LEXICON, &scanning.changes, lexeme)),
    };
    let phrases = phrasebook(lexer.cx.phrases.view());
    let code = quote! {
        /// Takes the lexer apart, so that it can stay in registers.
        #[inline(always)]
        fn reject #generics (#parameters) -> Error {
            #call
        }

        #helper

        #[cold]
        #[inline(never)]
        fn explain(scanning: &Scanning<'_>, entry: usize, stop: usize) -> Error {
            let act = &mut |lexeme| #changed;
            error::diagnosed(#diagnosis)
        }

        fn language(entry: usize) -> refusal::Language<'static, 'static> {
            refusal::Language { lexicon: LEXICON, phrases: PHRASES, entry }
        }

        const DEPTH_LIMIT: usize = #limit;
        const PHRASES: &phrasebook::Phrasebook<'static> = &#phrases;
    };
    Part::new(code, &[module])
}
