//! The graph style: a [`Program`] written as code.

use super::{errors, reductions, run_function};
use crate::analysis::ParserAutomaton;
use crate::base::{Id, Interner, Map};
use crate::emit::ir::flow::{self, Block, BlockId, Flow};
use crate::emit::ir::{self, Exit, FunctionId, Instructions, Node, NodeId, Op, Program, Split};
use crate::emit::lexer::LexerWriter;
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::emit::scanner::{Choice, Choices};
use crate::emit::sink::values::{ValueCode, ValueSink};
use crate::grammar::{ProductionId, Symbol, TokenId};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

struct GraphWriter<'a> {
    lexer: &'a LexerWriter<'a>,
    program: &'a Program,
    /// If the source asks the parser about soft tokens.
    instructions: Option<Instructions>,
    reject: TokenStream,
    /// For each production, the first that is reduced alike.
    firsts: Map<ProductionId, ProductionId>,
}

/// The function `run`. If it is fused, it adds its `choices`.
pub fn parser(lexer: &LexerWriter, choices: &mut Choices) -> Part {
    let (cx, sink) = (lexer.cx, &ValueSink(lexer));
    let program = match &cx.analysis.parser {
        ParserAutomaton::Ll(table) => ir::ll::program(cx.grammar, table, sink),
        ParserAutomaton::Lr(_, table) => ir::lr::program(cx.grammar, table, sink, cx.forks.is_some()),
    }
    .simplified();
    // A fused parser looks at a token only as far as each choice needs, and a shortcut would need more of it.
    let program = &if cx.plan.is_fused.value { program } else { program.with_shortcuts().simplified() };
    let instructions = (cx.grammar.asks_parser() && cx.forks.is_none()).then(|| Instructions::new(program));
    let mut firsts = Map::default();
    reductions::alike(cx).iter().for_each(|group| firsts.extend(group.iter().map(|&own| (own, group[0]))));
    let writer = GraphWriter { lexer, program, instructions, reject: errors::rejection(lexer), firsts };
    let first = lexer.advance(|| {
        if cx.forks.is_some() {
            return waiting(&quote!(entry as u32));
        }
        let places = program.entries.iter().map(|&entry| writer.place(entry, &[]));
        paused(&quote!([#(#places),*][entry]))
    });
    let (code, functions) = if cx.plan.is_fused.value {
        (writer.one_function(choices), TokenStream::new())
    } else {
        writer.split_functions()
    };
    let trials = writer.questions().map(|[name, _, value]| quote!(let #name = #value;));
    let mut run = run_function(
        lexer,
        &quote! {
            let (stack, room) = (&mut state_stack::StateStack::new(0), &mut { DEPTH_LIMIT });
            #trials
            #first?;
            #code
        },
    );
    run.extend(functions);
    run.extend(reductions::are_functions(cx).then(|| reductions::functions(lexer)));
    run.extend(cx.forks.as_ref().map(|_| choose_function(lexer)));
    let Some(instructions) = writer.instructions else { return Part::new(run, &["state_stack"]) };
    let (code, choices) = (literals::numbers(instructions.view().code), literals::overlay(instructions.view().choices));
    Part::new(
        quote!(#run const PROGRAM: &program::Program<'static> = &program::Program { code: #code, choices: #choices };),
        &["program"],
    )
}

/// The parser as the source sees it, with the instruction at `place` next.
fn paused(place: &TokenStream) -> TokenStream {
    quote!(&mut program::Paused { program: PROGRAM, place: #place, stack, trials })
}

/// The same for a GLR parser, with the `state` that it is about to enter.
fn waiting(state: &TokenStream) -> TokenStream {
    quote!(&mut chooser::Waiting { chooser, stack, state: #state })
}

/// The function that gives the action at a conflict, or 0.
fn choose_function(lexer: &LexerWriter) -> TokenStream {
    let ((generics, context), rest) = (lexer.signature(), lexer.rest(&quote!(scanning)));
    quote! {
        #[inline(never)]
        fn choose #generics (
            scanning: &mut Scanning<'input>, chooser: &mut chooser::Chooser<'_>, trunk: chooser::Stacked<'_>, token: usize, #context
        ) -> usize {
            chooser.choose(&trunk, token, #rest)
        }
    }
}

/// The numbers of the function of `node`, and of that entrance to it.
fn address(split: &Split, node: NodeId) -> TokenStream {
    let function = split.owners[node];
    let (entrance, function) =
        (literals::number(split.entrances[function].partition_point(|&other| other < node)), literals::id(function));
    quote!((#function, #entrance))
}

impl GraphWriter<'_> {
    /// The name, the type and the first value of what answers questions about the stack, if any are asked.
    fn questions(&self) -> Option<[TokenStream; 3]> {
        if self.lexer.cx.forks.is_some() {
            let value = quote!(&mut chooser::Chooser::new(FORKS, chooser::Manner::Strict));
            return Some([quote!(chooser), quote!(&mut chooser::Chooser<'static>), value]);
        }
        let trials = [quote!(trials), quote!(&mut probe::Trials), quote!(&mut probe::Trials::default())];
        self.instructions.as_ref().map(|_| trials)
    }

    fn place(&self, node: NodeId, done: &[Op]) -> TokenStream {
        let place = self.instructions.as_ref().map(|instructions| literals::number(instructions.place(node, done)));
        quote!(#place)
    }

    /// The block of a node, given that of each node that it jumps to.
    fn block(
        &self,
        id: NodeId,
        choices: &mut Choices,
        accept: &TokenStream,
        mut block: impl FnMut(NodeId) -> BlockId,
    ) -> Block {
        let (cx, mut code) = (self.lexer.cx, self.ops(id));
        let mut branch = |value, patterns: Vec<TokenStream>| {
            let targets = self.program.nodes[id].exit.targets().into_iter().map(&mut block);
            flow::Exit::Match(value, patterns.into_iter().chain([quote!(_)]).zip(targets).collect())
        };
        let exit = match &self.program.nodes[id].exit {
            Exit::Jump(target) => flow::Exit::Jump(block(*target)),
            Exit::OnToken(arms, otherwise) => {
                let lookahead = if cx.plan.is_fused.value {
                    let firsts = arms.iter().take(2).map(|(tokens, _)| cx.stem(Symbol::Token(tokens[0])));
                    choices.call(self.choice(arms, *otherwise), &Vec::from_iter(firsts).join("_or_"))
                } else {
                    quote!(lexer.kind)
                };
                branch(lookahead, arms.iter().map(|(tokens, _)| cx.kinds(tokens.iter().copied())).collect())
            }
            Exit::OnStack(arms, _) => {
                let labels = arms.iter().map(|(labels, _)| labels.iter().map(|&label| literals::id(label)));
                branch(quote!(stack.top), labels.map(|labels| quote!(#(#labels)|*)).collect())
            }
            Exit::Fork(state, arms, _) => {
                code.extend(self.lexer.before_fork());
                let state = state.map(literals::id).map_or(quote!(None), |state| quote!(Some(#state)));
                let (trunk, context) = (quote!(chooser::Stacked::new(stack, #state)), self.lexer.context_argument());
                let actions = arms.iter().map(|(actions, _)| actions.iter().map(|action| literals::number(action.0)));
                let patterns = actions.map(|actions| quote!(#(#actions)|*)).collect();
                branch(quote!(choose(lexer.scanning, chooser, #trunk, lexer.kind as usize #context)), patterns)
            }
            exit @ (Exit::Accept | Exit::Reject) => {
                let stop = if *exit == Exit::Accept { accept } else { &self.reject };
                code.extend(quote!(#stop;));
                flow::Exit::Leave
            }
        };
        Block { code, exit }
    }

    /// The whole program as statements of `run`, so that a fused lexer stays in registers.
    fn one_function(&self, choices: &mut Choices) -> TokenStream {
        let (block, accept) = (|node: NodeId| BlockId::new(node.index()), quote!(return Ok(())));
        let mut flow =
            Flow { blocks: self.program.nodes.ids().map(|id| self.block(id, choices, &accept, block)).collect() };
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

    /// Statements of `run`, and the functions that they call in turn. Each of those says which comes next, and where.
    fn split_functions(&self) -> (TokenStream, TokenStream) {
        let (split, user) = (Split::new(self.program), &self.lexer.cx.user);
        let (generics, parameter, lifetimes, ty) =
            (user.generics(), user.context_parameter(), user.lifetimes(), self.lexer.ty());
        let (context, questions) = (user.context_argument(), self.questions());
        let (trials, trials_parameter) = questions.map(|[name, ty, _]| (quote!(#name), quote!(#name: #ty))).unzip();
        let (calls, functions): (Vec<_>, TokenStream) = split.entrances.ids().map(|id| {
            let (number, name, body) = (literals::id(id), format_ident!("part{}", id.index()), self.function_body(&split, id));
            // The compiler works on modules side by side.
            let function = quote! {
                mod #name {
                    use super::*;

                    #[inline(never)]
                    pub(super) fn run #generics (
                        #parameter lexer: &mut #ty, values: &mut Values<#(#lifetimes),*>, stack: &mut state_stack::StateStack,
                        room: &mut usize, mut block: u32, #trials_parameter
                    ) -> Result<(u32, u32), Error> {
                        #body
                    }
                }
            };
            (quote!(#number => #name::run(#context lexer, values, stack, room, next.1, #trials)?,), function)
        }).unzip();
        let entries = self.program.entries.iter().map(|&entry| address(&split, entry));
        let code = quote! {
            let mut next = [#(#entries),*][entry];
            loop {
                next = match next.0 {
                    #(#calls)*
                    _ => return Ok(()),
                };
            }
        };
        (code, functions)
    }

    fn function_body(&self, split: &Split, function: FunctionId) -> TokenStream {
        let (mut nodes, mut flow) = (Interner::<BlockId, NodeId>::default(), Flow::default());
        let roots: Vec<BlockId> = split.entrances[function].iter().map(|&node| nodes.intern(node)).collect();
        while flow.blocks.len() < nodes.len() {
            let node = nodes[BlockId::new(flow.blocks.len())];
            let block = if split.owners[node] == function || self.program.nodes[node].only_stops() {
                self.block(node, &mut Choices::default(), &quote!(return Ok((u32::MAX, 0))), |target| {
                    nodes.intern(target)
                })
            } else {
                let address = address(split, node);
                Block { code: quote!(return Ok(#address);), exit: flow::Exit::Leave }
            };
            flow.blocks.push(block);
        }
        flow.write_flat(&roots)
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
                        if !stack.push(#label, *room) {
                            #reject;
                        }
                    });
                }
                Op::Pop(count) => {
                    let count = literals::number(count);
                    code.add(quote!(stack.pop(#count);));
                }
                Op::Widen => code.add(quote!(*room = room.saturating_add(1);)),
                Op::Narrow => code.add(quote!(*room -= 1;)),
                Op::Shift(token) => {
                    token.into_iter().for_each(|token| code.shift(token));
                    if !ops[index..].iter().any(|op| matches!(op, Op::Enter(_))) {
                        let advance = self.lexer.advance(|| paused(&self.place(node, &ops[..=index])));
                        code.add(quote!(#advance?;));
                    }
                }
                Op::Enter(state) => {
                    let state = literals::id(state);
                    let advance = self.lexer.advance(|| waiting(&quote!(#state)));
                    code.add(quote!(#advance?;));
                }
                Op::Reduce(production) if self.lexer.cx.plan.is_fused.value => code.reduce(production),
                Op::Reduce(production) => {
                    code.flush();
                    code.add(reductions::call(self.lexer.cx, self.firsts[&production]));
                }
            }
        }
        code.finish()
    }
}
