//! The generated `Document`.

use crate::emit::lexer::LexerWriter;
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::tables;
use proc_macro2::TokenStream;
use quote::quote;

/// `parser` makes a parser for the start symbol `entry`, and `recover` runs the `episode` on `input` and `supply`.
pub fn items(lexer: &LexerWriter, parser: &TokenStream, recover: &TokenStream) -> Part {
    let (cx, start) = (lexer.cx, lexer.start(&quote!(0)));
    let (overshoot, generics) = (literals::number(tables::overshoot(&cx.analysis.compact().dfa)), lexer.generics());
    let name = &cx.grammar.rules[cx.grammar.entries[0].rule].name;
    let summary = literals::doc(&format!(
        "A text that is being edited, parsed as `{name}`. Its tree and its errors are always those of `syntax_tree`."
    ));
    let code = quote! {
        pub use self::document_tree::{DocumentNode, DocumentTree};

        #summary
        #[derive(Debug)]
        pub struct Document(document::Document<Error>);

        impl Document {
            /// Parses all of `text`.
            pub fn new(text: &Text) -> Self {
                Self(document::Document::new(&DocumentHost, text))
            }

            /// Replaces the bytes of `range` by `text`, and parses again what that can change. Gives the ranges of the new
            /// text outside which each token, and each rule around it, is as it was. They are in order.
            ///
            /// It is an error, and changes nothing, if `range` is out of bounds or splits a character.
            pub fn edit(&mut self, range: core::ops::Range<usize>, text: &Text) -> Result<Vec<core::ops::Range<usize>>, Error> {
                self.0.edit(&DocumentHost, range, text)
            }

            /// A copy of the text.
            pub fn text(&self) -> text::OwnedText {
                self.tree().text()
            }

            /// The errors, in the order in which they begin.
            pub fn errors(&self) -> &[Error] {
                self.0.errors()
            }

            /// The lossless tree.
            pub fn tree(&self) -> DocumentTree<'_> {
                self.0.tree(&(), RECOVERY)
            }
        }

        impl DocumentNode<'_> {
            /// Which rule this is, if it is one.
            pub fn rule(self) -> Option<RuleKind> {
                rule_of(document_tree::entry(self))
            }

            /// Which token this is, in whatever role, if it is one.
            pub fn token(self) -> Option<TokenKind> {
                self.is_token().then(|| TREE_TOKENS[document_tree::entry(self).number()].0)
            }
        }

        impl host::Placed for Error {
            fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                error::visit(self, visit);
            }
        }

        struct DocumentHost;

        impl host::Host<'static> for DocumentHost {
            type Error = Error;

            #[inline(always)]
            fn grammar(&self) -> recovery::Recovery<'static> {
                RECOVERY
            }

            fn overshoot(&self) -> usize {
                #overshoot
            }

            fn matcher(&self) -> impl source::Matcher {
                Compiled
            }

            #[inline(always)]
            fn parser(&self) -> impl Machine {
                let entry = 0;
                #parser
            }

            fn act(&self, input: &Text, lexeme: Lexeme) -> (Lexeme, Option<Error>) {
                fn act #generics (input: &'input Text, mut lexeme: Lexeme) -> (Lexeme, Option<Error>) {
                    #start
                    let outcome = run_action(lexer, &mut lexeme);
                    (lexeme, outcome.err())
                }
                act(input, lexeme)
            }

            fn recover(&self, episode: &mut episode::Episode, input: &Text, supply: rescan::Supply<'_>) -> recovery::Recovered<'static> {
                let entry = 0;
                #recover
            }

            fn error(&self, diagnosis: diagnosis::Diagnosis<'static>) -> Error {
                error::diagnosed(diagnosis)
            }
        }
    };
    Part::new(code, &["document"])
}
