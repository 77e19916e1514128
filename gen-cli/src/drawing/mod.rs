//! Automata, rules and trees as pictures.

pub mod automaton;
pub mod dot;
mod layout;
pub mod railroad;
pub mod tree;

use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::automata;
use gen_core::unstable::base::{Span, words};
use gen_core::{Algorithm, Automaton};
use maud::{Markup, PreEscaped, html};
use unicode_width::UnicodeWidthStr;

/// The colours and fonts of all drawings, for light and dark.
pub const STYLE: &str = include_str!("drawing.css");

/// These go with the font size in [`STYLE`].
const COLUMN_WIDTH: f64 = 7.9;
const LINE_HEIGHT: f64 = 17.0;

pub enum Graph {
    Nfa(Automaton),
    Dfa(Automaton),
    ParserAutomaton(Automaton),
}

impl Graph {
    pub fn of_parser(analysis: &Analysis) -> Self {
        Self::ParserAutomaton(automata::of_parser(&analysis.grammar, &analysis.parser, analysis.algorithm))
    }

    /// The same without lookaheads, unless they are all that tells states apart.
    pub fn outline_of_parser(analysis: &Analysis) -> Self {
        let algorithm = if analysis.algorithm == Algorithm::Lr1 { Algorithm::Lr1 } else { Algorithm::Lr0 };
        Self::ParserAutomaton(automata::of_parser(&analysis.grammar, &analysis.parser, algorithm))
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Nfa(_) => "nfa",
            Self::Dfa(_) => "dfa",
            Self::ParserAutomaton(_) => "parser",
        }
    }

    pub fn automaton(&self) -> &Automaton {
        let (Self::Nfa(automaton) | Self::Dfa(automaton) | Self::ParserAutomaton(automaton)) = self;
        automaton
    }

    pub fn edge_count(&self) -> usize {
        self.automaton().states.iter().map(|state| state.edges.len()).sum()
    }
}

pub struct Drawing {
    /// What it shows, for those who cannot see it.
    title: String,
    width: f64,
    height: f64,
    content: Markup,
}

impl Drawing {
    /// For a page that has [`STYLE`].
    pub fn inline(&self) -> Markup {
        self.svg(html! {})
    }

    /// A file of its own.
    pub fn standalone(&self) -> String {
        self.svg(html! { style { (PreEscaped(STYLE)) } rect.paper width="100%" height="100%" {} }).into_string() + "\n"
    }

    fn svg(&self, prologue: Markup) -> Markup {
        let (width, height) = (self.width.ceil(), self.height.ceil());
        html! {
            svg.drawing xmlns="http://www.w3.org/2000/svg" width=(width) height=(height)
                viewBox={ "0 0 " (width) " " (height) } aria-label=(label(&self.title, 200)) { (prologue) (self.content) }
        }
    }
}

/// At most `most` characters of `text`, with escapes for those that XML cannot hold or that would not show.
fn label(text: &str, most: usize) -> String {
    let is_hidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let shown =
        text.chars().take(most + 1).map(|c| if is_hidden(c) { c.escape_default().collect() } else { c.to_string() });
    words::clipped(shown.collect(), most)
}

/// `span` as the value of an attribute.
pub fn bytes(span: Span) -> String {
    format!("{} {}", span.start, span.end)
}

fn text_width(text: &str) -> f64 {
    (text.width() as f64 * COLUMN_WIDTH).ceil()
}
