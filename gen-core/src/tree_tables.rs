//! Packs what trees and their repair need. The interpreter runs these tables, and `emit` writes them out.

use crate::base::{Id, Interner, PackedNumbers, define_id};
use crate::explain::Shortest;
use crate::grammar::{Grammar, Production, RuleOrigin};
use crate::lr::{Automaton, Item, Row, Table};
use crate::runtime::tree_tables::{Exits, Lists, Shapes};

/// An item that needs more tokens than this is never finished by recovery.
const LONGEST_ENDING: usize = 100;

define_id! {
    /// A list of tokens that finishes some item.
    EndingId
}

#[derive(Clone, Debug)]
struct PackedLists {
    starts: PackedNumbers,
    cells: PackedNumbers,
}

impl PackedLists {
    fn new(lists: &[Vec<usize>]) -> Self {
        let mut starts = vec![0];
        lists.iter().for_each(|list| starts.push(starts[starts.len() - 1] + list.len()));
        Self { starts: PackedNumbers::new(&starts), cells: PackedNumbers::new(&lists.concat()) }
    }

    fn view(&self) -> Lists<'_> {
        Lists { starts: self.starts.view(), cells: self.cells.view() }
    }
}

/// Owns the arrays of the runtime's [`Shapes`].
#[derive(Clone, Debug)]
pub struct PackedShapes {
    productions: PackedLists,
    roots: PackedNumbers,
}

impl PackedShapes {
    /// The nodes of `grammar`: one for each rule that the user knows by name.
    pub fn new(grammar: &Grammar) -> Self {
        let records = |production: &Production| {
            let mut cells = Vec::new();
            for (part, above) in production.parts() {
                let node = if grammar.rules[part.head].origin.is_named() { part.head.index() + 1 } else { 0 };
                cells.extend([node, part.symbols.len(), above.len()]);
            }
            cells
        };
        Self {
            productions: PackedLists::new(&grammar.productions.values().map(records).collect::<Vec<_>>()),
            roots: grammar.entries.iter().map(|entry| entry.rule.index()).collect(),
        }
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Shapes<'_> {
        Shapes { productions: self.productions.view(), roots: self.roots.view() }
    }
}

/// Owns the arrays of the runtime's [`Exits`].
#[derive(Clone, Debug)]
pub struct PackedExits {
    items: PackedLists,
    endings: PackedLists,
}

impl PackedExits {
    /// The ways out of the states of `table`.
    pub fn new(grammar: &Grammar, automaton: &Automaton, table: &Table) -> Self {
        let (shortest, mut endings) = (Shortest::new(grammar), Interner::<EndingId, Vec<usize>>::default());
        let mut records = |row: &Row| {
            let mut cells = Vec::new();
            for &Item { production, dot } in automaton.kernel(row) {
                let production = &grammar.productions[production];
                let tokens = shortest.ending(grammar, &production.symbols[dot as usize..], LONGEST_ENDING + 1);
                if tokens.len() <= LONGEST_ENDING && grammar.error_token.is_none_or(|error| !tokens.contains(&error)) {
                    let ending = tokens.into_iter().filter(|&token| token != grammar.end()).map(Id::index).collect();
                    let length =
                        if grammar.rules[production.head].origin == RuleOrigin::Entry { 0 } else { dot as usize };
                    cells.extend([production.head.index(), length, endings.intern(ending).index()]);
                }
            }
            cells
        };
        let items = PackedLists::new(&table.rows.values().map(&mut records).collect::<Vec<_>>());
        Self { items, endings: PackedLists::new(endings.values().values().as_slice()) }
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Exits<'_> {
        Exits { items: self.items.view(), endings: self.endings.view() }
    }
}
