//! Triads: an operation and two operands. Results and jumps are named by their distance.

use super::tetrads::Tetrad;
use super::{Decoded, Instruction, or_blank};
use crate::code::{Label, Operand, Operation, Temporary};
use crate::fault::Span;
use std::collections::HashMap;
use std::fmt;

pub struct Triad {
    operation: Operation,
    operands: [Option<Operand>; 2],
    span: Span,
}

pub fn from_tetrads(tetrads: &[Tetrad]) -> Vec<Triad> {
    let (mut steps, mut labels, mut results) = (Vec::new(), HashMap::new(), HashMap::new());
    for (position, tetrad) in tetrads.iter().enumerate() {
        if let Some(label) = tetrad.label() {
            labels.insert(label, steps.len());
        } else {
            let step = tetrad.decode(position);
            results.extend(step.result.map(|result| (result, steps.len())));
            steps.push(step);
        }
    }
    let triads = steps.into_iter().enumerate().map(|(position, step)| {
        let relative = |operand: &Operand| match operand {
            Operand::Temporary(result) => Operand::Earlier(position - results[result]),
            Operand::Label(label) => Operand::Relative(labels[label].wrapping_sub(position).cast_signed()),
            other => other.clone(),
        };
        Triad { operation: step.operation, operands: step.operands.map(|x| x.map(relative)), span: step.span.clone() }
    });
    triads.collect()
}

impl Instruction for Triad {
    fn decode(&self, position: usize) -> Decoded<'_> {
        Decoded {
            operation: self.operation,
            operands: self.operands.each_ref().map(Option::as_ref),
            result: self.operation.has_result().then_some(Temporary(position)),
            span: &self.span,
        }
    }

    fn label(&self) -> Option<Label> {
        None
    }
}

impl fmt::Display for Triad {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [left, right] = self.operands.each_ref().map(|operand| or_blank(operand.as_ref()));
        write!(f, "({}, {left}, {right})", self.operation)
    }
}
