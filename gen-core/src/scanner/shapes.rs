//! Gives expressions that are written alike one number. The same look-ahead in many tokens is then one question, and not
//! one for each, which would double the states each time.

use crate::base::{Direction, Interner, Map, Regex, RegexKind, define_id};

define_id! {
    /// Expressions that are written alike.
    ShapeId
}

/// A [`RegexKind`] without its parts.
#[derive(PartialEq, Eq, Hash)]
enum Operator {
    Set(Vec<(char, char)>),
    Repeat(u32, Option<u32>, bool),
    Look(Direction, bool),
    Plain(std::mem::Discriminant<RegexKind>),
}

#[derive(Default)]
pub struct Shapes {
    shapes: Interner<ShapeId, (Operator, Vec<ShapeId>)>,
    /// Fragments share their parts, so each is looked at once. Keeping it keeps its address from being used again.
    by_address: Map<*const RegexKind, (ShapeId, Regex)>,
}

impl Shapes {
    pub fn of(&mut self, regex: &Regex) -> ShapeId {
        let kind = regex.kind();
        if let Some(&(shape, _)) = self.by_address.get(&std::ptr::from_ref(kind)) {
            return shape;
        }
        let operator = match *kind {
            RegexKind::Set(ref set) => Operator::Set(set.iter().map(|range| (range.start(), range.end())).collect()),
            RegexKind::Repeat { min, max, is_lazy, .. } => Operator::Repeat(min, max, is_lazy),
            RegexKind::Look { direction, is_wanted, .. } => Operator::Look(direction, is_wanted),
            _ => Operator::Plain(std::mem::discriminant(kind)),
        };
        let parts = kind.parts().iter().map(|part| self.of(part)).collect();
        let shape = self.shapes.intern((operator, parts));
        self.by_address.insert(kind, (shape, regex.clone()));
        shape
    }
}
