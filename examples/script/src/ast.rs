//! The tree of a script.

use std::ops::Range;

pub enum Stmt<'a> {
    Assign(&'a str, Expr<'a>),
    Print(Expr<'a>),
    If(Expr<'a>, Vec<Stmt<'a>>, Vec<Stmt<'a>>),
    While(Expr<'a>, Vec<Stmt<'a>>),
}

/// An operator with its right operand, and the place of the two.
pub type Step<'a> = (Operator, Range<usize>, Expr<'a>);

pub enum Expr<'a> {
    Number(i64),
    Text(&'a str),
    Variable(&'a str, Range<usize>),
    /// The parts of a string.
    Joined(Vec<Expr<'a>>),
    /// Operations of one level, from the left. As a list, a long one makes the tree no deeper.
    Chain(Box<Expr<'a>>, Vec<Step<'a>>),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Less,
    Equal,
    Add,
    Subtract,
    Multiply,
    Remainder,
}

impl<'a> Expr<'a> {
    pub fn chain(first: Self, rest: Vec<Step<'a>>) -> Self {
        if rest.is_empty() { first } else { Self::Chain(Box::new(first), rest) }
    }
}
