//! Works out what each piece of punctuation does, and from that where the spaces go.

use super::nodes::{Kind, Node, Role};

/// The keywords after which an operand can begin.
const KEYWORDS: [&str; 21] = [
    "as", "break", "const", "continue", "dyn", "else", "extern", "for", "if", "impl", "in", "let", "loop", "match",
    "move", "mut", "ref", "return", "use", "where", "while",
];

fn ends_operand(node: &Node) -> bool {
    match node.kind {
        Kind::Word => !node.is_any(&KEYWORDS),
        Kind::Literal => true,
        Kind::Group(..) => !node.is_braced(),
        Kind::Punct => {
            (node.role == Role::Closer && node.text != "|") || (node.text == "?" && node.role != Role::Prefix)
        }
        _ => false,
    }
}

/// Whether a `<` between `before` and `next` begins generics, though an operand could end there.
fn takes_generics(before: &[Node], next: Option<&Node>) -> bool {
    let is_constant = |name: &str| name.len() > 1 && !name.contains(char::is_lowercase);
    match before {
        _ if next.is_some_and(|next| matches!(next.kind, Kind::Lifetime)) => true,
        [.., keyword, _] if keyword.is_any(&["fn", "type", "struct", "enum"]) => true,
        [.., Node { kind: Kind::Word, text, .. }] => {
            text.trim_start_matches('_').starts_with(char::is_uppercase) && !is_constant(text)
        }
        _ => false,
    }
}

/// Gives each of `nodes` its role and its space.
pub fn assign(nodes: &mut [Node]) {
    let (mut angles, mut is_in_parameters) = (0, false);
    for index in 0..nodes.len() {
        let (before, next) = (&nodes[..index], nodes.get(index + 1));
        let follows_operand = before.last().is_some_and(ends_operand);
        let follows_value = follows_operand || before.last().is_some_and(|last| last.is_braced() || last.is(".."));
        let text = if matches!(nodes[index].kind, Kind::Punct) { &nodes[index].text[..] } else { "" };
        let role = match text {
            "<" if !follows_operand || takes_generics(before, next) => {
                angles += 1;
                Role::Opener
            }
            ">" | ">>" if angles >= text.len() => {
                angles -= text.len();
                Role::Closer
            }
            "|" if is_in_parameters || !follows_value => {
                is_in_parameters = !is_in_parameters;
                if is_in_parameters { Role::Opener } else { Role::Closer }
            }
            "," if angles == 0 && !is_in_parameters => Role::Separator,
            "&" | "&&" | "*" | "-" | "!" | "?" | "$" if !follows_operand => Role::Prefix,
            "||" if !follows_value => Role::Other,
            "" | "," | ";" | ":" | "::" | "." | ".." | "..=" | "!" | "?" | "#" => Role::Other,
            _ if angles > 0 => Role::Other,
            _ => Role::Infix,
        };
        if text == ";" {
            (angles, is_in_parameters) = (0, false);
        }
        nodes[index].role = role;
        nodes[index].has_space = index > 0 && has_space(&nodes[index - 1], &nodes[index]);
    }
}

fn has_space(last: &Node, node: &Node) -> bool {
    let is_bracketed = matches!(node.kind, Kind::Group(..)) && !node.is_braced();
    match () {
        () if matches!(node.kind, Kind::Remark) || node.is_any(&[",", ";"]) => false,
        () if last.is("!") && last.role == Role::Prefix && node.is_braced() => true,
        () if matches!(last.role, Role::Prefix | Role::Opener) || node.role == Role::Closer => false,
        () if node.is_any(&[":", "."]) || last.is_any(&["::", ".", "#"]) => false,
        () if node.is_any(&["?", "!"]) => node.role == Role::Prefix,
        () if last.is("!") => !is_bracketed,
        () if last.is_any(&["..", "..="]) => node.role == Role::Infix || node.is_braced() || node.is("if"),
        () if node.is("<") && node.role == Role::Opener => !ends_operand(last) && !last.is_any(&["impl", "use", "for"]),
        () if is_bracketed || node.is_any(&["::", "..", "..="]) => !ends_operand(last),
        () => true,
    }
}
