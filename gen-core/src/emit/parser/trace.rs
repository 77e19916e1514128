//! The generated function `trace`. It has tables of its own, so `parse` is the same with it or without.

use super::tables::{self, fork_tables, ll_tables, lr_tables, walk_tables};
use crate::emit::context::Context;
use crate::emit::lexer::LexerWriter;
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::tables::{TraceTables, TracedTables};
use quote::quote;

pub fn has_trace(cx: &Context) -> bool {
    cx.analysis.engine.has_trace && !cx.grammar.entries.is_empty()
}

pub fn function(lexer: &LexerWriter) -> Part {
    if !has_trace(lexer.cx) {
        return Part::default();
    }
    let TraceTables { tables, tokens, symbols, rules } =
        TraceTables::new(lexer.cx.analysis, lexer.cx.plan.parser.value);
    let (module, driver, constructor, data) = match &tables {
        TracedTables::Lr(packed) => ("trace_lr", quote!(lr), quote!(LrParser), lr_tables(packed.view())),
        TracedTables::Glr(packed) => ("trace_glr", quote!(glr), quote!(GlrParser), fork_tables(packed.view())),
        TracedTables::Ll(packed) | TracedTables::Descent(packed) => {
            ("trace_ll", quote!(ll), quote!(LlParser), ll_tables(packed.view()))
        }
        TracedTables::Walk(packed, _) => ("trace_walk", quote!(walk), quote!(WalkParser), walk_tables(packed.view())),
    };
    let mut parser = quote!(#driver::#constructor::new(&EXACT_TABLES, 0, DEPTH_LIMIT));
    if let TracedTables::Descent(_) = tables {
        parser = quote!(trace_ll::Descent::new(#parser));
    }
    let follower = tables::follower(lexer.cx, &literals::number(0)).filter(|_| lexer.cx.forks.is_none());
    let follow = follower.is_some().then(|| quote!(follower.pass(lexeme.token);));
    let ((generics, context), follower) = (lexer.signature(), follower.unwrap_or(quote!(machine::Anything)));
    let (mut ty, mut asked, mut resolve) = (quote!(#driver::Tables), quote!(&mut follower), None);
    if let TracedTables::Glr(_) = tables {
        let rest = lexer.rest(&quote!(lexer.scanning));
        parser =
            quote!(glr::GlrParser::new(&EXACT_TABLES.parser, &EXACT_TABLES, 0, DEPTH_LIMIT, chooser::Manner::Lenient));
        (ty, asked) = (quote!(forks::Forks), quote!(&mut machine::Probed(&mut parser, &mut probe::Trials::default())));
        resolve = Some(quote!(parser.resolve(lexer.kind as usize, #rest);));
    }
    let (start, next_token) = (lexer.start(&quote!(0)), lexer.next_token(&asked));
    let code = quote! {
        /// A line for each move that `parse` makes on `input`, up to the end or the first error.
        /// It runs only the actions of tokens.
        pub fn trace #generics (#context input: &'input Text) -> alloc::string::String {
            use self::tracing::Traced;

            static EXACT_TABLES: #ty<'static> = #data;
            let names = tracing::Names { tokens: &[#(#tokens),*], symbols: &[#(#symbols),*], rules: &[#(#rules),*] };
            #start
            let (mut parser, mut follower) = (#parser, #follower);
            let (mut rows, mut step) = (parser.begin(), Step::Shift);
            while core::matches!(step, Step::Shift | Step::Reduce(_)) {
                if step == Step::Shift {
                    let Ok(lexeme) = #next_token else { break };
                    #follow
                }
                #resolve
                step = parser.traced_step(lexer.kind as usize, &text::shown(lexer.text()), &names, &mut rows);
            }
            rows.to_text()
        }
    };
    Part::new(code, &[module])
}
