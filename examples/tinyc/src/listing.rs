//! Shows a tree as nested lists, for `--tree`.

use crate::ast::{Expr, Operator, Stmt};
use std::fmt::{Display, Formatter, Result};

impl Display for Stmt {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Evaluate(value) => value.fmt(f),
            Self::Print(value) => write!(f, "(PRINTF, {value})"),
            Self::If(test, yes, None) => write!(f, "(IF, {test}, {yes})"),
            Self::If(test, yes, Some(no)) => write!(f, "(IF, {test}, {yes}, {no})"),
            Self::While(test, body) => write!(f, "(WHILE, {test}, {body})"),
            Self::For { start, test, step, body } => {
                f.write_str("(FOR")?;
                for part in [start, test, step] {
                    match part {
                        Some(part) => write!(f, ", {part}")?,
                        None => f.write_str(", ()")?,
                    }
                }
                write!(f, ", {body})")
            }
            Self::Block(statements) => {
                f.write_str("(BLOCK")?;
                statements.iter().try_for_each(|statement| write!(f, ", {statement}"))?;
                f.write_str(")")
            }
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Variable(name, _) => f.write_str(name),
            Self::Assign(name, value) => write!(f, "(=, {name}, {value})"),
            Self::Negate(operand, _) => write!(f, "(-, {operand})"),
            Self::Chain(first, steps) => {
                // The last operation is the outermost.
                steps.iter().rev().try_for_each(|step| write!(f, "({}, ", step.operator))?;
                first.fmt(f)?;
                steps.iter().try_for_each(|step| write!(f, ", {})", step.operand))
            }
        }
    }
}

impl Display for Operator {
    fn fmt(&self, f: &mut Formatter) -> Result {
        f.write_str(match self {
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
        })
    }
}
