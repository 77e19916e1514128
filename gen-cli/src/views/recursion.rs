//! The ways in which rules are recursive.

use gen_core::unstable::base::graph::{self, Edges};
use gen_core::unstable::base::{IdSet, IdVec};
use gen_core::unstable::grammar::{Grammar, RuleId, Sets, Symbol};

/// One way in which a rule derives itself.
#[derive(Clone, Copy)]
pub struct Recursion {
    /// `left`, `right` or `inner`.
    pub side: &'static str,
    /// Whether one of its own plain rules shows it.
    pub is_direct: bool,
}

/// A rule in the right side of `head`, and the symbols on either side of it.
struct Use<'a> {
    head: RuleId,
    rule: RuleId,
    before: &'a [Symbol],
    after: &'a [Symbol],
}

pub fn of_rules(grammar: &Grammar, sets: &Sets) -> IdVec<RuleId, Vec<Recursion>> {
    let mut uses = Vec::new();
    for production in grammar.productions.values() {
        for (index, &symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Rule(rule) = symbol {
                uses.push(Use {
                    head: production.head,
                    rule,
                    before: &production.symbols[..index],
                    after: &production.symbols[index + 1..],
                });
            }
        }
    }
    let cycles = |is_followed: &dyn Fn(&Use) -> bool| {
        let mut edges: Edges<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
        uses.iter().filter(|&step| is_followed(step)).for_each(|step| edges[step.head].push(step.rule));
        graph::cyclic_components(&edges)
    };
    let can_vanish = |symbols: &[Symbol]| symbols.iter().all(|&symbol| sets.is_nullable(symbol));
    let can_show = |symbols: &[Symbol]| !sets.first_of(grammar, symbols).0.is_empty();
    let is_left = |step: &Use| can_vanish(step.before);
    let is_right = |step: &Use| can_vanish(step.after);
    let is_inner = |step: &Use| can_show(step.before) && can_show(step.after);
    // Going round a cycle, one step can put something before the rule and another something after it.
    let inner_cycles = cycles(&|_| true).into_iter().filter(|cycle| {
        let members = IdSet::of(grammar.rules.len(), cycle.iter().copied());
        let steps = || uses.iter().filter(|step| members.contains(step.head) && members.contains(step.rule));
        steps().any(|step| can_show(step.before)) && steps().any(|step| can_show(step.after))
    });

    let mut found = IdVec::filled(grammar.rules.len(), Vec::new());
    let mut note = |side, cycles: Vec<Vec<RuleId>>, shows: &dyn Fn(&Use) -> bool| {
        let direct = IdSet::of(
            grammar.rules.len(),
            uses.iter().filter(|&step| step.head == step.rule && shows(step)).map(|step| step.rule),
        );
        cycles
            .into_iter()
            .flatten()
            .for_each(|rule| found[rule].push(Recursion { side, is_direct: direct.contains(rule) }));
    };
    note("left", cycles(&is_left), &is_left);
    note("right", cycles(&is_right), &is_right);
    note("inner", inner_cycles.collect(), &is_inner);
    found
}
