//! Real and integer arithmetic, in which an undefined result is an error.

use std::fmt;

type Outcome = Result<Number, &'static str>;

#[derive(Clone, Copy)]
pub enum Arithmetic {
    Real,
    Integer,
}

#[derive(Clone, Copy)]
pub enum Number {
    /// Always finite.
    Real(f64),
    Integer(i64),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy)]
pub enum Function {
    Abs,
    Sqr,
    Trunc,
    Round,
    Sin,
    Cos,
    Arctan,
    Ln,
    Exp,
    Sqrt,
}

fn real(value: f64) -> Outcome {
    if value.is_finite() { Ok(Number::Real(value)) } else { Err("too large for a real number") }
}

fn integer(value: Option<i64>) -> Outcome {
    value.map(Number::Integer).ok_or("too large for an integer")
}

impl Arithmetic {
    pub fn read(self, numeral: &str) -> Outcome {
        match self {
            Self::Real => real(numeral.parse().map_err(|_| "not a number")?),
            Self::Integer if numeral.bytes().all(|byte| byte.is_ascii_digit()) => integer(numeral.parse().ok()),
            Self::Integer => Err("an integer has no point or exponent"),
        }
    }
}

impl Number {
    pub fn negated(self) -> Outcome {
        match self {
            Self::Real(x) => real(-x),
            Self::Integer(n) => integer(n.checked_neg()),
        }
    }

    fn to_real(self) -> f64 {
        match self {
            Self::Real(x) => x,
            Self::Integer(n) => n as f64,
        }
    }
}

impl Operator {
    pub fn apply(self, left: Number, right: Number) -> Outcome {
        match (self, left, right) {
            (Self::Divide, ..) if right.to_real() == 0.0 => Err("division by zero"),
            (Self::Add, Number::Integer(a), Number::Integer(b)) => integer(a.checked_add(b)),
            (Self::Subtract, Number::Integer(a), Number::Integer(b)) => integer(a.checked_sub(b)),
            (Self::Multiply, Number::Integer(a), Number::Integer(b)) => integer(a.checked_mul(b)),
            (Self::Divide, Number::Integer(a), Number::Integer(b)) => integer(a.checked_div(b)),
            (Self::Add, ..) => real(left.to_real() + right.to_real()),
            (Self::Subtract, ..) => real(left.to_real() - right.to_real()),
            (Self::Multiply, ..) => real(left.to_real() * right.to_real()),
            (Self::Divide, ..) => real(left.to_real() / right.to_real()),
        }
    }
}

impl Function {
    pub fn named(name: &str) -> Result<Self, &'static str> {
        Ok(match name.to_ascii_lowercase().as_str() {
            "abs" => Self::Abs,
            "sqr" => Self::Sqr,
            "trunc" => Self::Trunc,
            "round" => Self::Round,
            "sin" => Self::Sin,
            "cos" => Self::Cos,
            "arctan" => Self::Arctan,
            "ln" => Self::Ln,
            "exp" => Self::Exp,
            "sqrt" => Self::Sqrt,
            _ => return Err("unknown function"),
        })
    }

    pub fn apply(self, argument: Number) -> Outcome {
        match (self, argument) {
            (Self::Sqrt, _) if argument.to_real() < 0.0 => Err("square root of a negative number"),
            (Self::Ln, Number::Real(x)) if x <= 0.0 => Err("logarithm of a number that is not positive"),
            (_, Number::Real(x)) => real(self.of_real(x)),
            (Self::Abs, Number::Integer(n)) => integer(n.checked_abs()),
            (Self::Sqr, Number::Integer(n)) => integer(n.checked_mul(n)),
            (Self::Sqrt, Number::Integer(n)) => integer(n.checked_isqrt()),
            (Self::Trunc | Self::Round, Number::Integer(_)) => Ok(argument),
            (Self::Sin | Self::Cos | Self::Arctan | Self::Ln | Self::Exp, Number::Integer(_)) => {
                Err("this function needs real numbers")
            }
        }
    }

    fn of_real(self, x: f64) -> f64 {
        match self {
            Self::Abs => x.abs(),
            Self::Sqr => x * x,
            Self::Trunc => x.trunc(),
            Self::Round => x.round(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Arctan => x.atan(),
            Self::Ln => x.ln(),
            Self::Exp => x.exp(),
            Self::Sqrt => x.sqrt(),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Integer(n) => write!(f, "{n}"),
            // Negative zero too, which would be shown as `-0`.
            Self::Real(0.0) => f.write_str("0"),
            Self::Real(x) if (1e-6..1e16).contains(&x.abs()) => write!(f, "{x}"),
            Self::Real(x) => write!(f, "{x:e}"),
        }
    }
}
