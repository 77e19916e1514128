//! The grammar, whose actions work a formula out as it is parsed.

use crate::number::{Arithmetic, Function, Number, Operator};
use std::ops::Range;

pub enum Line {
    Value(Number),
    Quit,
}

gen_macros::grammar! {
    %style descent;
    %trace;
    %context arithmetic: Arithmetic;
    %error Error;
    %skip Space;
    %alias Sum "an expression";
    %alias Numeral "a number";
    %alias Name "a function";
    %alias "quit"i "\"quit\"";

    Line -> Line : value=Sum { Line::Value(value) } | "quit"i { Line::Quit };

    Sum -> Number
      : a=Sum op=At!(Addition) b=Product { operate(a, op, b)? }
      | Product;
    Product -> Number
      : a=Product op=At!(Multiplication) b=Factor { operate(a, op, b)? }
      | Factor;
    Factor -> Number
      : digits=Numeral             { at(span, arithmetic.read(digits))? }
      | f=Function "(" x=Sum ")"   { at(span, f.apply(x))? }
      | "-" x=Factor               { at(span, x.negated())? }
      | "+" Factor
      | "(" Sum ")";

    Addition -> Operator : "+" { Operator::Add } | "-" { Operator::Subtract };
    Multiplication -> Operator : "*" { Operator::Multiply } | "/" { Operator::Divide };
    Function -> Function : name=Name { at(span, Function::named(name))? };
    At!(T) -> (T, Range<usize>) : value=T { (value, span) };

    Numeral : r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
    Name : r"[a-zA-Z][a-zA-Z0-9]*";
    Space : r"[ \t\r\n]+";
}

fn at<T>(place: Range<usize>, result: Result<T, &str>) -> Result<T, Error> {
    result.map_err(|message| Error::new(place, message))
}

fn operate(left: Number, (operator, place): (Operator, Range<usize>), right: Number) -> Result<Number, Error> {
    at(place, operator.apply(left, right))
}
