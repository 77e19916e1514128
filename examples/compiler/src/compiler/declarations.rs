//! Variables, records and functions.

use super::{Compiler, Expression, Function, Name, Symbol, TOP_LEVEL};
use crate::code::{Field, Header, Operand, Routine, RoutineId, Storage};
use crate::fault::{Fault, Span};
use crate::types::{Base, Record, RecordId, Type};
use std::collections::HashMap;

const MOST_CELLS: usize = 1 << 22;
const MOST_DIMENSIONS: usize = 12;

/// A variable, a field or a parameter, as written.
#[derive(Clone)]
pub struct Declarator<'input> {
    name: Name<'input>,
    ty: Type,
}

impl<'input> Declarator<'input> {
    pub fn new(base: Base, name: &Name<'input>, lengths: &[Option<i32>]) -> Self {
        let lengths = lengths.iter().map(|length| length.map(|n| n.unsigned_abs() as usize)).collect();
        Self { name: name.clone(), ty: Type { base, lengths } }
    }

    /// The type, of which the first `open` dimensions need no length.
    fn checked(&self, open: usize) -> Result<Type, Fault> {
        let lengths = &self.ty.lengths;
        if self.ty.base == Base::Void {
            Err(self.name.fault("cannot be void"))
        } else if lengths.contains(&Some(0)) || lengths.iter().skip(open).any(Option::is_none) {
            Err(self.name.fault("needs a length of 1 or more"))
        } else if lengths.len() > MOST_DIMENSIONS {
            Err(self.name.fault(&format!("has more than {MOST_DIMENSIONS} dimensions")))
        } else {
            Ok(self.ty.clone())
        }
    }

    /// As in C, a parameter takes arrays of any length.
    fn as_parameter(&self) -> Result<Type, Fault> {
        let mut ty = self.checked(1)?;
        ty.lengths.first_mut().map(Option::take);
        Ok(ty)
    }
}

pub fn within_limit(size: usize, span: &Span) -> Result<usize, Fault> {
    let fault = || {
        Fault::new(span.clone(), format!("too large: a struct, the globals or the locals can hold {MOST_CELLS} values"))
    };
    if size <= MOST_CELLS { Ok(size) } else { Err(fault()) }
}

impl Compiler {
    pub fn declare(&mut self, declarator: &Declarator) -> Result<(), Fault> {
        let ty = declarator.checked(0)?;
        self.add_variable(&declarator.name, self.storage(), ty.size(&self.records), ty)
    }

    fn add_variable(&mut self, name: &Name, storage: Storage, size: usize, ty: Type) -> Result<(), Fault> {
        // In listings, a variable has a prime for each one that it shadows.
        let shadowed = self.scopes.iter().filter(|scope| scope.symbols.contains_key(name.text)).count();
        let field = self.allocate(&format!("{}{}", name.text, "'".repeat(shadowed)), size, &name.span)?;
        let variable = Operand::Variable(storage, field);
        self.last_declared = Some((variable.clone(), ty.clone()));
        self.add_symbol(name, Symbol::Variable(variable, ty))
    }

    fn add_symbol(&mut self, name: &Name, symbol: Symbol) -> Result<(), Fault> {
        match self.innermost().symbols.insert(name.text.into(), symbol) {
            Some(_) => Err(name.fault("is already declared in this scope")),
            None => Ok(()),
        }
    }

    pub fn last_declared(&mut self, span: Span) -> Expression {
        let (variable, ty) = self.last_declared.take().expect("an initialiser follows its variable");
        self.place(variable, ty, span)
    }

    pub fn initialise(&mut self, target: &Expression, value: Expression) -> Result<(), Fault> {
        let assignment = self.assign(target, value, target.span.clone())?;
        self.discard(&assignment);
        Ok(())
    }

    pub fn record(&self, name: &Name) -> Result<Base, Fault> {
        let id = self.scopes.iter().rev().find_map(|scope| scope.records.get(name.text));
        id.map(|&id| Base::Record(id)).ok_or_else(|| name.fault("is not declared as a struct"))
    }

    pub fn define_record(&mut self, name: &Name, fields: &[Declarator]) -> Result<Base, Fault> {
        let mut record = Record { name: name.text.into(), fields: HashMap::new(), size: 0 };
        for declarator @ Declarator { name, .. } in fields {
            let ty = declarator.checked(0)?;
            let field = Field { name: name.text.into(), offset: record.size, size: ty.size(&self.records) };
            record.size = within_limit(record.size.saturating_add(field.size), &name.span)?;
            if record.fields.insert(name.text.into(), (field, ty)).is_some() {
                return Err(name.fault("is already a field of this struct"));
            }
        }
        let id = RecordId(self.records.len());
        self.records.push(record);
        match self.innermost().records.insert(name.text.into(), id) {
            Some(_) => Err(name.fault("is already declared as a struct in this scope")),
            None => Ok(Base::Record(id)),
        }
    }

    pub fn declare_function(&mut self, base: Base, name: &Name, list: &[Declarator]) -> Result<RoutineId, Fault> {
        if self.scopes.len() > 1 {
            return Err(name.fault("is a function, and so cannot be declared in a block"));
        }
        if name.text == "main" && !list.is_empty() {
            return Err(name.fault("cannot have parameters"));
        }
        let parameters = list.iter().map(Declarator::as_parameter).collect::<Result<_, _>>()?;
        let result = Type::from(base);
        if let Ok(Symbol::Function(id)) = self.look_up(name) {
            let earlier = &self.functions[id.0];
            let agrees = (&earlier.parameters, &earlier.result) == (&parameters, &result);
            return if agrees { Ok(id) } else { Err(name.fault("is already declared with other types")) };
        }
        let id = RoutineId(self.functions.len());
        let must_return = base != Base::Void && name.text != "main";
        let header = Header { name: Some(name.text.into()), span: name.span.clone(), must_return, ..Header::default() };
        let routine = Routine { header, code: Vec::new() };
        self.functions.push(Function { routine, parameters, result, is_defined: false });
        self.add_symbol(name, Symbol::Function(id)).map(|()| id)
    }

    pub fn begin_function(&mut self, base: Base, name: &Name, parameters: &[Declarator]) -> Result<(), Fault> {
        self.current = self.declare_function(base, name, parameters)?;
        if std::mem::replace(&mut self.functions[self.current.0].is_defined, true) {
            return Err(name.fault("is already defined"));
        }
        self.open_scope();
        for parameter in parameters {
            let ty = parameter.as_parameter()?;
            let (storage, size) =
                if ty.is_array() { (Storage::Reference, 2) } else { (Storage::Local, ty.size(&self.records)) };
            self.add_variable(&parameter.name, storage, size, ty)?;
        }
        let header = &mut self.functions[self.current.0].routine.header;
        (header.parameter_size, header.span) = (header.frame_size, name.span.clone());
        Ok(())
    }

    pub fn end_function(&mut self) {
        self.close_scope();
        self.current = TOP_LEVEL;
    }
}
