use crate::polynomial::{Polynomial, Sign, Term};

%algorithm ll1;
%error Error;
%skip Space;
%alias Number "a number";

// `ll1` turns the left recursion into a loop.
Sum -> Polynomial
  : sign=Sign? term=Term        <first_term>?
  | sum=Sum sign=Sign term=Term <next_term>?;

Term -> Term
  : coefficient=Coefficient power=Power? <term(span)>
  | power=Power                          <bare_power(span)>;

Power -> u64 : "x" exponent=("^" Exponent)? <power>;
Sign -> Sign : "+" <plus> | "-" <minus>;
Coefficient -> i64 : digits=Number <coefficient(span)>?;
Exponent -> u64 : digits=Number <exponent(span)>?;

Number : [0-9]+;
Space  : [ \t\r\n]+;
