//! Where precedence makes an algorithm differ from canonical LR(1).

use crate::base::{Diagnostics, Id, Set};
use crate::grammar::{Grammar, Symbol};
use crate::lr::{StateId, Table};
use crate::options::Algorithm;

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
