use crate::ast::{Expr, Operator, Stmt};

// Evaluating and dropping the tree recurse. This bounds nesting; a chain of operators is kept as a list.
%depth 200;
%skip Space Comment;
%indent Indent Dedent Newline;
%alias Indent "an indented line";
%alias Dedent "the end of the block";
%alias Newline "the end of the line";
%soft "print";
%mode Code : "\"" push Text, "}" pop;
%mode Text : Letters, Escape, "{" push Code, "\"" pop;

Block -> Vec<Stmt<'input>> : Stmt*;
Body  -> Vec<Stmt<'input>> : ":" Newline Indent body=Stmt+ Dedent { body };

Stmt -> Stmt<'input>
  : name=Name "=" value=Expr Newline          { Stmt::Assign(name, value) }
  | "print" value=Expr Newline                { Stmt::Print(value) }
  | "if" test=Expr yes=Body no=("else" Body)? { Stmt::If(test, yes, no.unwrap_or_default()) }
  | "while" test=Expr body=Body               { Stmt::While(test, body) };

Expr    -> Expr<'input> : first=Sum rest=Step!(Comparison, Sum)? { Expr::chain(first, Vec::from_iter(rest)) };
Sum     -> Expr<'input> : first=Product rest=Step!(Addition, Product)* { Expr::chain(first, rest) };
Product -> Expr<'input> : first=Atom rest=Step!(Multiplication, Atom)* { Expr::chain(first, rest) };
Step!(O, X) -> (Operator, std::ops::Range<usize>, X) : operator=O operand=X { (operator, span, operand) };

Comparison     -> Operator : "<" { Operator::Less } | "==" { Operator::Equal };
Addition       -> Operator : "+" { Operator::Add } | "-" { Operator::Subtract };
Multiplication -> Operator : "*" { Operator::Multiply } | "%" { Operator::Remainder };

Atom -> Expr<'input>
  : number=Number         { Expr::Number(number) }
  | name=Name             { Expr::Variable(name, span) }
  | "\"" parts=Part* "\"" { Expr::Joined(parts) }
  | "(" Expr ")";
Part -> Expr<'input>
  : text=Letters { Expr::Text(text) }
  | text=Escape  { Expr::Text(&text[1..]) }
  | "{" Expr "}";

Name : [a-zA-Z_] [a-zA-Z0-9_]*;
Number -> i64 : [0-9]+ { text.parse()? };
Letters : [^"{\\\r\n]+;
Escape  : [\\] ["{\\];
Space   : [ \t\r\n]+;
Comment : [#] [^\r\n]*;
