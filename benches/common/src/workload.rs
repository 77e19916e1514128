//! Languages, and the kinds of input in each.

use crate::Rng;

/// A language, with the samples that show whether the contestants agree on what belongs to it.
#[derive(Debug, PartialEq, Eq)]
pub struct Language {
    /// Texts that every contestant must accept.
    pub valid: &'static [&'static str],
    /// Texts that every contestant must reject, so that none gains by checking less.
    pub invalid: &'static [&'static str],
}

/// A kind of input.
#[derive(Clone, Copy, Debug)]
pub struct Workload {
    /// The name in the report and in filters.
    pub name: &'static str,
    /// Decides which contestants take part.
    pub language: &'static Language,
    pub(crate) generate: fn(&mut Rng, usize) -> String,
}

impl Workload {
    /// A text of a little over `bytes` bytes, the same on every run and machine.
    pub fn input(&self, bytes: usize) -> String {
        (self.generate)(&mut Rng::default(), bytes)
    }
}
