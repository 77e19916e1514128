//! Reports the conflicts of an LR table.

use super::allowance::Allowance;
use super::examples::{Shortest, Ways};
use crate::base::{Diagnostic, Diagnostics, Id, Map, Set, words};
use crate::grammar::{Grammar, ProductionId, RuleOrigin, Symbol, TokenId};
use crate::lr::{Automaton, Conflict, Item, StateId, Table};
use crate::options::Algorithm;

const LONGEST_EXAMPLE: usize = 24;

/// Conflicts among the same reductions, which one change is likely to mend together.
struct Group<'a> {
    first: &'a Conflict,
    tokens: Vec<TokenId>,
}

/// Reports the conflicts that `%expect` and `%expect_rr` do not allow.
pub fn report_lr_conflicts(
    grammar: &Grammar,
    automaton: &Automaton,
    table: &Table,
    is_overridden: bool,
    diagnostics: &mut Diagnostics,
) {
    let allowance = Allowance::check(grammar, table.conflict_counts(), is_overridden, diagnostics);
    let groups = group(table.conflicts.iter().filter(|conflict| {
        (allowance.exceeds_shift_reduce && conflict.has_shift)
            || (allowance.exceeds_reduce_reduce && conflict.reductions.len() > 1)
    }));
    if !groups.is_empty() {
        let explainer =
            Explainer { grammar, automaton, table, shortest: Shortest::new(grammar), ways: Ways::new(table) };
        let explained =
            groups.iter().map(|group| Diagnostic { severity: allowance.severity, ..explainer.explain(group) });
        super::report_some(explained, diagnostics);
    }
}

fn group<'a>(conflicts: impl Iterator<Item = &'a Conflict>) -> Vec<Group<'a>> {
    let mut groups: Vec<Group> = Vec::new();
    let mut places: Map<(bool, &[ProductionId]), usize> = Map::default();
    for conflict in conflicts {
        let place = *places.entry((conflict.has_shift, &conflict.reductions)).or_insert(groups.len());
        if place == groups.len() {
            groups.push(Group { first: conflict, tokens: Vec::new() });
        }
        if !groups[place].tokens.contains(&conflict.token) {
            groups[place].tokens.push(conflict.token);
        }
    }
    groups
}

struct Explainer<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    table: &'a Table,
    shortest: Shortest,
    ways: Ways,
}

impl Explainer<'_> {
    fn explain(&self, group: &Group) -> Diagnostic {
        let (grammar, conflict) = (self.grammar, group.first);
        let kind = if conflict.has_shift { "shift/reduce" } else { "reduce/reduce" };
        let tokens = words::list(group.tokens.iter().map(|&token| grammar.spoken_name(token)), "and");
        let first = conflict.reductions[0];
        let mut diagnostic = Diagnostic::error(grammar.productions[first].span, format!("{kind} conflict on {tokens}"));
        diagnostic.label(format!("the parser could {}", self.reduction(first)));
        for &other in conflict.reductions[1..].iter().take(3) {
            diagnostic.also(grammar.productions[other].span, format!("or {}", self.reduction(other)));
        }
        let token = grammar.spoken_name(conflict.token);
        let shift = self.shifting_item(conflict).filter(|_| conflict.has_shift);
        if let Some(item) = shift {
            diagnostic.also(grammar.productions[item.production].span, format!("or go on with {token} here"));
        }
        let example = format!("{} • {token}", self.example(conflict.state));
        diagnostic.note(format!("it has to choose at the dot in: {}", example.trim_start()));
        diagnostic.help(self.advice(conflict, shift));
        diagnostic
    }

    fn reduction(&self, id: ProductionId) -> String {
        let production = &self.grammar.productions[id];
        let rule = &self.grammar.rules[production.head];
        match rule.origin {
            RuleOrigin::Marker => "run this action".into(),
            RuleOrigin::Guard => "pass this point".into(),
            origin if origin.is_named() => format!("complete this `{}`", rule.name),
            _ if production.symbols.is_empty() => "match nothing here".into(),
            _ => "complete this".into(),
        }
    }

    fn shifting_item(&self, conflict: &Conflict) -> Option<Item> {
        let core = &self.automaton.cores.all[self.automaton.states[self.table.rows[conflict.state].origin].core];
        let edge = core.edges.iter().find(|edge| edge.symbol == Symbol::Token(conflict.token))?;
        let kernel = &self.automaton.cores.all[edge.target].kernel;
        kernel.first().map(|item| Item { dot: item.dot - 1, ..*item })
    }

    fn example(&self, state: StateId) -> String {
        let tokens = self.shortest.ending(self.grammar, &self.ways.to(state), LONGEST_EXAMPLE);
        let cut = (tokens.len() == LONGEST_EXAMPLE).then_some("…");
        cut.into_iter().chain(tokens.iter().map(|&token| self.grammar.spoken_name(token))).collect::<Vec<_>>().join(" ")
    }

    fn advice(&self, conflict: &Conflict, shift: Option<Item>) -> String {
        let grammar = self.grammar;
        let token = grammar.spoken_name(conflict.token);
        let is_marker = |&id: &ProductionId| grammar.rules[grammar.productions[id].head].origin == RuleOrigin::Marker;
        if conflict.reductions.iter().any(is_marker) {
            return "an action in the middle makes the parser choose an alternative at that point; move it further right".into();
        }
        let Some(shift) = shift else {
            return "make the alternatives differ by the next token at the latest, or merge them into one rule".into();
        };
        let (reduced, shifted) = (&grammar.productions[conflict.reductions[0]], &grammar.productions[shift.production]);
        let own = Some(&Symbol::Rule(reduced.head));
        if reduced.symbols.last() == own && shifted.symbols.first() == own {
            return format!(
                "say which operator binds tighter with lines such as `%left {token};`: later lines bind tighter"
            );
        }
        format!(
            "to always go on with {token}, end the other alternative with `~{token}`; otherwise write out the rules that part here, so that the choice comes later"
        )
    }
}

/// Warns where a table that settles conflicts decides otherwise than `exact`, which decides as
/// canonical LR(1) does. The two are walked side by side.
pub fn report_departures(
    grammar: &Grammar,
    algorithm: Algorithm,
    table: &Table,
    exact: &Table,
    diagnostics: &mut Diagnostics,
) {
    let mut pending: Vec<(StateId, StateId)> =
        (0..grammar.entries.len()).map(|entry| (StateId::new(entry), StateId::new(entry))).collect();
    let mut seen: Set<(StateId, StateId)> = pending.iter().copied().collect();
    let mut reported = Set::default();
    while let Some((ours, theirs)) = pending.pop() {
        let (row, exact_row) = (&table.rows[ours], &exact.rows[theirs]);
        for settled in &row.settled {
            let wanted = exact_row.outcome(grammar, settled.token);
            if wanted.is_some() && wanted != row.outcome(grammar, settled.token) && reported.insert(settled.production)
            {
                let token = grammar.spoken_name(settled.token);
                diagnostics
                    .warning(
                        grammar.productions[settled.production].span,
                        format!("under `{algorithm}`, precedence changes what the grammar means"),
                    )
                    .label(format!("it settles this against {token} also where the two do not conflict"))
                    .note("canonical LR(1) defines the meaning, so valid input may be rejected or read differently")
                    .help("use `%algorithm ielr;`, which is the default");
            }
        }
        for (symbol, target) in row.edges() {
            let exact_target = match symbol {
                Symbol::Token(token) => exact_row.shift(token),
                Symbol::Rule(rule) => exact_row.goto(rule),
            };
            pending.extend(exact_target.map(|exact_target| (target, exact_target)).filter(|&pair| seen.insert(pair)));
        }
    }
}
