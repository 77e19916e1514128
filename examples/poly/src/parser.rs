//! The generated parser, and the actions that its grammar names.

use crate::polynomial::{Overflow, Polynomial, Sign, Term};
use std::ops::Range;

gen_macros::grammar!(file = "src/poly.g");

pub struct Builder;

impl Actions for Builder {
    fn first_term(&mut self, sign: Option<Sign>, term: Term) -> Result<Polynomial, Error> {
        self.next_term(Polynomial::default(), sign.unwrap_or(Sign::Plus), term)
    }

    fn next_term(&mut self, mut sum: Polynomial, sign: Sign, term: Term) -> Result<Polynomial, Error> {
        // The action's own span would be the whole sum so far.
        let place = term.span.clone();
        sum.add(sign, term).map_err(|overflow| Error::new(place, overflow))?;
        Ok(sum)
    }

    fn term(&mut self, coefficient: i64, power: Option<u64>, span: Range<usize>) -> Term {
        Term { coefficient, power: power.unwrap_or(0), span }
    }

    fn bare_power(&mut self, power: u64, span: Range<usize>) -> Term {
        Term { coefficient: 1, power, span }
    }

    fn power(&mut self, exponent: Option<u64>) -> u64 {
        exponent.unwrap_or(1)
    }

    fn plus(&mut self) -> Sign {
        Sign::Plus
    }

    fn minus(&mut self) -> Sign {
        Sign::Minus
    }

    fn coefficient(&mut self, digits: &str, span: Range<usize>) -> Result<i64, Error> {
        digits.parse().map_err(|_| Error::new(span, Overflow::Coefficient))
    }

    fn exponent(&mut self, digits: &str, span: Range<usize>) -> Result<u64, Error> {
        digits.parse().map_err(|_| Error::new(span, Overflow::Power))
    }
}
