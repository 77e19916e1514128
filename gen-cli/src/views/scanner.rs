//! The scanner: its NFA, and its minimal DFA as a graph and as a table.

use super::{Entry, Link, Sheet, Shown, sheet};
use crate::drawing::Graph;
use gen_core::Automaton;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::automata;
use gen_core::unstable::base::{Diagnostic, Id, describe_set};
use gen_core::unstable::grammar::Grammar;
use gen_core::unstable::scanner::{Dfa, DfaState, DfaStateId, Nfa};
use serde_json::{Value, json};

/// A longer class gets a number as its heading, and a line under the table.
const LONGEST_HEADING: usize = 20;

/// A row for each edge, and the `last` row of each state.
fn edge_list(automaton: &Automaton, last: impl Fn(Option<&String>) -> Option<[String; 2]>) -> String {
    let rows = automaton.states.iter().enumerate().flat_map(|(number, state)| {
        let edges = state
            .edges
            .iter()
            .map(|edge| [edge.label.clone(), edge.target.to_string()])
            .chain(last(state.lines.first()));
        edges.enumerate().map(move |(index, [on, to])| {
            [if index == 0 { number.to_string() } else { String::new() }, on, to].map(Entry::from).into()
        })
    });
    sheet::text([Sheet::new(["state", "on", "to"], rows)])
}

fn graph_json(automaton: &Automaton) -> Value {
    let states = automaton.states.iter().enumerate().map(|(number, state)| {
        let edges: Value = state.edges.iter().map(|edge| json!({ "on": edge.label, "to": edge.target })).collect();
        json!({ "state": number, "edges": edges, "token": state.lines.first() })
    });
    json!({ "states": states.collect::<Value>() })
}

fn ending(token: Option<&String>) -> String {
    token.map_or("error".into(), |token| format!("={token}"))
}

pub struct NfaGraph(Automaton);

impl NfaGraph {
    pub fn new(grammar: &Grammar) -> Result<Self, Box<Diagnostic>> {
        Ok(Self(automata::of_nfa(grammar, &Nfa::new(grammar)?)))
    }
}

impl Shown for NfaGraph {
    fn text(&self) -> String {
        edge_list(&self.0, |token| token.map(|_| [String::new(), ending(token)]))
    }

    fn json(&self) -> Value {
        graph_json(&self.0)
    }

    fn graph(&self) -> Option<Graph> {
        Some(Graph::Nfa(self.0.clone()))
    }
}

pub struct DfaGraph<'a>(pub &'a Analysis);

impl DfaGraph<'_> {
    fn automaton(&self) -> Automaton {
        automata::of_scanner(&self.0.grammar, &self.0.dfa)
    }
}

impl Shown for DfaGraph<'_> {
    fn text(&self) -> String {
        edge_list(&self.automaton(), |token| Some(["other".into(), ending(token)]))
    }

    fn json(&self) -> Value {
        graph_json(&self.automaton())
    }

    fn graph(&self) -> Option<Graph> {
        Some(Graph::Dfa(self.automaton()))
    }
}

pub struct ScannerTable<'a>(pub &'a Analysis);

impl ScannerTable<'_> {
    fn token(&self, state: &DfaState) -> Option<&String> {
        let grammar = &self.0.grammar;
        state.accepts.map(|pattern| &grammar.tokens[grammar.patterns[pattern].token].name)
    }

    /// The table, and what its headings cannot say.
    pub fn sheets(&self) -> [Sheet<'_>; 2] {
        let mut legend = Vec::new();
        let classes = self.0.dfa.classes.values().map(describe_set).map(|class| {
            if class.chars().count() <= LONGEST_HEADING {
                return class;
            }
            let heading = format!("#{}", legend.len() + 1);
            legend.push(vec![(&heading).into(), class.into()]);
            heading
        });
        let headings: Vec<String> = ["state".into()].into_iter().chain(classes).chain(["$".into()]).collect();
        let scanning = &self.0.grammar.scanning;
        for ((class, set), heading) in self.0.dfa.classes.iter().zip(&headings[1..]) {
            if !scanning.modes.is_empty() && self.0.dfa.states[Dfa::start()].next[class].is_some() {
                let meaning = format!("in state 0, is not read but selects the mode: {}", scanning.describe(set));
                legend.push(vec![heading.into(), meaning.into()]);
            }
        }
        let states = &self.0.dfa.states;
        let starts: Vec<_> = self.0.dfa.starts(&self.0.grammar).into_iter().filter_map(|[start, _]| start).collect();
        let row = move |number| {
            let (id, state) = (DfaStateId::new(number), &states[DfaStateId::new(number)]);
            let is_within_token = |other: &DfaState| other.next.values().any(|&next| next == Some(id));
            // With modes, the first state only selects one.
            let at_end = match starts.contains(&id) {
                true if states.values().skip(usize::from(!scanning.modes.is_empty())).any(is_within_token) => {
                    "accept, or error within a token".into()
                }
                true => "accept".into(),
                false => ending(self.token(state)),
            };
            let cells = state.next.values().map(|next| match next.map(Id::index) {
                Some(next) => Entry::linked(next.to_string(), Link::ScannerState(next)),
                None => ending(self.token(state)).into(),
            });
            let own = Entry::linked(number.to_string(), Link::ScannerState(number));
            [own].into_iter().chain(cells).chain([at_end.into()]).collect()
        };
        [Sheet::lazy(headings, states.len(), row), Sheet::legend(legend)]
    }
}

impl Shown for ScannerTable<'_> {
    fn text(&self) -> String {
        sheet::text(self.sheets())
    }

    fn json(&self) -> Value {
        let states = self.0.dfa.states.iter().map(|(id, state)| {
            let next: Value = state.next.values().map(|next| json!(next.map(Id::index))).collect();
            json!({ "state": id.index(), "next": next, "token": self.token(state) })
        });
        json!({ "classes": self.0.dfa.classes.values().map(describe_set).collect::<Value>(), "states": states.collect::<Value>() })
    }

    fn graph(&self) -> Option<Graph> {
        DfaGraph(self.0).graph()
    }
}
