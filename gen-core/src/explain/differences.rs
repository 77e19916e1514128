//! Where the settling of conflicts makes an algorithm differ from canonical LR(1).

use crate::base::{Diagnostic, Diagnostics, Id, Map, Set, words};
use crate::grammar::{Grammar, Production, ProductionId, RuleId, Sets, Symbol, TokenId};
use crate::ll;
use crate::lr::{Outcome, StateId, Table};
use crate::options::Algorithm;
use std::collections::VecDeque;

/// A state of a table, and the one that the same symbols lead to in the exact table.
type Pair = (StateId, StateId);

/// Warns where a table that settles conflicts decides otherwise than `exact`, which decides as
/// canonical LR(1) does. The two are walked side by side. Unless it `counts_conflicts`, it looks only at precedence.
pub fn report_differences(
    grammar: &Grammar,
    algorithm: Algorithm,
    table: &Table,
    exact: &Table,
    counts_conflicts: bool,
    diagnostics: &mut Diagnostics,
) {
    let mut pending: VecDeque<Pair> =
        (0..grammar.entries.len()).map(|entry| (StateId::new(entry), StateId::new(entry))).collect();
    let mut ways: Map<Pair, Option<(Pair, Symbol)>> = pending.iter().map(|&pair| (pair, None)).collect();
    let mut reported = Set::default();
    while let Some(pair @ (ours, theirs)) = pending.pop_front() {
        let (row, exact_row) = (&table.rows[ours], &exact.rows[theirs]);
        let differs =
            |token| exact_row.outcome(grammar, token).is_some_and(|wanted| Some(wanted) != row.outcome(grammar, token));
        for settled in
            row.settled.iter().filter(|settled| differs(settled.token) && reported.insert(settled.production))
        {
            let token = grammar.spoken_name(settled.token);
            warn(grammar, algorithm, "precedence", settled.production, diagnostics)
                .label(format!("it settles this against {token} also where the two do not conflict"));
        }
        let conflicts = table.conflicts_of(ours).iter().filter(|_| counts_conflicts);
        for token in conflicts.map(|conflict| conflict.token).filter(|&token| differs(token)) {
            if let Some(Outcome::Reduce(lost)) = exact_row.outcome(grammar, token)
                && reported.insert(lost)
            {
                let way = std::iter::successors(ways[&pair], |(earlier, _)| ways[earlier]).map(|(_, symbol)| symbol);
                warn(grammar, algorithm, "a conflict", lost, diagnostics).label(loss(grammar, way.collect(), token));
            }
        }
        for (symbol, target) in row.edges() {
            let exact_target = match symbol {
                Symbol::Token(token) => exact_row.shift(token),
                Symbol::Rule(rule) => exact_row.goto(rule),
            };
            if let Some(next) =
                exact_target.map(|exact_target| (target, exact_target)).filter(|next| !ways.contains_key(next))
            {
                ways.insert(next, Some((pair, symbol)));
                pending.push_back(next);
            }
        }
    }
}

/// The same for a top-down parser with conflicts. It always goes on with what it has begun. LR does so too where it
/// has to choose between a shift and a reduction, but not between two reductions, nor where it can choose later.
pub fn report_ll_differences(
    grammar: &Grammar,
    sets: &Sets,
    table: &ll::Table,
    exact: &Table,
    diagnostics: &mut Diagnostics,
) {
    let between_reductions = exact.conflicts.iter().find(|conflict| conflict.reductions.len() > 1);
    let found = between_reductions.map(|conflict| (conflict.reductions[0], conflict.token)).or_else(|| {
        // Leaving a loop completes nothing, so LR need not choose there.
        table.conflicts.iter().find_map(|conflict| {
            let part =
                Some(&table.scheme.parts[conflict.part]).filter(|part| matches!(part.role, ll::Role::Loop(_)))?;
            Some((goes_on_after(grammar, sets, part.rule, conflict.token)?, conflict.token))
        })
    });
    if let Some((production, token)) = found {
        warn(grammar, Algorithm::Ll1, "a conflict", production, diagnostics).label(format!(
            "LR(1) can go on with this at {}, where `ll1` may have chosen otherwise",
            grammar.spoken_name(token)
        ));
    }
}

/// A production in which `token` can come right after `rule`, other than by left recursion.
fn goes_on_after(grammar: &Grammar, sets: &Sets, rule: RuleId, token: TokenId) -> Option<ProductionId> {
    grammar.productions.ids().find(|&id| {
        let Production { head, symbols, .. } = &grammar.productions[id];
        let is_before_token = |index: usize| sets.first_of(grammar, &symbols[index + 1..]).0.contains(token);
        (usize::from(*head == rule)..symbols.len())
            .any(|index| symbols[index] == Symbol::Rule(rule) && is_before_token(index))
    })
}

fn loss(grammar: &Grammar, backwards: Vec<Symbol>, token: TokenId) -> String {
    let symbols = Vec::from_iter(backwards.into_iter().rev().map(|symbol| grammar.name(symbol)));
    let place = if symbols.is_empty() { "at the start".into() } else { format!("after `{}`", symbols.join(" ")) };
    format!(
        "{}, with {} next, this loses to what cannot stand there",
        words::clipped(place, 100),
        grammar.spoken_name(token)
    )
}

fn warn<'a>(
    grammar: &Grammar,
    algorithm: Algorithm,
    cause: &str,
    production: ProductionId,
    diagnostics: &'a mut Diagnostics,
) -> &'a mut Diagnostic {
    let others = [
        (grammar.has_tree() || !grammar.has_error_rules(), "`syntax_tree`"),
        (grammar.has_error_rules(), "`parse_recovering`"),
        (true, "`gen-cli run --recover`"),
    ];
    let others = words::list(others.iter().filter(|other| other.0).map(|other| other.1), "and");
    diagnostics
        .warning(
            grammar.productions[production].span,
            format!("under `{algorithm}`, {cause} changes what the grammar means"),
        )
        .note("canonical LR(1) defines the meaning, so valid input may be rejected or read differently")
        .note(format!("{others} always keep that meaning, and so can take other sentences than `parse`"))
        .help("use `%algorithm ielr;`, which is the default")
}
