//! Nullable, FIRST and FOLLOW, in their classical sense: `~T` counts as an empty rule.

use super::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use crate::base::graph::{self, Edges};
use crate::base::{IdSet, IdVec};

/// What can begin and follow each rule.
#[derive(Clone, Debug)]
pub struct Sets {
    /// The rules that can match the empty input.
    pub nullable: IdSet<RuleId>,
    /// The tokens that each rule can begin with.
    pub first: IdVec<RuleId, TokenSet>,
    /// The tokens that can come after each rule.
    pub follow: IdVec<RuleId, TokenSet>,
}

impl Sets {
    /// Works the sets out.
    pub fn new(grammar: &Grammar) -> Self {
        let empty = IdVec::filled(grammar.rules.len(), grammar.no_tokens());
        let mut sets = Self { nullable: rules_that_derive(grammar, |_| false), first: empty.clone(), follow: empty };
        let mut begins_with: Edges<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
        let mut ends = begins_with.clone();
        for production in grammar.productions.values() {
            for &symbol in sets.leading(&production.symbols) {
                match symbol {
                    Symbol::Token(token) => drop(sets.first[production.head].insert(token)),
                    Symbol::Rule(rule) => begins_with[production.head].push(rule),
                }
            }
        }
        graph::gather(&begins_with, &mut sets.first);
        for production in grammar.productions.values() {
            for (position, &symbol) in production.symbols.iter().enumerate() {
                let Symbol::Rule(rule) = symbol else { continue };
                let (first, is_nullable) = sets.first_of(grammar, &production.symbols[position + 1..]);
                sets.follow[rule].union_with(&first);
                ends[rule].extend(is_nullable.then_some(production.head));
            }
        }
        graph::gather(&ends, &mut sets.follow);
        sets
    }

    /// Whether `symbol` can match the empty input.
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable.contains(rule))
    }

    /// The symbols that can come first: all up to and with the first that cannot be empty.
    pub fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.is_nullable(symbol));
        solid.map_or(symbols, |position| &symbols[..=position])
    }

    /// The tokens that `symbols` can begin with, and whether they can all be empty.
    pub fn first_of(&self, grammar: &Grammar, symbols: &[Symbol]) -> (TokenSet, bool) {
        let mut first = grammar.no_tokens();
        let leading = self.leading(symbols);
        for &symbol in leading {
            match symbol {
                Symbol::Token(token) => first.insert(token),
                Symbol::Rule(rule) => first.union_with(&self.first[rule]),
            };
        }
        (first, leading.last().is_none_or(|&last| self.is_nullable(last)))
    }

    /// One cycle from each group of rules that derive themselves while consuming nothing.
    pub fn derivation_cycles(&self, grammar: &Grammar) -> Vec<Vec<RuleId>> {
        let mut becomes: Edges<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
        for production in grammar.productions.values() {
            let mut solid = production.symbols.iter().filter(|&&symbol| !self.is_nullable(symbol));
            match (solid.next(), solid.next()) {
                (None, _) => becomes[production.head].extend(production.rules()),
                (Some(&Symbol::Rule(only)), None) => becomes[production.head].push(only),
                _ => {}
            }
        }
        graph::cycles(&becomes)
    }
}

/// The rules that derive some string of `allowed` tokens.
pub(super) fn rules_that_derive(grammar: &Grammar, allowed: fn(TokenId) -> bool) -> IdSet<RuleId> {
    let mut users: IdVec<RuleId, Vec<ProductionId>> = IdVec::filled(grammar.rules.len(), Vec::new());
    let mut missing: IdVec<ProductionId, usize> = IdVec::default();
    let mut pending = Vec::new();
    for (id, production) in grammar.productions.iter() {
        let count = production
            .symbols
            .iter()
            .filter(|symbol| !matches!(symbol, Symbol::Token(token) if allowed(*token)))
            .count();
        production.rules().for_each(|rule| users[rule].push(id));
        missing.push(count);
        pending.extend((count == 0).then_some(production.head));
    }
    let mut found = IdSet::empty(grammar.rules.len());
    while let Some(rule) = pending.pop() {
        if !found.insert(rule) {
            continue;
        }
        for &user in &users[rule] {
            missing[user] -= 1;
            pending.extend((missing[user] == 0).then_some(grammar.productions[user].head));
        }
    }
    found
}
