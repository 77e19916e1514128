//! The tree of a statement.

use std::ops::Range;

pub enum Stmt {
    Evaluate(Expr),
    Print(Expr),
    If(Expr, Box<Self>, Option<Box<Self>>),
    While(Expr, Box<Self>),
    For { start: Option<Expr>, test: Option<Expr>, step: Option<Expr>, body: Box<Self> },
    Block(Vec<Self>),
}

pub enum Expr {
    Number(i64),
    Variable(String, Range<usize>),
    Assign(String, Box<Self>),
    Negate(Box<Self>, Range<usize>),
    /// Operations from the left. As a list, a long one makes the tree no deeper.
    Chain(Box<Self>, Vec<Step>),
}

pub struct Step {
    pub operator: Operator,
    pub place: Range<usize>,
    pub operand: Expr,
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

impl Stmt {
    /// Whether an `else` after it would belong to it.
    pub fn takes_else(&self) -> bool {
        match self {
            Self::If(_, _, None) => true,
            Self::If(_, _, Some(last)) | Self::While(_, last) | Self::For { body: last, .. } => last.takes_else(),
            Self::Evaluate(_) | Self::Print(_) | Self::Block(_) => false,
        }
    }
}

impl Expr {
    pub fn followed_by(self, (operator, place): (Operator, Range<usize>), operand: Self) -> Self {
        let (first, mut steps) = match self {
            Self::Chain(first, steps) => (first, steps),
            first => (Box::new(first), Vec::new()),
        };
        steps.push(Step { operator, place, operand });
        Self::Chain(first, steps)
    }
}
