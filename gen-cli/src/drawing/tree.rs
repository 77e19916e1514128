//! A syntax tree, with its root at the top.

use super::{Drawing, label, text_width};
use gen_core::unstable::base::words;
use gen_core::{NodeRole, Tree};
use maud::html;

pub const MOST_NODES: usize = 5_000;
const LONGEST_LABEL: usize = 28;
const BOX_HEIGHT: f64 = 24.0;
const LEVEL_HEIGHT: f64 = 48.0;
const PADDING: f64 = 8.0;

struct Placed {
    text: String,
    role: NodeRole,
    parent: Option<usize>,
    top: f64,
    /// The widths of its subtree, and of its children's together.
    width: f64,
    children_width: f64,
    centre: f64,
}

/// `None` past [`MOST_NODES`]. What `%skip` drops is left out.
pub fn draw(tree: &Tree) -> Option<Drawing> {
    let (mut nodes, mut path) = (Vec::new(), Vec::new());
    for (depth, node) in tree.nodes().filter(|(_, node)| node.role() != NodeRole::Trivia).take(MOST_NODES + 1) {
        path.truncate(depth);
        let (name, quoted) = (node.name(), || words::quoted(node.text()));
        let text = match node.role() {
            NodeRole::Missing => format!("missing {name}"),
            NodeRole::Skipped => format!("skipped {}", quoted()),
            _ if node.is_token() && name != quoted() => format!("{name} {}", quoted()),
            _ => name.into(),
        };
        let (text, top) = (label(&text, LONGEST_LABEL), PADDING + depth as f64 * LEVEL_HEIGHT);
        let width = text_width(&text) + 3.0 * PADDING;
        nodes.push(Placed {
            text,
            role: node.role(),
            parent: path.last().copied(),
            top,
            width,
            children_width: 0.0,
            centre: 0.0,
        });
        path.push(nodes.len() - 1);
    }
    if nodes.len() > MOST_NODES {
        return None;
    }
    place(&mut nodes);
    let content = html! {
        @for node in &nodes {
            @if let Some(parent) = node.parent.map(|parent| &nodes[parent]) {
                path d={ "M" (node.centre) " " (node.top) "v-12H" (parent.centre) "v-12" } {}
            }
            @let width = text_width(&node.text) + 2.0 * PADDING;
            @let is_token = node.role != NodeRole::Rule;
            g.terminal[is_token].faulty[matches!(node.role, NodeRole::Missing | NodeRole::Skipped)] {
                rect x=(node.centre - width / 2.0) y=(node.top) width=(width) height=(BOX_HEIGHT) rx=(if is_token { 12 } else { 2 }) {}
                text x=(node.centre) y=(node.top + 17.0) { (node.text) }
            }
        }
    };
    let height = nodes.iter().map(|node| node.top).fold(0.0, f64::max) + BOX_HEIGHT + PADDING;
    Some(Drawing { title: "the tree of the input".into(), width: nodes[0].width, height, content })
}

/// Gives each subtree a strip of its own, and puts its root in the middle of that. `nodes` are in preorder.
fn place(nodes: &mut [Placed]) {
    for index in (0..nodes.len()).rev() {
        nodes[index].width = nodes[index].width.max(nodes[index].children_width);
        if let Some(parent) = nodes[index].parent {
            nodes[parent].children_width += nodes[index].width;
        }
    }
    // Where the strip of each node's next child begins.
    let mut free = Vec::new();
    for node in nodes {
        let left = node.parent.map_or(0.0, |parent| free[parent]);
        if let Some(parent) = node.parent {
            free[parent] += node.width;
        }
        node.centre = (left + node.width / 2.0).round();
        free.push(left + (node.width - node.children_width) / 2.0);
    }
}
