// Derived types, beside a token with a value and a rule with an action.
%ast;
%tree;
%derive Clone PartialEq;
%skip Space;
%inline Sign;

/// Statements.
Block : stats=Stat*;
Stat
  : Name "=" value=Expr ";" #Assign
  /// A loop.
  | "while" test=Expr "{" body=Block "}"
  | "call" is_quiet="quietly"? Name ("(" args=Comma!(Expr) ")")? ";"
  | "count" Count ";";

// Enough levels for a graph to take shortcuts.
Expr : left=Expr op="or" right=And #Binary | And;
And     -> ast::Expr : left=And op="and" right=Compare #Binary | Compare;
Compare -> ast::Expr : left=Compare op=("<" | ">") right=Bits #Binary | Bits;
Bits    -> ast::Expr : left=Bits op="&" right=Shift #Binary | Shift;
Shift   -> ast::Expr : left=Shift op="<<" right=Sum #Binary | Sum;
Sum     -> ast::Expr : left=Sum op=("+" | "-") right=Term #Binary | Term;
Term    -> ast::Expr : left=Term op="*" right=Factor #Binary | Factor;
Factor  -> ast::Expr : Sign operand=Factor #Unary | Atom;
Atom    -> ast::Expr : Number | Name | "(" Expr ")" | "[" items=Expr ** "," "]" #List;
Sign : "-" | "!" #Not;
Comma!(T) -> Vec<T> : T ++ ",";

Count -> usize : names=Name* { names.len() };
Number -> u8 : [0-9]+ { text.parse()? };
Name  : [a-z]+;
Space : [ \n]+;
