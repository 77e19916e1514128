// Derived types: their names, their fields and where the boxes go.
%ast;
%tree;
%derive Clone PartialEq;
%include "derived_tokens.g";

Block : Stat*;
Stat
  : name=Name "=" value=Expr ";" #Assign
  | "while" test=Expr "{" body=Block "}"
  | "let" is_mut="mut"? Name ("=" value=Expr)? ("," others=Name ++ ",")? ";"
  | "case" arms=(test=Expr ":" Name)+ ";"
  | "use" Path ";"
  | "use" "*" ";";
Expr : left=Expr op=("+" | "-") right=Atom #Binary | Atom;
Atom -> ast::Expr : Number | "(" Expr ")" | "[" items=Items "]" #List | "<" Pair!(Name) ">" #Pair;
Items -> Vec<ast::Expr> : Expr ("," Expr)* | ;
Pair!(T) : first=T second=T;
Path : Name ++ ".";
