//! The context of the parser: what is declared so far, and the code made so far.

mod calls;
mod declarations;
mod expressions;
mod statements;

pub use declarations::Declarator;
pub use expressions::{Expression, Operands};

use crate::code::{Field, Header, Label, Operand, Operation, Routine, RoutineId, Storage};
use crate::fault::{Fault, Span};
use crate::forms::postfix::{Item, Line};
use crate::types::{Record, RecordId, Type};
use std::collections::HashMap;

const TOP_LEVEL: RoutineId = RoutineId(0);

#[derive(Clone)]
pub struct Name<'input> {
    pub text: &'input str,
    pub span: Span,
}

#[derive(Clone)]
enum Symbol {
    Variable(Operand, Type),
    Function(RoutineId),
}

#[derive(Default)]
struct Scope {
    symbols: HashMap<String, Symbol>,
    records: HashMap<String, RecordId>,
}

struct Function {
    routine: Routine<Line>,
    parameters: Vec<Type>,
    result: Type,
    is_defined: bool,
}

pub struct Compiler {
    /// The top level, then the functions in the order of their first declarations.
    functions: Vec<Function>,
    current: RoutineId,
    line: Line,
    /// The outermost is the first.
    scopes: Vec<Scope>,
    records: Vec<Record>,
    last_declared: Option<(Operand, Type)>,
    calls: Vec<calls::Call>,
    enclosing: Vec<statements::Enclosing>,
    labels: usize,
    hidden_variables: usize,
}

impl Compiler {
    pub fn new() -> Self {
        let routine = Routine { header: Header::default(), code: Vec::new() };
        Self {
            functions: vec![Function { routine, parameters: Vec::new(), result: Type::VOID, is_defined: true }],
            current: TOP_LEVEL,
            line: Line::default(),
            scopes: vec![Scope::default()],
            records: Vec::new(),
            last_declared: None,
            calls: Vec::new(),
            enclosing: Vec::new(),
            labels: 0,
            hidden_variables: 0,
        }
    }

    /// The program, whose top level ends by calling `main` if there is one.
    pub fn finish(mut self) -> Result<Vec<Routine<Line>>, Fault> {
        if let Some(Function { routine, .. }) = self.functions.iter().find(|function| !function.is_defined) {
            return Err(Fault::new(routine.header.span.clone(), "this function is declared, but never defined"));
        }
        if let Some(&Symbol::Function(main)) = self.scopes[0].symbols.get("main") {
            let span = self.functions[main.0].routine.header.span.clone();
            self.open_call(&Name { text: "main", span: span.clone() })?;
            let result = self.close_call(span)?;
            self.discard(&result);
            self.end_line();
        }
        Ok(self.functions.into_iter().map(|function| function.routine).collect())
    }

    pub fn end_line(&mut self) {
        if !self.line.0.is_empty() {
            self.functions[self.current.0].routine.code.push(std::mem::take(&mut self.line));
        }
    }

    pub fn open_scope(&mut self) {
        self.scopes.push(Scope::default());
    }

    pub fn close_scope(&mut self) {
        self.scopes.pop();
    }

    pub fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    fn emit(&mut self, item: Item) {
        self.line.0.push(item);
    }

    fn push(&mut self, operand: Operand) {
        self.emit(Item::Operand(operand));
    }

    fn apply(&mut self, operation: Operation, span: &Span) {
        self.emit(Item::Operation(operation, span.clone()));
    }

    fn innermost(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("the outermost scope stays open")
    }

    fn look_up(&self, name: &Name) -> Result<Symbol, Fault> {
        let symbol = self.scopes.iter().rev().find_map(|scope| scope.symbols.get(name.text));
        symbol.cloned().ok_or_else(|| name.fault("is not declared"))
    }

    /// Reserves cells in the frame of the current routine.
    fn allocate(&mut self, name: &str, size: usize, span: &Span) -> Result<Field, Fault> {
        let frame_size = &mut self.functions[self.current.0].routine.header.frame_size;
        let field = Field { name: name.into(), offset: *frame_size, size };
        *frame_size = declarations::within_limit(frame_size.saturating_add(size), span)?;
        Ok(field)
    }

    fn storage(&self) -> Storage {
        if self.current == TOP_LEVEL { Storage::Global } else { Storage::Local }
    }

    /// A variable for the compiler's own use.
    fn hidden(&mut self, ty: &Type, span: &Span) -> Result<Operand, Fault> {
        self.hidden_variables += 1;
        let field = self.allocate(&format!("${}", self.hidden_variables), ty.size(&self.records), span)?;
        Ok(Operand::Variable(self.storage(), field))
    }
}

impl Name<'_> {
    fn fault(&self, predicate: &str) -> Fault {
        Fault::new(self.span.clone(), format!("`{}` {predicate}", self.text))
    }
}
