//! Finds the helpers that can be written out, and gives them the form for that.

use super::Extent;
use crate::base::{Id, IdVec, Set, graph};
use crate::grammar::{Grammar, Production, Rule, RuleId, Symbol, Usage, Value};
use std::collections::BTreeSet;

pub struct Helpers {
    /// Every alternative of a chosen helper here can be completed late.
    pub grammar: Grammar,
    chosen: Set<RuleId>,
    /// For each rule, how many of the symbols before it are needed by the actions in it.
    reaches: IdVec<RuleId, usize>,
}

/// Whether nothing depends on the moment at which `production` is reduced.
fn can_wait(production: &Production) -> bool {
    production.call.is_none()
        && production.inlined.is_empty()
        && production.forbidden.is_empty()
        && !production.has_stated_precedence
}

fn reaches(grammar: &Grammar) -> IdVec<RuleId, usize> {
    let mut uses: graph::Edges<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
    for production in grammar.productions.values() {
        uses[production.head].extend(production.rules().filter(|&rule| !grammar.rules[rule].origin.is_named()));
    }
    let mut reaches = IdVec::filled(grammar.rules.len(), 0usize);
    for rule in graph::components(&uses).into_iter().flatten() {
        for production in grammar.productions_of(rule).map(Production::written) {
            let own = production.call.iter().flat_map(|call| {
                let positions =
                    call.arguments.iter().chain(Usage::needs_span(grammar, call).then_some(&call.span_start));
                positions.map(|&position| call.outer.len().saturating_sub(position))
            });
            let inner = production.symbols.iter().enumerate().map(|(place, &symbol)| match symbol {
                Symbol::Rule(inner) => reaches[inner].saturating_sub(place),
                Symbol::Token(_) => 0,
            });
            reaches[rule] = own.chain(inner).fold(reaches[rule], usize::max);
        }
    }
    reaches
}

impl Helpers {
    /// A helper that ends with a `wanted` one is chosen too, or the choice would be put off only to its end.
    pub fn new(grammar: Grammar, wanted: &BTreeSet<RuleId>, extent: Extent) -> Self {
        let mut ended_by: graph::Edges<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
        let mut productions: Vec<Vec<Production>> = vec![Vec::new(); grammar.productions.len()];
        let mut helpers = Self { reaches: reaches(&grammar), grammar, chosen: Set::default() };
        for (production, replacement) in helpers.grammar.productions.values().zip(&mut productions) {
            if let Some(&Symbol::Rule(last)) = production.symbols.last() {
                ended_by[last].push(production.head);
            }
            replacement.push(production.clone());
        }
        let mut pending = Vec::from_iter(wanted.iter().copied());
        while let Some(rule) = pending.pop() {
            if helpers.can_write_out(rule, extent) && helpers.chosen.insert(rule) {
                helpers.prepare(rule, &mut productions);
                pending.extend(&ended_by[rule]);
            }
        }
        helpers.grammar.set_productions(productions.concat());
        helpers
    }

    fn can_write_out(&self, rule: RuleId, extent: Extent) -> bool {
        let is_helper = self.grammar.rules[rule].origin.is_group_or_operator();
        // Ranks are compared between the alternatives of one rule, so such a rule has to stay.
        let is_unranked = self.grammar.productions_of(rule).all(|production| production.rank == 0);
        let is_movable = match self.grammar.is_directly_recursive(rule) {
            true => {
                let can_turn = |own: &Production| can_wait(own) && !matches!(own.value, Value::Gather(_));
                extent == Extent::Lists && self.reaches[rule] == 0 && self.grammar.productions_of(rule).all(can_turn)
            }
            false => self.grammar.productions_of(rule).any(can_wait),
        };
        is_helper && is_unranked && is_movable
    }

    /// A new rule like `rule`, with no alternatives yet.
    fn twin(&mut self, rule: RuleId) -> RuleId {
        let original = &self.grammar.rules[rule];
        let twin = Rule::new(format!("{}'", original.name), original.origin, original.ty, original.span);
        self.reaches.push(self.reaches[rule]);
        self.grammar.rules.push(twin)
    }

    /// Replaces the alternatives of `rule` among `productions`, which has a list for each that there was.
    fn prepare(&mut self, rule: RuleId, productions: &mut [Vec<Production>]) {
        let is_list = self.grammar.is_directly_recursive(rule);
        if !is_list && self.grammar.productions_of(rule).all(can_wait) {
            return;
        }
        let (twin, Rule { productions: ids, span, .. }) = (self.twin(rule), self.grammar.rules[rule].clone());
        for id in &ids {
            let production = &mut productions[id.index()][0];
            if is_list {
                turn_right(production, twin);
            } else if !can_wait(production) {
                // These stay together in a rule of their own.
                production.head = twin;
                production.inlined.last_mut().into_iter().for_each(|own| own.production.head = twin);
            }
        }
        productions[ids[0].index()].push(match is_list {
            true => Production::plain(twin, Vec::new(), Value::List(Vec::new()), span),
            false => Production::plain(rule, vec![Symbol::Rule(twin)], Value::Take(0), span),
        });
        self.chosen.extend(is_list.then_some(twin));
    }

    /// The chosen helpers among `symbols`, with their places.
    pub fn among<'a>(&'a self, symbols: &'a [Symbol]) -> impl Iterator<Item = (usize, RuleId)> + 'a {
        symbols.iter().enumerate().filter_map(|(place, &symbol)| match symbol {
            Symbol::Rule(rule) if self.chosen.contains(&rule) => Some((place, rule)),
            _ => None,
        })
    }

    /// The place of the first of `symbols` with an action in it that needs the one at `place`.
    pub fn reader(&self, symbols: &[Symbol], place: usize) -> Option<usize> {
        (place + 1..symbols.len())
            .find(|&later| matches!(symbols[later], Symbol::Rule(rule) if self.reaches[rule] >= later - place))
    }
}

/// Turns an alternative of the list `L : L more | first` into one of `L : first rest` and `rest : more rest`.
fn turn_right(production: &mut Production, rest: RuleId) {
    let (items, is_whole) = match production.value {
        Value::Append(item) => {
            production.symbols.remove(0);
            production.head = rest;
            (vec![item - 1], false)
        }
        _ => (production.value.sources(), true),
    };
    production.value = Value::Prepend { items, list: production.symbols.len(), is_whole };
    production.symbols.push(Symbol::Rule(rest));
}
