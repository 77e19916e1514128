//! The borrowed AST of JSON.

use crate::{Answer, Tree};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// A JSON value. Nothing is decoded, so that the time goes to parsing rather than to conversions.
#[derive(Debug, Hash)]
pub enum Value<'input> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number as written.
    Number(&'input str),
    /// What stands between a string's quotes.
    String(&'input str),
    /// `[…]`.
    Array(Vec<Value<'input>>),
    /// `{…}`, with its members in order.
    Object(Vec<Member<'input>>),
}

/// A key, without its quotes, and its value.
pub type Member<'input> = (&'input str, Value<'input>);

/// Takes the quotes off a string token.
#[inline]
pub fn unquote(token: &str) -> &str {
    &token[1..token.len() - 1]
}

impl Value<'_> {
    /// Each value is a node. A key is not.
    fn nodes(&self) -> usize {
        1 + match self {
            Self::Array(items) => items.iter().map(Self::nodes).sum(),
            Self::Object(members) => members.iter().map(|(_, value)| value.nodes()).sum(),
            _ => 0,
        }
    }
}

impl Tree for Value<'_> {
    fn answer(&self) -> Answer {
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(self);
        Answer { nodes: Some(self.nodes()), hash: Some(hash) }
    }
}
