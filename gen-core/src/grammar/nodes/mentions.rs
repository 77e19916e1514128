//! Finds the derived types in a type that the user has written, such as `(String, ast::Expr)`.

use super::NodeId;
use crate::grammar::{Grammar, TypeId, TypeShape};
use unicode_ident::is_xid_continue;

/// `ast::name` in a type.
pub struct Mention<'a> {
    pub name: &'a str,
    /// Whether the value is sure to lie in the whole, with no pointer between them.
    pub is_inline: bool,
}

/// The mentions in the type called `whole`.
pub fn mentions(whole: &str) -> Vec<Mention<'_>> {
    let mut found = Vec::new();
    // For each open bracket, whether what is in it lies inline.
    let mut open = Vec::new();
    for (at, c) in whole.char_indices() {
        let before = &whole[..at];
        let is_inline = open.last() != Some(&false) && (!before.ends_with(['&', ' ']) || before.ends_with(", "));
        match c {
            '<' => open.push(is_inline && before.ends_with("Option")),
            '(' | '[' => open.push(is_inline && !before.ends_with(is_xid_continue)),
            '>' if before.ends_with('-') => {}
            '>' | ')' | ']' => drop(open.pop()),
            _ if before.ends_with(|c| c == ':' || is_xid_continue(c)) => {}
            _ => {
                let name = whole[at..].strip_prefix("ast::").map(|rest| rest.strip_prefix("r#").unwrap_or(rest));
                let name = name.and_then(|rest| rest.split(|c| !is_xid_continue(c)).next());
                found.extend(name.map(|name| Mention { name, is_inline: is_inline && !before.ends_with("->") }));
            }
        }
    }
    found
}

impl Grammar {
    /// The derived type that `ast::name` is.
    pub fn node_called(&self, name: &str) -> Option<NodeId> {
        self.nodes.types.iter().find(|(_, node)| node.name == name).map(|(id, _)| id)
    }

    /// The derived types that `ty` names, if the user has written it.
    pub fn nodes_named_in(&self, ty: TypeId) -> impl Iterator<Item = NodeId> {
        let is_written = matches!(self.types.all()[ty].shape, TypeShape::Written(..));
        let found = if is_written { mentions(self.types.name(ty)) } else { Vec::new() };
        found.into_iter().filter_map(|mention| self.node_called(mention.name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_tuples_arrays_and_options_hold_inline() {
        let whole =
            "(ast::A, Option<[ast::B; 2]>, Box<(ast::C, u8)>, &'a ast::D, fn(ast::E)->ast::F, my::ast::G, last::H)";
        let found: Vec<_> = mentions(whole).into_iter().map(|mention| (mention.name, mention.is_inline)).collect();
        assert_eq!(found, [("A", true), ("B", true), ("C", false), ("D", false), ("E", false), ("F", false)]);
    }
}
