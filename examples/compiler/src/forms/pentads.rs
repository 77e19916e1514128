//! Pentads: tetrads with a field for the label, in place of the tetrad that defines it.

use super::tetrads::Tetrad;
use super::{Decoded, Instruction, or_blank};
use crate::code::{Label, Operation};
use crate::fault::Span;
use std::fmt;

pub struct Pentad {
    label: Option<Label>,
    tetrad: Tetrad,
}

pub fn from_tetrads(tetrads: &[Tetrad]) -> Vec<Pentad> {
    let (mut pentads, mut rest) = (Vec::new(), tetrads.iter().peekable());
    while let Some(first) = rest.next() {
        let label = first.label();
        let labelled = if label.is_some() { rest.next_if(|next| next.label().is_none()) } else { Some(first) };
        // A label before another label, or at the end, has no operation to sit on.
        let nothing =
            Tetrad { operation: Operation::Nothing, operands: [None, None], result: None, span: Span::default() };
        pentads.push(Pentad { label, tetrad: labelled.cloned().unwrap_or(nothing) });
    }
    pentads
}

impl Instruction for Pentad {
    fn decode(&self, position: usize) -> Decoded<'_> {
        self.tetrad.decode(position)
    }

    fn label(&self) -> Option<Label> {
        self.label
    }
}

impl fmt::Display for Pentad {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "({}, {})", or_blank(self.label), self.tetrad.fields())
    }
}
