//! The postfix form: operands, each followed in time by the operation that takes it.

use crate::code::{Label, Operand, Operation};
use crate::fault::Span;
use std::fmt;

pub enum Item {
    /// A variable stands for its place, and is read by the operation that takes it.
    Operand(Operand),
    Operation(Operation, Span),
    Assign(Leaves),
    Define(Label),
    Duplicate,
    Pop,
}

/// Which value of its target an assignment leaves for the expression around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leaves {
    Nothing,
    New,
    Old,
}

/// One of a routine's outermost statements.
#[derive(Default)]
pub struct Line(pub Vec<Item>);

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let words = self.0.iter().map(|item| match item {
            Item::Operand(operand) => operand.to_string(),
            Item::Operation(operation, _) => operation.to_string(),
            Item::Assign(Leaves::Nothing) => "=".into(),
            Item::Assign(Leaves::New) => "=new".into(),
            Item::Assign(Leaves::Old) => "=old".into(),
            Item::Define(label) => format!("{label}:"),
            Item::Duplicate => "Dup".into(),
            Item::Pop => "Pop".into(),
        });
        f.write_str(&words.collect::<Vec<_>>().join(" "))
    }
}
