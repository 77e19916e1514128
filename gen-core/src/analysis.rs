//! Runs the stages from the grammar as written to its automata.

mod conflicts;
mod operators;

pub use operators::Built;

use crate::base::{Diagnostic, Diagnostics};
use crate::grammar::{self, Grammar, Sets};
use crate::options::{Algorithm, Engine, is_exact};
use crate::scanner::{self, Compact, Dfa};
use crate::syntax::ast;
use crate::{explain, ll, lr};
use std::borrow::Cow;
use std::sync::OnceLock;

/// A grammar with its automata. It exists even where conflicts keep it from being used.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The lowered grammar.
    pub grammar: Grammar,
    /// Nullable, FIRST and FOLLOW.
    pub sets: Sets,
    /// The minimal scanner.
    pub dfa: Dfa,
    compact: OnceLock<Compact>,
    /// The parser.
    pub parser: ParserAutomaton,
    /// The algorithm in force.
    pub algorithm: Algorithm,
    /// What the flags and the directives ask for together.
    pub engine: Engine,
    /// What the flags alone do.
    pub flags: Engine,
}

/// A parser's automaton.
#[derive(Clone, Debug)]
pub enum ParserAutomaton {
    /// Top down.
    Ll(ll::Table),
    /// Bottom up.
    Lr(lr::Automaton, lr::Table),
}

/// Whether a grammar as written is in an algorithm's class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// It has no conflict.
    Yes,
    /// It has conflicts, but its precedence lines settle them all.
    ByPrecedence,
    /// Conflicts are left.
    No,
}

impl ParserAutomaton {
    /// Builds the automaton, or says why it is too large.
    pub fn new(grammar: &Grammar, sets: &Sets, algorithm: Algorithm) -> Result<Self, Box<Diagnostic>> {
        let (automaton, table) = match algorithm {
            Algorithm::Ll1 => {
                return Ok(Self::Ll(ll::Table::new(grammar, ll::Scheme::new(grammar, ll::Rewrites::All))));
            }
            Algorithm::Lr0 => lr::Automaton::lr0(grammar, sets)?.with_table(grammar),
            Algorithm::Slr => lr::Automaton::slr(grammar, sets)?.with_table(grammar),
            Algorithm::Lalr => lr::Automaton::lalr(grammar, sets)?.with_table(grammar),
            Algorithm::Ielr => lr::Automaton::ielr(grammar, sets)?,
            Algorithm::Glr => {
                lr::Automaton::ielr(grammar, sets).map(|(automaton, table)| (automaton, table.forking(grammar)))?
            }
            Algorithm::Lr1 => lr::Automaton::canonical(grammar, sets)?.with_table(grammar),
        };
        Ok(Self::Lr(automaton, table))
    }

    /// The numbers of shift/reduce and of reduce/reduce conflicts that precedence leaves.
    pub fn conflict_counts(&self) -> (usize, usize) {
        match self {
            Self::Ll(table) => table.conflict_counts(),
            Self::Lr(_, table) => table.conflict_counts(),
        }
    }

    /// The number of states; under LL, that of the many-state automaton.
    pub fn size(&self, grammar: &Grammar) -> usize {
        match self {
            Self::Ll(table) => ll::Walk::new(grammar, table).states.len(),
            Self::Lr(_, table) => table.rows.len(),
        }
    }

    /// Whether its conflicts are no error, but are settled by default. Under `glr` none is.
    fn is_tolerated(&self, settings: &ast::Settings, algorithm: Algorithm) -> bool {
        let (counts, expected) =
            (self.conflict_counts(), [settings.expected_shift_reduce, settings.expected_reduce_reduce]);
        let [shift_reduce, reduce_reduce] = expected.map(|stated| stated.map_or(0, |(count, _)| count));
        match self {
            _ if algorithm == Algorithm::Glr => counts == (0, 0),
            Self::Ll(table) if table.conflicts.iter().any(|own| own.kind == ll::ConflictKind::FirstFirst) => false,
            _ => settings.excess_only_warns(algorithm) || (counts.0 <= shift_reduce && counts.1 <= reduce_reduce),
        }
    }

    fn uses_precedence(&self) -> bool {
        match self {
            Self::Ll(table) => table.rows.values().any(|row| !row.settled.is_empty()),
            Self::Lr(_, table) => table.rows.values().any(|row| !row.settled.is_empty()),
        }
    }
}

impl Analysis {
    /// Analyses `file`, with `flags` overriding its directives.
    pub fn new(file: &ast::File, flags: Engine, diagnostics: &mut Diagnostics) -> Option<Self> {
        let directives = file.settings.engine;
        if let Some(reason) = directives.contradiction() {
            diagnostics.error(file.settings.engine_span, reason);
        }
        let grammar = grammar::build(file, diagnostics)?;
        let dfa = scanner::build(&grammar, diagnostics)?;
        Self::of(grammar, dfa, flags, diagnostics)
    }

    /// Analyses a grammar that is lowered already.
    pub fn of(grammar: Grammar, dfa: Dfa, flags: Engine, diagnostics: &mut Diagnostics) -> Option<Self> {
        let engine = flags.over(grammar.settings.engine);
        let algorithm = engine.algorithm_in_force();
        let Built { grammar, sets, parser } =
            Built::new(grammar, algorithm).map_err(|error| diagnostics.push(*error)).ok()?;
        let analysis = Self { grammar, sets, dfa, compact: OnceLock::new(), parser, algorithm, engine, flags };
        analysis.report_conflicts(explain::Effort::Quick, diagnostics);
        explain::report_idle_ranks(&analysis.grammar, algorithm, diagnostics);
        let lr_table = if let ParserAutomaton::Lr(_, table) = &analysis.parser { Some(table) } else { None };
        explain::report_end_marker(&analysis.grammar, lr_table, diagnostics);
        Some(analysis)
    }

    /// The scanner with its keywords taken out, for generated code.
    pub fn compact(&self) -> &Compact {
        self.compact.get_or_init(|| Compact::new(&self.grammar, &self.dfa))
    }

    /// The IELR automaton. Recovery uses it under every algorithm, so that its results are the same.
    pub fn ielr(&self) -> Result<(Cow<'_, lr::Automaton>, Cow<'_, lr::Table>), Box<Diagnostic>> {
        match &self.parser {
            ParserAutomaton::Lr(automaton, table) if matches!(self.algorithm, Algorithm::Ielr | Algorithm::Glr) => {
                Ok((Cow::Borrowed(automaton), Cow::Borrowed(table)))
            }
            _ => lr::Automaton::ielr(&self.grammar, &self.sets)
                .map(|(automaton, table)| (Cow::Owned(automaton), Cow::Owned(table))),
        }
    }

    /// Warns where precedence or a conflict that is allowed makes the algorithm in force differ from canonical
    /// LR(1). This can cost more automata, so generation leaves it out unless the output has IELR's tables too.
    pub fn check_differences(&self, diagnostics: &mut Diagnostics) {
        // Conflicts that are errors have been explained already.
        let has_conflicts = self.parser.conflict_counts() != (0, 0) && !diagnostics.has_errors();
        if is_exact(self.algorithm) || !(has_conflicts || self.parser.uses_precedence()) {
            return;
        }
        let Ok((_, exact)) = self.ielr() else { return };
        // LL decides by FOLLOW, so precedence goes wrong only where it does under SLR.
        let stand_in = (self.algorithm == Algorithm::Ll1)
            .then(|| ParserAutomaton::new(&self.grammar, &self.sets, Algorithm::Slr).ok())
            .flatten();
        if let ParserAutomaton::Lr(_, table) = stand_in.as_ref().unwrap_or(&self.parser) {
            explain::report_differences(
                &self.grammar,
                self.algorithm,
                table,
                &exact,
                has_conflicts && stand_in.is_none(),
                diagnostics,
            );
        }
        if let (ParserAutomaton::Ll(table), true) = (&self.parser, has_conflicts) {
            explain::report_ll_differences(&self.grammar, &self.sets, table, &exact, diagnostics);
        }
    }
}

/// Whether `grammar`, without the rewrites of `ll1`, is in the class of `algorithm`.
pub fn membership(grammar: &Grammar, algorithm: Algorithm) -> Result<Membership, Box<Diagnostic>> {
    let (grammar, has_no_conflict) = (grammar.clone(), |parser: &ParserAutomaton| parser.conflict_counts() == (0, 0));
    let Built { grammar, sets, parser } = match algorithm {
        Algorithm::Ll1 => {
            let grammar = grammar.into_written();
            let table = ll::Table::new(&grammar, ll::Scheme::new(&grammar, ll::Rewrites::OperatorsOnly));
            Built { sets: Sets::new(&grammar), grammar, parser: ParserAutomaton::Ll(table) }
        }
        // IELR has a conflict exactly where the canonical automaton has, and is far smaller.
        Algorithm::Lr1 => Built::tolerating(grammar, Algorithm::Ielr, &has_no_conflict)?,
        _ => Built::tolerating(grammar, algorithm, &has_no_conflict)?,
    };
    let is_left_recursive = matches!(&parser, ParserAutomaton::Ll(table) if !table.left_recursive_cycles().is_empty());
    Ok(match parser.conflict_counts() {
        _ if is_left_recursive || !sets.derivation_cycles(&grammar).is_empty() => Membership::No,
        _ if algorithm == Algorithm::Glr => Membership::Yes,
        (0, 0) if parser.uses_precedence() => Membership::ByPrecedence,
        (0, 0) => Membership::Yes,
        _ => Membership::No,
    })
}
