//! Regular expressions over characters: what literals, classes and patterns all become.

use super::{CharSet, every_character};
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
    has_look: bool,
    has_reference: bool,
}

/// Which way a look goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// At the text that follows.
    Ahead,
    /// At the one character before. Anchors are made with this.
    Behind,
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
    /// No text, where `body` matches, or where it does not.
    Look {
        /// What is looked for.
        body: Regex,
        /// Where it is looked for.
        direction: Direction,
        /// Whether it must be there, or must not.
        is_wanted: bool,
    },
    /// What the first matches and the second does not. The second has no look.
    Difference([Regex; 2]),
    /// The part of an opener that its closer repeats.
    Group(Regex),
    /// The text that the group has matched.
    BackReference,
}

impl RegexKind {
    /// The expressions inside.
    pub fn parts(&self) -> &[Regex] {
        match self {
            Self::Set(_) | Self::BackReference => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat { body, .. } | Self::Look { body, .. } | Self::Group(body) => std::slice::from_ref(body),
            Self::Difference(parts) => parts,
        }
    }

    /// Those whose text is part of the match.
    pub fn consumed_parts(&self) -> &[Regex] {
        match self {
            Self::Look { .. } => &[],
            Self::Difference(parts) => &parts[..1],
            _ => self.parts(),
        }
    }
}

impl Regex {
    /// Makes an expression, working out its properties from those of its parts.
    pub fn new(kind: RegexKind) -> Self {
        let (parts, consumed) = (kind.parts(), kind.consumed_parts());
        let is_nullable = match &kind {
            RegexKind::Set(_) => false,
            RegexKind::Choice(parts) => parts.iter().any(Self::is_nullable),
            RegexKind::Repeat { min: 0, .. } => true,
            RegexKind::Difference([kept, removed]) => kept.is_nullable && !removed.is_nullable,
            _ => consumed.iter().all(Self::is_nullable),
        };
        Self {
            depth: 1 + parts.iter().map(Self::depth).max().unwrap_or(0),
            is_nullable,
            is_lazy: matches!(kind, RegexKind::Repeat { is_lazy: true, .. }) || consumed.iter().any(Self::is_lazy),
            has_wildcard: !matches!(kind, RegexKind::Difference(_)) && consumed.iter().any(Self::has_wildcard),
            has_look: matches!(kind, RegexKind::Look { .. }) || parts.iter().any(Self::has_look),
            has_reference: matches!(kind, RegexKind::Group(_) | RegexKind::BackReference)
                || parts.iter().any(Self::has_reference),
            kind: Arc::new(kind),
        }
    }

    /// `[]`: any character, and a mark that makes the repetitions around it lazy.
    pub fn wildcard() -> Self {
        Self { has_wildcard: true, ..Self::new(RegexKind::Set(every_character())) }
    }

    /// What `kept` matches and `removed` does not.
    pub fn difference(kept: Self, removed: Self) -> Self {
        Self::new(match (kept.as_set().cloned(), removed.as_set()) {
            (Some(mut set), Some(removed)) => {
                set.difference(removed);
                RegexKind::Set(set)
            }
            _ => RegexKind::Difference([kept, removed]),
        })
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

    /// Whether the empty text can match.
    pub fn is_nullable(&self) -> bool {
        self.is_nullable
    }

    /// Whether there is a lazy repetition anywhere inside.
    pub fn is_lazy(&self) -> bool {
        self.is_lazy
    }

    /// Whether there is a `[]` inside, other than in a look or a difference.
    pub fn has_wildcard(&self) -> bool {
        self.has_wildcard
    }

    /// Whether there is a look-ahead or an anchor anywhere inside.
    pub fn has_look(&self) -> bool {
        self.has_look
    }

    /// Whether there is a back-reference, or its group, anywhere inside.
    pub fn has_reference(&self) -> bool {
        self.has_reference
    }

    /// The characters that a match can hold, and perhaps more.
    pub fn characters(&self) -> CharSet {
        let mut all = self.as_set().cloned().unwrap_or_else(CharSet::empty);
        self.kind.consumed_parts().iter().for_each(|part| all.union(&part.characters()));
        all
    }

    /// The characters, if the expression is just a set of them.
    pub fn as_set(&self) -> Option<&CharSet> {
        match self.kind() {
            RegexKind::Set(set) => Some(set),
            _ => None,
        }
    }
}
