//! Packs what trees and their repair need.

use super::{PackedLists, PackedNumbers};
use crate::base::{Id, Interner, define_id};
use crate::explain::Shortest;
use crate::grammar::{Grammar, Production, RuleOrigin};
use crate::lr::{Automaton, Item, Row, Table};
use crate::runtime::tree_tables::{Exits, Shapes};

/// An item that needs more tokens than this is never finished by recovery.
const LONGEST_ENDING: usize = 100;

define_id! {
    /// A list of tokens that finishes some item.
    EndingId
}

/// Owns the arrays of the runtime's [`Shapes`].
#[derive(Clone, Debug)]
pub struct PackedShapes {
    rules: PackedNumbers,
    lengths: PackedNumbers,
    inlined: PackedLists,
    roots: PackedNumbers,
}

/// The rule of the node for `production` plus one, or 0. Only the rules that the user knows by name have nodes.
fn node(grammar: &Grammar, production: &Production) -> usize {
    if grammar.rules[production.head].origin.is_named() { production.head.index() + 1 } else { 0 }
}

/// Whether a rule with a node is inlined into `production`. Otherwise a tree need not know of its parts.
fn has_inlined_nodes(grammar: &Grammar, production: &Production) -> bool {
    production.inlined.iter().rev().skip(1).any(|part| node(grammar, &part.production) != 0)
}

/// The records of the productions that are inlined into `production`.
fn inlined_records(grammar: &Grammar, production: &Production) -> Vec<usize> {
    if !has_inlined_nodes(grammar, production) {
        return Vec::new();
    }
    let mut records: Vec<[usize; 4]> = Vec::new();
    // For each record, the place on the stack of the symbol that holds it.
    let (mut places, mut height): (Vec<usize>, _) = (Vec::new(), production.symbols.len());
    for (part, above) in production.parts().take(production.inlined.len().saturating_sub(1)) {
        let (rule, first) = (node(grammar, part), height - above.len() - part.symbols.len());
        for (record, place) in records.iter_mut().zip(&mut places).filter(|(_, place)| **place >= first) {
            (record[3], *place) = (record[3] + usize::from(rule != 0), first);
        }
        records.push([rule, part.symbols.len(), above.len(), 0]);
        places.push(first);
        height = height + 1 - part.symbols.len();
    }
    records.concat()
}

impl PackedShapes {
    /// The nodes of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let productions = || grammar.productions.values();
        Self {
            rules: productions().map(|production| node(grammar, production)).collect(),
            lengths: productions()
                .map(|own| if has_inlined_nodes(grammar, own) { own.written() } else { own }.symbols.len())
                .collect(),
            inlined: PackedLists::new(
                &productions().map(|production| inlined_records(grammar, production)).collect::<Vec<_>>(),
            ),
            roots: grammar.entries.iter().map(|entry| entry.rule.index()).collect(),
        }
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Shapes<'_> {
        Shapes {
            rules: self.rules.view(),
            lengths: self.lengths.view(),
            inlined: self.inlined.view(),
            roots: self.roots.view(),
        }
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
            for &Item { production: id, dot } in automaton.kernel(row) {
                let production = &grammar.productions[id];
                let tokens = shortest.ending(grammar, &production.symbols[dot as usize..], LONGEST_ENDING + 1);
                if tokens.len() <= LONGEST_ENDING && grammar.error_token.is_none_or(|error| !tokens.contains(&error)) {
                    let ending = tokens.into_iter().filter(|&token| token != grammar.end()).map(Id::index).collect();
                    let length =
                        if grammar.rules[production.head].origin == RuleOrigin::Entry { 0 } else { dot as usize };
                    cells.extend([id.index(), length, endings.intern(ending).index()]);
                }
            }
            cells
        };
        let items = PackedLists::new(&table.rows.values().map(&mut records).collect::<Vec<_>>());
        Self { items, endings: PackedLists::new(&Vec::from_iter(endings.values().cloned())) }
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Exits<'_> {
        Exits { items: self.items.view(), endings: self.endings.view() }
    }
}
