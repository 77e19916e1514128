// A calculator.
%skip Space;
%left "+" "-";
%left "*" "/";
%right NEG;

Expr -> f64
  : a=Expr "+" b=Expr    { a + b }
  | a=Expr "-" b=Expr    { a - b }
  | a=Expr "*" b=Expr    { a * b }
  | a=Expr "/" b=Expr    { a / b }
  | "-" e=Expr %prec NEG { -e }
  | "(" Expr ")"
  | Number;

Number -> f64 : [0-9]+ ([.] [0-9]+)? { text.parse()? };
Space : [ \t\r\n]+;
