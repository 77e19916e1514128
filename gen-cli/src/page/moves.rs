//! The history of a parse as a table.

use super::address::List;
use super::grammar::action_text;
use super::history::{History, MOST_STEPS, Machine, Move, What};
use super::sample::span_of;
use super::{Sample, Writer, with_subscript};
use crate::drawing::bytes;
use crate::program::{Call, Run};
use crate::views::{Entry, Link, StackTable};
use gen_core::unstable::base::{Id, Map, words};
use gen_core::unstable::grammar::{Grammar, TokenId, Types};
use gen_core::unstable::ll::{Walk, WalkId};
use gen_core::unstable::lr::StateId;
use gen_core::unstable::runtime::tracing::Configuration;
use maud::{Markup, html};

const TOKENS_AHEAD: usize = 6;
const LONGEST_AHEAD: usize = 16;
const LONGEST_PRINTED: usize = 200;

impl Machine<'_> {
    /// If the table's rows are not numbered as the top of the stack is: the row of each symbol that can be there.
    fn rows(&self, grammar: &Grammar) -> Option<Map<usize, usize>> {
        let Self::OneState(table) = self else { return None };
        let table = StackTable { grammar, table };
        // On the stack, the rules are numbered after the tokens.
        let rules = table.parts().into_iter().map(|part| grammar.tokens.len() + part.index());
        Some(rules.chain(table.stacked_tokens().into_iter().map(TokenId::index)).zip(0..).collect())
    }

    /// An entry of the stack, as the trace has written it.
    fn cell(&self, entry: &str) -> Entry {
        let (symbol, state) = entry.rsplit_once(' ').unwrap_or(("", entry));
        match (self, state.parse()) {
            (Self::Lr, Ok(state)) => {
                let text = if symbol.is_empty() { entry.into() } else { with_subscript(symbol, state) };
                Entry::linked(text, Link::LrState(StateId::new(state)))
            }
            (Self::ManyStates(_, walk), Ok(state)) => walk_state(walk, state),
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

impl Writer<'_> {
    /// The history of `run`, with its actions and their values.
    pub fn action_history(&mut self, sample: &Sample, run: &Run) -> Markup {
        let history = History::new(self.subject, sample, Some(run));
        html! {
            @if history.is_cut_short { p.note { "These are the first " (MOST_STEPS) " steps." } }
            (self.history(List::ActionHistory, &history, &Map::default(), sample))
        }
    }

    /// `columns` has the number of each heading of the parser's table.
    pub(super) fn history(
        &mut self,
        list: List,
        history: &History,
        columns: &Map<String, usize>,
        sample: &Sample,
    ) -> Markup {
        let (subject, grammar, addresses) = (self.subject, &self.subject.shown().grammar, &self.addresses);
        let (machine, rows) = (&history.machine, history.machine.rows(grammar));
        let table_row =
            |own: &Configuration| rows.as_ref().map_or(Some(own.table_row), |rows| rows.get(&own.table_row).copied());
        let calls =
            || history.moves.iter().filter_map(|one| if let What::Action(call) = one.what { Some(call) } else { None });
        let [has_state, has_values, has_printed] = [
            matches!(machine, Machine::ManyStates(..)),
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
                    td.call[call.is_some()] data-row=[configuration.and_then(table_row)] data-column=[column]
                        data-input=(bytes(read)) data-grammar=[source.map(bytes)] { (number + 1) }
                },
                html! {
                    td { @if let (Machine::ManyStates(_, walk), Some(own)) = (machine, configuration) { (addresses.show(&walk_state(walk, own.table_row))) } }
                },
                html! { td.stack { @for entry in configuration.iter().flat_map(|own| &own.stack) { (addresses.show(&machine.cell(entry))) " " } } },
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
                            What::Action(call) => (action_text(grammar, subject.sources.text(), call.action)),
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
