%context nodes: usize;
%left "||";
%left "&&";
%left "==" "!=";
%left "<" "<=" ">" ">=";
%left "+" "-";
%left "*" "/" "%";
%precedence "!";

Program  : Function*;
Function : "int" Name "(" ("int" Name) ** "," ")" Block { *nodes += 1 };
Block    : "{" Stmt* "}";

Stmt
  : "int" Name "=" Expr ";"                 { *nodes += 1 }
  | Expr ("=" Expr)? ";"                    { *nodes += 1 }
  | "if" "(" Expr ")" Block ("else" Block)? { *nodes += 1 }
  | "while" "(" Expr ")" Block              { *nodes += 1 }
  | "return" Expr ";"                       { *nodes += 1 };

Expr
  : Expr "||" Expr                      { *nodes += 1 }
  | Expr "&&" Expr                      { *nodes += 1 }
  | Expr ("==" | "!=") Expr             { *nodes += 1 }
  | Expr ("<" | "<=" | ">" | ">=") Expr { *nodes += 1 }
  | Expr ("+" | "-") Expr               { *nodes += 1 }
  | Expr ("*" | "/" | "%") Expr         { *nodes += 1 }
  | ("-" | "!") Expr %prec "!"          { *nodes += 1 }
  | Name "(" Expr ** "," ")"            { *nodes += 1 }
  | Name                                { *nodes += 1 }
  | Number                              { *nodes += 1 }
  | String                              { *nodes += 1 }
  | "(" Expr ")";
