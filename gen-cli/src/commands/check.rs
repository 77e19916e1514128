//! `gen-cli check`.

use super::{Loaded, load};
use crate::arguments::{Check, Format};
use crate::document::verdict;
use crate::failure::Failure;
use crate::terminal;
use gen_core::Algorithm;
use gen_core::unstable::analysis::{Analysis, Membership, membership};
use gen_core::unstable::base::Diagnostic;
use gen_core::unstable::base::words::count;
use gen_core::unstable::emit;
use gen_core::unstable::grammar::TokenOrigin;
use serde_json::{Value, json};

pub fn check(arguments: &Check) -> Result<(), Failure> {
    let Loaded { document, analysis, mut diagnostics, .. } = load(&arguments.grammar)?;
    let mut classes = None;
    if let Some(analysis) = &analysis {
        analysis.check_precedence(&mut diagnostics);
        emit::check(&analysis.grammar, &mut diagnostics);
        if arguments.classes {
            classes = Classes::new(analysis).map_err(|error| diagnostics.push(*error)).ok();
        }
    }
    let diagnostics = diagnostics.finish();
    let figures = analysis.as_ref().map(Figures::new);
    if arguments.format == Format::Json {
        let mut result = figures.map_or(json!({}), |figures| figures.json());
        if let Some(classes) = classes {
            result["classes"] = classes.json();
        }
        result["diagnostics"] = document.diagnostics_json(&diagnostics);
        terminal::json(&result)?;
        return verdict(&diagnostics);
    }
    let verdict = document.report(&diagnostics);
    terminal::print(
        &figures
            .map(|figures| figures.text())
            .into_iter()
            .chain(classes.map(|classes| classes.text()))
            .collect::<String>(),
    )?;
    verdict
}

/// Each class's algorithm and title, and whether the grammar is in it.
struct Classes(Vec<(Algorithm, &'static str, Membership)>);

impl Classes {
    fn new(analysis: &Analysis) -> Result<Self, Box<Diagnostic>> {
        use Algorithm::{Lalr, Ll1, Lr0, Lr1, Slr};
        let classes = [(Ll1, "LL(1)"), (Lr0, "LR(0)"), (Slr, "SLR"), (Lalr, "LALR"), (Lr1, "LR(1)")].into_iter();
        let decide =
            |(algorithm, title)| Ok((algorithm, title, membership(&analysis.grammar, &analysis.sets, algorithm)?));
        classes.map(decide).collect::<Result<_, _>>().map(Self)
    }

    fn json(&self) -> Value {
        self.0.iter().map(|(algorithm, _, membership)| (algorithm.to_string(), *membership != Membership::No)).collect()
    }

    fn text(&self) -> String {
        let line = |(_, title, membership): &(_, &str, Membership)| {
            let answer = match membership {
                Membership::Yes => "yes",
                Membership::ByPrecedence => "yes, with its precedence lines",
                Membership::No => "no",
            };
            format!("{:11}{answer}\n", format!("{title}:"))
        };
        self.0.iter().map(line).collect()
    }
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
        let (shift_reduce, reduce_reduce) = analysis.parser.conflict_counts();
        let rules = grammar.productions.len() - grammar.entries.len();
        Self {
            analysis,
            rules,
            tokens: grammar
                .tokens
                .values()
                .filter(|token| !matches!(token.origin, TokenOrigin::End | TokenOrigin::StandIn))
                .count(),
            states: analysis.parser.size(grammar),
            shift_reduce,
            reduce_reduce,
        }
    }

    fn json(&self) -> Value {
        json!({
            "algorithm": self.analysis.algorithm.to_string(),
            "style": self.analysis.style.to_string(),
            "scanner": self.analysis.scanner_style.to_string(),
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
        let mut text = format!("scanner:   {tokens}, {states} ({})\n", analysis.scanner_style);
        if analysis.grammar.reads_names {
            text = format!("scanner:   {tokens}, read by their names\n");
        }
        if analysis.grammar.entries.is_empty() {
            return text + "parser:    none, since no rule is syntactic\n";
        }
        let (rules, states) = (count(self.rules, "rule"), count(self.states, "state"));
        text += &format!("parser:    {rules}, {states} ({}, {})\n", analysis.algorithm, analysis.style);
        text + &format!("conflicts: {} shift/reduce, {} reduce/reduce\n", self.shift_reduce, self.reduce_reduce)
    }
}
