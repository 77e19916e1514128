//! Runs the tree.

use crate::ast::{Expr, Operator, Stmt};
use crate::parser::Error;
use std::collections::HashMap;
use std::io::{self, Write};

const OVERFLOW: &str = "the result is too large";

/// Why a program stops early.
pub enum Fault {
    Program(Error),
    Input(io::Error),
    Output(io::Error),
}

#[derive(Default)]
pub struct Machine {
    variables: HashMap<String, i64>,
}

impl Machine {
    pub fn run(&mut self, statement: &Stmt) -> Result<(), Fault> {
        match statement {
            Stmt::Evaluate(value) => _ = self.value(value)?,
            Stmt::Print(value) => writeln!(io::stdout(), "{}", self.value(value)?)?,
            Stmt::If(test, yes, no) => {
                if self.value(test)? != 0 {
                    self.run(yes)?;
                } else if let Some(no) = no {
                    self.run(no)?;
                }
            }
            Stmt::While(test, body) => {
                while self.value(test)? != 0 {
                    self.run(body)?;
                }
            }
            Stmt::For { start, test, step, body } => {
                self.optional_value(start.as_ref())?;
                while self.optional_value(test.as_ref())? != Some(0) {
                    self.run(body)?;
                    self.optional_value(step.as_ref())?;
                }
            }
            Stmt::Block(statements) => statements.iter().try_for_each(|statement| self.run(statement))?,
        }
        Ok(())
    }

    fn optional_value(&mut self, expr: Option<&Expr>) -> Result<Option<i64>, Error> {
        expr.map(|expr| self.value(expr)).transpose()
    }

    fn value(&mut self, expr: &Expr) -> Result<i64, Error> {
        match expr {
            Expr::Number(number) => Ok(*number),
            Expr::Variable(name, place) => {
                let value = self.variables.get(name).copied();
                value.ok_or_else(|| Error::new(place.clone(), "this variable has no value"))
            }
            Expr::Assign(name, value) => {
                let value = self.value(value)?;
                self.variables.insert(name.clone(), value);
                Ok(value)
            }
            Expr::Negate(operand, place) => {
                self.value(operand)?.checked_neg().ok_or_else(|| Error::new(place.clone(), OVERFLOW))
            }
            Expr::Chain(first, steps) => steps.iter().try_fold(self.value(first)?, |left, step| {
                let right = self.value(&step.operand)?;
                apply(step.operator, left, right).map_err(|message| Error::new(step.place.clone(), message))
            }),
        }
    }
}

fn apply(operator: Operator, a: i64, b: i64) -> Result<i64, &'static str> {
    match operator {
        Operator::Equal => Ok((a == b).into()),
        Operator::Unequal => Ok((a != b).into()),
        Operator::Less => Ok((a < b).into()),
        Operator::AtMost => Ok((a <= b).into()),
        Operator::Greater => Ok((a > b).into()),
        Operator::AtLeast => Ok((a >= b).into()),
        Operator::Add => a.checked_add(b).ok_or(OVERFLOW),
        Operator::Subtract => a.checked_sub(b).ok_or(OVERFLOW),
        Operator::Multiply => a.checked_mul(b).ok_or(OVERFLOW),
        Operator::Divide if b == 0 => Err("division by zero"),
        Operator::Divide => a.checked_div(b).ok_or(OVERFLOW),
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Program(error)
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
