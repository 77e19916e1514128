//! The tree of a statement.

use std::ops::Range;

pub enum Stmt<'a> {
    Evaluate(Expr<'a>),
    Print(Expr<'a>),
    If(Expr<'a>, Box<Self>, Option<Box<Self>>),
    While(Expr<'a>, Box<Self>),
    For { start: Option<Expr<'a>>, test: Option<Expr<'a>>, step: Option<Expr<'a>>, body: Box<Self> },
    Block(Vec<Self>),
}

pub enum Expr<'a> {
    Number(i64),
    Variable(&'a str, Range<usize>),
    Assign(&'a str, Box<Self>),
    Negate(Box<Self>, Range<usize>),
    /// Operations from the left. As a list, a long one makes the tree no deeper.
    Chain(Box<Self>, Vec<Step<'a>>),
}

pub struct Step<'a> {
    pub operator: Operator,
    pub place: Range<usize>,
    pub operand: Expr<'a>,
}

#[derive(Clone, Copy)]
pub enum Operator {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Stmt<'_> {
    /// Whether an `else` after it would belong to it.
    pub fn takes_else(&self) -> bool {
        match self {
            Self::If(_, _, None) => true,
            Self::If(_, _, Some(last)) | Self::While(_, last) | Self::For { body: last, .. } => last.takes_else(),
            Self::Evaluate(_) | Self::Print(_) | Self::Block(_) => false,
        }
    }
}

impl Expr<'_> {
    pub fn followed_by(self, (operator, place): (Operator, Range<usize>), operand: Self) -> Self {
        let (first, mut steps) = match self {
            Self::Chain(first, steps) => (first, steps),
            first => (Box::new(first), Vec::new()),
        };
        steps.push(Step { operator, place, operand });
        Self::Chain(first, steps)
    }
}
