//! `gen-cli show`.

use super::{Inspected, inspect};
use crate::arguments::{Format, Show, View, ViewFormat};
use crate::failure::Failure;
use crate::terminal;
use crate::views::{self, Shown};
use gen_core::Style;
use gen_core::unstable::analysis::Parser;

pub fn show(arguments: &Show) -> Result<(), Failure> {
    let format = if arguments.format == ViewFormat::Json { Format::Json } else { Format::Text };
    let Inspected { document, file, analysis, .. } = inspect(&arguments.grammar, format)?;
    let grammar = &analysis.grammar;
    let shown: Box<dyn Shown> = match (arguments.view, &analysis.parser) {
        (View::Rules, _) => Box::new(views::Rules::new(&file, &analysis)),
        (View::Nfa, _) => Box::new(views::NfaGraph::new(grammar).map_err(|error| document.refuse(&[*error], format))?),
        (View::Dfa, _) => Box::new(views::DfaGraph(&analysis)),
        (View::ScannerTable, _) => Box::new(views::ScannerTable(&analysis)),
        (View::First, _) => Box::new(views::First(&analysis)),
        (View::Follow, _) => Box::new(views::Follow(&analysis)),
        (View::Choice, _) => Box::new(views::Choice::new(grammar)),
        (View::Items, Parser::Lr(automaton, table)) => Box::new(views::Items { analysis: &analysis, automaton, table }),
        (View::Items, Parser::Ll(_)) => {
            return Err(Failure::Usage(
                "`ll1` has no items; show its `table`, or choose an LR algorithm with --algorithm".into(),
            ));
        }
        (View::Table, Parser::Lr(_, table)) => Box::new(views::LrTable { analysis: &analysis, table }),
        (View::Table, Parser::Ll(table)) if analysis.style == Style::Graph => {
            Box::new(views::WalkTable::new(&analysis, table))
        }
        (View::Table, Parser::Ll(table)) => Box::new(views::StackTable { grammar, table }),
    };
    match arguments.format {
        ViewFormat::Text => terminal::print(&shown.text()),
        ViewFormat::Json => terminal::json(&shown.json()),
        ViewFormat::Dot => {
            let reason =
                "this view is not a graph; `dot` is for nfa, dfa, items, and any table but the one-state LL table";
            terminal::print(&shown.dot().ok_or(Failure::Usage(reason.into()))?)
        }
    }
}
