//! Turns an LR table into a [`Program`].
//!
//! The current state is the place in the code. A state goes on the stack only if some goto has to
//! ask for it: most reductions lead to one state wherever they began.

use super::{Exit, Label, Node, NodeId, Op, Program, Sink};
use crate::base::graph::{self, Edges};
use crate::base::{Id, IdSet, IdVec, Map, commonest};
use crate::grammar::{Grammar, ProductionId};
use crate::lr::{StateId, Table};

/// A reduction in one state, traced back.
struct Handle {
    /// For each of the production's symbols, last first, one of the states that it may have led to.
    popped: Vec<StateId>,
    /// The states in which it may have begun, each with its goto.
    gotos: Vec<(StateId, StateId)>,
}

pub fn program(grammar: &Grammar, table: &Table, sink: &dyn Sink) -> Program {
    let (handles, pushed) = trace_handles(grammar, table);
    let mut program = Program::default();
    let node = |state: StateId| NodeId::new(state.index());
    let label = |state: StateId| Label::new(state.index());
    for _ in table.rows.ids() {
        program.add(Vec::new(), Exit::Reject);
    }
    program.entries = (0..grammar.entries.len()).map(NodeId::new).collect();
    let (accept, reject) = (program.add(Vec::new(), Exit::Accept), program.add(Vec::new(), Exit::Reject));
    let reductions: IdVec<ProductionId, _> =
        grammar.productions.ids().map(|production| sink.reduction(production)).collect();
    let mut shifts: Map<StateId, NodeId> = Map::default();

    for (state, row) in table.rows.iter() {
        let mut arms = Vec::new();
        for &(token, target) in &row.shifts {
            let shift =
                *shifts.entry(target).or_insert_with(|| program.add(vec![sink.shift(token)], Exit::Jump(node(target))));
            arms.push((vec![token], shift));
        }
        arms.extend(row.accepts.then(|| (vec![grammar.end()], accept)));
        let mut otherwise = reject;
        let default = row.default_reduction(grammar);
        for (production, tokens) in &row.reductions {
            let Handle { popped, gotos } = &handles[&(state, *production)];
            let mut ops = Vec::from_iter(reductions[*production].map(Op::Reduce));
            ops.extend(
                Some(popped.iter().filter(|&&state| pushed.contains(state)).count())
                    .filter(|&count| count > 0)
                    .map(Op::Pop),
            );
            let commonest = commonest(gotos.iter().map(|&(_, target)| target)).unwrap_or(StateId::new(0));
            let choices = gotos.iter().map(|&(origin, target)| (vec![label(origin)], node(target))).collect();
            let goto = program.add(Vec::new(), Exit::OnStack(choices, node(commonest)));
            let reduce = program.add(ops, Exit::Jump(goto));
            match &default {
                Some((default, errors)) if default == production => {
                    otherwise = reduce;
                    arms.push((errors.clone(), reject));
                }
                _ => arms.push((tokens.iter().collect(), reduce)),
            }
        }
        let choice = program.add(Vec::new(), Exit::OnToken(arms, otherwise));
        let ops = Vec::from_iter(pushed.contains(state).then_some(Op::Push(label(state))));
        program.nodes[node(state)] = Node { ops, exit: Exit::Jump(choice) };
    }
    program
}

/// Every reduction's handle, and the states that go on the stack.
fn trace_handles(grammar: &Grammar, table: &Table) -> (Map<(StateId, ProductionId), Handle>, IdSet<StateId>) {
    let sources = table.sources();
    let mut handles = Map::default();
    let mut asked_for = Vec::new();
    // A reduction pops a fixed number, so the states at one place in its handle are all pushed or none is.
    let mut alike: Edges<StateId> = IdVec::filled(table.rows.len(), Vec::new());
    for (state, row) in table.rows.iter() {
        for &(id, _) in &row.reductions {
            let production = &grammar.productions[id];
            let (mut states, mut popped) = (vec![state], Vec::new());
            for _ in &production.symbols {
                popped.push(states[0]);
                for &other in &states[1..] {
                    alike[states[0]].push(other);
                    alike[other].push(states[0]);
                }
                states = graph::step(&sources, &states);
            }
            let gotos: Vec<_> =
                states.iter().filter_map(|&origin| Some((origin, table.rows[origin].goto(production.head)?))).collect();
            if gotos.iter().any(|&(_, target)| target != gotos[0].1) {
                asked_for.extend(states);
            }
            handles.insert((state, id), Handle { popped, gotos });
        }
    }
    (handles, graph::reachable(&alike, asked_for))
}
