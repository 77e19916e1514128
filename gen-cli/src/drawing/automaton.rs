//! An automaton as boxes and arrows.

use super::layout::{self, Connection, Layout, Pair};
use super::{Drawing, Graph, LINE_HEIGHT, label, text_width};
use gen_core::unstable::base::Id;
use gen_core::unstable::base::graph::{self, Edges};
use gen_core::unstable::scanner::{Dfa, DfaStateId};
use gen_core::{Edge, State};
use maud::{Markup, html};

const MOST_LINES: usize = 8;
const LONGEST_LINE: usize = 56;
const LONGEST_LABEL: usize = 24;
const PADDING: f64 = 8.0;
/// How far an edge from a state to itself stands out.
const LOOP_SIZE: f64 = 20.0;
const MARGIN: f64 = 30.0;

/// A parser's boxes are wide, so it flows down.
#[derive(Clone, Copy, PartialEq)]
enum Flow {
    Right,
    Down,
}

/// A state's box.
struct Shape<'a> {
    number: usize,
    state: &'a State,
    lines: Vec<String>,
    size: Pair,
}

/// The time that layout takes grows much faster than either of these.
#[derive(Clone, Copy)]
pub struct Limits {
    pub edges: usize,
    /// How many ranks of states the edges may span in all.
    pub length: usize,
}

/// `None` past the `limits`. Each state links to `address(number)`, if there is one.
pub fn draw(graph: &Graph, limits: Limits, address: impl Fn(usize) -> Option<String>) -> Option<Drawing> {
    if graph.edge_count() > limits.edges {
        return None;
    }
    let flow = if matches!(graph, Graph::ParserAutomaton(_)) { Flow::Down } else { Flow::Right };
    let states = graph.automaton().states.iter().enumerate();
    let shapes: Vec<Shape> = states.clone().map(|(number, state)| Shape::new(number, state, flow)).collect();
    let edges = states.flat_map(|(from, state)| state.edges.iter().map(move |edge| (from, edge)));
    let edges: Vec<(usize, &Edge)> = edges.filter(|(from, edge)| *from != edge.target).collect();
    let places = flow.places(&graph.automaton().states);
    let connect = |&(from, edge): &(usize, &Edge)| Connection {
        from,
        to: edge.target,
        label: flow.label_room(edge),
        is_turned: places[from] > places[edge.target],
    };
    let connections = Vec::from_iter(edges.iter().map(connect));
    if layout::length(shapes.len(), &connections) > limits.length {
        return None;
    }
    let gap = if flow == Flow::Down { 120.0 } else { 56.0 };
    let rooms: Vec<Pair> = shapes.iter().map(|shape| shape.room(flow)).collect();
    let Layout { size, centres, routes } = Layout::new(&rooms, &connections, gap, MARGIN)?;
    let content = html! {
        @for (&(from, edge), route) in edges.iter().zip(&routes) {
            @let start = shapes[from].exit(centres[from], route.points[0]);
            @let end = shapes[edge.target].exit(centres[edge.target], route.points[route.points.len() - 1]);
            (flow.arrow(&[&start[..], &route.points, &[end[1], end[0]]].concat()))
        }
        @for (&(_, edge), route) in edges.iter().zip(&routes) { (flow.label(edge, route.label)) }
        @for (shape, &centre) in shapes.iter().zip(&centres) { a href=[address(shape.number)] data-state=(shape.number) { (shape.draw(centre, flow)) } }
    };
    let (width, height) = flow.xy(size);
    Some(Drawing { title: format!("the states of the {}", graph.name()), width, height, content })
}

impl<'a> Shape<'a> {
    fn new(number: usize, state: &'a State, flow: Flow) -> Self {
        let mut lines: Vec<String> = state.lines.iter().map(|line| label(line, LONGEST_LINE)).collect();
        if lines.len() > MOST_LINES {
            let hidden = lines.split_off(MOST_LINES - 1).len();
            lines.push(format!("and {hidden} more"));
        }
        let widest = lines.iter().map(|line| text_width(line)).fold(text_width(&number.to_string()), f64::max);
        let height = (lines.len() + 1) as f64 * LINE_HEIGHT;
        Self { number, state, lines, size: flow.pair(widest.max(LINE_HEIGHT) + 2.0 * PADDING, height + 2.0 * PADDING) }
    }

    fn edge_to_itself(&self) -> Option<&Edge> {
        self.state.edges.iter().find(|edge| edge.target == self.number)
    }

    /// What the layout has to keep free, with the box in its middle.
    fn room(&self, flow: Flow) -> Pair {
        self.edge_to_itself().map(|edge| flow.label_size(edge)).map_or(self.size, |label| Pair {
            along: self.size.along.max(label.along),
            across: self.size.across + 2.0 * (LOOP_SIZE + label.across),
        })
    }

    /// Where an edge towards `point` leaves the box, and where it has room to turn.
    fn exit(&self, centre: Pair, point: Pair) -> [Pair; 2] {
        // Edges spread over the side in the order of their directions.
        let reach = self.size.across / 2.0 - PADDING;
        let across = centre.across + reach * ((point.across - centre.across) / (reach + 80.0)).tanh();
        [0.0, 7.0].map(|gap| Pair {
            along: centre.along + (self.size.along / 2.0 + gap).copysign(point.along - centre.along),
            across,
        })
    }

    fn draw(&self, centre: Pair, flow: Flow) -> Markup {
        let ((x, y), (width, height)) = (flow.xy(centre), flow.xy(self.size));
        let (left, top) = ((x - width / 2.0).round(), (y - height / 2.0).round());
        let baseline = |line: usize| top + PADDING + 13.0 + line as f64 * LINE_HEIGHT;
        let before = |gap: f64| Pair { along: centre.along - self.size.along / 2.0 - gap, ..centre };
        let beside = |along: f64, gap: f64| Pair {
            along: centre.along + along,
            across: centre.across - self.size.across / 2.0 - gap,
        };
        html! {
            @if self.number == 0 { (flow.arrow(&[before(MARGIN - 6.0), before(0.0)])) }
            @if let Some(edge) = self.edge_to_itself() {
                @let [start, out, back, end] =
                    [beside(-7.0, 0.0), beside(-18.0, LOOP_SIZE * 1.2), beside(18.0, LOOP_SIZE * 1.2), beside(7.0, 0.0)];
                path d={ "M" (flow.text(start)) "C" (flow.text(out)) (flow.text(back)) (flow.text(end)) } {}
                (flow.head(back, end))
                (flow.label(edge, beside(0.0, LOOP_SIZE + flow.label_size(edge).across / 2.0)))
            }
            g.accepts[self.state.accepts].faulty[self.state.has_conflict] {
                rect x=(left) y=(top) width=(width) height=(height) rx="12" {}
                @if self.state.accepts {
                    rect x=(left + 3.0) y=(top + 3.0) width=(width - 6.0) height=(height - 6.0) rx="9" {}
                }
                text.number x=(x) y=(baseline(0)) { (self.number) }
                @for (index, line) in self.lines.iter().enumerate() {
                    text.item x=(left + PADDING) y=(baseline(index + 1)) { (line) }
                }
            }
        }
    }
}

impl Flow {
    /// Each state's place in the flow. An edge to an earlier one runs against it.
    fn places(self, states: &[State]) -> Vec<usize> {
        let mut places = Vec::from_iter(0..states.len());
        // A parser has long cycles. Left in the order in which they are reached, its states stay near the start.
        if self == Self::Right {
            let targets = |state: &State| state.edges.iter().map(|edge| DfaStateId::new(edge.target)).collect();
            let edges: Edges<DfaStateId> = states.iter().map(targets).collect();
            for (place, state) in graph::reverse_postorder(&edges, Dfa::start()).into_iter().enumerate() {
                places[state.index()] = place;
            }
        }
        places
    }

    fn pair(self, x: f64, y: f64) -> Pair {
        match self {
            Self::Right => Pair { along: x, across: y },
            Self::Down => Pair { along: y, across: x },
        }
    }

    fn xy(self, Pair { along, across }: Pair) -> (f64, f64) {
        // Swapping is its own inverse.
        let pair = self.pair(along.round(), across.round());
        (pair.along, pair.across)
    }

    fn text(self, point: Pair) -> String {
        let (x, y) = self.xy(point);
        format!("{x} {y} ")
    }

    fn label_size(self, edge: &Edge) -> Pair {
        self.pair(text_width(&label(&edge.label, LONGEST_LABEL)) + 2.0, LINE_HEIGHT - 1.0)
    }

    /// Labels that stand side by side must not read as one.
    fn label_room(self, edge: &Edge) -> Pair {
        let size = self.label_size(edge);
        if self == Self::Down { Pair { across: size.across + 3.0 * PADDING, ..size } } else { size }
    }

    fn label(self, edge: &Edge, centre: Pair) -> Markup {
        let (shown, (x, y), (width, height)) =
            (label(&edge.label, LONGEST_LABEL), self.xy(centre), self.xy(self.label_size(edge)));
        html! {
            rect.paper x=(x - width / 2.0) y=(y - height / 2.0) width=(width) height=(height) {}
            text x=(x) y=(y + 4.0) { @if shown != edge.label { title { (label(&edge.label, 400)) } } (shown) }
        }
    }

    /// A curve that passes each of `points` in the direction of the flow, or against it.
    fn arrow(self, points: &[Pair]) -> Markup {
        html! {
            path.edge d={
                "M" (self.text(points[0]))
                @for pair in points.windows(2) {
                    @let along = pair[0].along.midpoint(pair[1].along);
                    "C" (self.text(Pair { along, ..pair[0] })) (self.text(Pair { along, ..pair[1] })) (self.text(pair[1]))
                }
            } {}
            @if let [.., before, tip] = points { (self.head(*before, *tip)) }
        }
    }

    fn head(self, before: Pair, tip: Pair) -> Markup {
        let ((from_x, from_y), (x, y)) = (self.xy(before), self.xy(tip));
        let angle = (y - from_y).atan2(x - from_x).to_degrees().round();
        html! { path.arrow d="M-1 0l-6 -2.5v5z" transform={ "translate(" (x) " " (y) ") rotate(" (angle) ")" } {} }
    }
}
