//! `scan` for a grammar with modes, soft tokens or indentation: it asks the runtime's stream.

use crate::emit::{Emitter, literals};
use crate::scanner::mode_changes;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn directed_scanner(&self) -> TokenStream {
        let grammar = self.grammar;
        let changes = literals::overlay(mode_changes(grammar).view());
        let layout = grammar.directions.layout.as_ref().map_or(quote!(None), |layout| {
            let tokens = layout.tokens.map(literals::id);
            quote!(Some([#(#tokens),*]))
        });
        let guide = if grammar.needs_guide() {
            quote!(Some(soft::Guide::new(IELR_TABLES, entry, LEXICON.end())))
        } else {
            quote!(None)
        };
        let kinds = grammar.tokens.ids().map(|token| self.kind(token));
        quote! {
            /// What the scanner knows of the input so far.
            struct Scanning {
                stream: core::cell::RefCell<stream::Stream<'static>>,
                dead_ends: core::cell::Cell<DeadEnds>,
                last: core::cell::Cell<lexicon::Lexeme>,
            }

            impl Scanning {
                /// Tells the stream what the parser is given for the last token, after its action.
                fn pass(&self, kind: TokenKind, end: usize) {
                    let lexeme = lexicon::Lexeme { token: kind as usize, end, ..self.last.get() };
                    lexicon::Director::pass(&mut *self.stream.borrow_mut(), &LEXICON, lexeme);
                }
            }

            fn director(entry: usize) -> stream::Stream<'static> {
                stream::Stream::new(#changes, #layout, #guide)
            }

            fn begin_scanning(entry: usize) -> Scanning {
                Scanning { stream: director(entry).into(), dead_ends: Default::default(), last: lexicon::Lexeme::empty(0, 0).into() }
            }

            /// The next token that is not simply skipped. The last one ends at `position`.
            fn scan(input: &Text, scanning: &Scanning, mut position: usize) -> Lexeme {
                static KINDS: &[TokenKind] = &[#(#kinds,)* TokenKind::Unknown];
                let reader = lexicon::Reader { lexicon: LEXICON, input, dead_ends: scanning.dead_ends.take() };
                loop {
                    let found = lexicon::Director::next(&mut *scanning.stream.borrow_mut(), &reader, position);
                    let action = found.pattern.map_or(0, |pattern| OUTCOMES[pattern].1);
                    if action != 0 || !found.is_dropped {
                        scanning.dead_ends.set(reader.dead_ends);
                        scanning.last.set(found);
                        return Lexeme { kind: KINDS[found.token], action, start: found.start, end: found.end };
                    }
                    position = found.end;
                }
            }
        }
    }
}
