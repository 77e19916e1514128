//! Packs a DFA for the runtime.

use super::PackedNumbers;
use crate::base::Id;
use crate::runtime::dfa::{Tables, WideClasses};
use crate::scanner::{ClassId, Dfa, DfaStateId};

/// The classes of a DFA, looked up by character.
#[derive(Clone, Debug)]
pub struct ClassMap {
    /// The class of each ASCII character.
    pub ascii: Vec<ClassId>,
    /// The classes that hold a character beyond ASCII.
    pub wide: Vec<ClassId>,
    starts: PackedNumbers,
    classes: PackedNumbers,
}

impl ClassMap {
    /// Makes the map of `dfa`.
    pub fn new(dfa: &Dfa) -> Self {
        let stretches = dfa.stretches();
        let beyond_ascii = stretches.starting_at('\u{80}');
        let mut wide: Vec<ClassId> = beyond_ascii.iter().map(|&(_, class)| class).collect();
        wide.sort_unstable();
        wide.dedup();
        Self {
            ascii: ('\0'..'\u{80}').map(|c| stretches.class(c)).collect(),
            wide,
            starts: beyond_ascii.iter().map(|&(start, _)| start as usize).collect(),
            classes: beyond_ascii.iter().map(|&(_, class)| class.index()).collect(),
        }
    }

    /// The classes beyond ASCII as the runtime sees them.
    pub fn view(&self) -> WideClasses<'_> {
        WideClasses { starts: self.starts.view(), classes: self.classes.view() }
    }
}

/// Owns the arrays of the runtime's [`Tables`].
#[derive(Clone, Debug)]
pub struct PackedDfa {
    map: ClassMap,
    ascii: PackedNumbers,
    classes: usize,
    rows: PackedNumbers,
}

impl PackedDfa {
    /// Packs `dfa`.
    pub fn new(dfa: &Dfa) -> Self {
        let mut rows = Vec::new();
        for state in dfa.states.values() {
            rows.extend(state.next.values().map(|next| next.map_or(0, |next| Self::row(dfa, next) + 1)));
            rows.push(state.accepts.map_or(0, |pattern| pattern.index() + 1));
        }
        let map = ClassMap::new(dfa);
        let ascii = map.ascii.iter().map(|class| class.index()).collect();
        Self { map, ascii, classes: dfa.classes.len(), rows: PackedNumbers::new(&rows) }
    }

    /// The number by which the runtime knows `state`.
    pub fn row(dfa: &Dfa, state: DfaStateId) -> usize {
        state.index() * (dfa.classes.len() + 1)
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Tables<'_> {
        Tables { ascii: self.ascii.view(), wide: self.map.view(), classes: self.classes, rows: self.rows.view() }
    }
}
