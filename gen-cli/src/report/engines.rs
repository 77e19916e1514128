//! The report shows an LL and an LR parser, whichever the grammar asks for.

use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::{Diagnostic, Diagnostics, Map, Severity};
use gen_core::unstable::explain::{self, Explanation};
use gen_core::unstable::grammar::TokenId;
use gen_core::unstable::options::Engine;
use gen_core::unstable::{ll, lr};
use gen_core::{Algorithm, Style};
use std::hash::Hash;

/// The grammar under an algorithm of the other family, or why that is too large.
pub fn counterpart(own: &Analysis) -> Result<Analysis, Vec<Diagnostic>> {
    let algorithm = if own.algorithm == Algorithm::Ll1 { Algorithm::Ielr } else { Algorithm::Ll1 };
    let flags = Engine {
        algorithm: Some(algorithm),
        style: Some(Style::Table),
        scanner: own.engine.scanner,
        ..Engine::default()
    };
    let mut diagnostics = Diagnostics::brief();
    Analysis::of(own.grammar.clone(), own.dfa.clone(), flags, &mut diagnostics).ok_or_else(|| diagnostics.finish())
}

/// The explanations of all conflicts, those that `%expect` allows too.
#[derive(Default)]
pub struct Explanations {
    pub ll: Vec<Explanation<ll::PartId>>,
    pub lr: Vec<Explanation<lr::StateId>>,
}

impl Explanations {
    /// Adds those of `analysis`, unless a rule derives itself, which would make a search go round.
    pub fn add(&mut self, analysis: &Analysis) {
        let Analysis { grammar, sets, dfa, .. } = analysis;
        if analysis.parser.conflict_counts() == (0, 0) || !sets.derivation_cycles(grammar).is_empty() {
            return;
        }
        match &analysis.parser {
            ParserAutomaton::Ll(table) => {
                let conflicts = Vec::from_iter(&table.conflicts);
                self.ll = explain::explain_ll_conflicts((grammar, dfa), table, &conflicts, &|_| Severity::Warning);
            }
            ParserAutomaton::Lr(automaton, table) => {
                let is_exact = matches!(analysis.algorithm, Algorithm::Ielr | Algorithm::Lr1);
                let exact = if is_exact { None } else { lr::Automaton::ielr(grammar, sets).ok() };
                let conflicts = Vec::from_iter(&table.conflicts);
                self.lr = explain::explain_lr_conflicts((grammar, dfa), (automaton, table), exact.as_ref(), &conflicts);
            }
        }
    }

    /// Whether `diagnostic` says what one of the explanations says.
    pub fn cover(&self, diagnostic: &Diagnostic) -> bool {
        let mut all = self.ll.iter().map(|one| &one.diagnostic).chain(self.lr.iter().map(|one| &one.diagnostic));
        all.any(|own| (&own.message, &own.primary) == (&diagnostic.message, &diagnostic.primary))
    }
}

/// The number of the explanation of each cell.
pub fn index<Row: Copy + Eq + Hash>(explanations: &[Explanation<Row>]) -> Map<(Row, TokenId), usize> {
    explanations
        .iter()
        .enumerate()
        .flat_map(|(number, one)| one.cells.iter().map(move |&cell| (cell, number)))
        .collect()
}
