//! FIRST and FOLLOW as relations between all symbols, rules as well as tokens.

use super::{Entry, Sheet, columns};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::graph::{self, Edges};
use gen_core::unstable::base::{Id, IdSet, IdVec};
use gen_core::unstable::grammar::{Grammar, RuleOrigin, Symbol};

/// A token, or after those a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct SymbolId(usize);

impl Id for SymbolId {
    fn new(index: usize) -> Self {
        Self(index)
    }

    fn index(self) -> usize {
        self.0
    }
}

fn id(grammar: &Grammar, symbol: Symbol) -> SymbolId {
    match symbol {
        Symbol::Token(token) => SymbolId(token.index()),
        Symbol::Rule(rule) => SymbolId(grammar.tokens.len() + rule.index()),
    }
}

type Relation = IdVec<SymbolId, IdSet<SymbolId>>;

pub struct Matrices<'a> {
    grammar: &'a Grammar,
    /// The rows and the columns: the rules, then the tokens that they use.
    symbols: Vec<Symbol>,
    first: Relation,
    follow: Relation,
}

impl<'a> Matrices<'a> {
    pub fn new(Analysis { grammar, sets, .. }: &'a Analysis) -> Self {
        let (count, id) = (grammar.tokens.len() + grammar.rules.len(), |symbol| id(grammar, symbol));
        let mut first: Relation = IdVec::filled(count, IdSet::empty(count));
        let mut follow = first.clone();
        let mut begins_with: Edges<SymbolId> = IdVec::filled(count, Vec::new());
        let mut ends = begins_with.clone();
        grammar.tokens.ids().map(|token| id(Symbol::Token(token))).for_each(|token| _ = first[token].insert(token));
        for production in grammar.productions.values() {
            let head = id(Symbol::Rule(production.head));
            for symbol in sets.leading(&production.symbols).iter().copied().map(id) {
                first[head].insert(symbol);
                begins_with[head].push(symbol);
            }
        }
        graph::gather(&begins_with, &mut first);
        for production in grammar.productions.values() {
            for (position, &symbol) in production.symbols.iter().enumerate() {
                let followers = sets.leading(&production.symbols[position + 1..]);
                let is_last = followers.last().is_none_or(|&last| sets.is_nullable(last));
                for follower in followers.iter().copied().map(id) {
                    follow[id(symbol)].insert(follower);
                    follow[id(symbol)].union_with(&first[follower]);
                }
                ends[id(symbol)].extend(is_last.then(|| id(Symbol::Rule(production.head))));
            }
        }
        graph::gather(&ends, &mut follow);
        let rules = grammar.rules.iter().filter(|(_, rule)| rule.origin != RuleOrigin::Entry);
        let symbols = rules.map(|(rule, _)| Symbol::Rule(rule)).chain(columns(grammar).into_iter().map(Symbol::Token));
        Self { grammar, symbols: symbols.collect(), first, follow }
    }

    /// A row has a mark under each symbol that what it derives can begin with.
    pub fn first(&self) -> Sheet<'_> {
        self.sheet("FIRST", &self.first)
    }

    /// A row has a mark under each symbol that can come right after it.
    pub fn follow(&self) -> Sheet<'_> {
        self.sheet("FOLLOW", &self.follow)
    }

    fn sheet<'s>(&'s self, title: &str, relation: &'s Relation) -> Sheet<'s> {
        let name = |&symbol: &Symbol| Entry::symbol(self.grammar.name(symbol));
        let headings = [title.into()].into_iter().chain(self.symbols.iter().map(name));
        Sheet::lazy(headings, self.symbols.len(), move |row| {
            let related = &relation[id(self.grammar, self.symbols[row])];
            let mark =
                |&column: &Symbol| Entry::from(if related.contains(id(self.grammar, column)) { "×" } else { "" });
            [name(&self.symbols[row])].into_iter().chain(self.symbols.iter().map(mark)).collect()
        })
    }
}
