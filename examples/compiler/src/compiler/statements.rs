//! Labels, jumps, loops and `switch`.

use super::{Compiler, Expression};
use crate::code::{Constant, Label, Operand, Operation, Operator};
use crate::fault::{Fault, Span};
use crate::forms::postfix::{Item, Leaves};
use crate::types::Scalar;
use std::collections::BTreeMap;

/// A statement that `break` can leave.
pub enum Enclosing {
    Loop { next: Label, end: Label },
    Switch(Switch),
}

pub struct Switch {
    subject: Operand,
    /// The comparisons follow the body, because only then are the cases known.
    comparisons: Label,
    /// `None` is `default`.
    cases: BTreeMap<Option<i32>, Label>,
    end: Label,
}

impl Compiler {
    pub fn define(&mut self, label: Label) {
        self.emit(Item::Define(label));
    }

    /// A new label for the code that comes next.
    pub fn here(&mut self) -> Label {
        let label = self.label();
        self.define(label);
        label
    }

    pub fn jump(&mut self, to: Label) {
        self.push(Operand::Label(to));
        self.apply(Operation::Jump, &Span::default());
    }

    /// Jumps to a new label, which is yet to be defined.
    pub fn jump_ahead(&mut self) -> Label {
        let label = self.label();
        self.jump(label);
        label
    }

    /// Jumps if `condition` has the value `truth`.
    pub fn jump_if(&mut self, condition: &Expression, truth: bool, to: Label) -> Result<(), Fault> {
        self.convert(condition, Scalar::Bool)?;
        if truth {
            self.apply(Operation::Not, &condition.span);
        }
        self.push(Operand::Label(to));
        self.apply(Operation::JumpIfFalse, &condition.span);
        Ok(())
    }

    /// Ends one branch and begins the other at `otherwise`. Gives the label for the end of both.
    pub fn begin_else(&mut self, otherwise: Label) -> Label {
        let end = self.jump_ahead();
        self.define(otherwise);
        end
    }

    pub fn open_loop(&mut self, next: Label, end: Label) {
        self.enclosing.push(Enclosing::Loop { next, end });
    }

    pub fn close_loop(&mut self) {
        self.enclosing.pop();
    }

    pub fn break_out(&mut self, span: Span) -> Result<(), Fault> {
        let Some(&(Enclosing::Loop { end, .. } | Enclosing::Switch(Switch { end, .. }))) = self.enclosing.last() else {
            return Err(Fault::new(span, "`break` is outside any loop or switch"));
        };
        self.jump(end);
        Ok(())
    }

    pub fn continue_loop(&mut self, span: Span) -> Result<(), Fault> {
        let innermost_loop = self.enclosing.iter().rfind(|statement| matches!(statement, Enclosing::Loop { .. }));
        let Some(&Enclosing::Loop { next, .. }) = innermost_loop else {
            return Err(Fault::new(span, "`continue` is outside any loop"));
        };
        self.jump(next);
        Ok(())
    }

    /// Begins the assignment to the variable that holds what a `switch` compares.
    pub fn switch_subject(&mut self, span: &Span) -> Result<Operand, Fault> {
        let subject = self.hidden(&Scalar::Int.into(), span)?;
        self.push(subject.clone());
        Ok(subject)
    }

    pub fn open_switch(&mut self, subject: &Operand, value: &Expression) -> Result<(), Fault> {
        self.coerce(value, &Scalar::Int.into())?;
        self.emit(Item::Assign(Leaves::Nothing));
        let (comparisons, end) = (self.jump_ahead(), self.label());
        let switch = Switch { subject: subject.clone(), comparisons, cases: BTreeMap::new(), end };
        self.enclosing.push(Enclosing::Switch(switch));
        self.open_scope();
        Ok(())
    }

    pub fn case(&mut self, value: Option<i32>, span: Span) -> Result<(), Fault> {
        let label = self.here();
        let Some(Enclosing::Switch(switch)) = self.enclosing.last_mut() else {
            unreachable!("the grammar has cases only directly in a switch")
        };
        match switch.cases.insert(value, label) {
            Some(_) => Err(Fault::new(span, "the switch already has this case")),
            None => Ok(()),
        }
    }

    pub fn close_switch(&mut self) {
        let Some(Enclosing::Switch(Switch { subject, comparisons, mut cases, end })) = self.enclosing.pop() else {
            unreachable!("a switch is opened before it is closed")
        };
        self.close_scope();
        self.jump(end);
        self.define(comparisons);
        let default = cases.remove(&None);
        for (value, label) in cases.into_iter().filter_map(|(value, label)| Some((value?, label))) {
            self.push(subject.clone());
            self.push(Operand::Constant(Constant::Int(value)));
            self.apply(Operation::Binary(Operator::Unequal, Scalar::Int), &Span::default());
            self.push(Operand::Label(label));
            self.apply(Operation::JumpIfFalse, &Span::default());
        }
        if let Some(default) = default {
            self.jump(default);
        }
        self.define(end);
    }

    pub fn print(&mut self, value: Expression) -> Result<(), Fault> {
        self.apply(Operation::Print(self.scalar(&value)?), &value.span);
        Ok(())
    }
}
