//! Rules and tokens as railroad diagrams.

use super::{Drawing, label};
use gen_core::unstable::base::{Map, Set};
use gen_core::unstable::grammar::Grammar;
use gen_core::unstable::syntax::ast::{self, Action, ActionBody, Alternative, Count, Expr, ExprKind};
use maud::PreEscaped;
use railroad::svg::HDir;
use railroad::{Choice, Comment, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, Stack, Terminal};

const LONGEST_LABEL: usize = 60;
const LONGEST_ACTION: usize = 28;
/// A wider alternative goes on in another row.
const WIDEST_ROW: i64 = 860;
const MARGIN: i64 = 10;

type Track = Box<dyn Node>;

/// All that the grammar says under one name.
pub struct Definition<'a> {
    pub name: &'a str,
    pub rules: Vec<&'a ast::Rule>,
    pub is_lexical: bool,
}

/// The rules and tokens as written, in the order of the file.
pub struct Definitions<'a> {
    pub all: Vec<Definition<'a>>,
    numbers: Map<&'a str, usize>,
    /// The names that are drawn as tokens.
    tokens: Set<&'a str>,
    source: &'a str,
}

impl Definition<'_> {
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.rules.iter().flat_map(|rule| &rule.alternatives)
    }

    pub fn is_parameter(&self, name: &str) -> bool {
        self.rules[0].parameters.iter().any(|parameter| parameter.text == name)
    }

    /// The name, and a template's parameters.
    pub fn head(&self) -> String {
        let parameters: Vec<&str> = self.rules[0].parameters.iter().map(|name| name.text.as_str()).collect();
        if parameters.is_empty() { self.name.into() } else { format!("{}!({})", self.name, parameters.join(", ")) }
    }
}

impl<'a> Definitions<'a> {
    pub fn new(file: &'a ast::File, source: &'a str, grammar: &'a Grammar) -> Self {
        let tokens =
            grammar.tokens.values().map(|token| &token.name).chain(file.fragments.iter().map(|name| &name.text));
        let tokens: Set<&str> = tokens.map(String::as_str).collect();
        let (mut all, mut numbers) = (Vec::new(), Map::default());
        for rule in &file.rules {
            let name = rule.name.text.as_str();
            let number = *numbers.entry(name).or_insert_with(|| {
                all.push(Definition { name, rules: Vec::new(), is_lexical: tokens.contains(name) });
                all.len() - 1
            });
            all[number].rules.push(rule);
        }
        Self { all, numbers, tokens, source }
    }

    /// The place in [`all`](Self::all) of `name`, or of the template that it is an instance of.
    pub fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name.split_once("!(").map_or(name, |(template, _)| template)).copied()
    }

    /// One diagram, in which each name links to `address(number)`.
    pub fn draw(&self, definition: &Definition, address: &dyn Fn(usize) -> Option<String>) -> Drawing {
        drawing(
            Tracks { definitions: self, definition, address }.whole(),
            format!("the diagram of {}", definition.name),
        )
    }

    /// The diagrams one below the other, each under its name.
    pub fn draw_together(&self, definitions: &[Definition]) -> Drawing {
        let parts = definitions.iter().flat_map(|definition| {
            let title: Track = Box::new(Comment::new(label(&definition.head(), LONGEST_LABEL)));
            [title, Tracks { definitions: self, definition, address: &|_| None }.whole()]
        });
        drawing(Box::new(railroad::VerticalGrid::new(parts.collect())), "railroad diagrams".into())
    }
}

fn drawing(track: Track, title: String) -> Drawing {
    let geometry = track.compute_geometry();
    let mut svg = String::new();
    let mut renderer = railroad::svg::Renderer::new(&mut svg);
    track.render_with_geometry(&mut renderer, MARGIN, MARGIN, HDir::LTR, &geometry).expect("a string takes any text");
    let [width, height] = [geometry.width, geometry.height].map(|length| (length + 2 * MARGIN) as f64);
    // Spaces in labels are kept, so the line ends that the library puts after its tags would show.
    Drawing { title, width, height, content: PreEscaped(svg.replace('\n', "")) }
}

struct Tracks<'a> {
    definitions: &'a Definitions<'a>,
    definition: &'a Definition<'a>,
    address: &'a dyn Fn(usize) -> Option<String>,
}

impl Tracks<'_> {
    fn whole(&self) -> Track {
        let parts: [Track; 3] = [
            Box::new(railroad::SimpleStart),
            self.choice(self.definition.alternatives()),
            Box::new(railroad::SimpleEnd),
        ];
        Box::new(Sequence::new(parts.into()))
    }

    fn choice<'b>(&self, alternatives: impl Iterator<Item = &'b Alternative>) -> Track {
        only_or(alternatives.map(|alternative| self.sequence(alternative)).collect(), |all| Box::new(Choice::new(all)))
    }

    fn sequence(&self, alternative: &Alternative) -> Track {
        let (mut rows, mut width) = (Vec::<Vec<Track>>::new(), 0);
        for track in alternative.items.iter().map(|item| self.track(&item.expr)) {
            let own = track.compute_geometry().width + MARGIN;
            width += own;
            match rows.last_mut() {
                Some(row) if width <= WIDEST_ROW => row.push(track),
                _ => {
                    rows.push(vec![track]);
                    width = own;
                }
            }
        }
        let rows = rows.into_iter().map(|row| only_or(row, |row| Box::new(Sequence::new(row))));
        only_or(rows.collect(), |rows| Box::new(Stack::new(rows)))
    }

    fn track(&self, expr: &Expr) -> Track {
        let text = || label(&expr.to_string(), LONGEST_LABEL);
        let optional = |is_so: bool, track: Track| if is_so { Box::new(Optional::new(track)) } else { track };
        match &expr.kind {
            ExprKind::Name(name) if self.definition.is_parameter(name) => Box::new(NonTerminal::new(text())),
            ExprKind::Name(name) | ExprKind::Template(ast::Name { text: name, .. }, _) => self.reference(name, text()),
            ExprKind::Literal(_) | ExprKind::Pattern(_) => Box::new(Terminal::new(text())),
            ExprKind::Group(alternatives) => self.choice(alternatives.iter()),
            ExprKind::Optional(inner) => optional(true, self.track(inner)),
            ExprKind::Repeat(inner, Count { min: min @ (0 | 1), max: None }) => {
                optional(*min == 0, Box::new(Repeat::new(self.track(inner), Empty)))
            }
            ExprKind::Repeat(inner, count) => {
                optional(count.min == 0, Box::new(Repeat::new(self.track(inner), Comment::new(count.to_string()))))
            }
            ExprKind::Separated { item, separator, may_be_empty } => {
                optional(*may_be_empty, Box::new(Repeat::new(self.track(item), self.track(separator))))
            }
            ExprKind::Not(_) | ExprKind::Look { .. } => marked("guard", text()),
            ExprKind::Difference { sides, .. } => {
                let except = marked("guard", label(&format!("- {}", sides[1]), LONGEST_LABEL));
                Box::new(Sequence::new(vec![self.choice(sides[..1].iter()), except]))
            }
            ExprKind::Action(Action { body: ActionBody::Inline(code), .. }) => {
                let written = self.definitions.source.get(code.span.range()).filter(|code| code.starts_with('{'));
                let words: Vec<&str> = written.unwrap_or("{…}").split_whitespace().take(LONGEST_ACTION).collect();
                marked("action", label(&words.join(" "), LONGEST_ACTION))
            }
            ExprKind::Action(_) => marked("action", text()),
        }
    }

    fn reference(&self, name: &str, text: String) -> Track {
        let is_token = self.definitions.tokens.contains(name);
        let track: Track = if is_token { Box::new(Terminal::new(text)) } else { Box::new(NonTerminal::new(text)) };
        match self.definitions.number(name).and_then(self.address) {
            Some(address) => Box::new(Link::new(track, address)),
            None => track,
        }
    }
}

fn only_or(mut tracks: Vec<Track>, join: impl FnOnce(Vec<Track>) -> Track) -> Track {
    if tracks.len() > 1 { join(tracks) } else { tracks.pop().unwrap_or_else(|| Box::new(Empty)) }
}

/// A box that matches no input. The style sheet knows `kind`.
fn marked(kind: &str, text: String) -> Track {
    let mut node = NonTerminal::new(text);
    node.attr("data-kind".into()).or_insert(kind.into());
    Box::new(node)
}
