//! The graph style: the automaton compiled to code.
//!
//! An automaton is first turned into a [`Program`], which is simplified and then written out.

mod ll;
mod lr;
mod program;

use super::flow::{self, BlockId, Flow};
use super::scanner::Choice;
use super::values::ValueCode;
use super::{Emitter, literals};
use crate::analysis::Parser;
use crate::base::Id;
use crate::grammar::{Symbol, TokenId};
use proc_macro2::TokenStream;
use program::{Exit, Node, NodeId, Op, Program};
use quote::quote;

impl Emitter<'_> {
    /// The body of `run`.
    pub(super) fn graph_parser(&self) -> TokenStream {
        let program = match &self.analysis.parser {
            Parser::Ll(table) => ll::program(self, table),
            Parser::Lr(_, table) => lr::program(self, table),
        };
        let code = self.write_program(&program.simplified());
        let advance = self.advance_call();
        quote! {
            let (mut stack, mut room) = (labels::Labels::new(0), DEPTH_LIMIT);
            #advance?;
            #code
        }
    }

    /// Where nothing is kept of a token, all shifts are the same code, and so the same operation.
    fn shift_op(&self, token: TokenId) -> Op {
        let is_kept = self.usage.has_value(Symbol::Token(token))
            || self.usage.has_start(Symbol::Token(token))
            || self.late_action(token, false).is_some();
        Op::Shift(is_kept.then_some(token))
    }

    fn write_program(&self, program: &Program) -> TokenStream {
        let block = |node: NodeId| BlockId::new(node.index());
        let (mut flow, reject) = (Flow::default(), self.rejection());
        for node in program.nodes.values() {
            let mut code = self.write_ops(&node.ops, &reject);
            let exit = match &node.exit {
                Exit::Jump(target) => flow::Exit::Jump(block(*target)),
                Exit::OnToken(arms, otherwise) => {
                    let lookahead = self.lookahead(|| self.choice(program, arms, *otherwise));
                    let arms = arms.iter().map(|(tokens, target)| (self.kinds(tokens.iter().copied()), block(*target)));
                    flow::Exit::Match(lookahead, arms.chain([(quote!(_), block(*otherwise))]).collect())
                }
                Exit::OnStack(arms, otherwise) => {
                    let arms = arms.iter().map(|(labels, target)| {
                        let labels = labels.iter().map(|&label| literals::id(label));
                        (quote!(#(#labels)|*), block(*target))
                    });
                    flow::Exit::Match(quote!(stack.top), arms.chain([(quote!(_), block(*otherwise))]).collect())
                }
                Exit::Accept => {
                    code.extend(quote!(return Ok(());));
                    flow::Exit::Leave
                }
                Exit::Reject => {
                    code.extend(quote!(#reject;));
                    flow::Exit::Leave
                }
            };
            flow.add(code, exit);
        }
        let start = match program.entries[..] {
            [only] => block(only),
            _ => {
                let arms = program.entries.iter().enumerate().rev().map(|(index, &node)| {
                    let number = literals::number(index);
                    (if index == 0 { quote!(_) } else { quote!(#number) }, block(node))
                });
                flow.add(quote!(), flow::Exit::Match(quote!(entry), arms.collect()))
            }
        };
        flow.write(start)
    }

    fn choice(&self, program: &Program, arms: &[(Vec<TokenId>, NodeId)], otherwise: NodeId) -> Choice {
        let grammar = self.grammar;
        let consuming =
            arms.iter().filter(|(_, target)| matches!(program.nodes[*target].ops.first(), Some(Op::Shift(_))));
        let consumed = grammar.token_set(consuming.flat_map(|(tokens, _)| tokens).copied());
        // A skipped token has been passed already. Other tokens in no arm are wrong only if they are rejected.
        let listed = grammar.token_set(arms.iter().flat_map(|(tokens, _)| tokens).copied());
        let rejects = program.nodes[otherwise] == Node { ops: Vec::new(), exit: Exit::Reject };
        let wrong = grammar.token_set(
            grammar
                .tokens
                .ids()
                .filter(|&token| grammar.tokens[token].is_skipped || (rejects && !listed.contains(token))),
        );
        Choice {
            arms: arms.iter().map(|(tokens, _)| grammar.token_set(tokens.iter().copied())).collect(),
            consumed,
            wrong,
        }
    }

    fn write_ops(&self, ops: &[Op], reject: &TokenStream) -> TokenStream {
        let mut code = ValueCode::new(self);
        for &op in ops {
            match op {
                Op::Push(label) => {
                    let label = literals::id(label);
                    code.add(quote! {
                        if !stack.push(#label, room) {
                            #reject;
                        }
                    });
                }
                Op::Pop(count) => {
                    let count = literals::number(count);
                    code.add(quote!(stack.pop(#count);));
                }
                Op::Widen => code.add(quote!(room = room.saturating_add(1);)),
                Op::Narrow => code.add(quote!(room -= 1;)),
                Op::Shift(token) => {
                    token.into_iter().for_each(|token| code.shift(token));
                    let advance = self.advance_call();
                    code.add(quote!(#advance?;));
                }
                Op::Reduce(production) => code.reduce(production),
            }
        }
        code.finish()
    }
}
