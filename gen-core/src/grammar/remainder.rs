//! Checks what is left of a grammar that has syntax errors.

use super::definitions::UNDEFINED;
use crate::base::{Diagnostic, Diagnostics, Severity};
use crate::syntax::ast::File;

/// Reports the errors of `file` that mending its syntax would not take away. Warnings are left out, since most are about
/// something that is missing.
pub fn check(file: &File, diagnostics: &mut Diagnostics) {
    let mut found = Diagnostics::default();
    super::resolve(file, &mut found);
    // A name that may be defined after all has not been reported.
    let is_certain = |error: &Diagnostic| {
        error.primary.text == UNDEFINED || !error.labels().any(|label| file.damage.bears_on(label.span))
    };
    diagnostics.extend(found.finish().into_iter().filter(|own| own.severity == Severity::Error && is_certain(own)));
}
