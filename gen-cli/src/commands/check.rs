//! `gen-cli check`.

use super::{Loaded, load};
use crate::arguments::{Check, Format};
use crate::document::verdict;
use crate::failure::Failure;
use crate::terminal;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::words::count;
use gen_core::unstable::emit;
use serde_json::{Value, json};

pub fn check(arguments: &Check) -> Result<(), Failure> {
    let Loaded { document, analysis, mut diagnostics, .. } = load(&arguments.grammar)?;
    if let Some(analysis) = &analysis {
        analysis.check_precedence(&mut diagnostics);
        emit::check(&analysis.grammar, &mut diagnostics);
    }
    let diagnostics = diagnostics.finish();
    let figures = analysis.as_ref().map(Figures::new);
    if arguments.format == Format::Json {
        let mut result = figures.map_or(json!({}), |figures| figures.json());
        result["diagnostics"] = document.diagnostics_json(&diagnostics);
        terminal::json(&result)?;
        return verdict(&diagnostics);
    }
    let verdict = document.report(&diagnostics);
    figures.map_or(Ok(()), |figures| terminal::print(&figures.text()))?;
    verdict
}

struct Figures<'a> {
    analysis: &'a Analysis,
    /// Plain rules, without those added for the start symbols.
    rules: usize,
    /// Without the end marker.
    tokens: usize,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
}

impl<'a> Figures<'a> {
    fn new(analysis: &'a Analysis) -> Self {
        let grammar = &analysis.grammar;
        let (shift_reduce, reduce_reduce) = analysis.table.conflict_counts();
        let rules = grammar.productions.len() - grammar.entries.len();
        Self {
            analysis,
            rules,
            tokens: grammar.tokens.len() - 1,
            states: analysis.table.rows.len(),
            shift_reduce,
            reduce_reduce,
        }
    }

    fn json(&self) -> Value {
        json!({
            "algorithm": self.analysis.algorithm.to_string(),
            "style": emit::style(self.analysis).to_string(),
            "scanner": emit::scanner_style(self.analysis).to_string(),
            "tokens": self.tokens,
            "scanner_states": self.analysis.dfa.states.len(),
            "rules": self.rules,
            "states": self.states,
            "shift_reduce": self.shift_reduce,
            "reduce_reduce": self.reduce_reduce,
        })
    }

    fn text(&self) -> String {
        let analysis = self.analysis;
        let (tokens, states) = (count(self.tokens, "token"), count(analysis.dfa.states.len(), "state"));
        let mut text = format!("scanner:   {tokens}, {states} ({})\n", emit::scanner_style(analysis));
        if analysis.grammar.entries.is_empty() {
            return text + "parser:    none, since no rule is syntactic\n";
        }
        let (rules, states) = (count(self.rules, "rule"), count(self.states, "state"));
        text += &format!("parser:    {rules}, {states} ({}, {})\n", analysis.algorithm, emit::style(analysis));
        text + &format!("conflicts: {} shift/reduce, {} reduce/reduce\n", self.shift_reduce, self.reduce_reduce)
    }
}
