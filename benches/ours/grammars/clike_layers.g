// The same language with a rule for each level of operators, and the count as the value.
Program  -> usize : { 0 } | a=Program b=Function { a + b };
Function -> usize : "int" Name "(" ("int" Name) ** "," ")" a=Block { a + 1 };
Block    -> usize : "{" Stmts "}";
Stmts    -> usize : { 0 } | a=Stmts b=Stmt { a + b };

Stmt -> usize
  : "int" Name "=" a=Expr ";"                     { a + 1 }
  | a=Expr b=("=" Expr)? ";"                      { a + b.unwrap_or(0) + 1 }
  | "if" "(" a=Expr ")" b=Block c=("else" Block)? { a + b + c.unwrap_or(0) + 1 }
  | "while" "(" a=Expr ")" b=Block                { a + b + 1 }
  | "return" a=Expr ";"                           { a + 1 };

Expr     -> usize : a=Expr "||" b=And { a + b + 1 } | And;
And      -> usize : a=And "&&" b=Equality { a + b + 1 } | Equality;
Equality -> usize : a=Equality ("==" | "!=") b=Order { a + b + 1 } | Order;
Order    -> usize : a=Order ("<" | "<=" | ">" | ">=") b=Sum { a + b + 1 } | Sum;
Sum      -> usize : a=Sum ("+" | "-") b=Product { a + b + 1 } | Product;
Product  -> usize : a=Product ("*" | "/" | "%") b=Unary { a + b + 1 } | Unary;
Unary    -> usize : ("-" | "!") a=Unary { a + 1 } | Atom;
Atom -> usize
  : Name "(" a=Arguments? ")" { a.unwrap_or(0) + 1 }
  | Name                      { 1 }
  | Number                    { 1 }
  | String                    { 1 }
  | "(" Expr ")";
Arguments -> usize : Expr | a=Arguments "," b=Expr { a + b };
