//! The forms of code. The compiler makes the postfix form, and the machine runs the other three.

pub mod pentads;
pub mod postfix;
pub mod tetrads;
pub mod triads;

use crate::code::{Label, Operand, Operation, Routine, Temporary};
use crate::fault::Span;
use std::fmt::Display;

/// A tetrad, a pentad or a triad.
pub trait Instruction: Display {
    /// What it does, given that it is at `position` in its routine.
    fn decode(&self, position: usize) -> Decoded<'_>;

    /// The label that leads here.
    fn label(&self) -> Option<Label>;
}

pub struct Decoded<'a> {
    pub operation: Operation,
    /// In the order of the postfix form.
    pub operands: [Option<&'a Operand>; 2],
    pub result: Option<Temporary>,
    pub span: &'a Span,
}

/// The same routines in another form.
pub fn translate<From, To>(program: &[Routine<From>], translation: fn(&[From]) -> Vec<To>) -> Vec<Routine<To>> {
    program.iter().map(|routine| Routine { header: routine.header.clone(), code: translation(&routine.code) }).collect()
}

/// The lines of the top level, and then those of each function, under its name.
pub fn listing<Line: Display>(program: &[Routine<Line>]) -> String {
    let mut text = String::new();
    for Routine { header, code } in program {
        text.extend(header.name.as_ref().map(|name| format!("function {name}\n")));
        let indent = if header.name.is_some() { "  " } else { "" };
        text.extend(code.iter().map(|line| format!("{indent}{line}\n")));
    }
    text
}

/// How a field of an instruction is printed.
fn or_blank(field: Option<impl Display>) -> String {
    field.map_or("_".into(), |field| field.to_string())
}
