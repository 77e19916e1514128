//! The steppers of the scanner and the parser.
//!
//! The script takes all from the row of a step: its cells, and on the first of them the cell of the table in use.

use super::address::List;
use super::history::{History, Kind, MOST_STEPS, Machine};
use super::sample::span_of;
use super::{Sample, Writer, parsers};
use crate::drawing::{bytes, tree};
use crate::views::{DfaGraph, Entry, Link, LrTable, ScannerTable, Sheet, Shown, StackTable, WalkTable};
use gen_core::unstable::analysis::ParserAutomaton;
use gen_core::unstable::base::{Id, Map, Span, words};
use gen_core::unstable::interpret::{self, Interpreter};
use gen_core::{NodeRole, Style};
use maud::{Markup, html};

const MOST_READ_SHOWN: usize = 16;
const MOST_GROWN_NODES: usize = 150;

/// The frame around a `history` and the `panes` that follow its steps in the list `table`.
fn stepper(id: &str, panes: Markup, table: List, history: Markup, is_cut_short: bool) -> Markup {
    html! {
        .stepper #(id) data-table=(table.name()) {
            .panes { (panes) }
            @if is_cut_short { p.note { "These are the first " (MOST_STEPS) " steps." } }
            .history { (history) }
        }
    }
}

/// The first nodes of the tree, each with the step at which it appears.
fn growing_tree(history: &History, sample: &Sample) -> Markup {
    let nodes = &history.nodes[..history.nodes.len().min(MOST_GROWN_NODES)];
    let is_root = |&node: &usize| nodes[node].parent.is_none_or(|parent| parent >= nodes.len());
    let mut pending: Vec<(usize, usize)> = (0..nodes.len()).rev().filter(is_root).map(|root| (0, root)).collect();
    let preorder = std::iter::from_fn(|| {
        let (depth, number) = pending.pop()?;
        let node = &nodes[number];
        pending
            .extend(node.children.iter().rev().filter(|&&child| child < nodes.len()).map(|&child| (depth + 1, child)));
        let lexeme = if let Kind::Token(Some(lexeme)) = node.kind { Some(&sample.lexemes[lexeme]) } else { None };
        Some(tree::Node {
            depth,
            symbol: node.name.clone(),
            text: lexeme
                .map_or(node.name.clone(), |lexeme| tree::Node::token_text(&node.name, &sample.text[lexeme.span()])),
            role: if let Kind::Token(_) = node.kind { NodeRole::Token } else { NodeRole::Rule },
            span: lexeme.map(span_of),
            step: Some(node.step),
        })
    });
    html! {
        figure.scroll.growing tabindex="0" {
            (tree::draw_nodes(preorder).inline())
            @if history.nodes.len() > nodes.len() { figcaption.note { "The first " (nodes.len()) " nodes are drawn." } }
        }
    }
}

impl Writer<'_> {
    pub fn scanner_stepper(&mut self, sample: &Sample) -> Markup {
        let (analysis, addresses, mut moves) = (&self.subject.analysis, &self.addresses, Vec::new());
        interpret::scanner_moves((analysis, sample.interpreter.scanner()), sample.entry, sample.text, &mut |step| {
            moves.push(step);
            moves.len() < MOST_STEPS
        });
        let row = |number: usize| {
            let (step, state) = (&moves[number], moves[number].state.index());
            let column = 1 + step.character.map_or(analysis.dfa.classes.len(), |(_, class)| class.index());
            let read = Span::new(step.position, step.position + step.character.map_or(0, |(c, _)| c.len_utf8()));
            let so_far: Vec<char> =
                sample.text[step.start..step.position].chars().rev().take(MOST_READ_SHOWN + 1).collect();
            let cell = |c: &char| {
                if c.is_whitespace() || c.is_control() { words::quoted(&c.to_string()) } else { c.to_string() }
            };
            vec![
                html! { td data-row=(state) data-column=(column) data-input=(bytes(read)) { (number + 1) } },
                html! {
                    td.stack {
                        @if so_far.len() > MOST_READ_SHOWN { "… " }
                        @for c in so_far.iter().take(MOST_READ_SHOWN).rev() { span { (cell(c)) } " " }
                    }
                },
                html! { td.ahead { span { (step.character_name()) } } },
                html! { td { (addresses.show(&Entry::linked(state.to_string(), Link::ScannerState(state)))) } },
                html! { td.operation { (step.operation) } },
            ]
        };
        let headings = ["step", "read so far", "character", "state", "operation"].map(|heading| (heading, None));
        let history = self.lists.table(List::ScannerHistory, (&headings, moves.len()), row);
        let table = ScannerTable(analysis);
        let [states, _] = table.sheets();
        let panes = html! {
            @if let Some(drawing) = DfaGraph(analysis).graph().and_then(|graph| self.drawing(&graph, Some(List::ScannerStates))) { (drawing) }
            (self.table(List::SteppedScanner, states))
        };
        stepper("scanner-stepper", panes, List::SteppedScanner, history, moves.len() >= MOST_STEPS)
    }

    pub fn parser_stepper(&mut self, sample: &Sample) -> Markup {
        let (subject, analysis) = (self.subject, self.subject.shown());
        let history = History::new(subject, sample, None);
        let ([table, rows], notice) = match &analysis.parser {
            ParserAutomaton::Lr(_, table) => {
                (self.stepped(LrTable { analysis, table }.sheet(), &history, sample), html! {})
            }
            ParserAutomaton::Ll(table) => {
                let stepped = match history.machine {
                    Machine::OneState(_) => {
                        self.stepped(StackTable { grammar: &analysis.grammar, table }.sheet(), &history, sample)
                    }
                    _ => self.stepped(WalkTable::new(analysis, table).sheet(), &history, sample),
                };
                (stepped, parsers::rewriting(analysis, table))
            }
        };
        let panes = html! { (growing_tree(&history, sample)) (table) };
        html! {
            (stepper("parser-stepper", panes, List::SteppedParser, rows, history.is_cut_short))
            (notice)
            @if subject.plan.parser.value == Style::Descent { (self.calls(sample)) }
        }
    }

    /// The parser's table, and the history that points into it.
    fn stepped(&mut self, sheet: Sheet, history: &History, sample: &Sample) -> [Markup; 2] {
        // The first heading is not a token's, whatever it says.
        let columns: Map<String, usize> =
            sheet.headings.iter().map(|heading| heading.text.clone()).zip(0..).skip(1).collect();
        [self.table(List::SteppedParser, sheet), self.history(List::ParserHistory, history, &columns, sample)]
    }

    /// The calls that recursive descent makes.
    fn calls(&mut self, sample: &Sample) -> Markup {
        let descent = Interpreter::in_style(self.subject.shown(), Style::Descent).replaying(sample.changes.clone());
        let trace = descent.trace_with(sample.entry, sample.text, &mut |trace, _| trace.rows.len() < MOST_STEPS);
        let row = |number: usize| trace.rows[number].iter().map(Entry::from).collect();
        html! {
            h3 { "Calls" }
            p.note { "Recursive descent has no table. It makes the choices of the one-state automaton above, in these functions." }
            (self.table(List::Calls, Sheet::lazy(trace.headings.iter().copied(), trace.rows.len(), row)))
        }
    }
}
