//! The virtual machine, which runs tetrads, pentads and triads.

mod cell;

use crate::code::{Label, Operand, Operation, Routine, RoutineId, Storage, Temporary};
use crate::fault::{Fault, Span};
use crate::forms::{Decoded, Instruction};
use cell::Cell;
use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;

const MOST_CALLS: usize = 100_000;
/// Variables, temporaries and waiting arguments together.
const MOST_VALUES: usize = 1 << 25;

/// Why a program did not reach its end.
pub enum Stop {
    Fault(Fault),
    Output(io::Error),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// What an operand stands for, and what a temporary holds.
#[derive(Clone)]
enum Datum {
    Value(Cell),
    /// Cells of the memory. An array's place knows its length.
    Place(Range<usize>),
}

impl Datum {
    const ZERO: Self = Self::Value(Cell::ZERO);

    fn place(self) -> Range<usize> {
        match self {
            Self::Place(cells) => cells,
            Self::Value(_) => unreachable!("the compiler checks that arrays, records and targets are places"),
        }
    }
}

/// The activation record of a call.
struct Activation {
    routine: RoutineId,
    /// The instruction to run next.
    position: usize,
    /// Where its parameters and local variables begin in the memory.
    base: usize,
    first_temporary: usize,
    /// The caller's temporary for the result, and the place for it if it is a record.
    result: Option<Temporary>,
    destination: Option<Range<usize>>,
}

struct Machine<'a, I> {
    program: &'a [Routine<I>],
    labels: HashMap<Label, usize>,
    temporaries_needed: Vec<usize>,
    /// The global variables, then the variables of each activation.
    memory: Vec<Cell>,
    temporaries: Vec<Datum>,
    /// The arguments of calls that have not begun.
    arguments: Vec<Cell>,
    current: Activation,
    callers: Vec<Activation>,
}

pub fn run<I: Instruction>(program: &[Routine<I>], output: &mut impl Write) -> Result<(), Stop> {
    let mut machine = Machine::new(program);
    loop {
        let Activation { routine, position, .. } = machine.current;
        let Routine { header, code } = &program[routine.0];
        match code.get(position) {
            Some(instruction) => machine.step(&instruction.decode(position), output)?,
            None if machine.callers.is_empty() => return Ok(()),
            None if header.must_return => Err(Fault::new(header.span.clone(), "this function ended without `return`"))?,
            None => machine.leave(Datum::ZERO),
        }
    }
}

impl<'a, I: Instruction> Machine<'a, I> {
    fn new(program: &'a [Routine<I>]) -> Self {
        let numbered = |routine: &'a Routine<I>| routine.code.iter().enumerate();
        let labels = program.iter().flat_map(numbered).filter_map(|(at, step)| Some((step.label()?, at))).collect();
        let last_result = |routine| numbered(routine).rev().find_map(|(at, step)| step.decode(at).result);
        let temporaries_needed: Vec<_> =
            program.iter().map(|routine| last_result(routine).map_or(0, |last| last.0 + 1)).collect();
        Self {
            program,
            labels,
            memory: vec![Cell::ZERO; program[0].header.frame_size],
            temporaries: vec![Datum::ZERO; temporaries_needed[0]],
            temporaries_needed,
            arguments: Vec::new(),
            current: Activation {
                routine: RoutineId(0),
                position: 0,
                base: 0,
                first_temporary: 0,
                result: None,
                destination: None,
            },
            callers: Vec::new(),
        }
    }

    fn evaluate(&self, operand: &Operand) -> Datum {
        let Activation { position, base, first_temporary, .. } = self.current;
        let place = |start, size| Datum::Place(start..start + size);
        let address = |address| Datum::Value(Cell::of_address(address));
        match operand {
            Operand::Variable(Storage::Global, field) | Operand::Field(field) => place(field.offset, field.size),
            Operand::Variable(Storage::Local, field) => place(base + field.offset, field.size),
            Operand::Variable(Storage::Reference, field) => {
                place(self.memory[base + field.offset].address(), self.memory[base + field.offset + 1].address())
            }
            Operand::Constant(constant) => Datum::Value((*constant).into()),
            Operand::Function(routine, _) => address(routine.0),
            Operand::Label(label) => address(self.labels[label]),
            Operand::Relative(distance) => address(position.wrapping_add_signed(*distance)),
            Operand::Temporary(temporary) => self.temporaries[first_temporary + temporary.0].clone(),
            Operand::Earlier(distance) => self.temporaries[first_temporary + position - distance].clone(),
        }
    }

    fn read(&self, datum: &Datum) -> Cell {
        match datum {
            Datum::Value(cell) => *cell,
            Datum::Place(cells) => self.memory[cells.start],
        }
    }

    fn write(&mut self, target: &Range<usize>, value: Datum) {
        match value {
            Datum::Value(cell) => self.memory[target.start] = cell,
            Datum::Place(cells) => self.memory.copy_within(cells, target.start),
        }
    }

    fn set(&mut self, temporary: Option<Temporary>, datum: Datum) {
        if let Some(Temporary(number)) = temporary {
            self.temporaries[self.current.first_temporary + number] = datum;
        }
    }

    fn step(&mut self, step: &Decoded, output: &mut impl Write) -> Result<(), Stop> {
        let [left, right] = step.operands.map(|operand| operand.map_or(Datum::ZERO, |x| self.evaluate(x)));
        self.current.position += 1;
        let result = match step.operation {
            Operation::Binary(operator, scalar) => {
                let result = self.read(&left).combine(operator, scalar, self.read(&right));
                Datum::Value(result.ok_or_else(|| Fault::new(step.span.clone(), "division by zero"))?)
            }
            Operation::Negate(scalar) => Datum::Value(self.read(&left).negate(scalar)),
            Operation::Not => Datum::Value(Cell::of_bool(!self.read(&left).is_true())),
            Operation::Convert { from, to } => Datum::Value(self.read(&left).convert(from, to)),
            Operation::Load => Datum::Value(self.read(&left)),
            Operation::Index { element_size } => {
                element(left.place(), self.read(&right).int(), element_size, step.span)?
            }
            Operation::Member => {
                let (record, field) = (left.place(), right.place());
                Datum::Place(record.start + field.start..record.start + field.end)
            }
            _ => return self.perform(step, left, right, output),
        };
        self.set(step.result, result);
        Ok(())
    }

    /// The operations that have an effect.
    fn perform(&mut self, step: &Decoded, left: Datum, right: Datum, output: &mut impl Write) -> Result<(), Stop> {
        match step.operation {
            Operation::Assign => self.write(&left.place(), right),
            Operation::Jump => self.current.position = self.read(&left).address(),
            Operation::JumpIfFalse if !self.read(&left).is_true() => {
                self.current.position = self.read(&right).address()
            }
            Operation::Argument => {
                match left {
                    Datum::Value(cell) => self.arguments.push(cell),
                    Datum::Place(cells) => self.arguments.extend(&self.memory[cells]),
                }
                self.check_room(step.span)?;
            }
            Operation::ArrayArgument => {
                let array = left.place();
                self.arguments.extend([array.start, array.len()].map(Cell::of_address));
            }
            Operation::Call { has_destination } => {
                self.enter(RoutineId(self.read(&left).address()), step.result, has_destination.then(|| right.place()));
                self.check_room(step.span)?;
            }
            Operation::Return { .. } => self.leave(left),
            Operation::Print(scalar) => writeln!(output, "{}", self.read(&left).text(scalar)).map_err(Stop::Output)?,
            _ => {}
        }
        Ok(())
    }

    fn check_room(&self, span: &Span) -> Result<(), Fault> {
        let values = self.memory.len() + self.temporaries.len() + self.arguments.len();
        if self.callers.len() <= MOST_CALLS && values <= MOST_VALUES {
            return Ok(());
        }
        Err(Fault::new(span.clone(), "runaway recursion: the stack of calls is full"))
    }

    fn enter(&mut self, routine: RoutineId, result: Option<Temporary>, destination: Option<Range<usize>>) {
        let header = &self.program[routine.0].header;
        let (base, first_temporary) = (self.memory.len(), self.temporaries.len());
        self.memory.extend(self.arguments.drain(self.arguments.len() - header.parameter_size..));
        self.memory.resize(base + header.frame_size, Cell::ZERO);
        self.temporaries.resize(first_temporary + self.temporaries_needed[routine.0], Datum::ZERO);
        let callee = Activation { routine, position: 0, base, first_temporary, result, destination };
        self.callers.push(std::mem::replace(&mut self.current, callee));
    }

    fn leave(&mut self, value: Datum) {
        let caller = self.callers.pop().expect("the compiler refuses `return` at the top level");
        let callee = std::mem::replace(&mut self.current, caller);
        // The value may lie in the frame that is about to go.
        let result = match callee.destination {
            Some(destination) => {
                self.write(&destination, value);
                Datum::Place(destination)
            }
            None => Datum::Value(self.read(&value)),
        };
        self.memory.truncate(callee.base);
        self.temporaries.truncate(callee.first_temporary);
        self.set(callee.result, result);
    }
}

fn element(array: Range<usize>, index: i32, size: usize, span: &Span) -> Result<Datum, Fault> {
    let length = array.len() / size;
    match usize::try_from(index) {
        Ok(index) if index < length => Ok(Datum::Place(array.start + index * size..array.start + (index + 1) * size)),
        _ => Err(Fault::new(span.clone(), format!("index {index} is out of range for an array of length {length}"))),
    }
}
