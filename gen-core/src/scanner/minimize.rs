//! Merges equivalent states (Hopcroft, 1971), then classes that no state tells apart.

use super::{ClassId, Dfa, DfaCloser, DfaState, DfaStateId, Test};
use crate::base::{CharSet, Id, IdSet, IdVec, Interner, OrderedMap, define_id, graph, interruption};

define_id! {
    /// States not yet known to differ.
    BlockId
}

/// A partition of the states that can be refined in time proportional to the part split off.
struct Partition {
    blocks: IdVec<BlockId, Vec<DfaStateId>>,
    /// Each state's block, and its index there.
    places: IdVec<DfaStateId, (BlockId, usize)>,
    /// How many states at the front of each block are marked.
    marked: IdVec<BlockId, usize>,
    touched: Vec<BlockId>,
}

impl Partition {
    fn add_block(&mut self, states: Vec<DfaStateId>) -> BlockId {
        let block = self.marked.push(0);
        for (index, &state) in states.iter().enumerate() {
            self.places[state] = (block, index);
        }
        self.blocks.push(states)
    }

    fn mark(&mut self, state: DfaStateId) {
        let (block, index) = self.places[state];
        let front = self.marked[block];
        if front == 0 {
            self.touched.push(block);
        }
        let states = self.blocks[block].as_mut_slice();
        self.places[states[front]].1 = index;
        self.places[state].1 = front;
        (states[index], states[front]) = (states[front], state);
        self.marked[block] += 1;
    }

    /// Parts marked from unmarked states. The smaller part gets the new id and goes to `pending`.
    fn split(&mut self, pending: &mut Vec<BlockId>) {
        while let Some(block) = self.touched.pop() {
            let marked = std::mem::take(&mut self.marked[block]);
            let states = &mut self.blocks[block];
            let smaller = if marked == states.len() {
                continue;
            } else if 2 * marked > states.len() {
                states.split_off(marked)
            } else {
                let front = (0..marked).map(|index| states.swap_remove(index)).collect();
                for (index, &moved) in states[..marked].iter().enumerate() {
                    self.places[moved].1 = index;
                }
                front
            };
            pending.push(self.add_block(smaller));
        }
    }
}

/// The edges of `state` in a fixed order: one for each class, and if `with_tests`, three for a test.
fn edges(state: &DfaState, with_tests: bool) -> impl Iterator<Item = Option<DfaStateId>> {
    let of_test = state.test.map_or([None; 3], |test| [test.yes, test.no, test.probe]);
    state.next.values().copied().chain(of_test.into_iter().filter(move |_| with_tests))
}

/// Numbers the blocks in the order in which they are met.
struct Numbering {
    block_of: IdVec<DfaStateId, BlockId>,
    dead: BlockId,
    numbers: Interner<DfaStateId, BlockId>,
    representatives: Vec<DfaStateId>,
}

impl Numbering {
    fn of(&mut self, state: Option<DfaStateId>) -> Option<DfaStateId> {
        let state = state.filter(|&state| self.block_of[state] != self.dead)?;
        let number = self.numbers.intern(self.block_of[state]);
        if self.numbers.len() > self.representatives.len() {
            self.representatives.push(state);
        }
        Some(number)
    }
}

pub fn minimize(dfa: &Dfa) -> Dfa {
    // An explicit dead state makes every cell defined, and draws in the states that never accept.
    let dead = DfaStateId::new(dfa.states.len());
    let block_of = equivalent_states(dfa, dead);

    let mut numbers = Interner::default();
    numbers.intern(block_of[Dfa::start()]);
    let mut numbering = Numbering { dead: block_of[dead], block_of, numbers, representatives: vec![Dfa::start()] };
    let mut columns: IdVec<ClassId, Vec<Option<DfaStateId>>> = IdVec::filled(dfa.classes.len(), Vec::new());
    let mut states: Vec<DfaState> = Vec::new();
    let mut probes = Vec::from_iter(dfa.closers.values().flat_map(|closer| closer.parts.named().map(|part| *part.1)));
    let mut started = 0;
    while states.len() < numbering.representatives.len() || started < probes.len() {
        let Some(&state) = numbering.representatives.get(states.len()) else {
            numbering.of(probes[started]);
            started += 1;
            continue;
        };
        let DfaState { ref next, accepts, test, is_found, ref opened } = dfa.states[state];
        for (column, &next) in columns.values_mut().zip(next.values()) {
            column.push(next.and_then(|_| numbering.of(next)));
        }
        let test = test.map(|test| Test { yes: numbering.of(test.yes), no: numbering.of(test.no), ..test });
        probes.extend(test.map(|test| test.probe));
        states.push(DfaState { next: IdVec::default(), accepts, test, is_found, opened: opened.clone() });
    }

    let mut distinct: Interner<ClassId, Vec<Option<DfaStateId>>> = Interner::default();
    let mut classes: IdVec<ClassId, CharSet> = IdVec::default();
    for (column, set) in columns.into_values().zip(dfa.classes.values()) {
        let class = distinct.intern(column);
        if distinct.len() > classes.len() {
            classes.push(CharSet::empty());
        }
        classes[class].union(set);
    }
    for (row, state) in states.iter_mut().enumerate() {
        state.next = distinct.values().map(|column| column[row]).collect();
        state.test.iter_mut().for_each(|test| test.probe = numbering.of(test.probe));
    }
    let closers =
        dfa.closers.values().map(|closer| DfaCloser { parts: closer.parts.map(|&part| numbering.of(part)), ..*closer });
    let has_probes = !states.iter().all(DfaState::is_plain);
    Dfa { classes, states: states.into(), has_probes, closers: closers.collect(), ranks: dfa.ranks.clone() }
}

/// The states from which something can be matched.
fn live_states(dfa: &Dfa) -> IdSet<DfaStateId> {
    let ends = dfa.states.ids().filter(|&state| dfa.states[state].is_found || dfa.patterns(state).next().is_some());
    graph::reachable(&graph::reversed(&dfa.successors()), ends)
}

fn equivalent_states(dfa: &Dfa, dead: DfaStateId) -> IdVec<DfaStateId, BlockId> {
    let count = dfa.states.len() + 1;
    // A test that leads nowhere would otherwise be told from the dead state by its question.
    let live = dfa.has_probes.then(|| live_states(dfa));
    let labels = edges(&dfa.states[Dfa::start()], live.is_some()).count();
    let mut incoming: IdVec<DfaStateId, Vec<(usize, DfaStateId)>> = IdVec::filled(count, Vec::new());
    incoming[dead].extend((0..labels).map(|label| (label, dead)));
    let mut by_outcome = OrderedMap::default();
    by_outcome.insert((None, None, false, &[][..]), vec![dead]);
    for (id, state) in dfa.states.iter() {
        let is_live = live.as_ref().is_none_or(|live| live.contains(id));
        for (label, next) in edges(state, live.is_some()).enumerate() {
            incoming[if is_live { next.unwrap_or(dead) } else { dead }].push((label, id));
        }
        let question = state.test.filter(|_| is_live).map(|test| (test.direction, test.is_late));
        by_outcome.entry((state.accepts, question, state.is_found, &state.opened[..])).or_default().push(id);
    }
    let places = IdVec::filled(count, (BlockId::new(0), 0));
    let mut partition = Partition { blocks: IdVec::default(), places, marked: IdVec::default(), touched: Vec::new() };
    let mut pending: Vec<BlockId> = by_outcome.into_values().map(|states| partition.add_block(states)).collect();
    // All blocks but one are enough to split by, and the dead state's has the most edges.
    pending.remove(0);
    let mut sources: Vec<Vec<DfaStateId>> = vec![Vec::new(); labels];
    while let Some(splitter) = pending.pop() {
        interruption::check();
        for &state in &partition.blocks[splitter] {
            incoming[state].iter().for_each(|&(label, source)| sources[label].push(source));
        }
        for states in sources.iter_mut().filter(|states| !states.is_empty()) {
            states.drain(..).for_each(|state| partition.mark(state));
            partition.split(&mut pending);
        }
    }
    partition.places.into_values().map(|(block, _)| block).collect()
}
