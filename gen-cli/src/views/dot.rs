//! Automata in Graphviz's language.

use gen_core::Automaton;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::automata;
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
pub fn graph(name: &str, automaton: &Automaton) -> String {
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
    text + "}\n"
}

/// Adds to a scanner's `graph` the `other` edge from each of these states to its token.
pub fn with_endings<'a>(graph: String, endings: impl Iterator<Item = (usize, &'a str)>) -> String {
    let edges = endings.map(|(state, token)| {
        format!(
            "  end{state} [shape=plaintext, label=\"{}\"];\n  {state} -> end{state} [label=other, style=dashed];\n",
            escaped(token)
        )
    });
    format!("{}{}}}\n", graph.trim_end_matches("}\n"), edges.collect::<String>())
}

/// The automaton of the parser.
pub fn parser(analysis: &Analysis) -> String {
    graph("parser", &automata::of_parser(&analysis.grammar, &analysis.parser, analysis.algorithm))
}
