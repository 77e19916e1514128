//! The generated function `scan`, which finds the next token and runs no actions.

mod choices;
mod directed;
mod graph;
mod keywords;
mod openings;
mod runs;
mod skipping;
mod table;

pub use choices::{Choice, Choices};
pub use skipping::byte_test;

use super::{Emitter, literals};
use crate::analysis::Analysis;
use crate::base::{Id, IdVec};
use crate::grammar::PatternId;
use crate::options::ScannerStyle;

use crate::scanner::{ClassMap, DfaStateId};
use openings::{FamilyId, Openings, Way};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use runs::Runs;

/// A family with more states is called, not copied to each place that scans it.
const LARGEST_INLINED: usize = 16;

/// What the scanner's code is made from.
pub struct Plan {
    map: ClassMap,
    runs: Runs,
    fallbacks: IdVec<DfaStateId, graph::Fallback>,
    pub openings: Openings,
}

impl Plan {
    pub fn new(analysis: &Analysis) -> Self {
        let (grammar, compact) = (&analysis.grammar, analysis.compact());
        let map = ClassMap::new(&compact.dfa);
        let openings = Openings::new(grammar, compact, &map);
        Self {
            runs: Runs::new(&compact.dfa, &map, openings.blanks),
            fallbacks: graph::fallbacks(&compact.dfa),
            openings,
            map,
        }
    }
}

fn family_name(family: FamilyId) -> Ident {
    format_ident!("family{}", family.index())
}

/// Inlining is what fuses the scanner with the parser. A debug build would only compile slower for it.
pub fn inline_when_optimising() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

impl Emitter<'_> {
    pub(super) fn scan_function(&self) -> TokenStream {
        let scanner =
            if self.grammar.directions.is_empty() { self.undirected_scanner() } else { self.directed_scanner() };
        let tables = self.scanner_tables();
        quote! {
            /// A match. For unknown text, `end` is where the last pattern gave up.
            #[derive(Clone, Copy)]
            struct Lexeme {
                kind: TokenKind,
                /// The number of the action to run, or 0.
                action: u32,
                start: usize,
                end: usize,
            }

            #scanner
            #tables
        }
    }

    fn undirected_scanner(&self) -> TokenStream {
        let (body, helpers) = match self.analysis.scanner_style {
            ScannerStyle::Graph => self.graph_scanner(),
            ScannerStyle::Table => (self.table_scanner(), TokenStream::new()),
        };
        let (runs, keywords, inline) = (self.scanner.runs.functions(), self.keyword_tables(), inline_when_optimising());
        quote! {
            /// What the scanner knows of the input so far.
            type Scanning = DeadEnds;

            #[inline(always)]
            fn begin_scanning(_: usize) -> Scanning {
                Scanning::default()
            }

            fn director(_: usize) -> lexicon::Undirected {
                lexicon::Undirected
            }

            /// The first token at or after `position` that is not simply skipped.
            #inline
            fn scan(input: &Text, dead_ends: &DeadEnds, mut position: usize) -> Lexeme {
                let bytes = text::bytes(input);
                #body
            }

            /// The same, for places where a call is cheaper than a copy.
            #[inline(never)]
            fn scan_aside(input: &Text, dead_ends: &DeadEnds, position: usize) -> Lexeme {
                scan(input, dead_ends, position)
            }

            #helpers
            #runs
            #keywords
        }
    }

    fn action_number(&self, pattern: PatternId) -> Literal {
        literals::number(self.grammar.patterns[pattern].action.map_or(0, |action| action.index() + 1))
    }

    /// The `Lexeme` for a match of `pattern` from `start` to `end` that is known to be no keyword.
    fn plain_lexeme(&self, pattern: PatternId, end: &TokenStream) -> TokenStream {
        let (kind, action) = (self.kind(self.grammar.patterns[pattern].token), self.action_number(pattern));
        quote!(Lexeme { kind: #kind, action: #action, start, end: #end })
    }

    /// The same for any match, which is looked up in `bytes` if it could be a keyword.
    fn lexeme(&self, pattern: PatternId, end: &TokenStream) -> TokenStream {
        let own = self.plain_lexeme(pattern, end);
        if self.keywords_of(pattern).next().is_none() {
            return own;
        }
        let table = keywords::table_name(pattern);
        quote!(match #table.find(bytes, start, #end) {
            Some(kind) => Lexeme { kind, action: 0, start, end: #end },
            None => #own,
        })
    }

    fn graph_scanner(&self) -> (TokenStream, TokenStream) {
        let openings = &self.scanner.openings;
        // All tokens of one byte are found in a table, which leaves the processor one jump fewer to guess.
        let (mut entries, mut actions) = (Vec::new(), Vec::new());
        for opening in &openings.all {
            let Way::Single(id) = opening.way else { continue };
            let (byte, pattern) =
                (Literal::u32_unsuffixed(opening.bytes.ascii.trailing_zeros()), &self.grammar.patterns[id]);
            let (kind, action) = (self.kind(pattern.token), self.action_number(id));
            entries.push(quote!(kinds[#byte] = #kind;));
            actions.extend(pattern.action.map(|_| quote!(#byte => #action,)));
        }
        let action = if actions.is_empty() { quote!(0) } else { quote!(match byte { #(#actions)* _ => 0 }) };
        let arms = openings.families.iter().map(|(id, family)| {
            let (first, name) = (family.bytes.pattern(openings.families.len() > graph::MOST_RANGES), family_name(id));
            quote!(#first => #name(input, dead_ends, start),)
        });
        let body = quote! {
            let (start, byte) = skip(input, dead_ends, position);
            let kind = SINGLES[usize::from(byte)];
            if kind != TokenKind::Unknown {
                return Lexeme { kind, action: #action, start, end: start + 1 };
            }
            match byte {
                #(#arms)*
                bytes::END => Lexeme { kind: TokenKind::EndOfInput, action: 0, start, end: start },
                _ => Lexeme { kind: TokenKind::Unknown, action: 0, start, end: start },
            }
        };
        let functions = openings.families.iter().map(|(id, family)| {
            let (name, body) = (family_name(id), graph::family(self, family));
            let inline = if family.states <= LARGEST_INLINED { inline_when_optimising() } else { quote!(#[inline]) };
            quote!(#inline fn #name(input: &Text, dead_ends: &DeadEnds, start: usize) -> Lexeme { #body })
        });
        let skip = self.skip_functions();
        let helpers = quote! {
            /// The token that each byte is, if it is one by itself.
            static SINGLES: [TokenKind; 256] = {
                let mut kinds = [TokenKind::Unknown; 256];
                #(#entries)*
                kinds
            };

            #skip
            #(#functions)*
        };
        (body, helpers)
    }
}
