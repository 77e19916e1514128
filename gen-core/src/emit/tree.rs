//! What `syntax_tree` calls. In every style, it reads the tables of IELR.

use super::{Emitter, literals, names};
use crate::base::Id;
use crate::grammar::TokenId;
use crate::lr::{Automaton, Table};
use crate::runtime::tree_tables::Lists;
use crate::tree_tables::{PackedExits, PackedShapes};
use proc_macro2::TokenStream;
use quote::quote;

fn lists(lists: Lists) -> TokenStream {
    let [starts, cells] = [lists.starts, lists.cells].map(literals::numbers);
    quote!(tree_tables::Lists { starts: #starts, cells: #cells })
}

impl Emitter<'_> {
    pub(super) fn tree_parser(&self, automaton: &Automaton, table: &Table) -> TokenStream {
        let (shapes, exits) = (PackedShapes::new(self.grammar), PackedExits::new(self.grammar, automaton, table));
        let (shapes, exits) = (shapes.view(), exits.view());
        let [productions, items, endings] = [shapes.productions, exits.items, exits.endings].map(lists);
        let (roots, (generics, context), changes) =
            (literals::numbers(shapes.roots), self.lexer_signature(), self.changes());
        let (lexer, advance, kinds) = (self.new_lexer(&quote!(entry)), self.next_token_call(), self.node_kinds());
        let token_actions = self.grammar.patterns.values().any(|pattern| pattern.action.is_some()).then(|| {
            quote! {
                #lexer
                while lexer.kind != TokenKind::EndOfInput {
                    if let Err(error) = #advance {
                        errors.push(error);
                        failed.push((lexer.start, lexer.end));
                    }
                    lexer.delimit();
                }
            }
        });
        quote! {
            fn repaired_tree #generics (#context input: &'input Text, entry: usize) -> (Tree<'input>, Vec<Error>) {
                let recovery = recovery::Recovery {
                    parser: IELR_TABLES,
                    shapes: tree_tables::Shapes { productions: #productions, roots: #roots },
                    exits: tree_tables::Exits { items: #items, endings: #endings },
                    depth_limit: DEPTH_LIMIT,
                };
                let (mut errors, mut failed) = (Vec::<Error>::new(), Vec::new());
                #token_actions
                let recovered = recovery.recover(&lexicon::Reader::new(LEXICON, input), &mut director(entry), #changes, entry);
                // An action that has failed has already said what is wrong with its token.
                let is_new = |error: &diagnosis::Diagnosis| failed.binary_search(&(error.span.start, error.span.end)).is_err();
                errors.extend(recovered.errors.into_iter().filter(is_new).map(error::diagnosed));
                errors.sort_by_key(|error| error.span().start);
                (tree::new((), input, recovered.entries), errors)
            }

            #kinds
        }
    }

    /// `RuleKind`, and what a tree needs to know of the grammar.
    fn node_kinds(&self) -> TokenStream {
        let grammar = self.grammar;
        let variants = names::rule_variants(grammar);
        let declarations = variants.iter().map(|(id, variant)| {
            let rule = &grammar.rules[*id];
            let (docs, summary) = (
                literals::user_docs(&rule.docs),
                literals::doc(&format!("The rule {}.", literals::code_span(&rule.name))),
            );
            quote!(#docs #summary #variant)
        });
        let rule_names = variants.iter().map(|(id, _)| &grammar.rules[*id].name);
        let arms = variants.iter().map(|(id, variant)| {
            let number = literals::id(*id);
            quote!((NodeRole::Rule, #number) => Some(RuleKind::#variant),)
        });
        let tokens = (0..=grammar.tokens.len()).map(|number| {
            let kind = if number < grammar.tokens.len() {
                self.kind(TokenId::new(number))
            } else {
                quote!(TokenKind::Unknown)
            };
            let name = grammar.name_in_tree(false, number);
            quote!((#kind, #name))
        });
        quote! {
            pub use self::tree::{Node as TreeNode, NodeRole, Tree};

            /// The rules that have nodes in a tree.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub enum RuleKind {
                #(#declarations,)*
            }

            impl RuleKind {
                /// The rule's name in the grammar.
                pub fn name(self) -> &'static str {
                    static NAMES: &[&str] = &[#(#rule_names),*];
                    NAMES[self as usize]
                }
            }

            impl TreeNode<'_, '_> {
                /// Which rule this is, if it is one.
                pub fn rule(self) -> Option<RuleKind> {
                    rule_of(tree::entry(self))
                }

                /// Which token this is, in whatever role, if it is one.
                pub fn token(self) -> Option<TokenKind> {
                    self.is_token().then(|| TREE_TOKENS[tree::entry(self).number].0)
                }
            }

            static TREE_TOKENS: &[(TokenKind, &str)] = &[#(#tokens),*];

            fn rule_of(entry: &tree::Entry) -> Option<RuleKind> {
                match (entry.role, entry.number) {
                    #(#arms)*
                    _ => None,
                }
            }

            type TreeNames = ();

            fn name_in_tree(_: &TreeNames, entry: &tree::Entry) -> &'static str {
                // As a path, `RuleKind::name` could be the variant of a rule.
                rule_of(entry).map_or_else(|| TREE_TOKENS[entry.number].1, |rule| rule.name())
            }
        }
    }
}
