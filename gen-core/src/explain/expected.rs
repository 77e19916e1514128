//! `%expect` and `%expect_rr`.

use crate::base::{Diagnostic, Diagnostics, Severity, Span, words};
use crate::grammar::Grammar;

/// Which conflicts are to be reported, and how gravely.
pub struct ExpectedConflicts {
    pub exceeds_shift_reduce: bool,
    pub exceeds_reduce_reduce: bool,
    pub severity: Severity,
}

impl ExpectedConflicts {
    /// Reports an excess over a stated number. The numbers were counted for the grammar's own
    /// algorithm, so under another one (`is_overridden`) an excess only warns.
    pub fn check(
        grammar: &Grammar,
        (shift_reduce, reduce_reduce): (usize, usize),
        is_overridden: bool,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let settings = &grammar.settings;
        let is_stated = settings.expected_shift_reduce.or(settings.expected_reduce_reduce).is_some();
        let severity = if (is_stated && is_overridden) || (!is_stated && settings.tolerates_conflicts) {
            Severity::Warning
        } else {
            Severity::Error
        };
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
