use crate::ast::{Expr, Operator, Stmt};
use std::ops::Range;

// A file is read one prefix after the other, and standard input as a stream.
%prefix;
%stream;
%start Program Stmt;
// Statements are handed out one by one, so an error does not lose the earlier ones.
%context finished: Vec<Stmt>;
// Running, printing and dropping a tree recurse. This bounds nesting; a chain of operators is kept as a list.
%depth 1000;
%skip Space;
%alias Name "a name";
%alias Number "a number";

%left "==" "!=";
%left "<" "<=" ">" ">=";
%left "+" "-";
%left "*" "/";
%right NEG;

Program : | Program statement=Stmt { finished.push(statement) };

Stmt -> Stmt
  : value=Expr ";"                              { Stmt::Evaluate(value) }
  | "printf" value=Bracketed ";"                { Stmt::Print(value) }
  | "if" test=Bracketed yes=Body ~"else"        { Stmt::If(test, yes, None) }
  | "if" test=Bracketed yes=Body "else" no=Body { Stmt::If(test, yes, Some(no)) }
  | "while" test=Bracketed body=Body            { Stmt::While(test, body) }
  | "for" "(" start=Expr? ";" test=Expr? ";" step=Expr? ")" body=Body { Stmt::For { start, test, step, body } }
  | "{" statements=Stmt* "}"                    { Stmt::Block(statements) }
  | ";" { Stmt::Block(Vec::new()) };

Body -> Box<Stmt> : statement=Stmt { Box::new(statement) };
Bracketed -> Expr : "(" Expr ")";

Expr -> Expr
  : name=Name "=" value=Expr { Expr::Assign(name.into(), Box::new(value)) }
  | Value;

Value -> Expr
  : a=Value operator=At!(Equality) b=Value %prec "=="      { a.followed_by(operator, b) }
  | a=Value operator=At!(Order) b=Value %prec "<"          { a.followed_by(operator, b) }
  | a=Value operator=At!(Addition) b=Value %prec "+"       { a.followed_by(operator, b) }
  | a=Value operator=At!(Multiplication) b=Value %prec "*" { a.followed_by(operator, b) }
  | "-" operand=Value %prec NEG                            { Expr::Negate(Box::new(operand), span) }
  // As a token's action, this could fail before the statement in front of it has been handed out.
  | digits=Number { Expr::Number(digits.parse().map_err(|_| "this number is too large")?) }
  | name=Name { Expr::Variable(name.into(), span) }
  | Bracketed;

Equality -> Operator : "==" { Operator::Equal } | "!=" { Operator::Unequal };
Order -> Operator
  : "<"  { Operator::Less }
  | "<=" { Operator::AtMost }
  | ">"  { Operator::Greater }
  | ">=" { Operator::AtLeast };
Addition       -> Operator : "+" { Operator::Add } | "-" { Operator::Subtract };
Multiplication -> Operator : "*" { Operator::Multiply } | "/" { Operator::Divide };
At!(T) -> (T, Range<usize>) : value=T { (value, span) };

Name   : [a-zA-Z_] [a-zA-Z0-9_]*;
Number : [0-9]+;
Space  : [ \t\r\n]+;
