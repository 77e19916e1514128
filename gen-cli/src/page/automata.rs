//! An automaton as one drawing or, if that would be a tangle, as the neighbourhood of one state at a time.

use super::Writer;
use super::address::List;
use super::lists::{PieceId, Row};
use crate::drawing::automaton::Limits;
use crate::drawing::{self, Graph};
use gen_core::unstable::base::{Map, words};
use gen_core::{Edge, State};
use maud::{Markup, html};

const LIMITS: Limits = Limits { edges: 250, length: 1_500 };
const MOST_SOURCES: usize = 40;
const MOST_LINES: usize = 24;
const LONGEST_LABEL: usize = 60;
/// States share their edges in stretches of about this length.
const EDGES_IN_A_PIECE: usize = 32;

impl Writer<'_> {
    /// The drawing of `graph`, unless it is too large. Its states link to the rows of `details`.
    pub(super) fn drawing(&self, graph: &Graph, details: Option<List>) -> Option<Markup> {
        let address = |state| details.map(|list| list.address(state));
        let drawing = self.lists.wants_drawings().then(|| drawing::automaton::draw(graph, LIMITS, address))??;
        Some(zoomable(drawing.inline()))
    }

    /// The same, or else the list `near`.
    pub(super) fn automaton(&mut self, graph: &Graph, details: Option<List>, near: List) -> Markup {
        self.drawing(graph, details).unwrap_or_else(|| {
            let states = &graph.automaton().states;
            html! {
                p.note {
                    "With " (words::count(states.len(), "state")) " and " (words::count(graph.edge_count(), "edge"))
                    ", this is shown around one state at a time. Choose a neighbour to go there."
                }
                (self.neighbourhoods(states, details, near))
            }
        })
    }

    fn neighbourhoods(&mut self, states: &[State], details: Option<List>, near: List) -> Markup {
        let mut sources: Vec<Vec<(usize, &Edge)>> = vec![Vec::new(); states.len()];
        for (number, state) in states.iter().enumerate() {
            state.edges.iter().for_each(|edge| sources[edge.target].push((number, edge)));
        }
        let node = |number: usize| {
            html! { a.node.accepts[states[number].accepts].faulty[states[number].has_conflict] href=(near.address(number)) { (number) } }
        };
        let arrow = |edge: &Edge| html! { span { (words::clipped(edge.label.clone(), LONGEST_LABEL)) } };
        let (paging, lists) = (self.lists.begin(near, states.len(), 1), &mut self.lists);
        let mut known: Map<Vec<(&str, usize)>, PieceId> = Map::default();
        let rows = paging.wanted.clone().map(|number| {
            let (state, sources) = (&states[number], &sources[number]);
            let mut row = vec![lists.piece(html! {
                ul.ways aria-label="Edges that lead here" {
                    @if number == 0 { li { span { "start" } } }
                    @for &(source, edge) in sources.iter().take(MOST_SOURCES) { li { (node(source)) (arrow(edge)) } }
                    @if sources.len() > MOST_SOURCES { li.note { "and " (sources.len() - MOST_SOURCES) " more" } }
                }
                .centre.accepts[state.accepts].faulty[state.has_conflict] {
                    h4 { a href=[details.map(|list| list.address(number))] { "State " (number) } }
                    @for line in state.lines.iter().take(MOST_LINES) { div { (words::clipped(line.clone(), 4 * LONGEST_LABEL)) } }
                    @if state.lines.len() > MOST_LINES { .note { "and " (state.lines.len() - MOST_LINES) " more" } }
                }
            })];
            row.push(lists.tag("<ul class=\"ways\" aria-label=\"Edges that lead on\">"));
            // A stretch ends by what is in it, so that states whose edges differ in one place share the others.
            for edges in state.edges.split_inclusive(|edge| edge.target.is_multiple_of(EDGES_IN_A_PIECE)) {
                let key = edges.iter().map(|edge| (edge.label.as_str(), edge.target)).collect();
                let piece = || lists.piece(html! { @for edge in edges { li { (arrow(edge)) (node(edge.target)) } } });
                row.push(*known.entry(key).or_insert_with(piece));
            }
            row.push(lists.tag("</ul>"));
            row
        });
        let rows: Vec<Row> = rows.collect();
        html! { .neighbourhoods { (self.lists.finish_cards(&paging, &rows)) } }
    }
}

pub fn zoomable(drawing: Markup) -> Markup {
    html! { figure.scroll.zoomable tabindex="0" title="Click, or press Enter, to switch between fitted and full size" { (drawing) } }
}
