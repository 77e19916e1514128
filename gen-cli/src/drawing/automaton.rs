//! An automaton as states and arrows, from left to right.

use super::{Drawing, Graph, LINE_HEIGHT, label, text_width};
use dagre::graph::GraphOptions;
use dagre::{EdgeLabel, GraphLabel, LayoutOptions, NodeLabel, Point, RankDir};
use gen_core::State;
use maud::{Markup, html};

/// The time that layout takes grows much faster than the graph.
pub const MOST_EDGES: usize = 600;
const MOST_LINES: usize = 8;
const LONGEST_LINE: usize = 56;
const LONGEST_LABEL: usize = 24;
const PADDING: f64 = 8.0;
/// The room over a state for an edge to itself, with its label.
const LOOP_HEIGHT: f64 = 40.0;
const MARGIN: f64 = 30.0;

type Layout = dagre::graph::Graph<NodeLabel, EdgeLabel>;

/// A state's box.
struct Shape<'a> {
    state: &'a State,
    lines: Vec<String>,
    /// The label of its edge to itself.
    round_trip: Option<&'a str>,
    width: f64,
    height: f64,
}

/// `None` past [`MOST_EDGES`]. Each state links to `address(number)`, if there is one.
pub fn draw(graph: &Graph, address: impl Fn(usize) -> Option<String>) -> Option<Drawing> {
    if graph.edge_count() > MOST_EDGES {
        return None;
    }
    let states = &graph.automaton().states;
    let shapes: Vec<Shape> = states.iter().enumerate().map(|(number, state)| Shape::new(number, state)).collect();
    let edges = || {
        let all = states.iter().enumerate().flat_map(|(from, state)| state.edges.iter().map(move |edge| (from, edge)));
        all.filter(|(from, edge)| *from != edge.target).enumerate()
    };
    let mut layout = Layout::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (number, shape) in shapes.iter().enumerate() {
        let (width, height) = shape.room();
        layout.set_node(number.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for (name, (from, edge)) in edges() {
        let width = text_width(&label(&edge.label, LONGEST_LABEL));
        let room = EdgeLabel {
            width,
            height: LINE_HEIGHT,
            labelpos: dagre::layout::types::LabelPos::Center,
            ..EdgeLabel::default()
        };
        layout.set_edge(from.to_string(), edge.target.to_string(), Some(room), Some(&name.to_string()));
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 14.0,
        edgesep: 6.0,
        ranksep: 36.0,
        marginx: MARGIN,
        marginy: MARGIN / 2.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut layout, Some(options));

    let centre = |number: usize| layout.node(&number.to_string()).and_then(|node| Some(Point::new(node.x?, node.y?)));
    let centres: Vec<Point> = (0..shapes.len()).map(centre).collect::<Option<_>>()?;
    let content = html! {
        @for (name, (from, edge)) in edges() {
            @let route = layout.edge(&from.to_string(), &edge.target.to_string(), Some(&name.to_string()))?;
            @let bends = route.points.get(1..route.points.len() - 1)?;
            @let start = shapes[from].border(&centres[from], bends.first()?);
            @let end = shapes[edge.target].border(&centres[edge.target], bends.last()?);
            (arrow(&[&[start], bends, &[end]].concat()))
        }
        @for (name, (from, edge)) in edges() {
            @let route = layout.edge(&from.to_string(), &edge.target.to_string(), Some(&name.to_string()))?;
            (edge_label(&edge.label, route.x?, route.y?))
        }
        @for (number, (shape, centre)) in shapes.iter().zip(&centres).enumerate() {
            a href=[address(number)] { (shape.draw(number, centre)) }
        }
    };
    let (width, height) = layout.graph_label::<GraphLabel>().map(|whole| (whole.width, whole.height))?;
    Some(Drawing { title: format!("the states of the {}", graph.name()), width, height, content })
}

impl<'a> Shape<'a> {
    fn new(number: usize, state: &'a State) -> Self {
        let mut lines: Vec<String> = state.lines.iter().map(|line| label(line, LONGEST_LINE)).collect();
        if lines.len() > MOST_LINES {
            let hidden = lines.split_off(MOST_LINES - 1).len();
            lines.push(format!("and {hidden} more"));
        }
        let widest = lines.iter().map(|line| text_width(line)).fold(text_width(&number.to_string()), f64::max);
        Self {
            state,
            round_trip: state.edges.iter().find(|edge| edge.target == number).map(|edge| edge.label.as_str()),
            width: widest.max(LINE_HEIGHT) + 2.0 * PADDING,
            height: (lines.len() + 1) as f64 * LINE_HEIGHT + 2.0 * PADDING,
            lines,
        }
    }

    /// The size that the layout has to keep free, with the box in its middle.
    fn room(&self) -> (f64, f64) {
        self.round_trip.map_or((self.width, self.height), |on| {
            (self.width.max(text_width(&label(on, LONGEST_LABEL))), self.height + 2.0 * LOOP_HEIGHT)
        })
    }

    /// Where an edge from `point` meets the box: on the side that faces it, so that it crosses no other box.
    fn border(&self, centre: &Point, point: &Point) -> Point {
        let reach = self.height / 2.0 - PADDING;
        let rise = (point.y - centre.y) / 4.0;
        Point::new(centre.x + (self.width / 2.0).copysign(point.x - centre.x), centre.y + reach * (rise / reach).tanh())
    }

    fn draw(&self, number: usize, &Point { x, y }: &Point) -> Markup {
        let (left, top) = ((x - self.width / 2.0).round(), (y - self.height / 2.0).round());
        let baseline = |line: usize| top + PADDING + 13.0 + line as f64 * LINE_HEIGHT;
        html! {
            @if number == 0 { (arrow(&[Point::new(left - MARGIN + 6.0, y), Point::new(left, y)])) }
            @if let Some(on) = self.round_trip {
                (arrow(&[(-7.0, 0.0), (-15.0, -21.0), (15.0, -21.0), (7.0, 0.0)].map(|(dx, dy)| Point::new(x + dx, top + dy))))
                (edge_label(on, x, top - LOOP_HEIGHT + LINE_HEIGHT / 2.0))
            }
            g.state.accepts[self.state.accepts].faulty[self.state.has_conflict] {
                rect x=(left) y=(top) width=(self.width) height=(self.height) rx="12" {}
                @if self.state.accepts {
                    rect x=(left + 3.0) y=(top + 3.0) width=(self.width - 6.0) height=(self.height - 6.0) rx="9" {}
                }
                text.number x=(x.round()) y=(baseline(0)) { (number) }
                @for (index, line) in self.lines.iter().enumerate() {
                    text.item x=(left + PADDING) y=(baseline(index + 1)) { (line) }
                }
            }
        }
    }
}

fn edge_label(text: &str, x: f64, y: f64) -> Markup {
    let shown = label(text, LONGEST_LABEL);
    html! { text.on x=(x.round()) y=(y.round() + 4.0) { @if shown != text { title { (label(text, 400)) } } (shown) } }
}

/// A curve from the first point to the last, which the others attract.
fn arrow(points: &[Point]) -> Markup {
    let [first, .., last] = points else { return html! {} };
    let mut curve = format!("M{:.0} {:.0}", first.x, first.y);
    for pair in points[1..].windows(2) {
        let (bend, next) = (&pair[0], &pair[1]);
        let end =
            if next == last { last.clone() } else { Point::new(bend.x.midpoint(next.x), bend.y.midpoint(next.y)) };
        curve += &format!("Q{:.0} {:.0} {:.0} {:.0}", bend.x, bend.y, end.x, end.y);
    }
    let before = &points[points.len() - 2];
    let angle = (last.y - before.y).atan2(last.x - before.x).to_degrees();
    html! {
        path d=(format!("{curve}L{:.0} {:.0}", last.x, last.y)) {}
        path.arrow d="M-1 0l-6 -2.5v5z" transform=(format!("translate({:.0} {:.0}) rotate({angle:.0})", last.x, last.y)) {}
    }
}
