//! Calls and returns.

use super::{Compiler, Expression, Name, Symbol, TOP_LEVEL};
use crate::code::{Operand, Operation, RoutineId};
use crate::fault::{Fault, Span};
use crate::types::{Base, Type};
use std::rc::Rc;

/// A call whose arguments are being read.
pub struct Call {
    function: RoutineId,
    name: Rc<str>,
    arguments: usize,
}

impl Compiler {
    pub fn open_call(&mut self, name: &Name) -> Result<(), Fault> {
        let Symbol::Function(function) = self.look_up(name)? else {
            return Err(name.fault("is a variable, not a function"));
        };
        self.calls.push(Call { function, name: name.text.into(), arguments: 0 });
        Ok(())
    }

    pub fn argument(&mut self, value: Expression) -> Result<(), Fault> {
        let call = self.calls.last_mut().expect("an argument stands in a call");
        let parameter = self.functions[call.function.0].parameters.get(call.arguments).cloned();
        call.arguments += 1;
        // One too many is reported with the whole call.
        let Some(parameter) = parameter else { return Ok(()) };
        if !parameter.is_array() {
            self.coerce(&value, &parameter)?;
        } else if value.ty.element() != parameter.element() {
            return Err(self.mismatch(&parameter.name(&self.records), &value));
        }
        self.apply(if parameter.is_array() { Operation::ArrayArgument } else { Operation::Argument }, &value.span);
        Ok(())
    }

    pub fn close_call(&mut self, span: Span) -> Result<Expression, Fault> {
        let Call { function, name, arguments } = self.calls.pop().expect("a call is opened before it is closed");
        let (wanted, result) = (self.functions[function.0].parameters.len(), self.functions[function.0].result.clone());
        if arguments != wanted {
            let plural = if wanted == 1 { "" } else { "s" };
            return Err(Fault::new(span, format!("`{name}` takes {wanted} argument{plural}, not {arguments}")));
        }
        self.push(Operand::Function(function, name));
        let has_destination = matches!(result.base, Base::Record(_));
        if has_destination {
            let destination = self.hidden(&result, &span)?;
            self.push(destination);
        }
        self.apply(Operation::Call { has_destination }, &span);
        Ok(self.value(result, span))
    }

    pub fn return_from(&mut self, value: Option<Expression>, span: Span) -> Result<(), Fault> {
        let result = self.functions[self.current.0].result.clone();
        match (&value, result == Type::VOID) {
            _ if self.current == TOP_LEVEL => return Err(Fault::new(span, "`return` is outside any function")),
            (Some(_), true) => return Err(Fault::new(span, "a void function returns no value")),
            (None, false) => {
                return Err(Fault::new(span, format!("this function must return {}", result.name(&self.records))));
            }
            (Some(value), false) => self.coerce(value, &result)?,
            (None, true) => {}
        }
        self.apply(Operation::Return { has_value: value.is_some() }, &span);
        Ok(())
    }
}
