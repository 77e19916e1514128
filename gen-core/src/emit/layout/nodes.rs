//! Tokens as the layout sees them: with the space before each, and the width that each takes on one line.

use super::{Density, spacing, units};
use crate::emit::marks;
use crate::emit::names::OPERATORS;
use crate::syntax::string_value;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The width of what cannot stand on one line. Sums of it do not overflow.
pub const BROKEN: usize = 1 << 12;

pub struct Node {
    pub kind: Kind,
    /// That of a token or a comment, or a group's opening bracket.
    pub text: String,
    pub role: Role,
    pub has_space: bool,
    pub width: usize,
}

pub enum Kind {
    Word,
    Lifetime,
    Literal,
    Punct,
    Group(Shape, Vec<Node>),
    /// What stands between `#[` and `]`.
    Attribute(Vec<Node>),
    /// A comment on a line of its own.
    Comment,
    /// A comment for the end of the line.
    Remark,
    /// The user's lines, each with its remark.
    Verbatim(Vec<[String; 2]>),
}

/// What a group holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Arguments, elements, or the names of a `use`.
    List,
    /// The same in braces with spaces inside.
    Fields,
    Arms,
    Statements,
}

/// What punctuation does, where it could do several things.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Other,
    Prefix,
    Infix,
    /// `<` before generics, or `|` before a closure's parameters.
    Opener,
    Closer,
    /// A comma that is not between those.
    Separator,
}

impl Node {
    fn new(kind: Kind, text: String) -> Self {
        let is_broken = matches!(kind, Kind::Comment) || (matches!(kind, Kind::Literal) && text.contains('\n'));
        let width = if is_broken { BROKEN } else { text.len().min(BROKEN) };
        Self { kind, text, role: Role::Other, has_space: false, width }
    }

    /// Whether it is the word or the punctuation `text`.
    pub fn is(&self, text: &str) -> bool {
        matches!(self.kind, Kind::Word | Kind::Punct) && self.text == text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        matches!(self.kind, Kind::Word | Kind::Punct) && texts.contains(&self.text.as_str())
    }

    /// Whether it is in braces. The user's text is.
    pub fn is_braced(&self) -> bool {
        matches!(self.kind, Kind::Verbatim(_)) || (matches!(self.kind, Kind::Group(..)) && self.text == "{")
    }

    /// Whether it takes several lines, however much room there is.
    pub fn is_broken(&self) -> bool {
        self.width >= BROKEN
    }

    /// The closing bracket of a group.
    pub fn closer(&self) -> &'static str {
        match &self.text[..] {
            "{" => "}",
            "[" => "]",
            _ => ")",
        }
    }

    /// Whether it can stand before an item or a statement, without being its beginning.
    pub fn is_preamble(&self) -> bool {
        matches!(self.kind, Kind::Attribute(_) | Kind::Comment | Kind::Remark)
    }
}

/// The width of `nodes` on one line.
pub fn width(nodes: &[Node]) -> usize {
    let all: usize = nodes.iter().map(|node| node.width + usize::from(node.has_space)).sum();
    all - nodes.first().map_or(0, |first| usize::from(first.has_space))
}

/// The nodes of `tokens`.
pub fn read(tokens: TokenStream, density: Density) -> Vec<Node> {
    let (mut nodes, mut is_joined, mut item) = (Vec::<Node>::new(), false, None);
    for tree in tokens {
        let was_joined = std::mem::take(&mut is_joined);
        let last = nodes.last_mut().filter(|last| matches!(last.kind, Kind::Punct));
        let node = match (tree, last) {
            (TokenTree::Ident(name), Some(tick)) if tick.text == "'" => {
                *tick = Node::new(Kind::Lifetime, format!("'{name}"));
                continue;
            }
            (TokenTree::Ident(name), _) => Node::new(Kind::Word, name.to_string()),
            (TokenTree::Literal(literal), _) => Node::new(Kind::Literal, literal.to_string()),
            (TokenTree::Punct(punct), last) => {
                is_joined = punct.spacing() == Spacing::Joint;
                let joined = last.filter(|_| was_joined).map(|last| (format!("{}{punct}", last.text), last));
                if let Some((text, last)) = joined.filter(|(text, _)| OPERATORS.split(' ').any(|own| own == text)) {
                    *last = Node::new(Kind::Punct, text);
                    continue;
                }
                Node::new(Kind::Punct, punct.as_char().into())
            }
            (TokenTree::Group(group), Some(hash)) if hash.text == "#" && group.delimiter() == Delimiter::Bracket => {
                *hash = attribute(group.stream(), density);
                continue;
            }
            (TokenTree::Group(group), last) => {
                let (delimiter, stream) = (group.delimiter(), group.stream());
                // With no other owner, the tokens are moved and not copied.
                drop(group);
                let is_use = last.is_some_and(|last| last.text == "::");
                let is_body = delimiter == Delimiter::Brace;
                let is_first_group =
                    |&start: &usize| !nodes[start..].iter().any(|node| matches!(node.kind, Kind::Group(..)));
                let item = if is_body { item.take() } else { item.filter(is_first_group) };
                let item = item.map(|index: usize| &nodes[index].text[..]);
                self::group(delimiter, read(stream, density), (item, is_use), density)
            }
        };
        if node.is(";") {
            item = None;
        } else if item.is_none() && node.is_any(&["fn", "impl", "mod", "struct", "enum", "trait"]) {
            item = Some(nodes.len());
        }
        nodes.push(node);
    }
    spacing::assign(&mut nodes);
    nodes
}

/// `item` is the keyword of the item whose body or parameters these are.
fn group(delimiter: Delimiter, mut inside: Vec<Node>, (item, is_use): (Option<&str>, bool), density: Density) -> Node {
    let has = |text| inside.iter().any(|node| node.is(text));
    let commas = inside.iter().filter(|node| node.role == Role::Separator).count();
    let shape = match item {
        _ if delimiter != Delimiter::Brace || is_use => Shape::List,
        Some("struct" | "enum") => Shape::Fields,
        Some(_) => Shape::Statements,
        None if has("=>") => Shape::Arms,
        None if commas > 0 && !has(";") => Shape::Fields,
        None => Shape::Statements,
    };
    // One makes a tuple of a single element.
    if shape != Shape::Statements && (commas > 1 || delimiter != Delimiter::Parenthesis || item == Some("fn")) {
        inside.pop_if(|last| last.role == Role::Separator);
    }
    let is_broken = match shape {
        _ if inside.is_empty() => false,
        Shape::List => false,
        Shape::Statements if item == Some("mod") || units::split(&inside, shape).len() > 1 => true,
        _ if density == Density::Compact => false,
        Shape::Statements => item.is_some() || inside.iter().any(is_block),
        _ => item.is_some() || shape == Shape::Arms,
    };
    let padding = if shape == Shape::List || inside.is_empty() { 2 } else { 4 };
    let width = if is_broken { BROKEN } else { (width(&inside) + padding).min(BROKEN) };
    let open = match delimiter {
        Delimiter::Brace => "{",
        Delimiter::Bracket => "[",
        Delimiter::Parenthesis | Delimiter::None => "(",
    };
    Node { width, ..Node::new(Kind::Group(shape, inside), open.into()) }
}

fn is_block(node: &Node) -> bool {
    matches!(&node.kind, Kind::Group(Shape::Statements, inside) if inside.iter().any(|node| node.is(";")))
}

/// The attribute with these `tokens`, or the comment or the text that it stands for.
fn attribute(tokens: TokenStream, density: Density) -> Node {
    let inside = read(tokens, density);
    let texts = |nodes: &[Node]| Vec::from_iter(nodes.iter().filter_map(|node| string_value(&node.text)));
    match (inside.first().map_or("", |name| &name.text), &texts(&inside)[..]) {
        ("doc", [line]) if !line.starts_with('/') && !line.contains(['\n', '\r']) => {
            Node::new(Kind::Comment, format!("///{line}"))
        }
        (marks::COMMENT, [line]) => Node::new(Kind::Comment, format!("// {line}")),
        (marks::REMARK, [line]) => Node { width: 0, ..Node::new(Kind::Remark, line.clone()) },
        (marks::VERBATIM, texts) => {
            let lines = texts.as_chunks().0.to_vec();
            let width = if let [[only, _]] = &lines[..] { only.len() } else { BROKEN };
            Node { width, ..Node::new(Kind::Verbatim(lines), String::new()) }
        }
        _ => Node { width: width(&inside) + 3, ..Node::new(Kind::Attribute(inside), String::new()) },
    }
}
