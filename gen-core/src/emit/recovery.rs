//! What `parse_recovering` and `syntax_tree` call. In every style, both read the tables of IELR.

use super::table::{Moves, group_by_code};
use super::tables::lr_tables;
use super::{Emitter, literals, names};
use crate::base::{Cells, Id, IdVec, PackedNumbers};
use crate::grammar::{Production, Symbol, TokenId};
use crate::lr::{self, Automaton, Row, StateId, Table};
use crate::options::{Algorithm, Style};
use crate::runtime::tree_tables::Lists;
use crate::tree_tables::{PackedExits, PackedShapes};
use proc_macro2::TokenStream;
use quote::quote;

fn lists(lists: Lists) -> TokenStream {
    let [starts, cells] = [lists.starts, lists.cells].map(literals::numbers);
    quote!(tree_tables::Lists { starts: #starts, cells: #cells })
}

impl Emitter<'_> {
    pub(super) fn ielr_tables(&self, table: &Table) -> TokenStream {
        let are_at_hand = self.analysis.algorithm == Algorithm::Ielr && self.analysis.style != Style::Table;
        let tables = match are_at_hand {
            true => quote!(TABLES),
            false => lr_tables(lr::Packed::new(self.grammar, table, Cells::WithDefaults).view()),
        };
        quote!(static IELR_TABLES: &lr::Tables<'static> = &#tables;)
    }

    /// A `match` on `state` that drops what is kept of the symbol that led to it.
    fn abandon(&self, table: &Table) -> TokenStream {
        let mut symbols: IdVec<StateId, Option<Symbol>> = IdVec::filled(table.rows.len(), None);
        table.rows.values().flat_map(Row::edges).for_each(|(symbol, target)| symbols[target] = Some(symbol));
        let cases = symbols.iter().filter_map(|(state, symbol)| Some((literals::id(state), (*symbol)?)));
        let groups = group_by_code(cases.map(|(state, symbol)| (state, self.written(|code| code.abandon(symbol)))));
        let arms = groups.iter().map(|(states, code)| quote!(#(#states)|* => { #code }));
        quote!(match state { #(#arms)* _ => {} })
    }

    pub(super) fn recovering_parser(
        &self,
        table: &Table,
        error: TokenId,
        Moves { shift, reduce, .. }: &Moves,
    ) -> TokenStream {
        let synchronises = |production: &Production| {
            usize::from(production.symbols.iter().rev().skip(1).any(|&symbol| symbol == Symbol::Token(error)))
        };
        let synchronises =
            literals::numbers(self.grammar.productions.values().map(synchronises).collect::<PackedNumbers>().view());
        let (generics, context, lifetimes) =
            (self.user.generics(), self.user.context_parameter(), self.user.lifetimes());
        let (lexer, advance, abandon) = (self.new_lexer(&quote!(entry)), self.next_token_call(), self.abandon(table));
        let (shift_error, [error, end]) =
            (self.written(|code| code.shift(error)), [error, self.grammar.end()].map(literals::id));
        let (changes, limit) = (self.changes(), quote!(DEPTH_LIMIT));
        let scanned = if self.grammar.directions.is_empty() {
            quote!(reader.at(0, lexer.start))
        } else {
            quote!(scanning.last.get())
        };
        let guide = self
            .grammar
            .needs_guide()
            .then(|| quote!(scanning.stream.borrow_mut().guide.iter_mut().for_each(|guide| guide.recovers = true);));
        quote! {
            /// Like `run`, but it adds syntax errors to `errors`. Says whether there is a value.
            fn run_recovering #generics (
                #context input: &'input Text, entry: usize, values: &mut Values<#(#lifetimes),*>, errors: &mut Vec<Error>,
            ) -> Result<bool, Error> {
                #lexer
                #guide
                let rules = resync::ErrorRules { error: #error, end: #end, synchronises: #synchronises };
                let mut machine = resync::Parser::new(IELR_TABLES, rules, entry, #limit);
                let reader = lexicon::Reader::new(LEXICON, input);
                #advance?;
                loop {
                    match machine.step(lexer.kind as usize, lexer.start) {
                        Step::Shift => {
                            #shift
                            #advance?;
                        }
                        Step::Reduce(production) => #reduce
                        Step::Accept => return Ok(true),
                        Step::TooDeep => return Err(error::plain(lexer.start..lexer.end, message::too_deep(#limit))),
                        Step::Reject => {
                            if errors.is_empty() {
                                errors.push(explain(input, entry, lexer.start, #changes));
                            } else if !machine.is_quiet() {
                                let culprit = lexicon::Lexeme { token: lexer.kind as usize, ..#scanned };
                                let diagnosis = diagnosis::Diagnosis::new(&reader, culprit, &mut |token| machine.could_take(token));
                                errors.push(error::diagnosed(diagnosis));
                            }
                            let mut start = lexer.start;
                            loop {
                                match machine.resumes_with(lexer.kind as usize) {
                                    Some(true) => break,
                                    Some(false) if lexer.kind != TokenKind::EndOfInput => {
                                        lexer.delimit();
                                        #advance?;
                                    }
                                    _ => {
                                        let Some((state, first)) = machine.pop() else { return Ok(false) };
                                        start = first;
                                        #abandon
                                    }
                                }
                            }
                            // All that has been dropped is the text of `error`.
                            let ahead = (lexer.start, lexer.end);
                            (lexer.start, lexer.end) = (start.min(lexer.consumed), lexer.consumed);
                            machine.step(#error, lexer.start);
                            #shift_error
                            (lexer.start, lexer.end) = ahead;
                        }
                    }
                }
            }
        }
    }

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
                    errors.extend(#advance.err());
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
                let mut errors: Vec<Error> = Vec::new();
                #token_actions
                let recovered = recovery.recover(&lexicon::Reader::new(LEXICON, input), &mut director(entry), #changes, entry);
                errors.extend(recovered.errors.into_iter().map(error::diagnosed));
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
                rule_of(entry).map_or_else(|| TREE_TOKENS[entry.number].1, RuleKind::name)
            }
        }
    }
}
