// Lua 5.4.

%ast;
%tree;
%inline BinOp;
%skip Space Comment LongComment Shebang;
%fragment Hex Numeral Escape LongOpener LongBracket;
%alias Stat "a statement";
%alias Exp "an expression";
%alias Call "a call";
%alias Body "a function";
%alias Args "arguments";
%hint "if a != b then end" "Lua has no `!`: write `~=` for `!=`, and `not` for `!`";
%alias Name "a name";
%alias Number "a number";
%alias ShortString "a string";
%alias LongString "a long string";
%alias Bracket "[";
%alias Minus "-";

%left "or";
%left "and";
%left "<" ">" "<=" ">=" "~=" "==";
%left "|";
%left "~";
%left "&";
%left "<<" ">>";
%right "..";
%left "+" Minus;
%left "*" "/" "//" "%";
%right UNARY;
%right "^";

/// A whole file.
Chunk : Block;
/// The scope of its local variables.
Block : stats=Stat* last=Return?;
Stat
  : ";" #Empty
  | targets=Var ++ "," "=" values=Exp ++ "," #Assign
  // A "(" after a call or an expression goes on with it, and never begins a new statement.
  | Call ~"("
  | "::" Name "::" #Label
  | "break"
  | "goto" Name
  | "do" Block "end"
  | "while" test=Exp "do" Block "end"
  | "repeat" Block "until" test=Exp
  | "if" arms=(test=Exp "then" Block #Arm) ++ "elseif" other=("else" Block)? "end"
  | "for" Name "=" from=Exp "," to=Exp step=("," Exp)? "do" Block "end" #For
  | "for" names=Name ++ "," "in" values=Exp ++ "," "do" Block "end" #ForIn
  | "function" path=Name ++ "." method=(":" Name)? Body
  | "local" "function" Name Body #LocalFunction
  | "local" names=AttName ++ "," ("=" values=Exp ++ ",")?;
AttName : Name attribute=("<" Name ">")?;
Return  : "return" values=Exp ** "," ";"?;

Var    -> ast::Exp : Name | table=Prefix Bracket key=Exp "]" #Index | table=Prefix "." Name #Member;
Prefix -> ast::Exp : Var | Call | "(" Exp ")" #Paren;
Call   -> ast::Exp : callee=Prefix method=(":" Name)? Args #Call;
Args -> Vec<ast::Exp> : "(" Exp ** "," ")" | Table | String;
Exp
  : "nil"
  | "false"
  | "true"
  | "..." #Vararg
  | Number
  | String
  | Table
  | "function" Body
  | Prefix ~"("
  | left=Exp op=BinOp right=Exp #Binary
  | op=UnOp operand=Exp %prec UNARY #Unary;
BinOp
  : "or" | "and" | "<" | ">" | "<=" #Le | ">=" #Ge | "~=" #Ne | "==" #Eq | "|" #BitOr | "~" #BitXor | "&" #BitAnd
  | "<<" #Shl | ">>" #Shr | ".." #Concat | "+" #Add | Minus #Sub | "*" #Mul | "/" #Div | "//" #FloorDiv | "%" #Mod
  | "^" #Pow;
UnOp : "not" | "#" #Len | Minus #Neg | "~" #BitNot;
Body : "(" (params=Name ++ "," ("," vararg="...")? | vararg="...")? ")" Block "end";
Table -> ast::Exp : "{" (fields=Field ++ ("," | ";") ("," | ";")?)? "}" #Table;
Field : Bracket key=Exp "]" "=" value=Exp #Keyed | Name "=" value=Exp #Named | value=Exp #Item;
String -> ast::Exp : text=(ShortString | LongString) #String;

Name   : [a-zA-Z_] [a-zA-Z0-9_]*;
Hex    : [0-9a-fA-F];
// Without the look-ahead, `3x` would be a number and a name.
Number : Numeral (?! [0-9a-zA-Z_.]);
Numeral
  : ([0-9]+ ("." [0-9]*)? | "." [0-9]+) ([eE] [+\-]? [0-9]+)?
  | "0" [xX] (Hex+ ("." Hex*)? | "." Hex+) ([pP] [+\-]? [0-9]+)?;
Escape : "\\" ([abfnrtv\\"'] | "\n" "\r"? | "\r" "\n"? | "z" [ \t\r\n\x0b\x0c]* | "x" Hex Hex | [0-9] | "u{" Hex+ "}");
ShortString : "\"" ([^"\\\r\n] | Escape)* "\"" | "'" ([^'\\\r\n] | Escape)* "'";
LongOpener  : "[" "="* "[";
LongBracket : "[" level="="* "[" []* "]" level "]";
LongString  : LongBracket;
LongComment : "--" LongBracket;
Comment     : "--" (?! LongOpener) [^\r\n]*;
Shebang     : r"\A" "#" [^\n]*;
Space       : [ \t\r\n\x0b\x0c]+;

// With these, a long bracket that is never closed is reported as such, and not as stray punctuation.
Bracket : "[" (?! "="* "[");
Minus   : "-" (?! "-");
