//! Runs the stages from the grammar as written to its automata.

use crate::base::Diagnostics;
use crate::grammar::{self, Grammar, Sets};
use crate::options::{Algorithm, Engine};
use crate::scanner::{self, Dfa};
use crate::syntax::ast;
use crate::{explain, lr};

/// A grammar with its automata. It exists even where conflicts keep it from being used.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The lowered grammar.
    pub grammar: Grammar,
    /// Nullable, FIRST and FOLLOW.
    pub sets: Sets,
    /// The minimal scanner.
    pub dfa: Dfa,
    /// The algorithm in force.
    pub algorithm: Algorithm,
    /// What flags and directives say of the engine.
    pub engine: Engine,
    /// The LR automaton.
    pub automaton: lr::Automaton,
    /// Its table.
    pub table: lr::Table,
}

impl Analysis {
    /// Analyses `file`, with `flags` overriding its directives.
    pub fn new(file: &ast::File, flags: Engine, diagnostics: &mut Diagnostics) -> Option<Self> {
        if diagnostics.has_errors() {
            return None;
        }
        let grammar = grammar::build(file, diagnostics)?;
        let engine = flags.over(file.settings.engine);
        let algorithm = engine.algorithm.unwrap_or(Algorithm::Ielr);
        let is_overridden = algorithm != file.settings.engine.algorithm.unwrap_or(Algorithm::Ielr);
        let dfa = scanner::build(&grammar, diagnostics)?;
        let sets = Sets::new(&grammar);
        let automaton =
            lr::Automaton::new(&grammar, &sets, algorithm).map_err(|error| diagnostics.push(*error)).ok()?;
        let table = lr::Table::new(&grammar, &automaton);
        if !explain::report_cycles(&grammar, &sets, diagnostics) {
            explain::report_conflicts(&grammar, &automaton, &table, is_overridden, diagnostics);
        }
        Some(Self { grammar, sets, dfa, algorithm, engine, automaton, table })
    }

    /// Warns where precedence makes the algorithm in force differ from canonical LR(1). This can
    /// cost a second automaton, so generation leaves it out.
    pub fn check_precedence(&self, diagnostics: &mut Diagnostics) {
        if self.algorithm == Algorithm::Ielr || self.table.rows.values().all(|row| row.settled.is_empty()) {
            return;
        }
        if let Ok(exact) = lr::Automaton::new(&self.grammar, &self.sets, Algorithm::Ielr) {
            let exact = lr::Table::new(&self.grammar, &exact);
            explain::report_departures(&self.grammar, self.algorithm, &self.table, &exact, diagnostics);
        }
    }
}
