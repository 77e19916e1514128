//! Fills lines with nodes, and breaks what does not fit.

use super::Density;
use super::nodes::{BROKEN, Kind, Node, Role, Shape, width};
use super::units::{split, without_preamble};

const WIDTH: usize = 120;
const INDENT: usize = 4;
/// Code that lies deeper is indented no further, so the size of a file follows the amount of its code.
const DEEPEST: usize = 12;
/// Where a line is broken if it can be, the best places first.
const OPERATORS: [&str; 7] = ["where", "->", "||", "&&", "|", "+", "."];
/// Elements up to this wide share lines.
const SHORT_ELEMENT: usize = 32;

struct Writer {
    density: Density,
    text: String,
    /// Where the current line begins, and where its indentation ends.
    line: [usize; 2],
    /// The level of that indentation.
    level: usize,
    /// The comment for the end of the line.
    remark: String,
}

/// The text of `items`.
pub fn write(items: &[Node], density: Density) -> String {
    let mut writer = Writer { density, text: String::new(), line: [0, 0], level: 0, remark: String::new() };
    writer.units(items, Shape::Statements, 0);
    writer.new_line(0);
    writer.text
}

fn fits_on_new_line(level: usize, width: usize) -> bool {
    INDENT * level.min(DEEPEST) + width <= WIDTH
}

fn is_long_bytes(node: &Node) -> bool {
    matches!(node.kind, Kind::Literal) && node.text.starts_with("b\"") && node.width > 2 * SHORT_ELEMENT
}

fn can_break(node: &Node) -> bool {
    matches!(&node.kind, Kind::Group(_, inside) | Kind::Attribute(inside) if !inside.is_empty()) || is_long_bytes(node)
}

/// Whether the node at `index` is the body of something, and not a pattern or a list of fields.
fn is_body(nodes: &[Node], index: usize) -> bool {
    let is_pattern = nodes.get(index + 1).is_some_and(|next| next.is_any(&["=", "=>", "|", "in"]));
    match &nodes[index].kind {
        Kind::Group(Shape::Statements | Shape::Arms, inside) => !inside.is_empty() && !is_pattern,
        kind => matches!(kind, Kind::Verbatim(_)),
    }
}

/// What the block holds, if `unit` is `'label: { … }`.
fn labelled_block(unit: &[Node]) -> Option<&[Node]> {
    match unit {
        [Node { kind: Kind::Lifetime, .. }, _, Node { kind: Kind::Group(Shape::Statements, inside), .. }, ..] => {
            Some(inside)
        }
        _ => None,
    }
}

impl Writer {
    fn is_line_empty(&self) -> bool {
        self.text.len() == self.line[1]
    }

    /// Ends the current line, unless it is empty, and indents the next.
    fn new_line(&mut self, level: usize) {
        if self.is_line_empty() {
            self.text.truncate(self.line[0]);
        } else {
            if !self.remark.is_empty() {
                self.text.extend([" // ", &std::mem::take(&mut self.remark)]);
            }
            self.text.push('\n');
        }
        let start = self.text.len();
        self.text.extend(std::iter::repeat_n(' ', INDENT * level.min(DEEPEST)));
        (self.line, self.level) = ([start, self.text.len()], level);
    }

    fn fits(&self, nodes: &[Node], tail: usize) -> bool {
        let space = usize::from(nodes.first().is_some_and(|first| first.has_space) && !self.is_line_empty());
        self.text.len() - self.line[0] + space + width(nodes) + tail <= WIDTH
    }

    fn space_before(&mut self, node: &Node) {
        if node.has_space && !self.is_line_empty() {
            self.text.push(' ');
        }
    }

    /// Writes `nodes` with no break but those that they must have.
    fn flat(&mut self, nodes: &[Node]) {
        for node in nodes {
            self.space_before(node);
            match &node.kind {
                Kind::Group(..) if node.is_broken() => self.broken(node, self.level),
                Kind::Group(shape, inside) => {
                    let padding = if *shape == Shape::List || inside.is_empty() { "" } else { " " };
                    self.text.extend([&node.text, padding]);
                    self.flat(inside);
                    self.text.extend([padding, node.closer()]);
                }
                Kind::Attribute(inside) => {
                    self.text.push_str("#[");
                    self.flat(inside);
                    self.text.push(']');
                }
                Kind::Remark => self.remark.clone_from(&node.text),
                Kind::Verbatim(lines) => {
                    for (index, [line, remark]) in lines.iter().enumerate() {
                        if index > 0 && self.is_line_empty() {
                            self.blank_line();
                        } else if index > 0 {
                            self.new_line(self.level);
                        }
                        self.text.push_str(line);
                        self.remark.clone_from(remark);
                    }
                }
                Kind::Comment => {
                    self.text.push_str(&node.text);
                    self.new_line(self.level);
                }
                _ => self.text.push_str(&node.text),
            }
        }
    }

    fn blank_line(&mut self) {
        let level = self.level;
        self.new_line(0);
        self.text.push('\n');
        self.line = [self.text.len(); 2];
        self.new_line(level);
    }

    /// Writes each statement, arm or field among `nodes` on a line of its own.
    fn units(&mut self, nodes: &[Node], shape: Shape, level: usize) {
        let mut was_long_item = None;
        for unit in split(nodes, shape) {
            let body = without_preamble(unit);
            let is_item = body.iter().take(3).any(|node| {
                node.is_any(&["fn", "impl", "mod", "struct", "enum", "trait", "const", "static"])
                    || matches!(node.kind, Kind::Verbatim(_))
            });
            let is_long_item =
                is_item && shape == Shape::Statements && !body[0].is("let") && !fits_on_new_line(level, width(unit));
            if was_long_item.replace(is_long_item).is_some_and(|was| was || is_long_item)
                && self.density == Density::Roomy
            {
                self.blank_line();
            }
            self.new_line(level);
            self.preamble(&unit[..unit.len() - body.len()], body, shape == Shape::List);
            match labelled_block(body).filter(|inside| labelled_block(inside).is_some()) {
                Some(_) => self.labels(body, level),
                None => self.sequence(body, level, 0),
            }
        }
    }

    /// Writes the comments and attributes of `body`. Those of an element stay on its line.
    fn preamble(&mut self, nodes: &[Node], body: &[Node], is_element: bool) {
        let (level, head) = (self.level, &body[..body.iter().position(Node::is_braced).unwrap_or(body.len())]);
        let shared = if fits_on_new_line(level, width(body)) { width(body) } else { width(head) + 2 };
        let shares_line =
            is_element || (self.density == Density::Compact && fits_on_new_line(level, width(nodes) + 1 + shared));
        for node in nodes {
            self.sequence(std::slice::from_ref(node), level, 0);
            if !shares_line && matches!(node.kind, Kind::Attribute(_)) {
                self.new_line(level);
            }
        }
    }

    /// Writes blocks that each begin with the next, as the targets of jumps do, without indenting each further.
    fn labels(&mut self, unit: &[Node], level: usize) {
        let (mut inside, mut rests) = (unit, Vec::new());
        while let Some(inner) = labelled_block(inside) {
            if !self.fits(&inside[..2], 3) {
                self.new_line(level);
            } else if !self.is_line_empty() {
                self.text.push(' ');
            }
            self.text.extend([&inside[0].text, ": {"]);
            rests.push(&inside[3..]);
            inside = inner;
        }
        for rest in rests.into_iter().rev() {
            self.units(inside, Shape::Statements, level + 1);
            self.new_line(level);
            self.text.push('}');
            inside = rest;
        }
        self.flat(inside);
    }

    /// Writes `nodes`, which begin on a line of this `level`, and leaves room for `tail` after them.
    fn sequence(&mut self, nodes: &[Node], level: usize, tail: usize) {
        if nodes.is_empty() || self.fits(nodes, tail) {
            return self.flat(nodes);
        }
        let is_sign = |node: &Node| node.role == Role::Infix && node.is_any(&["=", "=>"]);
        let is_let_else =
            nodes[0].is("let") && matches!(nodes, [.., before, word, _, _] if word.is("else") && !before.is_braced());
        let sign = nodes.iter().position(is_sign).filter(|_| !nodes[0].is_any(&["if", "while"]) && !is_let_else);
        let (head, value) = nodes.split_at(sign.map_or(0, |sign| sign + 1));
        let body = (0..nodes.len()).find(|&index| is_body(nodes, index));
        if sign.is_some() && !value.first().is_some_and(Node::is_braced) && self.fits(head, 0) {
            if fits_on_new_line(level + 1, width(value) + tail) {
                self.flat(head);
                self.new_line(level + 1);
                return self.flat(value);
            } else if body.is_none() {
                self.flat(head);
                return self.expression(value, level, tail);
            }
        }
        let Some(body) = body else { return self.expression(nodes, level, tail) };
        self.sequence(&nodes[..body], level, 2);
        self.space_before(&nodes[body]);
        self.broken(&nodes[body], level);
        match &nodes[body + 1..] {
            [word, block, rest @ ..] if word.is("else") && is_body(nodes, body + 2) => {
                self.text.push_str(" else ");
                self.broken(block, level);
                self.flat(rest);
            }
            rest => self.sequence(rest, level, tail),
        }
    }

    /// The same for `nodes` with no body among them.
    fn expression(&mut self, nodes: &[Node], level: usize, tail: usize) {
        if self.fits(nodes, tail) {
            return self.flat(nodes);
        }
        for operator in OPERATORS {
            let is_place = |&index: &usize| match operator {
                _ if !nodes[index].is(operator) => false,
                "." => matches!(nodes[index - 1].kind, Kind::Group(..)) || nodes[index - 1].is("?"),
                _ => nodes[index].role == Role::Infix || operator == "where",
            };
            let places = Vec::from_iter((1..nodes.len()).filter(is_place));
            if !places.is_empty() {
                return self.fill(nodes, &places, level, tail);
            }
        }
        let widest = (0..nodes.len()).filter(|&index| can_break(&nodes[index])).max_by_key(|&index| nodes[index].width);
        let Some(widest) = widest else { return self.flat(nodes) };
        let rest = &nodes[widest + 1..];
        self.expression(&nodes[..widest], level, 1);
        self.space_before(&nodes[widest]);
        self.broken(&nodes[widest], self.level);
        self.expression(rest, level, tail);
    }

    /// Writes as many of the pieces between `places` on each line as fit.
    fn fill(&mut self, nodes: &[Node], places: &[usize], level: usize, tail: usize) {
        let mut start = 0;
        for &end in places.iter().chain([&nodes.len()]) {
            let (piece, tail) = (&nodes[start..end], if end == nodes.len() { tail } else { 0 });
            // A call whose arguments must be broken anyway can begin where it is.
            let stays = piece[0].is(".") && width(piece) >= BROKEN && self.fits(&[], SHORT_ELEMENT);
            if start > 0 && !stays && !self.fits(piece, tail) {
                self.new_line(level + 1);
            }
            self.expression(piece, self.level, tail);
            start = end;
        }
    }

    /// Writes `node` over several lines.
    fn broken(&mut self, node: &Node, level: usize) {
        let (shape, inside) = match &node.kind {
            Kind::Group(shape, inside) => (*shape, &inside[..]),
            Kind::Attribute(inside) => {
                self.text.push_str("#[");
                self.expression(inside, level, 1);
                return self.text.push(']');
            }
            Kind::Verbatim(lines) => {
                self.text.truncate(self.text.trim_end_matches(' ').len().max(self.line[1]));
                if lines.len() == 1 || self.level != level {
                    self.new_line(level);
                }
                return self.flat(std::slice::from_ref(node));
            }
            _ => return self.bytes(&node.text, level + 1),
        };
        self.text.push_str(&node.text);
        let last = inside.len().saturating_sub(1);
        let is_hugged = shape == Shape::List
            && inside
                .last()
                .is_some_and(|last| can_break(last) && (last.is_braced() || is_long_bytes(last) || last.is_broken()))
            && self.fits(&inside[..last], 2)
            && !fits_on_new_line(level + 1, width(inside));
        if is_hugged {
            self.flat(&inside[..last]);
            self.space_before(&inside[last]);
            self.broken(&inside[last], level);
        } else {
            self.elements(inside, shape, level + 1, node.is_broken());
            self.new_line(level);
        }
        self.text.push_str(node.closer());
    }

    /// Writes what a group holds, on lines of its own.
    fn elements(&mut self, nodes: &[Node], shape: Shape, level: usize, is_broken: bool) {
        let elements = split(nodes, shape);
        let shares_lines = match shape {
            Shape::Statements | Shape::Arms => false,
            _ if elements.iter().any(|element| element[0].is_preamble()) => false,
            _ if self.density == Density::Compact => true,
            Shape::Fields => !is_broken,
            Shape::List => {
                elements.iter().all(|own| width(own) <= SHORT_ELEMENT) || fits_on_new_line(level, width(nodes))
            }
        };
        if shares_lines {
            self.new_line(level);
            for element in &elements {
                if !self.fits(element, 1) {
                    self.new_line(level);
                }
                self.sequence(element, level, 1);
            }
        } else {
            self.units(nodes, shape, level);
        }
        let last = elements.last().copied().unwrap_or_default();
        let takes_comma = match shape {
            Shape::Statements => false,
            Shape::Arms => {
                !matches!(last, [.., before, block] if block.is_braced() && (before.is("=>") || block.is_broken()))
            }
            _ => (elements.len() > 1 || shape == Shape::Fields) && !last[0].is(".."),
        };
        self.text.push_str(if takes_comma { "," } else { "" });
    }

    /// Writes a byte string of ours, in which each backslash begins an escape.
    fn bytes(&mut self, literal: &str, level: usize) {
        let room = WIDTH - INDENT * level.min(DEEPEST) - 8;
        let mut rest = literal;
        let mut length = 2;
        while let Some(end) = rest.get(length..).and_then(|later| later.find('\\')).map(|found| length + found) {
            self.text.extend([&rest[..end], "\\"]);
            self.new_line(level);
            (rest, length) = (&rest[end..], room);
        }
        self.text.push_str(rest);
    }
}
