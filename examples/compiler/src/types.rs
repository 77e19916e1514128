//! The types of the language. Sizes count cells of the machine; a scalar takes one.

use crate::code::Field;
use std::collections::HashMap;
use std::fmt;

/// The numbers are in the order in which they widen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scalar {
    Bool,
    Char,
    Int,
    Float,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RecordId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Base {
    Void,
    Scalar(Scalar),
    Record(RecordId),
}

#[derive(Clone, PartialEq, Eq)]
pub struct Type {
    pub base: Base,
    /// The dimensions of an array, outermost first. The first of a parameter's is unknown.
    pub lengths: Vec<Option<usize>>,
}

pub struct Record {
    pub name: String,
    pub fields: HashMap<String, (Field, Type)>,
    pub size: usize,
}

impl Type {
    pub const VOID: Self = Self { base: Base::Void, lengths: Vec::new() };

    pub fn scalar(&self) -> Option<Scalar> {
        match self.base {
            Base::Scalar(scalar) if self.lengths.is_empty() => Some(scalar),
            _ => None,
        }
    }

    pub fn is_array(&self) -> bool {
        !self.lengths.is_empty()
    }

    pub fn element(&self) -> Option<Self> {
        Some(Self { base: self.base, lengths: self.lengths.get(1..)?.to_vec() })
    }

    /// Saturates, so that a limit can be checked afterwards.
    pub fn size(&self, records: &[Record]) -> usize {
        let base = if let Base::Record(id) = self.base { records[id.0].size } else { 1 };
        self.lengths.iter().flatten().fold(base, |size, &length| size.saturating_mul(length))
    }

    pub fn name(&self, records: &[Record]) -> String {
        let base = match self.base {
            Base::Void => "void".into(),
            Base::Scalar(scalar) => scalar.to_string(),
            Base::Record(id) => format!("struct {}", records[id.0].name),
        };
        self.lengths.iter().fold(base, |name, length| name + &length.map_or("[]".into(), |n| format!("[{n}]")))
    }
}

impl From<Base> for Type {
    fn from(base: Base) -> Self {
        Self { base, lengths: Vec::new() }
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Self {
        Base::Scalar(scalar).into()
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Bool => "bool",
            Self::Char => "char",
            Self::Int => "int",
            Self::Float => "float",
        })
    }
}
