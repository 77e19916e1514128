//! The scanner: its NFA, and its minimal DFA as a graph and as a table.

use super::{Entry, Link, Sheet, Shown, sheet};
use crate::drawing::Graph;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::automata;
use gen_core::unstable::base::{Diagnostic, Id, describe_set};
use gen_core::unstable::grammar::Grammar;
use gen_core::unstable::scanner::{Dfa, DfaState, DfaStateId, Nfa};
use gen_core::{Automaton, Edge};
use serde_json::{Value, json};

/// A longer class gets a number as its heading, and a line under the table.
const LONGEST_HEADING: usize = 20;

/// A row for each edge, and the `last` row of each state, given its number and its token.
fn edge_list(automaton: &Automaton, last: impl Fn(usize, Option<&str>) -> Option<[String; 2]>) -> String {
    let rows = automaton.states.iter().enumerate().flat_map(|(number, state)| {
        let edges = state
            .edges
            .iter()
            .map(|edge| [edge.label.clone(), edge.target.to_string()])
            .chain(last(number, state.lines.first().map(String::as_str)));
        edges.enumerate().map(move |(index, [on, to])| {
            [if index == 0 { number.to_string() } else { String::new() }, on, to].map(Entry::from).into()
        })
    });
    sheet::text([Sheet::new(["state", "on", "to"], rows)])
}

fn edges_json(edges: &[Edge]) -> Value {
    edges.iter().map(|edge| json!({ "on": edge.label, "to": edge.target })).collect()
}

fn graph_json(automaton: &Automaton) -> Value {
    let states = automaton.states.iter().enumerate().map(
        |(number, state)| json!({ "state": number, "edges": edges_json(&state.edges), "token": state.lines.first() }),
    );
    json!({ "states": states.collect::<Value>() })
}

fn ending(token: Option<&str>) -> String {
    token.map_or("error".into(), |token| format!("={token}"))
}

/// What the scanner does in a state where it takes no edge for a character.
fn otherwise(Analysis { grammar, dfa, .. }: &Analysis, state: DfaStateId) -> String {
    let state = &dfa.states[state];
    let token = automata::matched_name(grammar, state);
    match token {
        _ if state.test.is_some() => "look".into(),
        _ if state.opened.is_empty() => ending(token),
        Some(_) => format!("closer, or {}", ending(token)),
        None => "closer".into(),
    }
}

pub struct NfaGraph(Automaton);

impl NfaGraph {
    pub fn new(grammar: &Grammar) -> Result<Self, Box<Diagnostic>> {
        Ok(Self(automata::of_nfa(grammar, &Nfa::new(grammar)?)))
    }
}

impl Shown for NfaGraph {
    fn text(&self) -> String {
        edge_list(&self.0, |_, token| token.map(|_| [String::new(), ending(token)]))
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
        edge_list(&self.automaton(), |number, _| Some(["other".into(), otherwise(self.0, DfaStateId::new(number))]))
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
    fn probe_edges(&self, state: &DfaState) -> Vec<Edge> {
        automata::probe_edges(&self.0.grammar, &self.0.dfa, state)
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
        for (id, state) in states.iter().filter(|(_, state)| !state.is_plain()) {
            let edges =
                Vec::from_iter(self.probe_edges(state).iter().map(|edge| format!("{}: {}", edge.label, edge.target)));
            let what = if state.test.is_some() { "look" } else { "closer" };
            legend.push(vec![format!("{what} in {}", id.index()).into(), edges.join(", ").into()]);
        }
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
                false => otherwise(self.0, id),
            };
            let cells = state.next.values().map(|next| match next.map(Id::index) {
                Some(next) => Entry::linked(next.to_string(), Link::ScannerState(next)),
                None => otherwise(self.0, id).into(),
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
            let mut row =
                json!({ "state": id.index(), "next": next, "token": automata::matched_name(&self.0.grammar, state) });
            if !state.is_plain() {
                row["edges"] = edges_json(&self.probe_edges(state));
            }
            row
        });
        json!({ "classes": self.0.dfa.classes.values().map(describe_set).collect::<Value>(), "states": states.collect::<Value>() })
    }

    fn graph(&self) -> Option<Graph> {
        DfaGraph(self.0).graph()
    }
}
