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
        /// LALR(1), as in yacc.
        Lalr = "lalr",
        /// IELR(1), the default: every LR(1) grammar, at LALR size where the grammar is LALR.
        Ielr = "ielr",
    }
}

choices! {
    /// The form that the parser takes in generated code.
    Style {
        /// Packed tables and a loop that reads them: small, and quick to compile.
        Table = "table",
        /// The automaton compiled to code: the fastest to run.
        Graph = "graph",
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
}

impl Engine {
    /// These choices, with those of `directives` where these are open.
    pub fn over(self, directives: Self) -> Self {
        Self {
            algorithm: self.algorithm.or(directives.algorithm),
            style: self.style.or(directives.style),
            scanner: self.scanner.or(directives.scanner),
        }
    }
}
