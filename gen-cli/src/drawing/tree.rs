//! A syntax tree, with its root at the top.

use super::{Drawing, bytes, label, text_width};
use gen_core::unstable::base::{Span, words};
use gen_core::{NodeRole, Tree};
use maud::html;

pub const MOST_NODES: usize = 5_000;
const LONGEST_LABEL: usize = 28;
const LONGEST_SYMBOL: usize = 200;
const BOX_HEIGHT: f64 = 24.0;
const LEVEL_HEIGHT: f64 = 48.0;
const PADDING: f64 = 8.0;

/// A node of a tree or a forest, in preorder.
pub struct Node {
    pub depth: usize,
    /// The name of its rule or token.
    pub symbol: String,
    pub text: String,
    pub role: NodeRole,
    /// Its bytes in the input, if they are known.
    pub span: Option<Span>,
    /// In a tree that grows, the step at which it appears.
    pub step: Option<usize>,
}

impl Node {
    /// What is written on the token `name` that has matched `text`.
    pub fn token_text(name: &str, text: &str) -> String {
        let quoted = words::quoted(&text.chars().take(LONGEST_LABEL).collect::<String>());
        if name == words::quoted(text) { name.into() } else { format!("{name} {quoted}") }
    }

    pub fn of((depth, node): (usize, gen_core::Node)) -> Self {
        let text = match node.role() {
            NodeRole::Missing => format!("missing {}", node.name()),
            NodeRole::Skipped => format!("skipped {}", words::quoted(node.text())),
            _ if node.is_token() => Self::token_text(node.name(), node.text()),
            _ => node.name().into(),
        };
        let span = Some(Span::new(node.span().start, node.span().end));
        Self { depth, symbol: node.name().into(), text, role: node.role(), span, step: None }
    }
}

struct Placed {
    node: Node,
    parent: Option<usize>,
    top: f64,
    /// The widths of its subtree, and of its children's together.
    width: f64,
    children_width: f64,
    centre: f64,
}

/// The nodes of `tree` with their depths, without what `%skip` drops.
pub fn shown<'tree, 'input>(tree: &'tree Tree<'input>) -> impl Iterator<Item = (usize, gen_core::Node<'tree, 'input>)> {
    tree.nodes().filter(|(_, node)| node.role() != NodeRole::Trivia)
}

/// `None` past [`MOST_NODES`].
pub fn draw(tree: &Tree) -> Option<Drawing> {
    shown(tree).nth(MOST_NODES).is_none().then(|| draw_nodes(shown(tree).map(Node::of)))
}

pub fn draw_nodes(preorder: impl IntoIterator<Item = Node>) -> Drawing {
    let (mut nodes, mut path) = (Vec::new(), Vec::new());
    for mut node in preorder {
        path.truncate(node.depth);
        node.text = label(&node.text, LONGEST_LABEL);
        let (top, width) = (PADDING + node.depth as f64 * LEVEL_HEIGHT, text_width(&node.text) + 3.0 * PADDING);
        nodes.push(Placed { node, parent: path.last().copied(), top, width, children_width: 0.0, centre: 0.0 });
        path.push(nodes.len() - 1);
    }
    let width = place(&mut nodes);
    let content = html! {
        @for Placed { node, parent, top, centre, .. } in &nodes {
            @if let Some(parent) = parent.map(|parent| &nodes[parent]) {
                path d={ "M" (centre) " " (top) "v-12H" (parent.centre) "v-12" } data-step=[node.step.max(parent.node.step)] {}
            }
            @let width = text_width(&node.text) + 2.0 * PADDING;
            @let is_token = node.role != NodeRole::Rule;
            g.terminal[is_token].faulty[matches!(node.role, NodeRole::Missing | NodeRole::Skipped)]
                data-symbol=(label(&node.symbol, LONGEST_SYMBOL)) data-input=[node.span.map(bytes)] data-step=[node.step] {
                rect x=(centre - width / 2.0) y=(top) width=(width) height=(BOX_HEIGHT) rx=(if is_token { 12 } else { 2 }) {}
                text x=(centre) y=(top + 17.0) { (node.text) }
            }
        }
    };
    let height = nodes.iter().map(|node| node.top).fold(0.0, f64::max) + BOX_HEIGHT + PADDING;
    Drawing { title: "the tree of the input".into(), width, height, content }
}

/// Gives each subtree a strip of its own, and puts its root in the middle of that. `nodes` are in preorder.
/// Gives the width of them all.
fn place(nodes: &mut [Placed]) -> f64 {
    for index in (0..nodes.len()).rev() {
        nodes[index].width = nodes[index].width.max(nodes[index].children_width);
        if let Some(parent) = nodes[index].parent {
            nodes[parent].children_width += nodes[index].width;
        }
    }
    // Where the strip of each node's next child begins.
    let (mut free, mut next_root) = (Vec::new(), 0.0);
    for node in nodes {
        let strip = node.parent.map_or(&mut next_root, |parent| &mut free[parent]);
        let left: f64 = *strip;
        *strip += node.width;
        node.centre = (left + node.width / 2.0).round();
        free.push(left + (node.width - node.children_width) / 2.0);
    }
    next_root
}
