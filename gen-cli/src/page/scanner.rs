//! The views of the scanner.

use super::Writer;
use super::address::List;
use crate::views::{DfaGraph, NfaGraph, ScannerTable, Shown};
use maud::{Markup, html};

impl Writer<'_> {
    /// What to say in place of these views, if the grammar has no scanner.
    pub fn missing_scanner(&self) -> Option<Markup> {
        let note = || html! { p.note { "The grammar has no scanner: its input is the names of its tokens." } };
        self.subject.analysis.grammar.reads_names.then(note)
    }

    pub fn nfa(&mut self) -> Markup {
        let graph = NfaGraph::new(&self.subject.analysis.grammar).ok().and_then(|nfa| nfa.graph());
        html! { @if let Some(graph) = graph { h3 { "NFA" } (self.automaton(&graph, None, List::NfaNeighbourhoods)) } }
    }

    pub fn dfa(&mut self) -> Markup {
        let table = ScannerTable(&self.subject.analysis);
        let [states, classes] = table.sheets();
        html! {
            @if let Some(graph) = DfaGraph(table.0).graph() {
                h3 { "Minimal DFA" } (self.automaton(&graph, Some(List::ScannerStates), List::DfaNeighbourhoods))
            }
            h3 { "Table" }
            p.note { code { "=Name" } " ends that token. At " code { "error" } " the scanner falls back to its last match." }
            @if table.0.dfa.has_probes {
                p.note { "At " code { "look" } " and " code { "closer" } " it runs the states that are listed under the table, and consumes nothing there." }
            }
            (self.table(List::ScannerStates, states))
            (self.table(List::ScannerClasses, classes))
        }
    }
}
