//! The generated matcher: it finds the longest match, and runs no actions.

mod bytes;
mod choices;
mod dispatch;
mod graph;
mod keywords;
mod runs;
mod skipping;
mod table;

pub use bytes::ByteSet;
pub use choices::{Choice, Choices};

use super::context::{Context, inline_when_optimising};
use super::runtime::Part;
use super::{literals, names};
use crate::base::{IdVec, Set};
use crate::grammar::{PatternId, Symbol, TokenSet};
use crate::options::ScannerStyle;
use crate::scanner::DfaStateId;
use crate::tables::ClassMap;
use dispatch::{Dispatch, ModeDispatch, SubgraphId, Way};
use keywords::KeywordTable;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use runs::Runs;

/// A subgraph with more states is called, not copied to each place that scans it.
const LARGEST_INLINED: usize = 16;

/// Writes the scanner.
pub struct ScannerWriter<'a> {
    cx: &'a Context<'a>,
    map: ClassMap,
    runs: Runs,
    fallbacks: IdVec<DfaStateId, graph::Fallback>,
    dispatch: Dispatch,
    subgraph_names: IdVec<SubgraphId, Ident>,
    keywords: Vec<KeywordTable<'a>>,
}

/// The function of each subgraph is called after a token that it finds: one with a name, if there is any.
fn subgraph_names(cx: &Context, dispatch: &Dispatch) -> IdVec<SubgraphId, Ident> {
    let mut taken = Set::from_iter(["scan_again".into(), "scan_aside".into()]);
    taken.extend((0..dispatch.modes.len()).map(|mode| format!("scan_mode{mode}")));
    let names = dispatch.subgraphs.iter().map(|(id, subgraph)| {
        let cases = dispatch.modes[subgraph.mode].cases.iter().filter(|case| case.way == Way::Subgraph(id));
        let token =
            cases.flat_map(|case| case.tokens.iter()).min_by_key(|&own| cx.grammar.tokens[own].literal.is_some());
        let stem = token.map_or("unknown".into(), |token| cx.stem(Symbol::Token(token)));
        names::ident(&names::numbered(&format!("scan_{stem}"), &mut taken))
    });
    names.collect()
}

/// A `match` on `mode` with an arm for each of `cases`.
fn by_mode(mut cases: Vec<TokenStream>) -> TokenStream {
    let (last, modes) = (cases.pop(), (0..cases.len()).map(literals::number));
    if cases.is_empty() { quote!(#last) } else { quote!(match mode { #(#modes => #cases,)* _ => #last }) }
}

impl<'a> ScannerWriter<'a> {
    pub fn new(cx: &'a Context<'a>) -> Self {
        let compact = cx.analysis.compact();
        let map = ClassMap::new(&compact.dfa);
        let dispatch = Dispatch::new(cx.grammar, compact, &map);
        let runs = Runs::new(&compact.dfa, &map, dispatch.modes.iter().map(|mode| mode.blanks));
        let fallbacks = graph::fallbacks(&compact.dfa, dispatch.modes.iter().filter_map(|mode| mode.start));
        let subgraph_names = subgraph_names(cx, &dispatch);
        Self { cx, runs, fallbacks, dispatch, subgraph_names, map, keywords: keywords::tables(&compact.keywords) }
    }

    /// The bytes that one of `tokens` can begin with in the first mode.
    pub fn first_bytes(&self, tokens: &TokenSet) -> ByteSet {
        self.dispatch.modes[0].first_bytes(tokens)
    }

    /// The type `Compiled`, which is the source's matcher, and all that it needs.
    pub fn matcher(&self) -> Part {
        let (grammar, inline) = (self.cx.grammar, inline_when_optimising());
        let (methods, functions) = match self.cx.plan.scanner.value {
            ScannerStyle::Graph => self.graph_matcher(),
            ScannerStyle::Table => (self.table_matcher(), TokenStream::new()),
        };
        let kinds = grammar.tokens.ids().map(|token| {
            let (number, kind) = (literals::id(token), self.cx.kind(token));
            quote!(#number => #kind)
        });
        let (runs, lexicon) = (self.runs.functions(), self.lexicon());
        let code = quote! {
            /// Finds matches for the token source.
            #[derive(Clone, Copy)]
            struct Compiled;

            impl source::Matcher for Compiled {
                #[inline(always)]
                fn lexicon(&self) -> &lexicon::Lexicon<'_> {
                    LEXICON
                }

                #methods
            }

            /// The kind of the token with this number. The compiler sees that this takes no work.
            #inline
            fn kind_of(token: usize) -> TokenKind {
                match token {
                    #(#kinds,)*
                    _ => TokenKind::Unknown,
                }
            }

            #functions
            #runs
            #lexicon
        };
        Part::new(code, &["source", "soft", "edits"])
    }

    /// Whether any token is longer than one byte.
    pub fn has_subgraphs(&self) -> bool {
        !self.dispatch.subgraphs.is_empty()
    }

    fn action_number(&self, pattern: PatternId) -> Literal {
        literals::number(self.cx.grammar.patterns[pattern].action_number())
    }

    /// The `Match` of `pattern` from `start` to `end`, which is known to be no keyword.
    fn plain_match(&self, pattern: PatternId, end: &TokenStream) -> TokenStream {
        let (kind, action) = (self.cx.kind(self.cx.grammar.patterns[pattern].token), self.action_number(pattern));
        quote!(Match { kind: #kind, action: #action, start, end: #end })
    }

    /// The methods of the matcher, and the functions that they call.
    fn graph_matcher(&self) -> (TokenStream, TokenStream) {
        let (modes, inline) = (&self.dispatch.modes, inline_when_optimising());
        let names = (0..modes.len()).map(|mode| format_ident!("scan_mode{mode}"));
        let scan = by_mode(names.clone().map(|name| quote!(#name(input, dead_ends, start))).collect());
        let mode_functions = names.zip(modes).map(|(name, mode)| {
            let body = self.first_byte_dispatch(mode);
            quote!(#inline fn #name(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match { #body })
        });
        let subgraphs = self.dispatch.subgraphs.iter().map(|(id, subgraph)| {
            let (name, body) = (&self.subgraph_names[id], graph::write(self, subgraph));
            let inline = if subgraph.states <= LARGEST_INLINED { inline_when_optimising() } else { quote!(#[inline]) };
            quote!(#inline fn #name(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match { #body })
        });
        let (is_skipped, (skip_methods, skip_functions)) = (self.cx.is_skipped(&quote!(kind)), self.skipping());
        let from_tables = match self.cx.analysis.compact().dfa.closers.is_empty() {
            true => quote!(source::Matcher::longest(LEXICON, input, dead_ends, mode, start)),
            false => self.scan_with_runs(),
        };
        let scan_again = self.has_subgraphs().then(|| {
            quote! {
                        /// The match at `start` from the tables: where the scanner has looked far ahead before, where it has to
                        /// search for a closer, and where a test has left no match.
                        #[cold]
                        #[inline(never)]
                        fn scan_again(input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Match {
                            Match::of(#from_tables)
                        }
            }
        });
        let methods = quote! {
            #inline
            fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme {
                let Match { kind, action, start, end } = #scan;
                Lexeme { action: action as usize, is_dropped: #is_skipped, end, mode, ..Lexeme::empty(kind as usize, start) }
            }

            #skip_methods
        };
        let functions = quote! {
            /// What the scanner's code has found.
            #[derive(Clone, Copy)]
            struct Match {
                kind: TokenKind,
                /// The number of the action to run, or 0.
                action: u32,
                start: usize,
                end: usize,
            }

            impl Match {
                #[inline(always)]
                fn of(Lexeme { token, action, start, end, .. }: Lexeme) -> Self {
                    Self { kind: kind_of(token), action: action as u32, start, end }
                }
            }

            #scan_again
            #(#mode_functions)*
            #skip_functions
            #(#subgraphs)*
        };
        (methods, functions)
    }

    /// The body of the function that finds the longest match in one mode.
    fn first_byte_dispatch(&self, mode: &ModeDispatch) -> TokenStream {
        // All tokens of one byte are found in a table, which leaves the processor one jump fewer to guess.
        let (mut entries, mut actions) = (Vec::new(), Vec::new());
        for case in &mode.cases {
            let Way::Single(id) = case.way else { continue };
            let (byte, pattern) =
                (Literal::u32_unsuffixed(case.bytes.ascii.trailing_zeros()), &self.cx.grammar.patterns[id]);
            let (kind, action) = (self.cx.kind(pattern.token), self.action_number(id));
            entries.push(quote!(kinds[#byte] = #kind;));
            actions.extend(pattern.action.map(|_| quote!(#byte => #action,)));
        }
        let action = if actions.is_empty() { quote!(0) } else { quote!(match byte { #(#actions)* _ => 0 }) };
        let arms = mode.subgraphs.iter().map(|&id| {
            let first = self.dispatch.subgraphs[id].bytes.pattern(mode.subgraphs.len() > graph::MOST_RANGES);
            let name = &self.subgraph_names[id];
            quote!(#first => #name(input, dead_ends, start),)
        });
        quote! {
            /// The token that each byte is, if it is one by itself.
            const SINGLES: &[TokenKind; 256] = &{
                let mut kinds = [TokenKind::Unknown; 256];
                #(#entries)*
                kinds
            };

            let byte = bytes::peek(text::bytes(input), start);
            let kind = SINGLES[usize::from(byte)];
            if kind != TokenKind::Unknown {
                return Match { kind, action: #action, start, end: start + 1 };
            }
            match byte {
                #(#arms)*
                bytes::END => Match { kind: TokenKind::EndOfInput, action: 0, start, end: start },
                _ => Match { kind: TokenKind::Unknown, action: 0, start, end: text::after_char(input, start) },
            }
        }
    }
}
