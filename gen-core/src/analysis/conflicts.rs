//! Hands the conflicts of an analysis to `explain`, with the means to analyse a changed grammar.

use super::{Analysis, Built, ParserAutomaton};
use crate::base::Diagnostics;
use crate::explain::{self, Effort, Inquiry, Trial, TrialParser};
use crate::grammar::Grammar;
use crate::lr;
use crate::options::{Algorithm, Style, is_exact};

fn analyse(grammar: Grammar, algorithm: Algorithm) -> Option<Trial> {
    let Built { grammar, parser, .. } = Built::new(grammar, algorithm).ok()?;
    let parser = match parser {
        ParserAutomaton::Ll(table) => TrialParser::Ll(table),
        ParserAutomaton::Lr(automaton, table) => TrialParser::Lr(automaton, table),
    };
    Some(Trial { grammar, parser })
}

impl Analysis {
    /// What `explain` needs to know to look into its conflicts.
    pub fn inquiry(&self, effort: Effort) -> Inquiry<'static> {
        Inquiry {
            algorithm: self.algorithm,
            is_set_by_flag: self.flags.algorithm.is_some() || self.flags.style == Some(Style::Descent),
            effort,
            analyse: &analyse,
        }
    }

    /// Reports the conflicts that are not allowed, in place of any earlier reports of them.
    pub fn report_conflicts(&self, effort: Effort, diagnostics: &mut Diagnostics) {
        let (Self { grammar, sets, dfa, algorithm, .. }, inquiry) = (self, self.inquiry(effort));
        diagnostics.forget_conflicts();
        match &self.parser {
            _ if explain::report_cycles(grammar, sets, diagnostics) => {}
            ParserAutomaton::Ll(table) => explain::report_ll_conflicts((grammar, dfa), table, &inquiry, diagnostics),
            ParserAutomaton::Lr(..) if *algorithm == Algorithm::Glr => {}
            ParserAutomaton::Lr(automaton, table) => {
                let exact = || if is_exact(*algorithm) { None } else { lr::Automaton::ielr(grammar, sets).ok() };
                explain::report_lr_conflicts((grammar, dfa), (automaton, table), &exact, &inquiry, diagnostics)
            }
        }
    }

    /// Under `glr`, warns of the ambiguities that nothing ranks. This is a search, so generation leaves it out.
    pub fn check_ambiguities(&self, effort: Effort, diagnostics: &mut Diagnostics) {
        if let (Algorithm::Glr, ParserAutomaton::Lr(automaton, table)) = (self.algorithm, &self.parser)
            && !table.conflicts.is_empty()
            && self.sets.derivation_cycles(&self.grammar).is_empty()
        {
            let inquiry = self.inquiry(effort);
            explain::report_ambiguities((&self.grammar, &self.dfa), (automaton, table), &inquiry, diagnostics);
        }
    }
}
