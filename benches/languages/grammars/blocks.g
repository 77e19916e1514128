// A small language whose blocks are in braces, and whose line ends are tokens.
%skip Space;
%left "<" "==";
%left "+" "-";
%left "*";

Program   : Statement*;
Statement : Name "=" Expr Newline | "return" Expr Newline | ("if" | "while") Expr Block;
Block     : "{" Newline Statement+ "}" Newline;
Expr
  : Expr ("<" | "==") Expr
  | Expr ("+" | "-") Expr
  | Expr "*" Expr
  | Name "(" Expr ** "," ")"
  | "(" Expr ")"
  | Name
  | Number;

Name    : [a-z_] [a-z_0-9]*;
Number  : [0-9]+;
Newline : [\n] [ \n]*;
Space   : [ ]+;
