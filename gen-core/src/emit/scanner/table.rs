//! The scanner as tables. Every style has them, to explain errors with.

use super::{ScannerWriter, runs};
use crate::emit::context::inline_when_optimising;
use crate::emit::literals;
use crate::runtime::dfa;
use crate::tables::PackedDfa;
use proc_macro2::TokenStream;
use quote::quote;

fn dfa_tables(tables: dfa::Tables) -> TokenStream {
    let [ascii, starts, wide, rows, notes, ranks] =
        [tables.ascii, tables.wide.starts, tables.wide.classes, tables.rows, tables.notes, tables.ranks]
            .map(literals::numbers);
    let classes = literals::number(tables.classes);
    quote!(dfa::Tables { ascii: #ascii, wide: dfa::WideClasses { starts: #starts, classes: #wide }, classes: #classes, rows: #rows, notes: #notes, ranks: #ranks })
}

impl ScannerWriter<'_> {
    /// The constants `LEXICON` and `KEYWORDS`.
    pub(super) fn lexicon(&self) -> TokenStream {
        let lexicon = self.cx.lexicon.view();
        let [starts, tokens, actions, flags, hosts, nested_softs] =
            [lexicon.starts, lexicon.tokens, lexicon.actions, lexicon.flags, lexicon.hosts, lexicon.nested_softs]
                .map(literals::numbers);
        let (dfa, names, mode_changes) =
            (dfa_tables(lexicon.dfa), literals::strings(lexicon.names), literals::overlay(lexicon.mode_changes));
        let layout = lexicon
            .layout
            .map(|tokens| tokens.map(literals::number))
            .map_or(quote!(None), |tokens| quote!(Some([#(#tokens),*])));
        let nouns = literals::strings(lexicon.nouns);
        let (skips_mark, keywords) = (lexicon.skips_mark, self.keyword_constants());
        quote! {
            const LEXICON: &lexicon::Lexicon<'static> = &lexicon::Lexicon {
                dfa: #dfa, starts: #starts, mode_changes: #mode_changes, layout: #layout, skips_mark: #skips_mark,
                tokens: #tokens, actions: #actions, flags: #flags, names: #names, nouns: #nouns,
                keywords: KEYWORDS, hosts: #hosts, nested_softs: #nested_softs,
            };

            #keywords
        }
    }

    /// The methods of the matcher.
    pub(super) fn table_matcher(&self) -> TokenStream {
        let (inline, scan) = (inline_when_optimising(), self.scan_with_runs());
        quote! {
            #inline
            fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme #scan
        }
    }

    /// A block that gives the `Lexeme` at `start` from the tables, and passes self-loops by their functions.
    pub(super) fn scan_with_runs(&self) -> TokenStream {
        let dfa = &self.cx.analysis.compact().dfa;
        let loops = dfa.states.ids().filter_map(|state| {
            let (row, function) = (literals::number(PackedDfa::row(dfa, state)), runs::name(self.runs.of(state)?.0));
            Some(quote!(#row => #function(bytes, position),))
        });
        quote!({
            match LEXICON.starts.get(2 * mode).checked_sub(1) {
                Some(state) => {
                    let attempt = dead_ends.attempt_with_runs(&LEXICON.dfa, input, state, start, None, |state, bytes, position| match state {
                        #(#loops)*
                        _ => position,
                    });
                    LEXICON.lexeme(input, mode, start, attempt)
                }
                None => source::Matcher::longest(LEXICON, input, dead_ends, mode, start),
            }
        })
    }
}
