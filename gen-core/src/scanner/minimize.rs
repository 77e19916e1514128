//! Merges equivalent states (Hopcroft, 1971), then classes that no state tells apart.

use super::{ClassId, Dfa, DfaState, DfaStateId};
use crate::base::{CharSet, Id, IdVec, Interner, define_id};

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

pub fn minimize(dfa: &Dfa) -> Dfa {
    // An explicit dead state makes every cell defined, and draws in the states that never accept.
    let dead = DfaStateId::new(dfa.states.len());
    let block_of = equivalent_states(dfa, dead);

    let mut numbers: Interner<DfaStateId, BlockId> = Interner::default();
    numbers.intern(block_of[Dfa::start()]);
    let mut representatives = vec![Dfa::start()];
    let mut columns: IdVec<ClassId, Vec<Option<DfaStateId>>> = IdVec::filled(dfa.classes.len(), Vec::new());
    let mut done = 0;
    while let Some(&state) = representatives.get(done) {
        for (column, next) in columns.values_mut().zip(dfa.states[state].next.values()) {
            column.push(next.filter(|&next| block_of[next] != block_of[dead]).map(|next| {
                let number = numbers.intern(block_of[next]);
                if numbers.len() > representatives.len() {
                    representatives.push(next);
                }
                number
            }));
        }
        done += 1;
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
    let states = representatives.iter().enumerate().map(|(row, &state)| DfaState {
        next: distinct.values().map(|column| column[row]).collect(),
        accepts: dfa.states[state].accepts,
    });
    Dfa { classes, states: states.collect() }
}

fn equivalent_states(dfa: &Dfa, dead: DfaStateId) -> IdVec<DfaStateId, BlockId> {
    let count = dfa.states.len() + 1;
    let mut incoming: IdVec<DfaStateId, Vec<(ClassId, DfaStateId)>> = IdVec::filled(count, Vec::new());
    incoming[dead].extend(dfa.classes.ids().map(|class| (class, dead)));
    let mut by_outcome = vec![vec![dead]];
    for (id, state) in dfa.states.iter() {
        state.next.iter().for_each(|(class, next)| incoming[next.unwrap_or(dead)].push((class, id)));
        let outcome = state.accepts.map_or(0, |pattern| pattern.index() + 1);
        by_outcome.resize(by_outcome.len().max(outcome + 1), Vec::new());
        by_outcome[outcome].push(id);
    }
    let places = IdVec::filled(count, (BlockId::new(0), 0));
    let mut partition = Partition { blocks: IdVec::default(), places, marked: IdVec::default(), touched: Vec::new() };
    let mut pending: Vec<BlockId> = by_outcome.into_iter().map(|states| partition.add_block(states)).collect();
    // All blocks but one are enough to split by, and the dead state's has the most edges.
    pending.remove(0);
    let mut sources: IdVec<ClassId, Vec<DfaStateId>> = IdVec::filled(dfa.classes.len(), Vec::new());
    while let Some(splitter) = pending.pop() {
        for &state in &partition.blocks[splitter] {
            incoming[state].iter().for_each(|&(class, source)| sources[class].push(source));
        }
        for states in sources.values_mut().filter(|states| !states.is_empty()) {
            states.drain(..).for_each(|state| partition.mark(state));
            partition.split(&mut pending);
        }
    }
    partition.places.into_values().map(|(block, _)| block).collect()
}
