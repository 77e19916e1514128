use model::clike::{Expr, Function, Stmt};

%left "||";
%left "&&";
%left "==" "!=";
%left "<" "<=" ">" ">=";
%left "+" "-";
%left "*" "/" "%";
%precedence "!";

Program -> Vec<Function<'input>> : Function*;
Function -> Function<'input>
  : "int" name=Name "(" parameters=("int" Name) ** "," ")" body=Block { Function { name, parameters, body } };
Block -> Vec<Stmt<'input>> : "{" Stmt* "}";

Stmt -> Stmt<'input>
  : "int" name=Name "=" value=Expr ";"                  { Stmt::Declare(name, value) }
  | target=Expr value=("=" Expr)? ";"                   { Stmt::Simple(target, value) }
  | "if" "(" test=Expr ")" yes=Block no=("else" Block)? { Stmt::If(test, yes, no) }
  | "while" "(" test=Expr ")" body=Block                { Stmt::While(test, body) }
  | "return" value=Expr ";"                             { Stmt::Return(value) };

Expr -> Expr<'input>
  : a=Expr op="||" b=Expr                   { Expr::binary(a, op, b) }
  | a=Expr op="&&" b=Expr                   { Expr::binary(a, op, b) }
  | a=Expr op=("==" | "!=") b=Expr          { Expr::binary(a, op, b) }
  | a=Expr op=("<" | "<=" | ">" | ">=") b=Expr { Expr::binary(a, op, b) }
  | a=Expr op=("+" | "-") b=Expr            { Expr::binary(a, op, b) }
  | a=Expr op=("*" | "/" | "%") b=Expr      { Expr::binary(a, op, b) }
  | op=("-" | "!") a=Expr %prec "!"         { Expr::Unary(op, Box::new(a)) }
  | name=Name "(" arguments=Expr ** "," ")" { Expr::Call(name, arguments) }
  | name=Name                               { Expr::Name(name) }
  | number=Number                           { Expr::Number(number) }
  | string=String                           { Expr::String(string) }
  | "(" Expr ")";
