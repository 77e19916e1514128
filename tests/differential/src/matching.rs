//! A tree has no nodes for groups and operators. This finds how a node's children went through them.

use crate::grammar::{Alternative, Grammar, Item};
use gen_core::Node;

/// The decisions that make `alternatives` match `children`, in the order in which they are met: the number of each
/// alternative, and for an operator 1 each time that it goes on and 0 where it stops.
pub fn decisions(grammar: &Grammar, alternatives: &[Alternative], children: &[Node]) -> Vec<usize> {
    let matcher = Matcher { grammar, children };
    let found = matcher.one_of(alternatives, 0, &|position| (position == children.len()).then(Vec::new));
    found.expect("the interpreter's tree fits the rules").into_iter().rev().collect()
}

struct Matcher<'a> {
    grammar: &'a Grammar,
    children: &'a [Node<'a, 'a>],
}

/// The decisions from some place on, last first, if the rest can be matched.
type Found = Option<Vec<usize>>;
/// Matches all that is left, from a child on.
type Rest<'a> = &'a dyn Fn(usize) -> Found;

fn after(decision: usize, found: Found) -> Found {
    let mut decisions = found?;
    decisions.push(decision);
    Some(decisions)
}

impl Matcher<'_> {
    fn one_of(&self, alternatives: &[Alternative], position: usize, rest: Rest) -> Found {
        let mut numbered = alternatives.iter().enumerate();
        numbered.find_map(|(number, alternative)| after(number, self.sequence(&alternative.items, position, rest)))
    }

    fn sequence(&self, items: &[(Option<String>, Item)], position: usize, rest: Rest) -> Found {
        let Some(((_, first), others)) = items.split_first() else { return rest(position) };
        self.item(first, position, &|position| self.sequence(others, position, rest))
    }

    fn child(&self, name: &str, position: usize, rest: Rest) -> Found {
        self.children.get(position).filter(|child| child.name() == name).and_then(|_| rest(position + 1))
    }

    fn item(&self, item: &Item, position: usize, rest: Rest) -> Found {
        match item {
            Item::Token(token) => self.child(self.grammar.tokens[*token].written(), position, rest),
            Item::Rule(rule) => self.child(&self.grammar.rules[*rule].name, position, rest),
            Item::End => self.child("$", position, rest),
            Item::Action(_) => rest(position),
            Item::Group(alternatives) => self.one_of(alternatives, position, rest),
            Item::Optional(item) => after(1, self.item(item, position, rest)).or_else(|| after(0, rest(position))),
            Item::Repeat { .. } => self.repeat(item, 0, position, rest),
        }
    }

    /// What is left of the repetition `whole` after `count` items.
    fn repeat(&self, whole: &Item, count: usize, position: usize, rest: Rest) -> Found {
        let Item::Repeat { item, min, max, separator } = whole else { return None };
        let again = |position| self.item(item, position, &|position| self.repeat(whole, count + 1, position, rest));
        let more = match separator.filter(|_| count > 0) {
            _ if *max == Some(count) => None,
            Some(token) => self.item(&Item::Token(token), position, &again),
            None => again(position),
        };
        after(1, more).or_else(|| (count >= *min).then(|| after(0, rest(position))).flatten())
    }
}
