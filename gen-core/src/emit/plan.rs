//! Decides what is compiled and what is a table, and says why.

use crate::analysis::Analysis;
use crate::base::{Diagnostics, Span, graph};
use crate::options::{Algorithm, ScannerStyle, Style};
use crate::scanner::Dfa;

/// Up to this many states a parser scans for itself. That puts a copy of the scanner's code into each state.
const LARGEST_FUSED: usize = 250;
/// Past these numbers of states the default is a table, because code would compile slowly and run no faster.
const LARGEST_PARSER_GRAPH: usize = 1000;
const LARGEST_SCANNER_GRAPH: usize = 600;
/// Past this number not even `graph` is obeyed.
const MOST_COMPILED_STATES: usize = 20_000;

/// One thing that the plan settles.
#[derive(Clone, Debug)]
pub struct Decision<T> {
    /// What was chosen.
    pub value: T,
    /// Why, in a few words.
    pub reason: String,
}

fn because<T>(value: T, reason: impl Into<String>) -> Decision<T> {
    Decision { value, reason: reason.into() }
}

/// The form of a generated parser.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The scanner's style.
    pub scanner: Decision<ScannerStyle>,
    /// The parser's style.
    pub parser: Decision<Style>,
    /// Whether the parser scans for itself, instead of being handed tokens.
    pub is_fused: Decision<bool>,
}

/// The states of the parser, and the factor by which limits on them grow: the many-state LL automaton has about
/// three for each that LR would have.
fn parser_size(analysis: &Analysis) -> (usize, usize) {
    (analysis.parser.size(&analysis.grammar), if analysis.algorithm == Algorithm::Ll1 { 3 } else { 1 })
}

/// The style of an automaton with this many `states`: `graph`, `table`, or the one that is `asked` for.
fn by_size<T: Copy + PartialEq>(
    [graph, table]: [T; 2],
    asked: Option<T>,
    states: usize,
    largest: usize,
) -> Decision<T> {
    match asked {
        Some(asked) if asked == graph && states > MOST_COMPILED_STATES => {
            because(table, format!("a graph has at most {MOST_COMPILED_STATES} states"))
        }
        Some(asked) => because(asked, "asked for"),
        None if states <= largest => because(graph, format!("at most {largest} states")),
        None => because(table, format!("over {largest} states")),
    }
}

/// The states that are compiled for the scanner. Each mode has its own copy of those that it shares.
fn scanner_size(analysis: &Analysis, dfa: &Dfa) -> usize {
    let edges = dfa.successors();
    dfa.starts(&analysis.grammar).into_iter().map(|[start, _]| graph::reachable(&edges, start).len()).sum()
}

impl Plan {
    /// The plan for the engine in force.
    pub fn new(analysis: &Analysis) -> Self {
        let (parser, (states, factor)) = (Self::parser(analysis), parser_size(analysis));
        // Taking the keywords out costs two more automata, which a scanner that is small with them need not wait for.
        let with_keywords =
            Some(scanner_size(analysis, &analysis.dfa)).filter(|&states| states <= LARGEST_SCANNER_GRAPH);
        let scanner_states = with_keywords.unwrap_or_else(|| scanner_size(analysis, &analysis.compact().dfa));
        let styles = [ScannerStyle::Graph, ScannerStyle::Table];
        let mut scanner = by_size(styles, analysis.engine.scanner, scanner_states, LARGEST_SCANNER_GRAPH);
        if analysis.engine.scanner.is_none() && with_keywords.is_none() {
            scanner.reason = format!("{} without keywords", scanner.reason);
        }
        let largest = factor * LARGEST_FUSED;
        let is_fused = match (scanner.value, parser.value) {
            _ if analysis.grammar.entries.is_empty() => because(false, "there is no parser"),
            (ScannerStyle::Table, _) => because(false, "the scanner is a table"),
            (_, Style::Table) => because(false, "the parser is a table"),
            (_, Style::Descent) if analysis.grammar.asks_parser() => {
                because(false, "descent has no stack for soft tokens to ask")
            }
            (_, Style::Graph) if states > largest => because(false, format!("over {largest} states")),
            _ => because(true, "both are code"),
        };
        Self { scanner, parser, is_fused }
    }

    /// Just the parser's style, which also says what traces and views show of an LL parser.
    pub fn parser(analysis: &Analysis) -> Decision<Style> {
        let (states, factor) = parser_size(analysis);
        by_size([Style::Graph, Style::Table], analysis.engine.style, states, factor * LARGEST_PARSER_GRAPH)
    }

    /// Warns of what was asked for and is not done.
    pub fn check(&self, analysis: &Analysis, diagnostics: &mut Diagnostics) {
        let Analysis { engine, flags, grammar, .. } = analysis;
        let mut warn = |is_flag: bool, message: String| {
            diagnostics.warning(if is_flag { Span::default() } else { grammar.settings.engine_span }, message);
        };
        if engine.scanner.is_some_and(|asked| asked != self.scanner.value) {
            warn(
                flags.scanner.is_some(),
                format!("the scanner is a `{}` all the same: {}", self.scanner.value, self.scanner.reason),
            );
        }
        if engine.style.is_some_and(|asked| asked != self.parser.value) {
            warn(
                flags.style.is_some(),
                format!("the parser is a `{}` all the same: {}", self.parser.value, self.parser.reason),
            );
        }
        let for_parser =
            [("algorithm", flags.algorithm.is_some()), ("style", flags.style.is_some()), ("trace", flags.has_trace)];
        for (name, _) in for_parser.into_iter().filter(|&(_, is_given)| is_given && grammar.entries.is_empty()) {
            warn(
                true,
                format!("the option `{name}` has no effect, since no rule is syntactic and so there is no parser"),
            );
        }
    }
}
