//! Regular expressions over characters: what literals, classes and patterns all become.

use super::CharSet;
use regex_syntax::hir::ClassUnicodeRange;
use std::sync::Arc;

/// A regular expression. Clones share their parts, so a fragment costs nothing to use again.
#[derive(Clone, Debug)]
pub struct Regex {
    kind: Arc<RegexKind>,
    depth: usize,
    is_nullable: bool,
    is_lazy: bool,
    has_wildcard: bool,
}

/// The outermost operator of a [`Regex`].
#[derive(Debug)]
pub enum RegexKind {
    /// One character of the set.
    Set(CharSet),
    /// Each part in turn.
    Sequence(Vec<Regex>),
    /// One of the parts; earlier ones are preferred where that matters.
    Choice(Vec<Regex>),
    /// `body`, several times.
    Repeat {
        /// What is repeated.
        body: Regex,
        /// At least this often.
        min: u32,
        /// At most this often.
        max: Option<u32>,
        /// Whether stopping is preferred to going on.
        is_lazy: bool,
    },
}

impl Regex {
    /// Makes an expression, working out its properties from those of its parts.
    pub fn new(kind: RegexKind) -> Self {
        let (parts, is_nullable, is_lazy) = match &kind {
            RegexKind::Set(_) => (&[][..], false, false),
            RegexKind::Sequence(parts) => (&parts[..], parts.iter().all(Self::is_nullable), false),
            RegexKind::Choice(parts) => (&parts[..], parts.iter().any(Self::is_nullable), false),
            RegexKind::Repeat { body, min, is_lazy, .. } => {
                (std::slice::from_ref(body), *min == 0 || body.is_nullable, *is_lazy)
            }
        };
        Self {
            depth: 1 + parts.iter().map(Self::depth).max().unwrap_or(0),
            is_nullable,
            is_lazy: is_lazy || parts.iter().any(Self::is_lazy),
            has_wildcard: parts.iter().any(Self::has_wildcard),
            kind: Arc::new(kind),
        }
    }

    /// `[]`: any character, and a mark that makes the repetitions around it lazy.
    pub fn wildcard() -> Self {
        let all = CharSet::new([ClassUnicodeRange::new('\0', char::MAX)]);
        Self { has_wildcard: true, ..Self::new(RegexKind::Set(all)) }
    }

    /// Exactly `text`, or `text` in any case.
    pub fn literal(text: &str, ignores_case: bool) -> Self {
        let letter = |c| {
            let mut set = CharSet::new([ClassUnicodeRange::new(c, c)]);
            if ignores_case {
                set.case_fold_simple();
            }
            Self::new(RegexKind::Set(set))
        };
        Self::sequence(text.chars().map(letter).collect())
    }

    /// Each of `parts` in turn.
    pub fn sequence(parts: Vec<Self>) -> Self {
        Self::joined(parts, RegexKind::Sequence)
    }

    /// One of `parts`.
    pub fn choice(parts: Vec<Self>) -> Self {
        Self::joined(parts, RegexKind::Choice)
    }

    fn joined(parts: Vec<Self>, join: fn(Vec<Self>) -> RegexKind) -> Self {
        match <[Self; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) => Self::new(join(parts)),
        }
    }

    /// The outermost operator.
    pub fn kind(&self) -> &RegexKind {
        &self.kind
    }

    /// How deeply operators are nested.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Whether the empty text matches.
    pub fn is_nullable(&self) -> bool {
        self.is_nullable
    }

    /// Whether there is a lazy repetition anywhere inside.
    pub fn is_lazy(&self) -> bool {
        self.is_lazy
    }

    /// Whether there is a `[]` anywhere inside.
    pub fn has_wildcard(&self) -> bool {
        self.has_wildcard
    }

    /// The characters, if the expression is just a set of them.
    pub fn as_set(&self) -> Option<&CharSet> {
        match self.kind() {
            RegexKind::Set(set) => Some(set),
            _ => None,
        }
    }
}
