//! Packs a DFA for the runtime.

use super::PackedNumbers;
use crate::base::{Arrange, Direction, Id};
use crate::runtime::dfa::{Tables, WideClasses};
use crate::runtime::looks::{AHEAD, BEHIND, CLOSER_CELLS, LATE, OPENED};
use crate::scanner::{ClassId, Dfa, DfaStateId, Test};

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
        wide.arrange();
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
    notes: PackedNumbers,
    ranks: PackedNumbers,
}

impl PackedDfa {
    /// Packs `dfa`.
    pub fn new(dfa: &Dfa) -> Self {
        let cell = |state: Option<DfaStateId>| state.map_or(0, |state| Self::row(dfa, state) + 1);
        let (mut rows, mut notes) = (Vec::new(), Vec::new());
        for closer in dfa.closers.values().filter(|_| dfa.has_probes) {
            notes.push(closer.pattern.index());
            notes.extend(closer.parts.named().map(|(_, &part)| cell(part)));
        }
        for state in dfa.states.values() {
            rows.extend(state.next.values().map(|&next| cell(next)));
            rows.push(state.accepts.map_or(usize::from(state.is_found), |pattern| pattern.index() + 1));
            rows.extend(dfa.has_probes.then_some(if state.is_plain() { 0 } else { notes.len() + 1 }));
            if let Some(Test { probe, direction, is_late, yes, no }) = state.test {
                let kind = if direction == Direction::Ahead { AHEAD } else { BEHIND };
                notes.extend([kind + usize::from(is_late) * LATE, cell(probe), cell(no), cell(yes)]);
            } else if !state.opened.is_empty() {
                notes.extend([OPENED, state.opened.len()]);
                notes.extend(state.opened.iter().map(|closer| closer.index() * CLOSER_CELLS));
            }
        }
        let map = ClassMap::new(dfa);
        let ascii = map.ascii.iter().map(|class| class.index()).collect();
        let [rows, notes] = [rows, notes].map(|numbers| PackedNumbers::new(&numbers));
        Self { map, ascii, classes: dfa.classes.len(), rows, notes, ranks: dfa.ranks.values().copied().collect() }
    }

    /// The number by which the runtime knows `state`.
    pub fn row(dfa: &Dfa, state: DfaStateId) -> usize {
        state.index() * (dfa.classes.len() + 1 + usize::from(dfa.has_probes))
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Tables<'_> {
        let [ascii, rows, notes, ranks] = [&self.ascii, &self.rows, &self.notes, &self.ranks].map(PackedNumbers::view);
        Tables { ascii, wide: self.map.view(), classes: self.classes, rows, notes, ranks }
    }
}
