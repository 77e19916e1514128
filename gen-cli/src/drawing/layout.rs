//! Places the states and routes the edges of a graph. Coordinates run *along* its flow and *across* it.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, GraphLabel, LayoutOptions, NodeLabel, RankDir};

/// A position or a size.
#[derive(Clone, Copy)]
pub struct Pair {
    pub along: f64,
    pub across: f64,
}

pub struct Connection {
    pub from: usize,
    pub to: usize,
    pub label: Pair,
    /// Whether it is to run against the flow.
    pub is_turned: bool,
}

impl Connection {
    /// Its two states, in the order of the flow.
    fn ends(&self) -> [usize; 2] {
        if self.is_turned { [self.to, self.from] } else { [self.from, self.to] }
    }
}

/// At most how many ranks the connections span in all. Layout pays for each as for a state.
pub fn length(states: usize, connections: &[Connection]) -> usize {
    let mut ranks = vec![0; states];
    let ends = || connections.iter().map(Connection::ends);
    for _ in 0..states {
        ends().for_each(|[earlier, later]| ranks[later] = usize::max(ranks[later], ranks[earlier] + 1));
    }
    ends().map(|[earlier, later]| ranks[later] - ranks[earlier]).sum()
}

pub struct Route {
    /// What it passes between its two states; at least one.
    pub points: Vec<Pair>,
    pub label: Pair,
}

pub struct Layout {
    pub size: Pair,
    pub centres: Vec<Pair>,
    pub routes: Vec<Route>,
}

impl Layout {
    /// Once turned, the connections may form no cycle. `gap` is the distance between two ranks of states.
    pub fn new(rooms: &[Pair], connections: &[Connection], gap: f64, margin: f64) -> Option<Self> {
        let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
        for (number, room) in rooms.iter().enumerate() {
            let node = NodeLabel { width: room.along, height: room.across, ..NodeLabel::default() };
            graph.set_node(number.to_string(), Some(node));
        }
        let key = |(name, connection): (usize, &Connection)| {
            let [earlier, later] = connection.ends();
            [earlier, later, name].map(|number| number.to_string())
        };
        for entry @ (_, Connection { label, .. }) in connections.iter().enumerate() {
            let [earlier, later, name] = key(entry);
            let edge = EdgeLabel {
                width: label.along,
                height: label.across,
                labelpos: LabelPos::Center,
                ..EdgeLabel::default()
            };
            graph.set_edge(earlier, later, Some(edge), Some(&name));
        }
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: 16.0,
            edgesep: 7.0,
            ranksep: gap,
            marginx: margin,
            marginy: margin / 2.0,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));

        let centre = |number: usize| {
            graph.node(&number.to_string()).and_then(|node| Some(Pair { along: node.x?, across: node.y? }))
        };
        let route = |entry @ (_, connection): (usize, &Connection)| {
            let [earlier, later, name] = key(entry);
            let edge = graph.edge(&earlier, &later, Some(&name))?;
            let [_, inner @ .., _] = &edge.points[..] else { return None };
            let mut points: Vec<Pair> = inner.iter().map(|point| Pair { along: point.x, across: point.y }).collect();
            if connection.is_turned {
                points.reverse();
            }
            Some(Route { points, label: Pair { along: edge.x?, across: edge.y? } }).filter(|_| !inner.is_empty())
        };
        Some(Self {
            size: graph.graph_label::<GraphLabel>().map(|whole| Pair { along: whole.width, across: whole.height })?,
            centres: (0..rooms.len()).map(centre).collect::<Option<_>>()?,
            routes: connections.iter().enumerate().map(route).collect::<Option<_>>()?,
        })
    }
}
