//! The shortest sentences of rules.

use crate::base::IdVec;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The shortest sentence of every rule (Knuth's generalisation of Dijkstra's algorithm, 1977).
#[derive(Clone, Debug)]
pub struct Shortest {
    /// The length, and the production that reaches it.
    best: IdVec<RuleId, Option<(usize, ProductionId)>>,
    /// The tokens that an input can hold.
    scanned: TokenSet,
}

impl Shortest {
    /// Finds the sentences.
    pub fn new(grammar: &Grammar) -> Self {
        let scanned = grammar.token_set(
            grammar
                .patterns
                .values()
                .map(|pattern| pattern.token)
                .chain([grammar.end()])
                .chain(grammar.scanning.layout.iter().flat_map(|layout| layout.tokens)),
        );
        let mut shortest = Self { best: IdVec::filled(grammar.rules.len(), None), scanned };
        let mut users: IdVec<RuleId, Vec<ProductionId>> = IdVec::filled(grammar.rules.len(), Vec::new());
        let mut missing: IdVec<ProductionId, usize> = IdVec::default();
        let mut queue = BinaryHeap::new();
        for (id, production) in grammar.productions.iter() {
            production.rules().for_each(|rule| users[rule].push(id));
            missing.push(production.rules().count());
            queue.extend((missing[id] == 0).then(|| Reverse((shortest.len_of(&production.symbols), id))));
        }
        while let Some(Reverse((len, id))) = queue.pop() {
            let head = grammar.productions[id].head;
            if shortest.best[head].is_some() {
                continue;
            }
            shortest.best[head] = Some((len, id));
            for &user in &users[head] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    queue.push(Reverse((shortest.len_of(&grammar.productions[user].symbols), user)));
                }
            }
        }
        shortest
    }

    /// The length of the shortest sentence of `symbols`. A token that is never scanned counts as very long.
    pub fn len_of(&self, symbols: &[Symbol]) -> usize {
        let len = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) if !self.scanned.contains(token) => 1 << 20,
            Symbol::Token(_) => 1,
            Symbol::Rule(rule) => self.best[rule].map_or(usize::MAX, |(len, _)| len),
        };
        symbols.iter().map(len).fold(0, usize::saturating_add)
    }

    /// The production that begins the shortest sentence of `rule`.
    pub fn production(&self, rule: RuleId) -> Option<ProductionId> {
        self.best[rule].map(|(_, production)| production)
    }

    /// The last tokens of the shortest sentence of `symbols`, at most `most` of them.
    pub fn ending(&self, grammar: &Grammar, symbols: &[Symbol], most: usize) -> Vec<TokenId> {
        let (mut pending, mut tokens) = (symbols.to_vec(), Vec::new());
        while let Some(symbol) = pending.pop().filter(|_| tokens.len() < most) {
            match symbol {
                Symbol::Token(token) => tokens.push(token),
                Symbol::Rule(rule) => {
                    let best = self.best[rule].filter(|&(len, _)| len > 0);
                    pending.extend(best.iter().flat_map(|&(_, production)| &grammar.productions[production].symbols));
                }
            }
        }
        tokens.reverse();
        tokens
    }
}
