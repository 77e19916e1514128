//! Polynomials in x, with checked arithmetic.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

/// The terms by their powers, so a huge power takes no more room than a small one. No coefficient is zero.
#[derive(Default)]
pub struct Polynomial(BTreeMap<u64, Term>);

pub struct Term {
    pub coefficient: i64,
    pub power: u64,
    /// Where it was written, or the last of the terms that were added up to it.
    pub span: Range<usize>,
}

pub enum Sign {
    Plus,
    Minus,
}

pub enum Overflow {
    Coefficient,
    Power,
}

impl Term {
    fn times(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(Self {
            coefficient: self.coefficient.checked_mul(other.coefficient).ok_or(Overflow::Coefficient)?,
            power: self.power.checked_add(other.power).ok_or(Overflow::Power)?,
            span: self.span.clone(),
        })
    }
}

impl Polynomial {
    pub fn add(&mut self, sign: Sign, term: Term) -> Result<(), Overflow> {
        let before = self.0.get(&term.power).map_or(0, |like| like.coefficient);
        let after = match sign {
            Sign::Plus => before.checked_add(term.coefficient),
            Sign::Minus => before.checked_sub(term.coefficient),
        };
        match after.ok_or(Overflow::Coefficient)? {
            0 => self.0.remove(&term.power),
            coefficient => self.0.insert(term.power, Term { coefficient, ..term }),
        };
        Ok(())
    }

    /// An overflow comes with the term of `self` that led to it.
    pub fn times(&self, other: &Self) -> Result<Self, (Overflow, &Term)> {
        let mut product = Self::default();
        for a in self.0.values() {
            for b in other.0.values() {
                a.times(b).and_then(|term| product.add(Sign::Plus, term)).map_err(|overflow| (overflow, a))?;
            }
        }
        Ok(product)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("0");
        }
        for (index, &Term { coefficient, power, .. }) in self.0.values().rev().enumerate() {
            if coefficient < 0 {
                f.write_str("-")?;
            } else if index > 0 {
                f.write_str("+")?;
            }
            if coefficient.unsigned_abs() != 1 || power == 0 {
                write!(f, "{}", coefficient.unsigned_abs())?;
            }
            match power {
                0 => {}
                1 => f.write_str("x")?,
                _ => write!(f, "x^{power}")?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Coefficient => "a coefficient overflows",
            Self::Power => "a power overflows",
        })
    }
}
