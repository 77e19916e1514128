//! The generated function `scan`, which finds the next token and runs no actions.

mod graph;
mod runs;

use super::{Emitter, literals};
use crate::base::Id;
use crate::grammar::PatternId;
use crate::options::ScannerStyle;
use crate::runtime::bytes::WideClasses;
use crate::scanner::{ClassMap, Packed};
use proc_macro2::TokenStream;
use quote::quote;
use runs::Runs;

fn wide_classes(classes: WideClasses) -> TokenStream {
    let [starts, classes] = [classes.starts, classes.classes].map(literals::numbers);
    quote!(bytes::WideClasses { starts: #starts, classes: #classes })
}

impl Emitter<'_> {
    pub(super) fn scan_function(&self) -> TokenStream {
        let map = ClassMap::new(&self.analysis.dfa);
        let runs = Runs::new(&self.analysis.dfa, &map);
        let (body, tables) = match self.analysis.scanner_style {
            ScannerStyle::Graph => graph::scanner(self, &map, &runs),
            ScannerStyle::Table => self.table_scanner(&runs),
        };
        let runs = runs.functions();
        quote! {
            /// A match. For unknown text, `end` is where the last pattern gave up.
            struct Lexeme {
                kind: TokenKind,
                /// The number of the action to run, or 0.
                action: u32,
                start: usize,
                end: usize,
            }

            /// The first token at or after `position` that is not simply skipped.
            #[inline]
            fn scan(input: &str, mut position: usize) -> Lexeme {
                let bytes = input.as_bytes();
                #body
            }

            #runs
            #tables
        }
    }

    /// The kind and the action number of a match, unless it is simply skipped.
    fn outcome(&self, pattern: PatternId) -> Option<(TokenStream, proc_macro2::Literal)> {
        let pattern = &self.grammar.patterns[pattern];
        let is_dropped = self.grammar.tokens[pattern.token].is_skipped && pattern.action.is_none();
        (!is_dropped).then(|| {
            (self.kind(pattern.token), literals::number(pattern.action.map_or(0, |action| action.index() + 1)))
        })
    }

    fn table_scanner(&self, runs: &Runs) -> (TokenStream, TokenStream) {
        let dfa = &self.analysis.dfa;
        let packed = Packed::new(dfa);
        let tables = packed.view();
        let (ascii, wide, rows) =
            (literals::numbers(tables.ascii), wide_classes(tables.wide), literals::numbers(tables.rows));
        let classes = literals::number(tables.classes);
        let outcomes = self.grammar.patterns.ids().map(|pattern| match self.outcome(pattern) {
            Some((kind, action)) => quote!(Some((#kind, #action))),
            None => quote!(None),
        });
        let loops = dfa.states.ids().filter_map(|state| {
            let (row, function) = (literals::number(Packed::row(dfa, state)), runs.of(state)?.0);
            Some(quote!(#row => #function(bytes, position),))
        });
        let body = quote! {
            while position < bytes.len() {
                let start = position;
                let (pattern, end) = SCANNER.longest_match(input, start, |state, bytes, position| match state {
                    #(#loops)*
                    _ => position,
                });
                match pattern.map(|pattern| OUTCOMES[pattern]) {
                    Some(Some((kind, action))) => return Lexeme { kind, action, start, end },
                    Some(None) => position = end,
                    None => return Lexeme { kind: TokenKind::Unknown, action: 0, start, end },
                }
            }
            Lexeme { kind: TokenKind::EndOfInput, action: 0, start: position, end: position }
        };
        let tables = quote! {
            static SCANNER: dfa::Tables<'static> = dfa::Tables { ascii: #ascii, wide: #wide, classes: #classes, rows: #rows };

            /// The kind and the action of each pattern that is not simply skipped.
            static OUTCOMES: &[Option<(TokenKind, u32)>] = &[#(#outcomes),*];
        };
        (body, tables)
    }
}
