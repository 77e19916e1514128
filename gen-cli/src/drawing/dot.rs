//! Automata in Graphviz's language.

use super::Graph;
use gen_core::unstable::base::words;

/// Graphviz refuses very long strings, and nobody reads them.
const LONGEST_LINE: usize = 200;

/// `text` for the inside of a quoted label, where Graphviz reads both escapes and entities.
fn escaped(text: &str) -> String {
    words::clipped(text.into(), LONGEST_LINE)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace('\n', "\\n")
}

/// States that accept have a double border, and those with a conflict are red.
pub fn source(graph: &Graph) -> String {
    let (name, automaton) = (graph.name(), graph.automaton());
    let mut text = format!("digraph {name} {{\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
    if !automaton.states.is_empty() {
        text += "  start [shape=point];\n  start -> 0;\n";
    }
    for (number, state) in automaton.states.iter().enumerate() {
        let lines: String = state.lines.iter().map(|line| escaped(line) + "\\l").collect();
        let border = if state.accepts { ", peripheries=2" } else { "" };
        let (mark, colour) = if state.has_conflict { (" conflict", ", color=red") } else { ("", "") };
        text += &format!("  {number} [label=\"{number}{mark}\\n{lines}\"{border}{colour}];\n");
        text.extend(
            state
                .edges
                .iter()
                .map(|edge| format!("  {number} -> {} [label=\"{}\"];\n", edge.target, escaped(&edge.label))),
        );
    }
    if matches!(graph, Graph::Dfa(_)) {
        for (number, token) in
            automaton.states.iter().enumerate().filter_map(|(n, state)| Some((n, state.lines.first()?)))
        {
            text += &format!("  end{number} [shape=plaintext, label=\"{}\"];\n", escaped(token));
            text += &format!("  {number} -> end{number} [label=other, style=dashed];\n");
        }
    }
    text + "}\n"
}
