//! The histories of the scanner and the parser, and the steppers that walk them.
//!
//! The script takes all from the row of a step: its cells, and on the first of them the cell of the table in use.

use super::address::List;
use super::grammar::action_text;
use super::history::{History, Kind, MOST_STEPS, Move, What};
use super::sample::span_of;
use super::{Sample, Writer, parsers, with_subscript};
use crate::drawing::{bytes, tree};
use crate::program::{Call, Run};
use crate::views::{DfaGraph, Entry, Link, LrTable, ScannerTable, Sheet, Shown, StackTable, WalkTable};
use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::{Id, Map, Span, words};
use gen_core::unstable::grammar::{Grammar, TokenId, Types};
use gen_core::unstable::interpret::{self, Interpreter};
use gen_core::unstable::ll::{Walk, WalkId};
use gen_core::unstable::lr::StateId;
use gen_core::unstable::runtime::tracing::Configuration;
use gen_core::{NodeRole, Style};
use maud::{Markup, html};

const TOKENS_AHEAD: usize = 6;
const LONGEST_AHEAD: usize = 16;
const MOST_GROWN_NODES: usize = 150;
const LONGEST_PRINTED: usize = 200;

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

/// How the moves of an engine relate to its table.
enum Engine {
    Lr,
    /// The row of each symbol that can be on top of the stack.
    OneState(Map<usize, usize>),
    ManyStates(Walk),
}

impl Engine {
    fn new(analysis: &Analysis, style: Style) -> Self {
        let grammar = &analysis.grammar;
        match &analysis.parser {
            ParserAutomaton::Lr(..) => Self::Lr,
            ParserAutomaton::Ll(table) if style == Style::Graph => Self::ManyStates(Walk::new(grammar, table)),
            ParserAutomaton::Ll(table) => {
                let table = StackTable { grammar, table };
                // On the stack, the rules are numbered after the tokens.
                let rules = table.parts().into_iter().map(|part| grammar.tokens.len() + part.index());
                Self::OneState(rules.chain(table.stacked_tokens().into_iter().map(TokenId::index)).zip(0..).collect())
            }
        }
    }

    fn row(&self, configuration: &Configuration) -> Option<usize> {
        match self {
            Self::OneState(rows) => rows.get(&configuration.table_row).copied(),
            _ => Some(configuration.table_row),
        }
    }

    /// An entry of the stack, as the trace has written it.
    fn cell(&self, entry: &str) -> Entry {
        let (symbol, state) = entry.rsplit_once(' ').unwrap_or(("", entry));
        match (self, state.parse()) {
            (Self::Lr, Ok(state)) => {
                let text = if symbol.is_empty() { entry.into() } else { with_subscript(symbol, state) };
                Entry::linked(text, Link::LrState(StateId::new(state)))
            }
            (Self::ManyStates(walk), Ok(state)) => walk_state(walk, state),
            _ => Entry::symbol(entry),
        }
    }
}

fn walk_state(walk: &Walk, state: usize) -> Entry {
    Entry::linked(with_subscript(&walk.states[WalkId::new(state)].name, state), Link::WalkState(WalkId::new(state)))
}

/// The tokens from the one with the number `first` on.
fn ahead(grammar: &Grammar, sample: &Sample, first: usize) -> Markup {
    let rest = &sample.lexemes[first..];
    html! {
        @for lexeme in rest.iter().take(TOKENS_AHEAD) {
            span {
                @match words::clipped(sample.text_of(lexeme), LONGEST_AHEAD) {
                    text if text.trim().is_empty() => (grammar.token_name(lexeme.token)),
                    // It must not pass for the end marker, or break the line.
                    text if text == "$" || text.contains(['\n', '\r']) => (words::quoted(&text)),
                    text => (text),
                }
            }
            " "
        }
        @if rest.len() > TOKENS_AHEAD { "…" }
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
                sample.text[step.start..step.position].chars().rev().take(LONGEST_AHEAD + 1).collect();
            let cell = |c: &char| {
                if c.is_whitespace() || c.is_control() { words::quoted(&c.to_string()) } else { c.to_string() }
            };
            vec![
                html! { td data-row=(state) data-column=(column) data-input=(bytes(read)) { (number + 1) } },
                html! {
                    td.stack {
                        @if so_far.len() > LONGEST_AHEAD { "… " }
                        @for c in so_far.iter().take(LONGEST_AHEAD).rev() { span { (cell(c)) } " " }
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
        let (history, engine) = (History::new(subject, sample, None), Engine::new(analysis, subject.stepped_style()));
        let (rows, notice) = match &analysis.parser {
            ParserAutomaton::Lr(_, table) => {
                (self.stepped(LrTable { analysis, table }.sheet(), &history, &engine, sample), html! {})
            }
            ParserAutomaton::Ll(table) => {
                let (stack, walk) = (StackTable { grammar: &analysis.grammar, table }, WalkTable::new(analysis, table));
                let sheet = if let Engine::OneState(_) = engine { stack.sheet() } else { walk.sheet() };
                (self.stepped(sheet, &history, &engine, sample), parsers::rewriting(analysis, table))
            }
        };
        let [table, rows] = rows;
        let panes = html! { (growing_tree(&history, sample)) (table) };
        html! {
            (stepper("parser-stepper", panes, List::SteppedParser, rows, history.is_cut_short))
            (notice)
            @if subject.plan.parser.value == Style::Descent { (self.calls(sample)) }
        }
    }

    /// The parser's table, and the history that points into it.
    fn stepped(&mut self, sheet: Sheet, history: &History, engine: &Engine, sample: &Sample) -> [Markup; 2] {
        // The first heading is not a token's, whatever it says.
        let columns: Map<String, usize> =
            sheet.headings.iter().map(|heading| heading.text.clone()).zip(0..).skip(1).collect();
        [self.table(List::SteppedParser, sheet), self.history(List::ParserHistory, history, (engine, &columns), sample)]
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

    /// The history of `run`, with its actions and their values.
    pub fn action_history(&mut self, sample: &Sample, run: &Run) -> Markup {
        let history = History::new(self.subject, sample, Some(run));
        let engine = Engine::new(self.subject.shown(), self.subject.stepped_style());
        html! {
            @if history.is_cut_short { p.note { "These are the first " (MOST_STEPS) " steps." } }
            (self.history(List::ActionHistory, &history, (&engine, &Map::default()), sample))
        }
    }

    /// `columns` has the number of each heading of the parser's table.
    fn history(
        &mut self,
        list: List,
        history: &History,
        (engine, columns): (&Engine, &Map<String, usize>),
        sample: &Sample,
    ) -> Markup {
        let (subject, grammar, addresses) = (self.subject, &self.subject.shown().grammar, &self.addresses);
        let calls =
            || history.moves.iter().filter_map(|one| if let What::Action(call) = one.what { Some(call) } else { None });
        let [has_state, has_values, has_printed] = [
            matches!(engine, Engine::ManyStates(_)),
            calls().next().is_some(),
            calls().any(|call| !call.printed.is_empty()),
        ];
        let headings = ["step", "state", "stack", "input", "operation", "values", "printed"];
        let is_shown = [true, has_state, sample.is_parsed, true, true, has_values, has_printed];
        let row = |number: usize| {
            let Move { lookahead, what, source } = &history.moves[number];
            let lexeme = &sample.lexemes[*lookahead];
            let (configuration, call) = match what {
                What::Parser(configuration, _) => (Some(configuration), None),
                What::Action(call) => (None, Some(*call)),
            };
            let column = columns.get(if has_state { "tokens" } else { grammar.token_name(lexeme.token) });
            let read = call.and_then(|call| call.token).unwrap_or(span_of(lexeme));
            let cells = [
                html! {
                    td.call[call.is_some()] data-row=[configuration.and_then(|own| engine.row(own))] data-column=[column]
                        data-input=(bytes(read)) data-grammar=[source.map(bytes)] { (number + 1) }
                },
                html! {
                    td { @if let (Engine::ManyStates(walk), Some(own)) = (engine, configuration) { (addresses.show(&walk_state(walk, own.table_row))) } }
                },
                html! { td.stack { @for entry in configuration.iter().flat_map(|own| &own.stack) { (addresses.show(&engine.cell(entry))) " " } } },
                html! {
                    td.ahead {
                        @if configuration.is_some() { (ahead(grammar, sample, *lookahead)) }
                        @if let Some(token) = call.and_then(|call| sample.text.get(call.token?.range())) {
                            (words::clipped(words::quoted(token), 2 * LONGEST_AHEAD))
                        }
                    }
                },
                html! {
                    td.operation.long {
                        @match what {
                            What::Parser(_, operation) => (operation),
                            What::Action(call) => (action_text(grammar, &subject.text, call.action)),
                        }
                    }
                },
                html! { td.long { (call.map(|call| values(grammar, call)).unwrap_or_default()) } },
                html! { td.long { @if let Some(call) = call { (words::clipped(call.printed.replace('\n', "⏎"), LONGEST_PRINTED)) } } },
            ];
            cells.into_iter().zip(is_shown).filter_map(|(cell, is_shown)| is_shown.then_some(cell)).collect()
        };
        let headings: Vec<_> = headings
            .into_iter()
            .zip(is_shown)
            .filter_map(|(heading, is_shown)| is_shown.then_some((heading, None)))
            .collect();
        self.lists.table(list, (&headings, history.moves.len()), row)
    }
}

/// `a = 1, b = 2 → 3`, with the new values of the bindings that the action has changed.
fn values(grammar: &Grammar, call: &Call) -> String {
    let action = &grammar.actions[call.action];
    let bound = |position: usize, value: &str| format!("{} = {value}", action.parameters[position].name.text);
    let taken: Vec<String> =
        call.arguments.iter().enumerate().map(|(position, value)| bound(position, value)).collect();
    let changed = call.kept.iter().filter(|(position, value)| call.arguments[*position] != *value);
    let given: Vec<String> = match &call.value {
        None => vec!["ends the run".into()],
        Some(value) => {
            let own = (action.result != Types::unit()).then(|| value.clone());
            own.into_iter().chain(changed.map(|(position, value)| bound(*position, value))).collect()
        }
    };
    let arrow = if given.is_empty() { "" } else { " → " };
    format!("{}{arrow}{}", taken.join(", "), given.join(", ")).trim_start().into()
}
