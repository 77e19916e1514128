//! Runs the tree.

use crate::ast::{Expr, Operator, Stmt};
use std::collections::HashMap;
use std::ops::Range;

#[derive(Clone, PartialEq)]
enum Value {
    Number(i64),
    Text(String),
}

/// What has gone wrong, and where.
pub type Fault = (&'static str, Range<usize>);

pub struct Machine<'a, Print> {
    variables: HashMap<&'a str, Value>,
    print: Print,
}

impl Value {
    fn into_text(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text,
        }
    }
}

fn apply(operator: Operator, left: Value, right: Value) -> Result<Value, &'static str> {
    let (a, b) = match (operator, left, right) {
        (_, Value::Number(a), Value::Number(b)) => (a, b),
        (Operator::Equal, a, b) => return Ok(Value::Number((a == b).into())),
        _ => return Err("this operator takes two numbers"),
    };
    let result = match operator {
        Operator::Less => Some((a < b).into()),
        Operator::Equal => Some((a == b).into()),
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Remainder => a.checked_rem(b),
    };
    result.map(Value::Number).ok_or("the result is undefined or too large")
}

impl<'a, Print: FnMut(String)> Machine<'a, Print> {
    pub fn new(print: Print) -> Self {
        Self { variables: HashMap::new(), print }
    }

    pub fn run(&mut self, block: &[Stmt<'a>]) -> Result<(), Fault> {
        for statement in block {
            match statement {
                Stmt::Assign(name, value) => _ = self.variables.insert(name, self.value(value)?),
                Stmt::Print(value) => {
                    let line = self.value(value)?.into_text();
                    (self.print)(line);
                }
                Stmt::If(test, yes, no) => self.run(if self.holds(test)? { yes } else { no })?,
                Stmt::While(test, body) => {
                    while self.holds(test)? {
                        self.run(body)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn holds(&self, test: &Expr) -> Result<bool, Fault> {
        Ok(self.value(test)? != Value::Number(0))
    }

    fn value(&self, expr: &Expr) -> Result<Value, Fault> {
        match expr {
            Expr::Number(number) => Ok(Value::Number(*number)),
            Expr::Text(text) => Ok(Value::Text((*text).into())),
            Expr::Variable(name, span) => {
                self.variables.get(name).cloned().ok_or(("this variable has no value", span.clone()))
            }
            Expr::Joined(parts) => {
                parts.iter().map(|part| Ok(self.value(part)?.into_text())).collect::<Result<_, _>>().map(Value::Text)
            }
            Expr::Chain(first, steps) => steps.iter().try_fold(self.value(first)?, |left, (operator, span, right)| {
                apply(*operator, left, self.value(right)?).map_err(|cause| (cause, span.clone()))
            }),
        }
    }
}
