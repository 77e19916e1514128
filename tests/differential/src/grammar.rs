//! A grammar as the test knows it, and its text in the notation.

use crate::names::Names;
use crate::{engines, lexicon, rules};
use fastrand::Rng;
use gen_core::unstable::options::Engine;

pub struct Grammar {
    /// What to call it in a failure.
    pub title: String,
    pub seed: u64,
    pub tokens: Vec<Token>,
    /// The first is the start symbol.
    pub rules: Vec<Rule>,
    /// Each precedence line's directive and token.
    pub levels: Vec<(&'static str, usize)>,
    pub context: String,
    /// The name in `%end`.
    pub end: String,
    pub has_tree: bool,
    pub difficulty: Difficulty,
    /// What it is compiled under.
    pub engines: Vec<Engine>,
}

/// What it must take to parse a grammar.
#[derive(Clone, Copy, PartialEq)]
pub enum Difficulty {
    /// Anything short of `glr`.
    Any,
    /// Operators that are written out.
    WrittenOut,
    /// `glr`, with conflicts.
    Forks,
}

pub struct Token {
    /// A literal may have none.
    pub name: Option<String>,
    pub is_literal: bool,
    pub is_skipped: bool,
    pub patterns: Vec<Pattern>,
}

pub struct Pattern {
    pub notation: String,
    /// For the `regex` crate. Beside `fancy`, it only says what texts to try.
    pub regex: String,
    /// For fancy-regex, if it has a look or a closer. Its first match is the one that counts.
    pub fancy: Option<String>,
    /// Whether it matches what the `regex` crate finds first, rather than as much as it can.
    pub is_lazy: bool,
    pub action: Option<Action>,
}

pub struct Rule {
    pub name: String,
    pub ty: Type,
    pub is_inline: bool,
    pub alternatives: Vec<Alternative>,
}

/// There are two types of value, since each type has a stack of its own. They print alike.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Unit,
    Plain,
    Boxed,
}

pub struct Alternative {
    /// Each with its binding.
    pub items: Vec<(Option<String>, Item)>,
    pub value: Source,
}

/// Where an alternative's value comes from.
pub enum Source {
    Nowhere,
    Action(Action),
    Item(usize),
    Text,
}

pub enum Item {
    Token(usize),
    Rule(usize),
    End,
    Action(Action),
    Group(Vec<Alternative>),
    Optional(Box<Item>),
    Repeat { item: Box<Item>, min: usize, max: Option<usize>, separator: Option<usize> },
}

/// An action writes its label and all that it reads to the log, and gives that entry as its value.
pub struct Action {
    pub label: String,
    pub ty: Type,
    pub reads: Vec<Reading>,
    pub is_fallible: bool,
}

#[derive(PartialEq)]
pub enum Reading {
    Binding(String),
    Text,
    Span,
    Next,
}

impl Grammar {
    /// A grammar with no errors.
    pub fn random(seed: u64, difficulty: Difficulty) -> Self {
        let mut rng = Rng::with_seed(seed);
        loop {
            let mut names = Names::new(&mut rng);
            let (context, end) = (names.variable(), names.symbol());
            let mut tokens = lexicon::random(seed, &mut names, &mut rng);
            let (rules, levels) = rules::random(&mut tokens, seed % 2 == 1, difficulty, &mut names, &mut rng);
            let (title, has_tree) =
                (format!("seed {seed}"), rng.u8(..4) < if difficulty == Difficulty::Any { 1 } else { 2 });
            let grammar =
                Self { title, seed, tokens, rules, levels, context, end, has_tree, difficulty, engines: Vec::new() };
            if let Some(engines) = engines::chosen(&grammar) {
                return Self { engines, ..grammar };
            }
        }
    }

    pub fn has_token_actions(&self) -> bool {
        self.tokens.iter().flat_map(|token| &token.patterns).any(|pattern| pattern.action.is_some())
    }

    pub fn text(&self) -> String {
        let mut text = format!("%context {}: crate::harness::Log;\n", self.context);
        text += &format!("%start {}; %end {};\n", self.rules[0].name, self.end);
        text.extend((self.difficulty == Difficulty::Forks).then_some("%algorithm glr;\n"));
        text.extend(self.has_tree.then_some("%tree;\n"));
        text.extend(self.levels.iter().map(|&(level, token)| format!("%{level} {};\n", self.tokens[token].written())));
        for rule in &self.rules {
            text.extend(rule.is_inline.then(|| format!("%inline {};\n", rule.name)));
            let alternatives = self.choice(&rule.alternatives, false);
            text += &format!("{}{} : {alternatives};\n", rule.name, rule.ty.after_head());
        }
        for token in &self.tokens {
            let Some(name) = &token.name else { continue };
            text.extend(token.is_skipped.then(|| format!("%skip {name};\n")));
            let alternatives = token.patterns.iter().map(|Pattern { notation, action, .. }| {
                format!("{notation} {}", action.as_ref().map_or(String::new(), |action| self.action(action, false)))
            });
            text += &format!("{name}{} : {};\n", token.ty().after_head(), Vec::from_iter(alternatives).join("| "));
        }
        text
    }

    fn choice(&self, alternatives: &[Alternative], is_group: bool) -> String {
        let written = alternatives.iter().map(|Alternative { items, value }| {
            let mut text = String::new();
            for (binding, item) in items {
                text.extend(binding.iter().map(|binding| format!("{binding}=")));
                text += &(self.item(item) + " ");
            }
            if let Source::Action(action) = value { text + &self.action(action, is_group) } else { text }
        });
        Vec::from_iter(written).join("\n  | ")
    }

    fn item(&self, item: &Item) -> String {
        match item {
            Item::Token(token) => self.tokens[*token].written().into(),
            Item::Rule(rule) => self.rules[*rule].name.clone(),
            Item::End => self.end.clone(),
            Item::Action(action) => self.action(action, true),
            Item::Group(alternatives) => format!("({})", self.choice(alternatives, true)),
            Item::Optional(item) => format!("{}?", self.item(item)),
            Item::Repeat { item, min, max, separator } => {
                let operator = match (min, max, separator.map(|token| self.tokens[token].written())) {
                    (0, _, Some(separator)) => format!(" ** {separator}"),
                    (_, _, Some(separator)) => format!(" ++ {separator}"),
                    (0, None, _) => "*".into(),
                    (1, None, _) => "+".into(),
                    (_, None, _) => format!("{{{min},}}"),
                    (_, Some(max), _) => format!("{{{min},{max}}}"),
                };
                self.item(item) + &operator
            }
        }
    }

    fn action(&self, Action { label, ty, reads, is_fallible }: &Action, states_type: bool) -> String {
        let reads = reads.iter().map(|reading| match reading {
            Reading::Binding(name) => format!("&r#{name}"),
            Reading::Text => "&text".into(),
            Reading::Span => "&span".into(),
            Reading::Next => "&next.span".into(),
        });
        let (method, check) = if *is_fallible { ("try_note", "?") } else { ("note", "") };
        let call = format!("r#{}.{method}({label:?}, &[{}]){check}", self.context, Vec::from_iter(reads).join(", "));
        let block = match ty {
            Type::Unit => format!("{{ {call}; }}"),
            Type::Plain => format!("{{ {call} }}"),
            Type::Boxed => format!("{{ {call}.into() }}"),
        };
        ty.rust().filter(|_| states_type).map_or(block.clone(), |ty| format!("{block} -> ({ty})"))
    }
}

impl Token {
    /// How rules and errors name it.
    pub fn written(&self) -> &str {
        self.name.as_ref().unwrap_or(&self.patterns[0].notation)
    }

    /// [`Type::Unit`] if its value is its text.
    pub fn ty(&self) -> Type {
        self.patterns[0].action.as_ref().map_or(Type::Unit, |action| action.ty)
    }
}

impl Type {
    pub fn random(rng: &mut Rng) -> Self {
        [Self::Unit, Self::Plain, Self::Plain, Self::Boxed][rng.usize(..4)]
    }

    fn rust(self) -> Option<&'static str> {
        match self {
            Self::Unit => None,
            Self::Plain => Some("crate::harness::Value"),
            Self::Boxed => Some("std::boxed::Box<crate::harness::Value>"),
        }
    }

    fn after_head(self) -> String {
        self.rust().map_or(String::new(), |ty| format!(" -> {ty}"))
    }
}

impl Action {
    /// An action that reads some of `offered`.
    pub fn random(mark: char, ty: Type, mut offered: Vec<Reading>, rng: &mut Rng) -> Self {
        offered.retain(|reading| match reading {
            Reading::Binding(_) | Reading::Text => rng.u8(..8) > 0,
            Reading::Span => rng.u8(..3) == 0,
            Reading::Next => rng.u8(..8) == 0,
        });
        Self { label: format!("{mark}{}", rng.u16(..)), ty, reads: offered, is_fallible: rng.u8(..4) == 0 }
    }
}
