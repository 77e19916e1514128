//! The graph style: a [`Program`] written as code.

use super::{errors, run_function};
use crate::analysis::Parser;
use crate::base::Id;
use crate::emit::ir::flow::{self, BlockId, Flow};
use crate::emit::ir::{self, Exit, Instructions, Node, NodeId, Op, Program};
use crate::emit::lexer::LexerWriter;
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::emit::scanner::{Choice, Choices};
use crate::emit::sink::values::{ValueCode, ValueSink};
use crate::grammar::TokenId;
use proc_macro2::TokenStream;
use quote::quote;

struct GraphWriter<'a> {
    lexer: &'a LexerWriter<'a>,
    program: &'a Program,
    /// If the source asks the parser about soft tokens.
    instructions: Option<Instructions>,
    reject: TokenStream,
}

/// The function `run`. If it is fused, it adds its `choices`.
pub fn parser(lexer: &LexerWriter, choices: &mut Choices) -> Part {
    let (cx, sink) = (lexer.cx, &ValueSink(lexer));
    let program = &match &cx.analysis.parser {
        Parser::Ll(table) => ir::ll::program(cx.grammar, table, sink),
        Parser::Lr(_, table) => ir::lr::program(cx.grammar, table, sink),
    }
    .simplified();
    let instructions = cx.grammar.asks_parser().then(|| Instructions::new(program));
    let writer = GraphWriter { lexer, program, instructions, reject: errors::rejection(lexer) };
    let first = lexer.advance(|| {
        let places = program.entries.iter().map(|&entry| writer.place(entry, &[]));
        paused(&quote!([#(#places),*][entry]))
    });
    let (code, trials) =
        (writer.code(choices), cx.grammar.asks_parser().then(|| quote!(let trials = &mut probe::Trials::default();)));
    let run = run_function(
        lexer,
        &quote! {
                    let (mut stack, mut room) = (state_stack::StateStack::new(0), DEPTH_LIMIT);
                    #trials
        #first?;
                    #code
                },
    );
    let Some(instructions) = writer.instructions else { return Part::new(run, &["state_stack"]) };
    let (code, choices) = (literals::numbers(instructions.view().code), literals::overlay(instructions.view().choices));
    Part::new(
        quote!(#run const PROGRAM: &program::Program<'static> = &program::Program { code: #code, choices: #choices };),
        &["program"],
    )
}

/// The parser as the source sees it, with the instruction at `place` next.
fn paused(place: &TokenStream) -> TokenStream {
    quote!(&mut program::Paused { program: PROGRAM, place: #place, stack: &mut stack, trials })
}

impl GraphWriter<'_> {
    fn place(&self, node: NodeId, done: &[Op]) -> TokenStream {
        let place = self.instructions.as_ref().map(|instructions| literals::number(instructions.place(node, done)));
        quote!(#place)
    }

    fn code(&self, choices: &mut Choices) -> TokenStream {
        let block = |node: NodeId| BlockId::new(node.index());
        let (cx, mut flow, reject) = (self.lexer.cx, Flow::default(), &self.reject);
        for (id, node) in self.program.nodes.iter() {
            let mut code = self.ops(id);
            let exit = match &node.exit {
                Exit::Jump(target) => flow::Exit::Jump(block(*target)),
                Exit::OnToken(arms, otherwise) => {
                    let lookahead =
                        if cx.plan.is_fused { choices.call(self.choice(arms, *otherwise)) } else { quote!(lexer.kind) };
                    let arms = arms.iter().map(|(tokens, target)| (cx.kinds(tokens.iter().copied()), block(*target)));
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
        let start = match self.program.entries[..] {
            [only] => block(only),
            _ => {
                let arms = self.program.entries.iter().enumerate().rev().map(|(index, &node)| {
                    let number = literals::number(index);
                    (if index == 0 { quote!(_) } else { quote!(#number) }, block(node))
                });
                flow.add(quote!(), flow::Exit::Match(quote!(entry), arms.collect()))
            }
        };
        flow.write(start)
    }

    fn choice(&self, arms: &[(Vec<TokenId>, NodeId)], otherwise: NodeId) -> Choice {
        let (grammar, nodes) = (self.lexer.cx.grammar, &self.program.nodes);
        let consuming = arms.iter().filter(|(_, target)| matches!(nodes[*target].ops.first(), Some(Op::Shift(_))));
        let consumed = grammar.token_set(consuming.flat_map(|(tokens, _)| tokens).copied());
        // A skipped token has been passed already. Other tokens in no arm are wrong only if they are rejected.
        let listed = grammar.token_set(arms.iter().flat_map(|(tokens, _)| tokens).copied());
        let rejects = nodes[otherwise] == Node { ops: Vec::new(), exit: Exit::Reject };
        let is_wrong = |&token: &TokenId| grammar.tokens[token].is_skipped || (rejects && !listed.contains(token));
        let arms = arms.iter().map(|(tokens, _)| grammar.token_set(tokens.iter().copied())).collect();
        Choice { arms, consumed, wrong: grammar.token_set(grammar.tokens.ids().filter(is_wrong)) }
    }

    fn ops(&self, node: NodeId) -> TokenStream {
        let (mut code, ops, reject) = (ValueCode::new(self.lexer), &self.program.nodes[node].ops, &self.reject);
        for (index, &op) in ops.iter().enumerate() {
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
                    let advance = self.lexer.advance(|| paused(&self.place(node, &ops[..=index])));
                    code.add(quote!(#advance?;));
                }
                Op::Reduce(production) => code.reduce(production),
            }
        }
        code.finish()
    }
}
