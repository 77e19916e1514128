//! Canonical LR(1): a state for each core with each distinct set of lookaheads (Knuth, 1965).

use super::{Budget, CoreId, Cores, State, StateId};
use crate::base::{Diagnostic, Id, IdVec, Interner, define_id};
use crate::grammar::{Grammar, TokenSet};

define_id! {
    /// A distinct set of lookaheads. There are few, so states are compared by these numbers.
    LookaheadsId
}

pub fn states(grammar: &Grammar, cores: &Cores) -> Result<IdVec<StateId, State>, Box<Diagnostic>> {
    let mut sets: Interner<LookaheadsId, TokenSet> = Interner::default();
    // A key is the core's number, and then that of each kernel item's lookaheads.
    let mut keys: Interner<StateId, Vec<u32>> = Interner::default();
    let none = sets.intern(grammar.no_tokens());
    for entry in 0..grammar.entries.len() {
        keys.intern(vec![entry as u32, none.index() as u32]);
    }
    let mut states = IdVec::default();
    let (mut budget, mut key) = (Budget::default(), Vec::new());
    while states.len() < keys.len() {
        let own = &keys[StateId::new(states.len())];
        let id = CoreId::new(own[0] as usize);
        let core = &cores.all[id];
        budget.spend(
            core.size(),
            "canonical LR(1)",
            "use `ielr`, the default: it takes the same grammars and decides alike, with far fewer states",
        )?;
        let kernel: Vec<TokenSet> = own[1..].iter().map(|&set| sets[LookaheadsId::new(set as usize)].clone()).collect();
        let lookaheads = core.close(&kernel);
        let slots: Vec<u32> = lookaheads.iter().map(|set| sets.intern_ref(set).index() as u32).collect();
        let targets = core.edges.iter().enumerate().map(|(index, edge)| {
            key.clear();
            key.push(edge.target.index() as u32);
            key.extend(core.sources(index).iter().map(|&slot| slots[slot as usize]));
            keys.intern_ref(key.as_slice())
        });
        states.push(State { core: id, targets: targets.collect(), lookaheads });
    }
    Ok(states)
}
