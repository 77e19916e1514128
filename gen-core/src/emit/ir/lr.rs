//! Turns an LR table into a [`Program`].
//!
//! The current state is the place in the code. A state goes on the stack only if some goto has to
//! ask for it: most reductions lead to one state wherever they began. The chooser of a GLR parser asks for all
//! states under the current one. Those without gotos are then pushed only when a shift leaves them.

use super::{ActionCode, Exit, Label, Node, NodeId, Op, Program, Sink};
use crate::base::graph::{self, Edges};
use crate::base::{Id, IdSet, IdVec, Map, commonest, grouped};
use crate::grammar::{Grammar, ProductionId, TokenId};
use crate::lr::{StateId, Table};
use crate::tables::PackedLr;

/// A reduction in one state, traced back.
struct Handle {
    /// For each of the production's symbols, last first, one of the states that it may have led to.
    popped: Vec<StateId>,
    /// The states in which it may have begun, each with its goto.
    gotos: Vec<(StateId, StateId)>,
}

struct Lowering<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    sink: &'a dyn Sink,
    has_forks: bool,
    handles: Map<(StateId, ProductionId), Handle>,
    /// The states that are pushed as soon as they are entered.
    pushed: IdSet<StateId>,
    reductions: IdVec<ProductionId, Option<ProductionId>>,
    /// By the state that is pushed on the way, and the target.
    shifts: Map<(Option<Label>, StateId), NodeId>,
    accept: NodeId,
    reject: NodeId,
    program: Program,
}

fn node(state: StateId) -> NodeId {
    NodeId::new(state.index())
}

fn label(state: StateId) -> Label {
    Label::new(state.index())
}

pub fn program(grammar: &Grammar, table: &Table, sink: &dyn Sink, has_forks: bool) -> Program {
    let (handles, mut pushed) = trace_handles(grammar, table);
    if has_forks {
        pushed = IdSet::of(table.rows.len(), table.rows.ids().filter(|&state| !table.rows[state].gotos.is_empty()));
    }
    let mut program = Program::default();
    for _ in table.rows.ids() {
        program.add(Vec::new(), Exit::Reject);
    }
    program.entries = (0..grammar.entries.len()).map(NodeId::new).collect();
    let (accept, reject) = (program.add(Vec::new(), Exit::Accept), program.add(Vec::new(), Exit::Reject));
    let reductions = grammar.productions.ids().map(|production| sink.reduction(production)).collect();
    let shifts = Map::default();
    let mut lowering =
        Lowering { grammar, table, sink, has_forks, handles, pushed, reductions, shifts, accept, reject, program };
    table.rows.ids().for_each(|state| lowering.state(state));
    lowering.program
}

impl Lowering<'_> {
    fn state(&mut self, state: StateId) {
        let (grammar, row, mut arms) = (self.grammar, &self.table.rows[state], Vec::new());
        let shifted = row.shifts.iter().map(|&(token, _)| token).chain(row.accepts.then(|| grammar.end()));
        for token in shifted.filter(|token| !row.forks.contains(token)) {
            arms.push((vec![token], self.shift(state, token)));
        }
        let (mut otherwise, default) = (self.reject, row.default_reduction(grammar));
        for (production, tokens) in &row.reductions {
            let reduce = self.reduce(state, *production);
            match &default {
                Some((default, errors)) if default == production => {
                    otherwise = reduce;
                    arms.push((errors.clone(), self.reject));
                }
                _ => arms.push((tokens.iter().filter(|token| !row.forks.contains(token)).collect(), reduce)),
            }
        }
        if !row.forks.is_empty() {
            arms.push((row.forks.clone(), self.fork(state)));
        }
        let choice = self.program.add(Vec::new(), Exit::OnToken(arms, otherwise));
        let ops = Vec::from_iter(self.pushed.contains(state).then_some(Op::Push(label(state))));
        self.program.nodes[node(state)] = Node { ops, exit: Exit::Jump(choice) };
    }

    /// The label of `state`, if a chooser needs it and it is not on the stack while it is the current one.
    fn unpushed(&self, state: StateId) -> Option<Label> {
        (self.has_forks && !self.pushed.contains(state)).then(|| label(state))
    }

    /// Shifts `token` in `state`, or accepts.
    fn shift(&mut self, state: StateId, token: TokenId) -> NodeId {
        let Some(target) = self.table.rows[state].shift(token) else { return self.accept };
        let left = self.unpushed(state);
        *self.shifts.entry((left, target)).or_insert_with(|| {
            let enter = (self.has_forks && self.grammar.asks_parser()).then(|| Op::Enter(label(target)));
            let ops = [self.sink.shift(token)].into_iter().chain(left.map(Op::Push)).chain(enter).collect();
            self.program.add(ops, Exit::Jump(node(target)))
        })
    }

    fn reduce(&mut self, state: StateId, production: ProductionId) -> NodeId {
        let Handle { popped, gotos } = &self.handles[&(state, production)];
        let count = match self.has_forks {
            true => popped.len() - usize::from(self.unpushed(state).is_some()),
            false => popped.iter().filter(|&&state| self.pushed.contains(state)).count(),
        };
        let mut ops = Vec::from_iter(self.reductions[production].map(Op::Reduce));
        ops.extend((count > 0).then_some(Op::Pop(count)));
        let commonest = commonest(gotos.iter().map(|&(_, target)| target)).unwrap_or(StateId::new(0));
        let choices = gotos.iter().map(|&(origin, target)| (vec![label(origin)], node(target))).collect();
        let goto = self.program.add(Vec::new(), Exit::OnStack(choices, node(commonest)));
        self.program.add(ops, Exit::Jump(goto))
    }

    /// Asks the chooser, for all conflicts of `state`.
    fn fork(&mut self, state: StateId) -> NodeId {
        let (table, mut arms) = (self.table, Vec::new());
        for conflict in table.forks_of(state).filter(|conflict| conflict.has_shift) {
            let action = ActionCode(PackedLr::shift(table, &table.rows[state], conflict.token));
            arms.push((vec![action], self.shift(state, conflict.token)));
        }
        let reductions = table.forks_of(state).flat_map(|conflict| &conflict.reductions);
        for production in grouped(reductions.map(|&production| (production, ()))).into_keys() {
            arms.push((vec![ActionCode(PackedLr::reduction(table, production))], self.reduce(state, production)));
        }
        self.program.add(Vec::new(), Exit::Fork(self.unpushed(state), arms, self.reject))
    }
}

/// Every reduction's handle, and the states that go on the stack.
fn trace_handles(grammar: &Grammar, table: &Table) -> (Map<(StateId, ProductionId), Handle>, IdSet<StateId>) {
    let sources = table.sources();
    let mut handles = Map::default();
    let mut asked_for = Vec::new();
    // A reduction pops a fixed number, so the states at one place in its handle are all pushed or none is.
    let mut alike: Edges<StateId> = IdVec::filled(table.rows.len(), Vec::new());
    for (state, row) in table.rows.iter() {
        let forked = table.forks_of(state).flat_map(|conflict| conflict.reductions.iter().copied());
        for id in row.reductions.iter().map(|&(id, _)| id).chain(forked) {
            if handles.contains_key(&(state, id)) {
                continue;
            }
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
