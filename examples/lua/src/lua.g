// Lua 5.4.

%tree;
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

Chunk : Block;
Block : Stat* Return?;
Stat
  : ";"
  | Var ++ "," "=" Exp ++ ","
  // A "(" after a call or an expression goes on with it, and never begins a new statement.
  | Call ~"("
  | "::" Name "::"
  | "break"
  | "goto" Name
  | "do" Block "end"
  | "while" Exp "do" Block "end"
  | "repeat" Block "until" Exp
  | "if" Exp "then" Block ("elseif" Exp "then" Block)* ("else" Block)? "end"
  | "for" Name "=" Exp "," Exp ("," Exp)? "do" Block "end"
  | "for" Name ++ "," "in" Exp ++ "," "do" Block "end"
  | "function" Name ++ "." (":" Name)? Body
  | "local" "function" Name Body
  | "local" AttName ++ "," ("=" Exp ++ ",")?;
AttName : Name ("<" Name ">")?;
Return : "return" Exp ** "," ";"?;

Var    : Name | Prefix Bracket Exp "]" | Prefix "." Name;
Prefix : Var | Call | "(" Exp ")";
Call   : Prefix Args | Prefix ":" Name Args;
Args   : "(" Exp ** "," ")" | Table | String;
Exp
  : "nil" | "false" | "true" | "..." | Number | String | Table
  | "function" Body
  | Prefix ~"("
  | Exp "or" Exp
  | Exp "and" Exp
  | Exp ("<" | ">" | "<=" | ">=" | "~=" | "==") Exp
  | Exp "|" Exp
  | Exp "~" Exp
  | Exp "&" Exp
  | Exp ("<<" | ">>") Exp
  | Exp ".." Exp
  | Exp ("+" | Minus) Exp
  | Exp ("*" | "/" | "//" | "%") Exp
  | ("not" | "#" | Minus | "~") Exp %prec UNARY
  | Exp "^" Exp;
Body   : "(" (Name ++ "," ("," "...")? | "...")? ")" Block "end";
Table  : "{" (Field ++ ("," | ";") ("," | ";")?)? "}";
Field  : Bracket Exp "]" "=" Exp | Name "=" Exp | Exp;
String : ShortString | LongString;

Name   : [a-zA-Z_] [a-zA-Z0-9_]*;
Hex    : [0-9a-fA-F];
// Without the look-ahead, `3x` would be a number and a name.
Number : Numeral (?! [0-9a-zA-Z_.]);
Numeral : ([0-9]+ ("." [0-9]*)? | "." [0-9]+) ([eE] [+\-]? [0-9]+)?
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
