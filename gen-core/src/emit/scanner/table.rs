//! The scanner as tables. Every style has them, to explain errors with.

use super::runs;
use crate::emit::{Emitter, literals};
use crate::runtime::dfa;
use crate::runtime::lexicon::Lexicon;
use crate::scanner::{Packed, PackedLexicon};
use proc_macro2::TokenStream;
use quote::quote;

fn dfa_tables(tables: dfa::Tables) -> TokenStream {
    let [ascii, starts, wide, rows] =
        [tables.ascii, tables.wide.starts, tables.wide.classes, tables.rows].map(literals::numbers);
    let classes = literals::number(tables.classes);
    quote!(dfa::Tables { ascii: #ascii, wide: dfa::WideClasses { starts: #starts, classes: #wide }, classes: #classes, rows: #rows })
}

fn lexicon(lexicon: Lexicon) -> TokenStream {
    let skips_mark = lexicon.skips_mark;
    let [starts, tokens, flags, keyword_tokens] =
        [lexicon.starts, lexicon.tokens, lexicon.flags, lexicon.keyword_tokens].map(literals::numbers);
    let (dfa, [names, keywords]) = (dfa_tables(lexicon.dfa), [lexicon.names, lexicon.keywords].map(literals::strings));
    quote! {
        lexicon::Lexicon {
            dfa: #dfa, starts: #starts, skips_mark: #skips_mark,
            tokens: #tokens, flags: #flags, names: #names, keywords: #keywords, keyword_tokens: #keyword_tokens,
        }
    }
}

impl Emitter<'_> {
    pub(super) fn scanner_tables(&self) -> TokenStream {
        let (grammar, compact) = (self.grammar, self.analysis.compact());
        let lexicon = lexicon(PackedLexicon::new(grammar, &compact.dfa, &compact.keywords).view());
        let outcomes = grammar.patterns.iter().map(|(id, pattern)| {
            let (kind, action) = (self.kind(pattern.token), self.action_number(id));
            quote!((#kind, #action))
        });
        let hosts = self.hosts().into_iter().map(|host| {
            let (number, lexeme) = (literals::id(host), self.lexeme(host, &quote!(end)));
            quote!(Some(#number) => #lexeme,)
        });
        quote! {
            static LEXICON: lexicon::Lexicon<'static> = #lexicon;

            /// The kind and the action of each pattern.
            static OUTCOMES: &[(TokenKind, u32)] = &[#(#outcomes),*];

            #[inline(always)]
            fn lexeme_of(pattern: Option<usize>, bytes: &[u8], start: usize, end: usize) -> Lexeme {
                match pattern {
                    #(#hosts)*
                    Some(pattern) => Lexeme { kind: OUTCOMES[pattern].0, action: OUTCOMES[pattern].1, start, end },
                    None => Lexeme { kind: TokenKind::Unknown, action: 0, start, end },
                }
            }

            /// The token at `start`, where the scanner has looked far ahead before.
            #[cold]
            #[inline(never)]
            fn scan_again(input: &Text, dead_ends: &DeadEnds, start: usize) -> Lexeme {
                let attempt = dead_ends.attempt(&LEXICON.dfa, 0, input, start);
                lexeme_of(attempt.pattern, text::bytes(input), start, attempt.end)
            }
        }
    }

    /// The body of `scan`.
    pub(super) fn table_scanner(&self) -> TokenStream {
        let dfa = &self.analysis.compact().dfa;
        let loops = dfa.states.ids().filter_map(|state| {
            let (row, function) =
                (literals::number(Packed::row(dfa, state)), runs::name(self.scanner.runs.of(state)?.0));
            Some(quote!(#row => #function(bytes, position),))
        });
        let is_skipped = self.is_skipped(&quote!(lexeme.kind));
        quote! {
            while position < bytes.len() {
                let (pattern, end) = LEXICON.dfa.longest_match(input, dead_ends, position, |state, bytes, position| match state {
                    #(#loops)*
                    _ => position,
                });
                let lexeme = lexeme_of(pattern, bytes, position, end);
                if lexeme.action != 0 || !#is_skipped {
                    return lexeme;
                }
                position = end;
            }
            Lexeme { kind: TokenKind::EndOfInput, action: 0, start: position, end: position }
        }
    }
}
