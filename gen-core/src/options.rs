//! The choice of engine.

use std::fmt;

/// An option with a fixed list of values, named alike in directives and flags.
pub trait Choice: Copy + 'static {
    /// Every value.
    const ALL: &'static [Self];

    /// The value's name in a directive or a flag.
    fn name(self) -> &'static str;

    /// The value with this name.
    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.name() == name)
    }
}

macro_rules! choices {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

choices! {
    /// How the parser's automaton is built.
    Algorithm {
        /// LL(1), after direct left recursion and precedence have become loops and common prefixes
        /// have been factored.
        Ll1 = "ll1",
        /// LR(0).
        Lr0 = "lr0",
        /// SLR(1).
        Slr = "slr",
        /// LALR(1), as in yacc.
        Lalr = "lalr",
        /// IELR(1), the default: every LR(1) grammar, at LALR size where the grammar is LALR.
        Ielr = "ielr",
        /// Canonical LR(1).
        Lr1 = "lr1",
        /// Generalised LR: IELR(1), which at a conflict follows every reading until one is left.
        Glr = "glr",
    }
}

choices! {
    /// The form that the parser takes in generated code.
    Style {
        /// Packed tables and a loop that reads them: small, and quick to compile.
        Table = "table",
        /// The automaton compiled to code: the fastest to run.
        Graph = "graph",
        /// Recursive descent, with a function for each rule. It implies [`Algorithm::Ll1`].
        Descent = "descent",
    }
}

choices! {
    /// The form that the scanner takes in generated code.
    ScannerStyle {
        /// A table and a loop that reads it: small, and quick to compile.
        Table = "table",
        /// The automaton compiled to code: the fastest to run.
        Graph = "graph",
    }
}

/// What the directives or the flags say; `None` leaves the choice open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Engine {
    /// `%algorithm` or `--algorithm`.
    pub algorithm: Option<Algorithm>,
    /// `%style` or `--style`.
    pub style: Option<Style>,
    /// `%scanner` or `--scanner`.
    pub scanner: Option<ScannerStyle>,
    /// `%trace` or `--trace`.
    pub has_trace: bool,
}

/// Whether the items of the algorithm's automaton carry lookaheads of their own. As a method it would be public.
pub fn has_item_lookaheads(algorithm: Algorithm) -> bool {
    matches!(algorithm, Algorithm::Lalr | Algorithm::Ielr | Algorithm::Lr1 | Algorithm::Glr)
}

/// Whether the algorithm has a conflict only where canonical LR(1) has one.
pub fn is_exact(algorithm: Algorithm) -> bool {
    matches!(algorithm, Algorithm::Ielr | Algorithm::Lr1 | Algorithm::Glr)
}

impl Engine {
    /// These choices, with those of `directives` that neither repeat nor contradict them.
    pub fn over(self, directives: Self) -> Self {
        let algorithm = self.algorithm.or(directives.algorithm.filter(|_| self.style != Some(Style::Descent)));
        let fits = |&style: &Style| Self { algorithm, style: Some(style), ..self }.contradiction().is_none();
        Self {
            algorithm,
            style: self.style.or(directives.style.filter(fits)),
            scanner: self.scanner.or(directives.scanner),
            has_trace: self.has_trace || directives.has_trace,
        }
    }

    /// The algorithm that is asked for or implied, or else the default.
    pub fn algorithm_in_force(self) -> Algorithm {
        self.algorithm.unwrap_or(if self.style == Some(Style::Descent) { Algorithm::Ll1 } else { Algorithm::Ielr })
    }

    /// Why the style and the algorithm do not go together, if they do not.
    pub fn contradiction(self) -> Option<String> {
        let algorithm = self.algorithm_in_force();
        (self.style == Some(Style::Descent) && algorithm != Algorithm::Ll1).then(|| {
            format!(
                "the style `descent` needs `ll1`: a function has to choose an alternative at its beginning, and \
                 `{algorithm}` chooses at its end; use `ll1`, or the style `graph` or `table`"
            )
        })
    }
}
