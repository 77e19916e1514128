//! `gen-cli show`.

use super::{Inspected, NO_AST, inspect};
use crate::arguments::{Format, Show, View, ViewFormat};
use crate::drawing::railroad::Definitions;
use crate::drawing::{automaton, dot};
use crate::failure::Failure;
use crate::terminal;
use crate::views::{self, Shown};
use gen_core::Style;
use gen_core::unstable::analysis::ParserAutomaton;
use gen_core::unstable::base::words;
use gen_core::unstable::emit::Plan;

const LIMITS: automaton::Limits = automaton::Limits { edges: 600, length: 4_000 };

pub fn show(arguments: &Show) -> Result<(), Failure> {
    let format = if arguments.format == ViewFormat::Json { Format::Json } else { Format::Text };
    let draws_rules = arguments.view == View::Rules && arguments.format == ViewFormat::Svg;
    if arguments.rule.is_some() && !draws_rules {
        return Err(Failure::Usage("--rule is for `show rules --format svg`".into()));
    }
    let Inspected { document, file, analysis, .. } = inspect(&arguments.grammar, None, format)?;
    let grammar = &analysis.grammar;
    if draws_rules {
        return diagrams(&Definitions::new(&file, document.sources.text(), grammar), arguments.rule.as_deref());
    }
    let shown: Box<dyn Shown> = match (arguments.view, &analysis.parser) {
        (View::Rules, _) => Box::new(views::Rules::new(&file, &analysis)),
        (View::Ast, _) => Box::new(views::Ast::new(grammar).ok_or(Failure::Usage(NO_AST.into()))?),
        (View::Nfa, _) => Box::new(views::NfaGraph::new(grammar).map_err(|error| document.refuse(&[*error], format))?),
        (View::Dfa, _) => Box::new(views::DfaGraph(&analysis)),
        (View::ScannerTable, _) => Box::new(views::ScannerTable(&analysis)),
        (View::First, _) => Box::new(views::First(&analysis)),
        (View::Follow, _) => Box::new(views::Follow(&analysis)),
        (View::Choice, _) => Box::new(views::Choice(grammar)),
        (View::Items, ParserAutomaton::Lr(automaton, table)) => {
            Box::new(views::Items { analysis: &analysis, automaton, table })
        }
        (View::Items, ParserAutomaton::Ll(_)) => {
            return Err(Failure::Usage(
                "`ll1` has no items; show its `table`, or choose an LR algorithm with --algorithm".into(),
            ));
        }
        (View::Table, ParserAutomaton::Lr(_, table)) => Box::new(views::LrTable { analysis: &analysis, table }),
        (View::Table, ParserAutomaton::Ll(table)) if Plan::parser(&analysis).value == Style::Graph => {
            Box::new(views::WalkTable::new(&analysis, table))
        }
        (View::Table, ParserAutomaton::Ll(table)) => Box::new(views::StackTable { grammar, table }),
    };
    let graph = || {
        let graphs = "nfa, dfa, items, and any table but the one-state LL table";
        shown.graph().ok_or(Failure::Usage(format!(
            "this view is not a graph; `dot` and `svg` are for {graphs}, and `svg` for rules"
        )))
    };
    match arguments.format {
        ViewFormat::Text => terminal::print(&shown.text()),
        ViewFormat::Json => terminal::json(&shown.json()),
        ViewFormat::Dot => terminal::print(&dot::source(&graph()?)),
        ViewFormat::Svg => {
            let reason = "the graph is too large to draw; `--format dot` gives it to Graphviz";
            let drawing = automaton::draw(&graph()?, LIMITS, |_| None).ok_or(Failure::Invalid(reason.into()))?;
            terminal::print(&drawing.standalone())
        }
    }
}

fn diagrams(definitions: &Definitions, only: Option<&str>) -> Result<(), Failure> {
    let Some(name) = only else { return terminal::print(&definitions.draw_together(&definitions.all).standalone()) };
    let number = definitions.number(name).ok_or_else(|| {
        let meant = words::closest(name, definitions.all.iter().map(|definition| definition.name));
        let hint = meant.map(|meant| format!("; did you mean `{meant}`?")).unwrap_or_default();
        Failure::Usage(format!("the grammar does not define `{name}`{hint}"))
    })?;
    terminal::print(&definitions.draw_together(&definitions.all[number..=number]).standalone())
}
