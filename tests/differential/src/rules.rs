//! Random rules, with every operator and every place for an action. Many have conflicts, and are drawn again.

use crate::grammar::{Action, Alternative, Difficulty, Item, Reading, Rule, Source, Token, Type};
use crate::names::Names;
use fastrand::Rng;

const RULE_MARK: char = 'r';

struct Generator<'a> {
    tokens: &'a [Token],
    /// The tokens that rules can use, dealt in turn so that few begin two alternatives.
    deck: Vec<usize>,
    is_used: Vec<bool>,
    types: Vec<Type>,
    /// The rules that stand in a group or under an operator.
    is_nested: Vec<bool>,
    /// The bindings in scope.
    bindings: Vec<String>,
    names: &'a mut Names,
    rng: &'a mut Rng,
}

/// The rules, and the directive and token of each precedence line.
pub fn random(
    tokens: &mut [Token],
    may_name_end: bool,
    difficulty: Difficulty,
    names: &mut Names,
    rng: &mut Rng,
) -> (Vec<Rule>, Vec<(&'static str, usize)>) {
    let mut deck = Vec::from_iter((0..tokens.len()).filter(|&token| !tokens[token].is_skipped));
    // Operators stand nowhere else, so that precedence settles no other conflict.
    let operators = deck.split_off(deck.len() - rng.usize(..3));
    if difficulty != Difficulty::Any {
        // With few tokens, alternatives begin alike.
        deck.truncate(rng.usize(2..5));
    }
    let levels = operators.iter().map(|&token| (["left", "right", "nonassoc"][rng.usize(..3)], token)).collect();
    let types = Vec::from_iter((0..rng.usize(2..5)).map(|_| Type::random(rng)));
    let (is_used, is_nested) = (vec![false; tokens.len()], vec![false; types.len()]);
    let mut generator = Generator { tokens, deck, is_used, types, is_nested, bindings: Vec::new(), names, rng };
    let mut rules = Vec::from_iter((0..generator.types.len()).map(|rule| generator.rule(rule)));
    generator.add_operators(&operators, &mut rules);
    if may_name_end && generator.rng.bool() {
        rules[0].alternatives[0].items.push((None, Item::End));
    }
    for (index, rule) in rules.iter_mut().enumerate().skip(1) {
        // The action of an inline rule runs late, when `next` is another token.
        let reads_next = |alternative: &Alternative| matches!(&alternative.value, Source::Action(action) if action.reads.contains(&Reading::Next));
        rule.is_inline =
            !generator.is_nested[index] && !rule.alternatives.iter().any(reads_next) && generator.rng.bool();
    }
    let is_used = generator.is_used;
    // A literal that no rule has is a token only if it has a name.
    for (token, _) in tokens.iter_mut().zip(is_used).filter(|(_, is_used)| !is_used) {
        token.name.get_or_insert_with(|| names.symbol());
    }
    (rules, levels)
}

impl Generator<'_> {
    fn token(&mut self) -> usize {
        self.deck.rotate_left(1);
        self.is_used[self.deck[0]] = true;
        self.deck[0]
    }

    /// Two literals with no name, if there are any.
    fn bare_literals(&mut self) -> Option<[Item; 2]> {
        let literals = self.deck.iter().copied().filter(|&token| self.tokens[token].name.is_none());
        let chosen: [usize; 2] = self.rng.choose_multiple(literals, 2).try_into().ok()?;
        chosen.iter().for_each(|&token| self.is_used[token] = true);
        Some(chosen.map(Item::Token))
    }

    fn rule(&mut self, own: usize) -> Rule {
        let (ty, mut alternatives) = (self.types[own], Vec::new());
        // The first alternative leads on to the next rule, so that all are reached.
        let next = (own + 1 < self.types.len()).then_some(own + 1);
        let mut items = self.items(own, 2);
        if let Some(next) = next {
            let item = self.nested(Item::Rule(next));
            items.insert(self.rng.usize(..=items.len()), Draft::Ready(item));
        }
        alternatives.push(self.alternative(own, items, ty, 0));
        for _ in 0..self.rng.usize(..3) {
            let passed = self.rng.usize(..self.types.len());
            let around = (self.types[passed] == ty && self.rng.u8(..3) == 0).then(|| self.bare_literals()).flatten();
            alternatives.push(match (around, self.rng.u8(..8)) {
                (Some([open, close]), _) => Alternative {
                    items: [open, Item::Rule(passed), close].map(|item| (None, item)).into(),
                    value: Source::Item(1),
                },
                (_, 0) => self.alternative(own, Vec::new(), ty, 0),
                (_, 1) => {
                    let items = [Draft::Ready(Item::Rule(own)), Draft::Token].into_iter().chain(self.items(own, 1));
                    self.alternative(own, items.collect(), ty, 0)
                }
                _ => {
                    let items = [Draft::Token].into_iter().chain(self.items(own, 2));
                    self.alternative(own, items.collect(), ty, 0)
                }
            });
        }
        Rule { name: self.names.symbol(), ty, is_inline: false, alternatives }
    }

    fn add_operators(&mut self, operators: &[usize], rules: &mut [Rule]) {
        let own = self.rng.usize(..rules.len());
        for &operator in operators {
            self.is_used[operator] = true;
            let items = [Item::Rule(own), Item::Token(operator), Item::Rule(own)].map(Draft::Ready);
            rules[own].alternatives.push(self.alternative(own, items.into(), self.types[own], 0));
        }
    }

    /// One item or more, up to `most` and an action.
    fn items(&mut self, own: usize, most: usize) -> Vec<Draft> {
        let mut items = Vec::new();
        for _ in 0..self.rng.usize(1..=most) {
            items.extend((self.rng.u8(..8) == 0).then_some(Draft::Action));
            items.push(match self.rng.u8(..8) {
                0 => Draft::Ready(Item::Rule(self.rng.usize(own.saturating_sub(1)..self.types.len()))),
                1..4 => Draft::Token,
                _ => Draft::Compound,
            });
        }
        items
    }

    /// `item` as it is, or under an operator.
    fn nested(&mut self, item: Item) -> Item {
        if self.rng.bool() { item } else { self.with_operator(item) }
    }

    fn with_operator(&mut self, item: Item) -> Item {
        if let Item::Rule(rule) = item {
            self.is_nested[rule] = true;
        }
        let (item, min) = (Box::new(item), self.rng.usize(..2));
        match self.rng.u8(..9) {
            0..2 => Item::Optional(item),
            2..4 => Item::Repeat { item, min, max: None, separator: Some(self.token()) },
            4 => Item::Repeat { item, min: min + 1, max: (min == 0 || self.rng.bool()).then_some(3), separator: None },
            _ => Item::Repeat { item, min, max: None, separator: None },
        }
    }

    fn compound(&mut self, own: usize, depth: usize) -> Item {
        if depth > 1 || self.rng.bool() {
            let token = Item::Token(self.token());
            return self.with_operator(token);
        }
        let group = match (self.rng.u8(..6) == 0).then(|| self.bare_literals()).flatten() {
            Some(literals) => {
                vec![Alternative { items: literals.map(|item| (None, item)).into(), value: Source::Text }]
            }
            None => {
                let ty = Type::random(self.rng);
                let alternative = |this: &mut Self| {
                    let more = if this.rng.bool() { this.items(own, 1) } else { Vec::new() };
                    this.alternative(own, [Draft::Token].into_iter().chain(more).collect(), ty, depth + 1)
                };
                if depth == 0 && self.rng.u8(..3) == 0 {
                    // Nearly any token after any other, as operators and operands come in real languages.
                    let count = self.deck.len().saturating_sub(2).max(1);
                    let all = (0..count).map(|_| self.alternative(own, vec![Draft::Token], ty, depth + 1)).collect();
                    return Item::Repeat { item: Box::new(Item::Group(all)), min: 1, max: None, separator: None };
                }
                (0..self.rng.usize(1..4)).map(|_| alternative(self)).collect()
            }
        };
        self.nested(Item::Group(group))
    }

    fn action(&mut self, ty: Type) -> Action {
        let offered = self.bindings.iter().cloned().map(Reading::Binding).chain([Reading::Span, Reading::Next]);
        Action::random(RULE_MARK, ty, offered.collect(), self.rng)
    }

    fn alternative(&mut self, own: usize, drafts: Vec<Draft>, ty: Type, depth: usize) -> Alternative {
        let (outer, has_action) = (self.bindings.len(), ty != Type::Unit || self.rng.bool());
        let mut items = Vec::new();
        for draft in drafts {
            let item = match draft {
                Draft::Ready(item) => item,
                Draft::Token => Item::Token(self.token()),
                Draft::Compound => self.compound(own, depth),
                Draft::Action => {
                    let ty = Type::random(self.rng);
                    Item::Action(self.action(ty))
                }
            };
            if let Item::Rule(rule) = item {
                self.is_nested[rule] |= depth > 0;
            }
            let binding = (has_action && has_value(&item) && self.rng.u8(..5) > 0).then(|| self.names.variable());
            self.bindings.extend(binding.clone());
            items.push((binding, item));
        }
        let value = if has_action { Source::Action(self.action(ty)) } else { Source::Nowhere };
        self.bindings.truncate(outer);
        Alternative { items, value }
    }
}

/// An item that is made only once the bindings to its left are known.
enum Draft {
    Ready(Item),
    Token,
    Compound,
    Action,
}

fn has_value(item: &Item) -> bool {
    match item {
        Item::Token(_) | Item::Rule(_) | Item::End => true,
        Item::Action(action) => action.ty != Type::Unit,
        Item::Optional(item) | Item::Repeat { item, .. } => has_value(item),
        Item::Group(alternatives) => match &alternatives[0].value {
            Source::Action(action) => action.ty != Type::Unit,
            source => matches!(source, Source::Text),
        },
    }
}
