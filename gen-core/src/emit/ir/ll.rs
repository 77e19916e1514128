//! Turns an LL table into a [`Program`]: the many-state automaton, with its chains of heads merged
//! into one choice each.
//!
//! A call in last place is a jump. Any other pushes its place only if the callee could return to
//! several, so the helpers of groups and loops cost no stack.

use super::{Exit, Label, NodeId, Op, Program, Sink};
use crate::base::graph::{self, Edges};
use crate::base::{Id, IdSet, IdVec};
use crate::grammar::Grammar;
use crate::ll::{PartId, Step, Table};

struct LlLowering<'a> {
    grammar: &'a Grammar,
    sink: &'a dyn Sink,
    program: Program,
    reject: NodeId,
    /// The node at which each call that is not a jump goes on.
    continuations: IdVec<Label, NodeId>,
    /// The calls of each part, and the parts that jump to it.
    calls: IdVec<PartId, Vec<Label>>,
    jumpers: Edges<PartId>,
    /// The node that makes each call.
    callers: IdVec<Label, NodeId>,
    tail_cycles: IdVec<PartId, Option<usize>>,
    /// The calls that recur with no action after them, but with values to tidy up.
    tail_calls: Vec<Label>,
}

fn beginning(part: PartId) -> NodeId {
    NodeId::new(2 * part.index())
}

fn end(part: PartId) -> NodeId {
    NodeId::new(2 * part.index() + 1)
}

pub fn program(grammar: &Grammar, table: &Table, sink: &dyn Sink) -> Program {
    let count = table.rows.len();
    let mut program = Program::default();
    for _ in 0..2 * count {
        program.add(Vec::new(), Exit::Reject);
    }
    program.entries = table.scheme.entries.iter().map(|&entry| beginning(entry)).collect();
    let reject = program.add(Vec::new(), Exit::Reject);
    let (calls, jumpers) = (IdVec::filled(count, Vec::new()), IdVec::filled(count, Vec::new()));
    let mut lowering = LlLowering {
        grammar,
        sink,
        program,
        reject,
        continuations: IdVec::default(),
        calls,
        jumpers,
        callers: IdVec::default(),
        tail_cycles: table.scheme.tail_cycles(&|step| step.is_idle(grammar)),
        tail_calls: Vec::new(),
    };
    for part in table.scheme.in_order() {
        let (row, alternatives) = (&table.rows[part], &table.scheme.parts[part].alternatives);
        let bodies: Vec<NodeId> =
            alternatives.iter().map(|alternative| lowering.steps(part, &alternative.steps)).collect();
        let arms = row.taken.iter().zip(&bodies).map(|(tokens, &body)| (tokens.iter().collect(), body));
        let arms = arms.chain([(row.errors().collect(), reject)]).collect();
        // With nothing to choose, the first token that the alternative consumes is check enough.
        let default = row.default.or((bodies.len() == 1).then_some(0));
        lowering.program.nodes[beginning(part)].exit =
            Exit::OnToken(arms, default.map_or(reject, |index| bodies[index]));
    }
    lowering.link_returns();
    lowering.program
}

impl LlLowering<'_> {
    /// The node from which `steps` are made and `part` ends.
    fn steps(&mut self, part: PartId, steps: &[Step]) -> NodeId {
        let grammar = self.grammar;
        let last_busy = steps.iter().rposition(|step| !step.is_idle(grammar));
        steps.iter().enumerate().rev().fold(end(part), |next, (index, &step)| match step {
            Step::Token(token) => {
                let (ops, exit) = if token == grammar.end() {
                    (Vec::new(), Exit::Accept)
                } else {
                    (vec![self.sink.shift(token)], Exit::Jump(next))
                };
                let consume = self.program.add(ops, exit);
                self.program.add(Vec::new(), Exit::OnToken(vec![(vec![token], consume)], self.reject))
            }
            Step::Call(callee) if next == end(part) => {
                self.jumpers[callee].push(part);
                beginning(callee)
            }
            Step::Call(callee) => {
                self.calls[callee].push(self.continuations.push(self.program.add(Vec::new(), Exit::Jump(next))));
                let caller = self.program.add(Vec::new(), Exit::Jump(beginning(callee)));
                let label = self.callers.push(caller);
                let recurs = self.tail_cycles[part].is_some() && self.tail_cycles[part] == self.tail_cycles[callee];
                self.tail_calls.extend((recurs && Some(index) == last_busy).then_some(label));
                caller
            }
            Step::Reduce(id) => {
                let reduce =
                    self.sink.reduction(id).map_or(next, |id| self.program.add(vec![Op::Reduce(id)], Exit::Jump(next)));
                match &grammar.productions[id].forbidden[..] {
                    [] => reduce,
                    forbidden => {
                        self.program.add(Vec::new(), Exit::OnToken(vec![(forbidden.to_vec(), self.reject)], reduce))
                    }
                }
            }
        })
    }

    fn link_returns(&mut self) {
        let labels = self.continuations.len();
        let mut open_calls: IdVec<PartId, IdSet<Label>> =
            self.calls.values().map(|calls| IdSet::of(labels, calls.iter().copied())).collect();
        graph::gather(&self.jumpers, &mut open_calls);
        let mut pushed = IdSet::empty(labels);
        for (part, calls) in open_calls.iter() {
            let Some(last) = calls.iter().last() else { continue };
            if calls.len() > 1 {
                pushed.union_with(calls);
            }
            let arms = calls.iter().map(|call| (vec![call], self.continuations[call])).collect();
            self.program.nodes[end(part)].exit = Exit::OnStack(arms, self.continuations[last]);
        }
        for call in pushed.iter() {
            let is_tail = self.tail_calls.contains(&call);
            self.program.nodes[self.callers[call]]
                .ops
                .extend(is_tail.then_some(Op::Widen).into_iter().chain([Op::Push(call)]));
            self.program.nodes[self.continuations[call]]
                .ops
                .extend(is_tail.then_some(Op::Narrow).into_iter().chain([Op::Pop(1)]));
        }
    }
}
