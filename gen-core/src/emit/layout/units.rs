//! Splits what a group holds into the pieces that get a line each.

use super::nodes::{Kind, Node, Role, Shape};

/// What ends with its block, and needs no `;` or `,`, begins with one of these.
const BLOCK_KEYWORDS: [&str; 11] =
    ["if", "match", "loop", "while", "for", "fn", "impl", "mod", "struct", "enum", "trait"];

/// `unit` from its first token on, without its attributes and comments.
pub fn without_preamble(unit: &[Node]) -> &[Node] {
    &unit[unit.iter().take_while(|node| node.is_preamble()).count()..]
}

/// Whether `unit` is complete, given that it ends in braces and goes on with `next`.
fn ends_with_block(unit: &[Node], next: Option<&Node>) -> bool {
    let mut words = without_preamble(unit).iter().skip_while(|node| {
        node.is_any(&["pub", "const", "extern"]) || matches!(node.kind, Kind::Literal) || node.text == "("
    });
    let is_block_like =
        |first: &Node| first.is_any(&BLOCK_KEYWORDS) || first.is_braced() || matches!(first.kind, Kind::Lifetime);
    words.next().is_some_and(is_block_like)
        && !next.is_some_and(|next| next.is_any(&["else", ".", "?", ";", ",", "=", "|", "in"]))
}

/// The statements, arms or elements among `nodes`, each with the punctuation that ends it.
pub fn split(nodes: &[Node], shape: Shape) -> Vec<&[Node]> {
    let (mut units, mut start, mut arrow) = (Vec::new(), 0, None);
    for (index, node) in nodes.iter().enumerate() {
        let is_complete =
            |start: usize| node.is_braced() && ends_with_block(&nodes[start..=index], nodes.get(index + 1));
        let is_last = match shape {
            Shape::Statements => node.is(";") || is_complete(start),
            Shape::Arms => arrow.is_some_and(|arrow| node.role == Role::Separator || is_complete(arrow + 1)),
            Shape::List | Shape::Fields => node.role == Role::Separator,
        };
        if is_last {
            units.push(&nodes[start..=index]);
            (start, arrow) = (index + 1, None);
        } else if node.is("=>") {
            arrow = Some(index);
        }
    }
    units.extend(Some(&nodes[start..]).filter(|rest| !rest.is_empty()));
    units
}
