//! Operators, their types, and the conversions between types.

use super::{Compiler, Name, Symbol};
use crate::code::{Constant, Label, Operand, Operation, Operator};
use crate::fault::{Fault, Span};
use crate::forms::postfix::{Item, Leaves};
use crate::types::{Base, Scalar, Type};

/// What is known of an expression whose code has been emitted.
pub struct Expression {
    pub ty: Type,
    pub span: Span,
    pub is_assignable: bool,
    /// Where its code ends in the line. A left operand is converted there, once the right one's type is known.
    pub end: usize,
}

pub struct Operands(pub Expression, pub Expression);

impl Compiler {
    pub(super) fn value(&self, ty: impl Into<Type>, span: Span) -> Expression {
        Expression { ty: ty.into(), span, is_assignable: false, end: self.line.0.len() }
    }

    pub(super) fn place(&mut self, variable: Operand, ty: Type, span: Span) -> Expression {
        self.push(variable);
        Expression { is_assignable: true, ..self.value(ty, span) }
    }

    pub(super) fn mismatch(&self, expected: &str, found: &Expression) -> Fault {
        Fault::new(found.span.clone(), format!("expected {expected}, found {}", found.ty.name(&self.records)))
    }

    pub(super) fn scalar(&self, operand: &Expression) -> Result<Scalar, Fault> {
        operand.ty.scalar().ok_or_else(|| self.mismatch("a number or a bool", operand))
    }

    /// The type in which arithmetic on `operand` is done.
    fn promoted(&self, operand: &Expression) -> Result<Scalar, Fault> {
        let number = operand.ty.scalar().filter(|&scalar| scalar != Scalar::Bool);
        Ok(number.ok_or_else(|| self.mismatch("a number", operand))?.max(Scalar::Int))
    }

    pub(super) fn convert(&mut self, operand: &Expression, to: Scalar) -> Result<(), Fault> {
        let from = self.scalar(operand)?;
        if from != to {
            self.line.0.insert(operand.end, Item::Operation(Operation::Convert { from, to }, operand.span.clone()));
        }
        Ok(())
    }

    /// Converts as an assignment does.
    pub(super) fn coerce(&mut self, value: &Expression, to: &Type) -> Result<(), Fault> {
        match (value.ty.scalar(), to.scalar()) {
            _ if value.ty == *to => Ok(()),
            (Some(Scalar::Char | Scalar::Int), Some(to)) if to != Scalar::Bool => self.convert(value, to),
            (Some(from), Some(to)) => Err(Fault::new(
                value.span.clone(),
                format!("expected {to}, found {from}; the cast `({to})` converts it"),
            )),
            _ => Err(self.mismatch(&to.name(&self.records), value)),
        }
    }

    pub fn constant(&mut self, constant: Constant, span: Span) -> Expression {
        self.push(Operand::Constant(constant));
        let scalar = match constant {
            Constant::Bool(_) => Scalar::Bool,
            Constant::Char(_) => Scalar::Char,
            Constant::Int(_) => Scalar::Int,
            Constant::Float(_) => Scalar::Float,
        };
        self.value(scalar, span)
    }

    pub fn variable(&mut self, name: &Name) -> Result<Expression, Fault> {
        let Symbol::Variable(variable, ty) = self.look_up(name)? else {
            return Err(name.fault("is a function, not a variable"));
        };
        Ok(self.place(variable, ty, name.span.clone()))
    }

    pub fn index(&mut self, Operands(array, index): Operands, span: Span) -> Result<Expression, Fault> {
        let element = array.ty.element().ok_or_else(|| self.mismatch("an array", &array))?;
        self.coerce(&index, &Scalar::Int.into())?;
        self.apply(Operation::Index { element_size: element.size(&self.records) }, &span);
        Ok(Expression { is_assignable: array.is_assignable, ..self.value(element, span) })
    }

    pub fn member(&mut self, record: &Expression, name: &Name, span: Span) -> Result<Expression, Fault> {
        let (Base::Record(id), false) = (record.ty.base, record.ty.is_array()) else {
            return Err(self.mismatch("a struct", record));
        };
        let unknown = || name.fault(&format!("is not a field of {}", record.ty.name(&self.records)));
        let (field, ty) = self.records[id.0].fields.get(name.text).cloned().ok_or_else(unknown)?;
        self.push(Operand::Field(field));
        self.apply(Operation::Member, &span);
        Ok(Expression { is_assignable: record.is_assignable, ..self.value(ty, span) })
    }

    pub fn cast(&mut self, operand: Expression, to: Scalar, span: Span) -> Result<Expression, Fault> {
        self.convert(&operand, to)?;
        Ok(self.value(to, span))
    }

    pub fn negate(&mut self, operand: Expression, span: Span) -> Result<Expression, Fault> {
        let scalar = self.promoted(&operand)?;
        self.convert(&operand, scalar)?;
        self.apply(Operation::Negate(scalar), &span);
        Ok(self.value(scalar, span))
    }

    pub fn not(&mut self, operand: Expression, span: Span) -> Result<Expression, Fault> {
        self.convert(&operand, Scalar::Bool)?;
        self.apply(Operation::Not, &span);
        Ok(self.value(Scalar::Bool, span))
    }

    pub fn binary(&mut self, operator: Operator, operands: Operands, span: Span) -> Result<Expression, Fault> {
        let Operands(left, right) = &operands;
        let common = match operator {
            Operator::Equal | Operator::Unequal if left.ty.scalar() == Some(Scalar::Bool) => {
                self.coerce(right, &left.ty).map(|()| Scalar::Bool)?
            }
            _ => self.promoted(left)?.max(self.promoted(right)?),
        };
        if (operator, common) == (Operator::Remainder, Scalar::Float) {
            return Err(Fault::new(span, "`%` takes no float"));
        }
        // The right one first, since converting the left one moves it.
        self.convert(right, common)?;
        self.convert(left, common)?;
        self.apply(Operation::Binary(operator, common), &span);
        Ok(self.value(if operator.is_comparison() { Scalar::Bool } else { common }, span))
    }

    /// Jumps to a new label if `operand` has the value `decisive`, which settles a test, an `&&` or an `||`.
    pub fn decide(&mut self, operand: &Expression, decisive: bool) -> Result<Label, Fault> {
        let decided = self.label();
        self.jump_if(operand, decisive, decided).map(|()| decided)
    }

    /// The rest of `&&` or `||`. Both ways through it leave their result in a hidden variable.
    pub fn logical(
        &mut self,
        decided: Label,
        decisive: bool,
        right: Expression,
        span: Span,
    ) -> Result<Expression, Fault> {
        self.jump_if(&right, decisive, decided)?;
        let result = self.hidden(&Scalar::Bool.into(), &span)?;
        let set_result = |value| {
            let operands = [result.clone(), Operand::Constant(Constant::Bool(value))];
            operands.map(Item::Operand).into_iter().chain([Item::Assign(Leaves::Nothing)])
        };
        self.line.0.extend(set_result(!decisive));
        let end = self.begin_else(decided);
        self.line.0.extend(set_result(decisive));
        self.define(end);
        self.push(result);
        Ok(self.value(Scalar::Bool, span))
    }

    pub fn assign(&mut self, target: &Expression, value: Expression, span: Span) -> Result<Expression, Fault> {
        if !target.is_assignable || target.ty.is_array() {
            let what = if target.ty.is_array() { "a whole array" } else { "this: it is not a variable" };
            return Err(Fault::new(target.span.clone(), format!("cannot assign to {what}")));
        }
        self.coerce(&value, &target.ty)?;
        self.emit(Item::Assign(Leaves::New));
        // A temporary has no room for a record.
        Ok(self.value(target.ty.scalar().map_or(Type::VOID, Type::from), span))
    }

    /// `a += b` is `a Dup b + =`.
    pub fn update(&mut self, operator: Operator, operands: Operands, span: Span) -> Result<Expression, Fault> {
        let Operands(target, mut right) = operands;
        self.line.0.insert(target.end, Item::Duplicate);
        right.end += 1;
        let left = Expression { end: target.end + 1, ..self.value(target.ty.clone(), target.span.clone()) };
        let value = self.binary(operator, Operands(left, right), span.clone())?;
        self.assign(&target, value, span)
    }

    pub fn step_before(&mut self, operator: Operator, target: Expression, span: Span) -> Result<Expression, Fault> {
        let one = self.constant(Constant::Int(1), span.clone());
        self.update(operator, Operands(target, one), span)
    }

    pub fn step_after(&mut self, operator: Operator, target: Expression, span: Span) -> Result<Expression, Fault> {
        let result = self.step_before(operator, target, span)?;
        self.line.0[result.end - 1] = Item::Assign(Leaves::Old);
        Ok(result)
    }

    /// Drops the value of an expression that is a statement.
    pub fn discard(&mut self, expression: &Expression) {
        match &mut self.line.0[expression.end - 1] {
            Item::Assign(leaves) => *leaves = Leaves::Nothing,
            _ => self.emit(Item::Pop),
        }
    }
}
