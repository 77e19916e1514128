//! Tetrads: an operation, two operands and a result.

use super::postfix::{Item, Leaves, Line};
use super::{Decoded, Instruction, or_blank};
use crate::code::{Label, Operand, Operation, Temporary};
use crate::fault::Span;
use std::fmt;

#[derive(Clone)]
pub struct Tetrad {
    pub operation: Operation,
    pub operands: [Option<Operand>; 2],
    /// A new temporary, or the target of an assignment.
    pub result: Option<Operand>,
    pub span: Span,
}

/// Walks the postfix form with a stack of operands where a machine would have one of values.
/// No jump changes the stack's height, so one pass in the order of the text is enough.
pub fn from_postfix(lines: &[Line]) -> Vec<Tetrad> {
    let mut walk = Walk::default();
    for item in lines.iter().flat_map(|line| &line.0) {
        match item {
            Item::Operand(operand) => walk.stack.push(operand.clone()),
            Item::Operation(operation, span) => walk.apply(*operation, span.clone()),
            Item::Assign(leaves) => walk.assign(*leaves),
            Item::Define(label) => walk.apply_to(Operation::DefineLabel, Some(Operand::Label(*label))),
            Item::Duplicate => walk.stack.extend(walk.stack.last().cloned()),
            Item::Pop => _ = walk.stack.pop(),
        }
    }
    walk.tetrads
}

#[derive(Default)]
struct Walk {
    stack: Vec<Operand>,
    tetrads: Vec<Tetrad>,
    temporaries: usize,
}

impl Walk {
    fn apply(&mut self, operation: Operation, span: Span) {
        let mut taken = self.stack.split_off(self.stack.len() - operation.arity()).into_iter();
        let result = operation.has_result().then_some(Operand::Temporary(Temporary(self.temporaries)));
        self.temporaries += usize::from(result.is_some());
        self.stack.extend(result.clone());
        self.tetrads.push(Tetrad { operation, operands: [taken.next(), taken.next()], result, span });
    }

    /// For an operation that cannot fail, and so needs no span.
    fn apply_to(&mut self, operation: Operation, operand: Option<Operand>) {
        self.stack.extend(operand);
        self.apply(operation, Span::default());
    }

    fn assign(&mut self, leaves: Leaves) {
        let (value, target) = (self.stack.pop(), self.stack.pop());
        if leaves == Leaves::Old {
            self.apply_to(Operation::Load, target.clone());
        }
        let (operation, span) = (Operation::Assign, Span::default());
        self.tetrads.push(Tetrad { operation, operands: [value, None], result: target.clone(), span });
        if leaves == Leaves::New {
            self.apply_to(Operation::Load, target);
        }
    }
}

impl Tetrad {
    /// Its four fields, as text.
    pub fn fields(&self) -> String {
        let [left, right, result] = [&self.operands[0], &self.operands[1], &self.result].map(|x| or_blank(x.as_ref()));
        format!("{}, {left}, {right}, {result}", self.operation)
    }
}

impl Instruction for Tetrad {
    fn decode(&self, _: usize) -> Decoded<'_> {
        let [left, right] = self.operands.each_ref().map(Option::as_ref);
        let (operands, result) = match (self.operation, &self.result) {
            (Operation::Assign, target) => ([target.as_ref(), left], None),
            (_, Some(Operand::Temporary(result))) => ([left, right], Some(*result)),
            _ => ([left, right], None),
        };
        Decoded { operation: self.operation, operands, result, span: &self.span }
    }

    fn label(&self) -> Option<Label> {
        match (self.operation, &self.operands) {
            (Operation::DefineLabel, [Some(Operand::Label(label)), _]) => Some(*label),
            _ => None,
        }
    }
}

impl fmt::Display for Tetrad {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "({})", self.fields())
    }
}
