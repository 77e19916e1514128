//! Random grammars with `%ast`, and sentences with the values that the manual says they have.
//!
//! A sentence and its value are written side by side, so nothing here parses. Every choice has a keyword of its own,
//! which keeps the grammar unambiguous.

use fastrand::Rng;
use std::fmt::Write;

const RULES: usize = 5;
/// From this depth on, a sentence takes the shortest way.
const DEEPEST: usize = 4;

/// A keyword, by its number.
#[derive(Clone, Copy)]
struct Mark(usize);

/// What a field is made of.
enum Shape {
    Name,
    Rule(usize),
    /// The rule `List…`, which gathers values of the last rule.
    Gathered(usize),
    Flag(Mark),
    Choice([Mark; 2]),
    Optional(Mark, Box<Shape>),
    Repeated(Mark, Box<Shape>),
    /// A list that ends with the second mark.
    Separated([Mark; 2], Box<Shape>),
    Group(Sequence),
}

enum Item {
    Mark(Mark),
    Field(String, Shape),
    /// A group with no binding of its own, and whether it has `?`.
    Opened(Vec<Vec<Item>>, bool),
}

/// An alternative that makes a node, with the name of that.
struct Sequence(String, Vec<Item>);

/// A part of a list that gathers.
enum Part {
    One,
    Many(Mark),
    /// An earlier list under `?`, `*` or `+`.
    Lists(Mark, usize, char),
}

enum Rule {
    Struct(Sequence),
    /// Its own alternatives; then the brackets and the operator of a second rule, which adds to its type.
    Enum(Vec<Sequence>, [Mark; 3]),
}

/// A random grammar.
pub struct Grammar {
    rules: Vec<Rule>,
    /// Each ends with its mark.
    lists: Vec<(Vec<Part>, Mark)>,
    inline: Option<usize>,
}

struct Drawer {
    rng: Rng,
    count: usize,
}

impl Drawer {
    fn mark(&mut self) -> Mark {
        self.count += 1;
        Mark(self.count)
    }

    fn name(&mut self, prefix: &str) -> String {
        format!("{prefix}{}", self.mark().0)
    }

    /// Something that comes after a mark. Only rules from `first` on are sure to end.
    fn content(&mut self, first: usize, depth: usize) -> Shape {
        match self.rng.usize(..5) {
            0 | 1 if first < RULES => Shape::Rule(self.rng.usize(first..RULES)),
            2 if depth < 2 => Shape::Group(self.sequence("Group", first, depth + 1)),
            3 if first == 0 => Shape::Gathered(self.rng.usize(..3)),
            _ => Shape::Name,
        }
    }

    /// Something that can be absent. It holds only rules from `least` on.
    fn optional(&mut self, least: usize, depth: usize) -> Item {
        let shape = match self.rng.usize(..5) {
            0 => Shape::Flag(self.mark()),
            1 => Shape::Optional(self.mark(), self.content(least, depth).into()),
            2 => Shape::Repeated(self.mark(), self.content(least, depth).into()),
            _ if depth < 2 => return self.opened(least, depth, true),
            _ => Shape::Flag(self.mark()),
        };
        Item::Field(self.name("f"), shape)
    }

    fn opened(&mut self, first: usize, depth: usize, is_optional: bool) -> Item {
        let shared = self.rng.bool().then(|| self.name("f"));
        let alternatives = (0..self.rng.usize(1..=2)).map(|_| {
            let mut items = vec![Item::Mark(self.mark())];
            items.extend(shared.clone().map(|name| Item::Field(name, Shape::Name)));
            items.extend(self.items(first, depth + 1));
            items
        });
        Item::Opened(alternatives.collect(), is_optional)
    }

    /// At least one field, and a mark at the end.
    fn items(&mut self, first: usize, depth: usize) -> Vec<Item> {
        let mut items = Vec::new();
        for _ in 0..self.rng.usize(1..=3 - depth.min(2)) {
            // The last rule holds no other, so that it can be inlined.
            let least = if first == RULES { RULES } else { 0 };
            let (is_marked, item) = match self.rng.usize(..8) {
                0 => (false, Item::Field(self.name("f"), Shape::Choice([self.mark(), self.mark()]))),
                1 => {
                    let list = Shape::Separated([self.mark(), self.mark()], self.content(first, depth).into());
                    (true, Item::Field(self.name("f"), list))
                }
                2 if depth < 2 => (false, self.opened(first, depth, false)),
                3 | 4 => (true, Item::Field(self.name("f"), self.content(first, depth))),
                _ => (false, self.optional(least, depth)),
            };
            items.extend(is_marked.then(|| Item::Mark(self.mark())));
            items.push(item);
        }
        items.push(Item::Mark(self.mark()));
        items
    }

    fn sequence(&mut self, prefix: &str, first: usize, depth: usize) -> Sequence {
        Sequence(self.name(prefix), self.items(first, depth))
    }

    fn rule(&mut self, number: usize) -> Rule {
        if number == RULES - 1 || self.rng.usize(..3) == 0 {
            return Rule::Struct(Sequence(format!("R{number}"), self.items(number + 1, 0)));
        }
        let mut alternatives = vec![self.sequence("V", number + 1, 0), self.sequence("V", 0, 0)];
        if self.rng.bool() {
            // These two conflict until the operator is written out.
            let shared = self.mark();
            for first in [Some(self.optional(0, 1)), None] {
                let items = first.into_iter().chain([Item::Mark(shared), Item::Mark(self.mark())]).collect();
                alternatives.push(Sequence(self.name("V"), items));
            }
        }
        Rule::Enum(alternatives, [self.mark(), self.mark(), self.mark()])
    }

    fn list(&mut self, number: usize) -> (Vec<Part>, Mark) {
        let mut parts = Vec::new();
        for index in 0..self.rng.usize(1..4) {
            parts.push(match self.rng.usize(..4) {
                0 if index == 0 => Part::One,
                1 | 2 if number > 0 => {
                    Part::Lists(self.mark(), self.rng.usize(..number), ['?', '*', '+'][self.rng.usize(..3)])
                }
                _ => Part::Many(self.mark()),
            });
        }
        (parts, self.mark())
    }
}

impl std::fmt::Display for Mark {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "\"k{}\"", self.0)
    }
}

impl Shape {
    fn text(&self) -> String {
        match self {
            Self::Name => "Name".into(),
            Self::Rule(rule) => format!("R{rule}"),
            Self::Gathered(list) => format!("List{list}"),
            Self::Flag(mark) => format!("{mark}?"),
            Self::Choice([first, second]) => format!("({first} | {second})"),
            Self::Optional(mark, item) => format!("({mark} {})?", item.text()),
            Self::Repeated(mark, item) => format!("({mark} {})*", item.text()),
            Self::Separated([separator, end], item) => format!("Closed!({}, {separator}, {end})", item.text()),
            Self::Group(Sequence(label, items)) => format!("({} #{label})", written(items)),
        }
    }

    /// The value of its field if it is in a group that is not there, or `None` if that field must become an `Option`.
    fn absence(&self) -> Option<&'static str> {
        match self {
            Self::Flag(_) => Some("false"),
            Self::Optional(..) => Some("None"),
            Self::Gathered(_) | Self::Repeated(..) | Self::Separated(..) => Some("[]"),
            Self::Name | Self::Rule(_) | Self::Choice(_) | Self::Group(_) => None,
        }
    }
}

fn written(items: &[Item]) -> String {
    let item = |item: &Item| match item {
        Item::Mark(mark) => mark.to_string(),
        Item::Field(name, shape) => format!("{name}={}", shape.text()),
        Item::Opened(alternatives, is_optional) => {
            let inside = alternatives.iter().map(|items| written(items)).collect::<Vec<_>>().join(" | ");
            format!("({inside}){}", if *is_optional { "?" } else { "" })
        }
    };
    items.iter().map(item).collect::<Vec<_>>().join(" ")
}

/// The fields of `items` in order, each with whether every sentence has it.
fn fields(items: &[Item]) -> Vec<(&str, &Shape, bool)> {
    let mut found: Vec<(&str, &Shape, bool)> = Vec::new();
    for item in items {
        match item {
            Item::Mark(_) => {}
            Item::Field(name, shape) => found.push((name, shape, true)),
            Item::Opened(alternatives, is_optional) => {
                let inner = Vec::from_iter(alternatives.iter().map(|items| fields(items)));
                for &(name, shape, _) in inner.iter().flatten() {
                    let is_sure = !is_optional && inner.iter().all(|own| own.iter().any(|own| own.0 == name && own.2));
                    if found.iter().all(|own| own.0 != name) {
                        found.push((name, shape, is_sure));
                    }
                }
            }
        }
    }
    found
}

/// A sentence in the making.
struct Speaker<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    text: String,
}

impl Speaker<'_> {
    fn say(&mut self, word: &str) -> String {
        write!(self.text, " {word}").unwrap();
        format!("{word:?}")
    }

    fn mark(&mut self, mark: Mark) -> String {
        self.say(&format!("k{}", mark.0))
    }

    /// How often to take something that can be left out.
    fn rounds(&mut self, most: usize, depth: usize) -> usize {
        if depth < DEEPEST { self.rng.usize(..=most) } else { 0 }
    }

    /// `count` values of `item`, each after `mark`.
    fn marked(&mut self, count: usize, mark: Mark, item: &Shape, depth: usize) -> Vec<String> {
        (0..count).map(|_| (self.mark(mark), self.shape(item, depth + 1)).1).collect()
    }

    fn shape(&mut self, shape: &Shape, depth: usize) -> String {
        match shape {
            Shape::Name => {
                let letter = self.rng.char('a'..='j');
                self.say(&letter.to_string())
            }
            Shape::Rule(rule) => self.rule(*rule, depth + 1),
            Shape::Gathered(list) => format!("[{}]", self.list(*list, depth + 1).join(", ")),
            Shape::Flag(mark) => self.rng.bool().then(|| self.mark(*mark)).is_some().to_string(),
            Shape::Choice(marks) => {
                let chosen = marks[self.rng.usize(..2)];
                self.mark(chosen)
            }
            Shape::Optional(mark, item) => {
                let count = self.rounds(1, depth);
                self.marked(count, *mark, item, depth).pop().map_or("None".into(), |value| format!("Some({value})"))
            }
            Shape::Repeated(mark, item) => {
                let count = self.rounds(3, depth);
                format!("[{}]", self.marked(count, *mark, item, depth).join(", "))
            }
            Shape::Separated([separator, end], item) => {
                let (count, first) = (self.rounds(2, depth), self.shape(item, depth + 1));
                let values = [vec![first], self.marked(count, *separator, item, depth)].concat();
                self.mark(*end);
                format!("[{}]", values.join(", "))
            }
            Shape::Group(sequence) => self.node(sequence, depth),
        }
    }

    fn items<'i>(&mut self, items: &'i [Item], depth: usize, values: &mut Vec<(&'i str, String)>) {
        for item in items {
            match item {
                Item::Mark(mark) => drop(self.mark(*mark)),
                Item::Field(name, shape) => values.push((name, self.shape(shape, depth))),
                Item::Opened(_, true) if self.rounds(2, depth) == 0 => {}
                Item::Opened(alternatives, _) => {
                    let chosen = &alternatives[self.rng.usize(..alternatives.len())];
                    self.items(chosen, depth, values);
                }
            }
        }
    }

    fn node(&mut self, Sequence(name, items): &Sequence, depth: usize) -> String {
        let (start, mut values) = (self.text.len() + 1, Vec::new());
        self.items(items, depth, &mut values);
        let field = |(name, shape, is_sure): (&str, &Shape, bool)| {
            let value = match (values.iter().find(|own| own.0 == name), shape.absence()) {
                (Some((_, value)), None) if !is_sure => format!("Some({value})"),
                (Some((_, value)), _) => value.clone(),
                (None, absence) => absence.unwrap_or("None").into(),
            };
            format!("{name}: {value}, ")
        };
        format!(
            "{name} {{ {}span: {start}..{} }}",
            String::from_iter(fields(items).into_iter().map(field)),
            self.text.len()
        )
    }

    fn rule(&mut self, rule: usize, depth: usize) -> String {
        let (alternatives, &[open, close, operator]) = match &self.grammar.rules[rule] {
            Rule::Struct(sequence) => return self.node(sequence, depth),
            Rule::Enum(alternatives, marks) => (alternatives, marks),
        };
        let start = self.text.len() + 1;
        let mut value = match alternatives.get(self.rounds(alternatives.len(), depth)) {
            Some(sequence) => self.node(sequence, depth),
            None => (self.mark(open), self.rule(rule, depth + 1), self.mark(close)).1,
        };
        for _ in 0..self.rounds(3, depth).saturating_sub(1) {
            let name = self.marked(1, operator, &Shape::Name, depth).concat();
            value = format!("Post {{ left: {value}, name: {name}, span: {start}..{} }}", self.text.len());
        }
        value
    }

    fn list(&mut self, list: usize, depth: usize) -> Vec<String> {
        let ((parts, end), item, mut values) = (&self.grammar.lists[list], &Shape::Rule(RULES - 1), Vec::new());
        for part in parts {
            match *part {
                Part::One => values.push(self.shape(item, depth)),
                Part::Many(mark) => {
                    let count = self.rng.usize(..3);
                    values.extend(self.marked(count, mark, item, depth));
                }
                Part::Lists(mark, inner, operator) => {
                    for _ in 0..self.rng.usize(usize::from(operator == '+')..=if operator == '?' { 1 } else { 2 }) {
                        self.mark(mark);
                        values.extend(self.list(inner, depth));
                    }
                }
            }
        }
        self.mark(*end);
        values
    }
}

impl Grammar {
    /// The same seed gives the same grammar.
    pub fn new(seed: u64) -> Self {
        let mut drawer = Drawer { rng: Rng::with_seed(seed), count: 0 };
        let rules = (0..RULES).map(|number| drawer.rule(number)).collect();
        let lists = (0..3).map(|number| drawer.list(number)).collect();
        Self { rules, lists, inline: drawer.rng.bool().then_some(RULES - 1) }
    }

    /// Its text. Some of its rules may be out of reach.
    pub fn text(&self) -> String {
        let mut text = String::from("%ast; %tree; %skip Space;\n");
        text.extend(self.inline.map(|rule| format!("%inline R{rule};\n")));
        for (number, rule) in self.rules.iter().enumerate() {
            text += &match rule {
                Rule::Struct(Sequence(_, items)) => format!("R{number} : {};\n", written(items)),
                Rule::Enum(alternatives, [open, close, operator]) => {
                    let own =
                        alternatives.iter().map(|Sequence(label, items)| format!("\n  | {} #{label}", written(items)));
                    format!(
                        "R{number} : left=R{number} {operator} Name #Post | Atom{number};\n\
                         Atom{number} -> ast::R{number} : {open} R{number} {close}{};\n",
                        String::from_iter(own)
                    )
                }
            };
        }
        let last = RULES - 1;
        for (number, (parts, end)) in self.lists.iter().enumerate() {
            let part = |part: &Part| match part {
                Part::One => format!("R{last} "),
                Part::Many(mark) => format!("({mark} R{last})* "),
                Part::Lists(mark, inner, operator) => format!("({mark} List{inner}){operator} "),
            };
            writeln!(text, "List{number} -> Vec<ast::R{last}> : {}{end};", String::from_iter(parts.iter().map(part)))
                .unwrap();
        }
        text + "Closed!(T, S, E) -> Vec<T> : T ++ S E;\nName : [a-j];\nSpace : [ ]+;\n"
    }

    /// A sentence, and its value as `Debug` prints it.
    pub fn sentence(&self, rng: &mut Rng) -> (String, String) {
        let mut speaker = Speaker { grammar: self, rng, text: String::new() };
        let value = speaker.rule(0, 0);
        (speaker.text, value)
    }
}
