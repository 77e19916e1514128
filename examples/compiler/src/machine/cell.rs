//! The machine's unit of memory, and arithmetic on it.

use crate::code::{Constant, Operator};
use crate::types::Scalar;

/// A value of any scalar type; the operation says which. All bits clear is the zero of every type.
#[derive(Clone, Copy)]
pub struct Cell(u64);

impl Cell {
    pub const ZERO: Self = Self(0);

    fn of_int(value: i32) -> Self {
        Self(value.cast_unsigned().into())
    }

    pub fn of_address(address: usize) -> Self {
        Self(address as u64)
    }

    fn of_float(value: f64) -> Self {
        Self(value.to_bits())
    }

    pub fn of_bool(value: bool) -> Self {
        Self(value.into())
    }

    pub fn int(self) -> i32 {
        self.0 as i32
    }

    pub fn address(self) -> usize {
        self.0 as usize
    }

    pub fn is_true(self) -> bool {
        self.0 != 0
    }

    /// Exact for every type, since a float holds any int.
    fn number(self, scalar: Scalar) -> f64 {
        if scalar == Scalar::Float { f64::from_bits(self.0) } else { self.int().into() }
    }

    pub fn convert(self, from: Scalar, to: Scalar) -> Self {
        let number = self.number(from);
        match to {
            Scalar::Bool => Self::of_bool(number != 0.0),
            Scalar::Char => Self::of_int(number as i32 & 0xff),
            Scalar::Int => Self::of_int(number as i32),
            Scalar::Float => Self::of_float(number),
        }
    }

    pub fn negate(self, scalar: Scalar) -> Self {
        match scalar {
            Scalar::Float => Self::of_float(-self.number(scalar)),
            _ => Self::of_int(self.int().wrapping_neg()),
        }
    }

    /// `None` for a division by zero.
    pub fn combine(self, operator: Operator, scalar: Scalar, right: Self) -> Option<Self> {
        let (x, y) = (self.number(scalar), right.number(scalar));
        let arithmetic = |on_ints: fn(i32, i32) -> i32, of_floats: f64| match scalar {
            Scalar::Float => Self::of_float(of_floats),
            _ => Self::of_int(on_ints(self.int(), right.int())),
        };
        Some(match operator {
            Operator::Divide | Operator::Remainder if y == 0.0 => return None,
            Operator::Add => arithmetic(i32::wrapping_add, x + y),
            Operator::Subtract => arithmetic(i32::wrapping_sub, x - y),
            Operator::Multiply => arithmetic(i32::wrapping_mul, x * y),
            Operator::Divide => arithmetic(i32::wrapping_div, x / y),
            Operator::Remainder => arithmetic(i32::wrapping_rem, x % y),
            Operator::Equal => Self::of_bool(x == y),
            Operator::Unequal => Self::of_bool(x != y),
            Operator::Less => Self::of_bool(x < y),
            Operator::AtMost => Self::of_bool(x <= y),
            Operator::Greater => Self::of_bool(x > y),
            Operator::AtLeast => Self::of_bool(x >= y),
        })
    }

    pub fn text(self, scalar: Scalar) -> String {
        match scalar {
            Scalar::Bool => self.is_true().to_string(),
            Scalar::Char => char::from(self.0 as u8).to_string(),
            Scalar::Int => self.int().to_string(),
            Scalar::Float => format!("{:.6}", self.number(scalar)),
        }
    }
}

impl From<Constant> for Cell {
    fn from(constant: Constant) -> Self {
        match constant {
            Constant::Bool(value) => Self::of_bool(value),
            Constant::Char(value) => Self::of_int(value.into()),
            Constant::Int(value) => Self::of_int(value),
            Constant::Float(value) => Self::of_float(value),
        }
    }
}
