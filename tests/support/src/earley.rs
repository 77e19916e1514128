//! Earley's recogniser, as an oracle that shares nothing with the product.

use crate::random::syntax::{Production, Symbol};
use std::rc::Rc;

/// A production, how much of it has matched, and where that began.
type Item = (usize, usize, usize);

/// The recogniser after some tokens that a sentence of rule 0 begins with.
#[derive(Clone, Debug)]
pub struct Chart<'a> {
    productions: Rc<[&'a Production]>,
    columns: Vec<Rc<[Item]>>,
}

impl<'a> Chart<'a> {
    /// The chart before any token.
    pub fn new(productions: &'a [Production]) -> Self {
        let chart = Self { productions: productive(productions).into(), columns: Vec::new() };
        chart.with_column(chart.predicted(0).collect())
    }

    /// The chart after `token`, if some sentence has that next.
    pub fn after(&self, token: usize) -> Option<Self> {
        let items = self.moved(self.last(), Symbol::Token(token));
        (!items.is_empty()).then(|| self.with_column(items))
    }

    /// Whether some sentence has `token` next.
    pub fn takes(&self, token: usize) -> bool {
        self.last().iter().any(|item| self.next(item) == Some(Symbol::Token(token)))
    }

    /// Whether the tokens so far are a sentence.
    pub fn can_end(&self) -> bool {
        self.last().iter().any(|item| self.next(item).is_none() && item.2 == 0 && self.productions[item.0].head == 0)
    }

    /// The tokens that some sentence has next, perhaps more than once; `None` stands for the end.
    pub fn expected(&self) -> Vec<Option<usize>> {
        let wanted = self.last().iter().filter_map(|item| match self.next(item)? {
            Symbol::Token(token) => Some(Some(token)),
            Symbol::Rule(_) => None,
        });
        wanted.chain(self.can_end().then_some(None)).collect()
    }

    fn last(&self) -> &[Item] {
        &self.columns[self.columns.len() - 1]
    }

    fn next(&self, &(production, dot, _): &Item) -> Option<Symbol> {
        self.productions[production].symbols.get(dot).copied()
    }

    fn predicted(&self, rule: usize) -> impl Iterator<Item = Item> {
        let own = (0..self.productions.len()).filter(move |&index| self.productions[index].head == rule);
        own.map(|index| (index, 0, self.columns.len()))
    }

    fn moved(&self, items: &[Item], symbol: Symbol) -> Vec<Item> {
        let waiting = items.iter().filter(|item| self.next(item) == Some(symbol));
        waiting.map(|&(production, dot, from)| (production, dot + 1, from)).collect()
    }

    /// The chart with one more column, of `items` and all that follows from them.
    fn with_column(&self, mut items: Vec<Item>) -> Self {
        let (mut done, mut predicted, mut empty) = (0, Vec::new(), Vec::new());
        while let Some(&item) = items.get(done) {
            done += 1;
            let head = self.productions[item.0].head;
            let found = match self.next(&item) {
                Some(Symbol::Token(_)) => continue,
                // An item can come to wait for a rule after that has matched nothing here.
                Some(Symbol::Rule(rule)) if empty.contains(&rule) => vec![(item.0, item.1 + 1, item.2)],
                Some(Symbol::Rule(rule)) if predicted.contains(&rule) => continue,
                Some(Symbol::Rule(rule)) => {
                    predicted.push(rule);
                    self.predicted(rule).collect()
                }
                None if item.2 < self.columns.len() => self.moved(&self.columns[item.2], Symbol::Rule(head)),
                None => {
                    empty.push(head);
                    self.moved(&items, Symbol::Rule(head))
                }
            };
            let new = Vec::from_iter(found.into_iter().filter(|item| !items.contains(item)));
            items.extend(new);
        }
        items.sort_unstable();
        let mut chart = self.clone();
        chart.columns.push(items.into());
        chart
    }
}

/// `Ok` if `tokens` is a sentence of rule 0. Otherwise the number of the first token that no sentence
/// has there, and the tokens that some sentence has; `None` stands for the end.
pub fn recognise(productions: &[Production], tokens: &[usize]) -> Result<(), (usize, Vec<Option<usize>>)> {
    let mut chart = Chart::new(productions);
    for (at, &token) in tokens.iter().enumerate() {
        chart = chart.after(token).ok_or_else(|| (at, chart.expected()))?;
    }
    if chart.can_end() { Ok(()) } else { Err((tokens.len(), chart.expected())) }
}

/// Without the others, an item in the chart means that some sentence goes on from there.
fn productive(productions: &[Production]) -> Vec<&Production> {
    let mut kept: Vec<&Production> = Vec::new();
    loop {
        let ends = |symbol: &Symbol| !matches!(symbol, Symbol::Rule(rule) if kept.iter().all(|production| production.head != *rule));
        let more = Vec::from_iter(productions.iter().filter(|production| production.symbols.iter().all(ends)));
        if more.len() == kept.len() {
            return kept;
        }
        kept = more;
    }
}
