//! A grammar with all that its views need. What is slow to make is made once, when a view first asks for it.

use crate::views::ShortNames;
use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::{Diagnostic, Diagnostics, Severity, Sources};
use gen_core::unstable::emit::Plan;
use gen_core::unstable::explain::{self, Explanation};
use gen_core::unstable::interpret::{Interpreter, Recoverer};
use gen_core::unstable::options::{Engine, is_exact};
use gen_core::unstable::syntax::ast;
use gen_core::unstable::{ll, lr};
use gen_core::{Algorithm, Style};
use std::sync::{Arc, OnceLock};

pub struct Subject {
    pub sources: Arc<Sources>,
    pub file: ast::File,
    pub analysis: Analysis,
    pub plan: Plan,
    pub diagnostics: Vec<Diagnostic>,
    pub(super) names: ShortNames,
    shortened: OnceLock<Analysis>,
    explanations: OnceLock<Explanations>,
    interpreter: OnceLock<Interpreter>,
    recoverer: OnceLock<Option<Recoverer>>,
}

/// The explanations of all conflicts, those that `%expect` allows too.
#[derive(Default)]
pub struct Explanations {
    pub ll: Vec<Explanation<ll::PartId>>,
    pub lr: Vec<Explanation<lr::StateId>>,
}

impl Subject {
    pub fn new(sources: Arc<Sources>, file: ast::File, analysis: Analysis) -> Self {
        Self {
            sources,
            file,
            plan: Plan::new(&analysis),
            names: ShortNames::new(&analysis.grammar),
            analysis,
            diagnostics: Vec::new(),
            shortened: OnceLock::new(),
            explanations: OnceLock::new(),
            interpreter: OnceLock::new(),
            recoverer: OnceLock::new(),
        }
    }

    /// The grammar under an algorithm of the other family, or why that is too large.
    pub fn counterpart(&self) -> Result<Self, Vec<Diagnostic>> {
        let own = &self.analysis;
        let algorithm = if own.algorithm == Algorithm::Ll1 { Algorithm::Ielr } else { Algorithm::Ll1 };
        let flags = Engine { algorithm: Some(algorithm), style: Some(Style::Table), ..own.engine };
        let mut diagnostics = Diagnostics::brief();
        let analysis = Analysis::of(own.grammar.clone(), own.dfa.clone(), flags, &mut diagnostics);
        Ok(Self::new(self.sources.clone(), self.file.clone(), analysis.ok_or_else(|| diagnostics.finish())?))
    }

    /// The analysis with short names for its helper rules.
    pub fn shown(&self) -> &Analysis {
        if self.names.is_empty() {
            return &self.analysis;
        }
        self.shortened.get_or_init(|| self.names.apply(&self.analysis))
    }

    pub fn has_parser(&self) -> bool {
        !self.analysis.grammar.entries.is_empty()
    }

    /// Whether its parser is sure to come to an end if it takes the first action of each conflict.
    pub fn can_parse(&self) -> bool {
        let is_left_recursive =
            matches!(&self.analysis.parser, ParserAutomaton::Ll(table) if !table.left_recursive_cycles().is_empty());
        self.has_parser() && !is_left_recursive && !self.has_cycles()
    }

    fn has_cycles(&self) -> bool {
        !self.analysis.sets.derivation_cycles(&self.analysis.grammar).is_empty()
    }

    /// The style whose table is stepped through. Descent has none, and makes the choices of the one-state automaton.
    pub fn stepped_style(&self) -> Style {
        if self.plan.parser.value == Style::Graph { Style::Graph } else { Style::Table }
    }

    pub fn interpreter(&self) -> &Interpreter {
        self.interpreter.get_or_init(|| Interpreter::in_style(self.shown(), self.stepped_style()))
    }

    /// `None` if its automaton is too large.
    pub(super) fn recoverer(&self) -> Option<&Recoverer> {
        self.recoverer.get_or_init(|| Recoverer::new(&self.analysis).ok()).as_ref()
    }

    /// There are none if a rule derives itself, which would make a search go round.
    pub(super) fn explanations(&self) -> &Explanations {
        self.explanations.get_or_init(|| {
            let Analysis { grammar, sets, dfa, parser, algorithm, .. } = &self.analysis;
            let (mut found, inquiry) = (Explanations::default(), self.analysis.inquiry(explain::Effort::Quick));
            match parser {
                _ if parser.conflict_counts() == (0, 0) || self.has_cycles() => {}
                ParserAutomaton::Ll(table) => {
                    let conflicts = Vec::from_iter(&table.conflicts);
                    found.ll = explain::explain_ll_conflicts(
                        (grammar, dfa),
                        table,
                        &conflicts,
                        &|_| Severity::Warning,
                        &inquiry,
                    );
                }
                ParserAutomaton::Lr(automaton, table) => {
                    let exact = if is_exact(*algorithm) { None } else { lr::Automaton::ielr(grammar, sets).ok() };
                    let conflicts = Vec::from_iter(&table.conflicts);
                    found.lr = explain::explain_lr_conflicts(
                        (grammar, dfa),
                        (automaton, table),
                        exact.as_ref(),
                        &conflicts,
                        &inquiry,
                    );
                }
            }
            found
        })
    }
}

impl Explanations {
    /// Whether `diagnostic` says what one of the explanations says.
    pub fn cover(&self, diagnostic: &Diagnostic) -> bool {
        let mut all = self.ll.iter().map(|one| &one.diagnostic).chain(self.lr.iter().map(|one| &one.diagnostic));
        all.any(|own| (&own.message, &own.primary) == (&diagnostic.message, &diagnostic.primary))
    }
}
