//! `%expect` and `%expect_rr`.

use crate::base::{Diagnostic, Diagnostics, Severity, Span, words};
use crate::grammar::Grammar;
use crate::options::Algorithm;

/// Which conflicts are to be reported, and how gravely.
pub struct ExpectedConflicts {
    pub exceeds_shift_reduce: bool,
    pub exceeds_reduce_reduce: bool,
    pub severity: Severity,
}

impl ExpectedConflicts {
    /// Reports an excess over a stated number.
    pub fn check(
        grammar: &Grammar,
        (shift_reduce, reduce_reduce): (usize, usize),
        algorithm: Algorithm,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let settings = &grammar.settings;
        let severity = if settings.excess_only_warns(algorithm) { Severity::Warning } else { Severity::Error };
        let mut exceeds = |found: usize, allowed: Option<(usize, Span)>, kind: &str| {
            if let Some((most, span)) = allowed.filter(|&(most, _)| found > most) {
                let message =
                    format!("the grammar has {}, but allows {most}", words::count(found, &format!("{kind} conflict")));
                diagnostics.push(Diagnostic { severity, ..Diagnostic::error(span, message) });
            }
            found > allowed.map_or(0, |(most, _)| most)
        };
        Self {
            exceeds_shift_reduce: exceeds(shift_reduce, settings.expected_shift_reduce, "shift/reduce"),
            exceeds_reduce_reduce: exceeds(reduce_reduce, settings.expected_reduce_reduce, "reduce/reduce"),
            severity,
        }
    }
}
