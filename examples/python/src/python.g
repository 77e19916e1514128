// Python 3.11, in the shape of its language reference.

%algorithm glr;
%tree;
%soft "match" "case" "_";

File      : Statement*;
Statement : SimpleLine | Compound;
SimpleLine : Simple ++ ";" ";"? Newline;
Block     : SimpleLine | Newline Indent Statement+ Dedent;
Comma!(T) : T ++ "," ","?;

Simple : StarExprs | Assign | AugAssign | AnnAssign
       | "return" StarExprs? | "raise" (Expr ("from" Expr)?)? | "pass" | "break" | "continue"
       | "del" Comma!(DelTarget) | Yield | "assert" Expr ("," Expr)?
       | "global" Name ++ "," | "nonlocal" Name ++ "," | Import;
Assign    : (Targets "=")+ Rhs;
AugAssign : Single AugOp Rhs;
AnnAssign : Single ":" Expr ("=" Rhs)?;
Rhs       : StarExprs | Yield;
AugOp     : "+=" | "-=" | "*=" | "@=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=" | "**=" | "//=";

Targets : Comma!(Target);
Target  : Name | Primary "." Name | Primary "[" Slices "]" | "(" Targets? ")" | "[" Targets? "]" | "*" Target;
Single  : Name | Primary "." Name | Primary "[" Slices "]" | "(" Single ")";
DelTarget : Name | Primary "." Name | Primary "[" Slices "]" | "(" Comma!(DelTarget)? ")" | "[" Comma!(DelTarget)? "]";

Import : "import" (Dotted ("as" Name)?) ++ ","
       | "from" Module "import" ("*" | Alias ++ "," | "(" Comma!(Alias) ")");
Module : ("." | "...")* Dotted | ("." | "...")+;
Dotted : Name ++ ".";
Alias  : Name ("as" Name)?;

Compound : If | While | For | Try | With | Match | Def | Class;
If    : "if" Named ":" Block ("elif" Named ":" Block)* Else?;
Else  : "else" ":" Block;
While : "while" Named ":" Block Else?;
For   : "async"? "for" Targets "in" StarExprs ":" Block Else?;
Try   : "try" ":" Block (Finally | Except+ Else? Finally? | ExceptStar+ Else? Finally?);
Except     : "except" (Expr ("as" Name)?)? ":" Block;
ExceptStar : "except" "*" Expr ("as" Name)? ":" Block;
Finally    : "finally" ":" Block;
// `with (a, b):` has two items, and not one that is a tuple.
With  : "async"? "with" (WithItem ++ "," | "(" Comma!(WithItem) ")" %prefer) ":" Block;
WithItem : Expr ("as" Target)?;
Decorator : "@" Named Newline;
Def   : Decorator* "async"? "def" Name "(" Params!(Param, StarParam)? ")" ("->" Expr)? ":" Block;
Class : Decorator* "class" Name ("(" Args? ")")? ":" Block;

Param     : Name (":" Expr)?;
StarParam : Name (":" StarExpr)?;
Default!(P) : P "=" Expr;
// After a parameter with a default, each needs one, up to the star.
Params!(P, S)   : (P ",")+ "/" ("," NoSlash!(P, S)?)? | (P ",")* (Default!(P) ",")+ "/" ("," Defaults!(P, S)?)? | NoSlash!(P, S);
NoSlash!(P, S)  : (P ",")* (P ","? | Defaults!(P, S));
Defaults!(P, S) : (Default!(P) ",")* (Default!(P) ","? | Starred!(P, S));
Starred!(P, S)  : "*" (S | "," P ("=" Expr)?) ("," P ("=" Expr)?)* ("," ("**" P ","?)?)? | "**" P ","?;

Match   : "match" Subject ":" Newline Indent Case+ Dedent;
Subject : StarNamed "," Comma!(StarNamed)? | Named;
Case    : "case" (OpenSeq | Pattern) ("if" Named)? ":" Block;
Pattern : Closed ++ "|" ("as" Name)?;
Closed  : LiteralPat | Name | "_" | ValuePat | "(" Pattern ")" | "(" OpenSeq? ")" | "[" Comma!(MaybeStar)? "]"
        | MappingPat | ClassPat;
OpenSeq : MaybeStar "," Comma!(MaybeStar)?;
MaybeStar  : Pattern | "*" (Name | "_");
LiteralPat : "-"? Number (("+" | "-") Imaginary)? | "-"? Imaginary | Strings | "None" | "True" | "False";
ValuePat   : NameOrAttr "." Name;
NameOrAttr : Name | ValuePat;
MappingPat : "{" (KeyPat ++ "," ("," "**" Name)? ","? | "**" Name ","?)? "}";
KeyPat     : (LiteralPat | ValuePat) ":" Pattern;
ClassPat   : NameOrAttr "(" (Pattern ++ "," ("," KwPat ++ ",")? ","? | KwPat ++ "," ","?)? ")";
KwPat      : Name "=" Pattern;

StarExprs : Comma!(StarExpr);
StarExpr  : "*" BitOr | Expr;
StarNamed : "*" BitOr | Named;
Named   : (Name ":=")? Expr;
Yield   : "yield" StarExprs? | "yield" "from" Expr;
Expr    : Or ("if" Or "else" Expr)? | Lambda;
Lambda  : "lambda" Params!(Name, Name)? ":" Expr;
Or      : Or "or" And | And;
And     : And "and" Not | Not;
Not     : "not" Not | Compare;
Compare : BitOr (CompOp BitOr)*;
CompOp  : "<" | ">" | "==" | ">=" | "<=" | "!=" | "is" "not"? | "not"? "in";
BitOr   : BitOr "|" BitXor | BitXor;
BitXor  : BitXor "^" BitAnd | BitAnd;
BitAnd  : BitAnd "&" Shift | Shift;
Shift   : Shift ("<<" | ">>") Sum | Sum;
Sum     : Sum ("+" | "-") Term | Term;
Term    : Term ("*" | "/" | "//" | "%" | "@") Factor | Factor;
Factor  : ("+" | "-" | "~") Factor | Power;
Power   : "await"? Primary ("**" Factor)?;
Primary : Atom | Primary "." Name | Primary "[" Slices "]" | Primary "(" (Args | Named CompFor+)? ")";
Slices  : Comma!(Slice);
Slice   : Expr? ":" Expr? (":" Expr?)? | Named | "*" Expr;
Atom    : Name | Number | Imaginary | Strings | "None" | "True" | "False" | "..."
        | "(" (Comma!(StarNamed) | Yield | Named CompFor+)? ")"
        | "[" (Comma!(StarNamed) | Named CompFor+)? "]"
        | "{" (Comma!(StarNamed) | Named CompFor+ | Comma!(KeyValue) | Expr ":" Expr CompFor+)? "}";
KeyValue : Expr ":" Expr | "**" BitOr;
Strings : String+ | Bytes+;
CompFor : "async"? "for" Targets "in" Or ("if" Or)*;

Args       : ArgList ","?;
ArgList    : Positional ("," StarKw)? ("," KwOnly)? | StarKw ("," KwOnly)? | KwOnly;
Positional : (Named | "*" Expr) ++ ",";
StarKw     : Keyword ("," (Keyword | "*" Expr))*;
KwOnly     : "**" Expr ("," (Keyword | "**" Expr))*;
Keyword    : Name "=" Expr;

%indent Indent Dedent Newline;
%skip Space Comment Continuation;
%fragment Digits Exponent Float Real Escape StrPrefix BytesPrefix Quoted;
%alias Statement "a statement";
%alias Expr "an expression";
%alias Pattern "a pattern";
%alias Name "a name";
%alias Number "a number";
%alias String "a string";
%alias Bytes "a bytes literal";
%alias Imaginary "an imaginary number";

Name      : [_\p{XID_Start}] [\p{XID_Continue}]*;
Digits    : [0-9] ("_"? [0-9])*;
Exponent  : [eE] [+\-]? Digits;
Float     : (Digits? "." Digits | Digits ".") Exponent? | Digits Exponent;
Real      : [1-9] ("_"? [0-9])* | "0" ("_"? "0")*
          | "0" [xX] ("_"? [0-9a-fA-F])+ | "0" [oO] ("_"? [0-7])+ | "0" [bB] ("_"? [01])+
          | Float;
Number    : Real;
Imaginary : (Float | Digits) [jJ];
// No rule uses this. Python lets a number touch some keywords, as in `1if x else y`, but not these.
BadNumber : (Real | (Float | Digits) [jJ]) ("as" | "from") | "0or" { return Err("this number is malformed".into()) };

StrPrefix   : [rRuUfF] | [fF] [rR] | [rR] [fF];
BytesPrefix : [bB] | [bB] [rR] | [rR] [bB];
Escape : "\\" ([^\x00] | "\r\n");
// Without the look-aheads, an unclosed """a" would be "" and "a".
Quoted : "'" (?! "''") ([^'\\\r\n\x00] | Escape)* "'"
       | "\"" (?! "\"\"") ([^"\\\r\n\x00] | Escape)* "\""
       | "'''" ("'"{0,2} ([^'\\\x00] | Escape))* "'''"
       | "\"\"\"" ("\""{0,2} ([^"\\\x00] | Escape))* "\"\"\"";
String : StrPrefix? Quoted;
Bytes  : BytesPrefix Quoted;

Space        : [ \t\x0c\r\n]+;
Comment      : "#" [^\r\n\x00]*;
// Some line must follow.
Continuation : [\\] ("\r\n" | "\n" | "\r" (?! "\n")) (?= []);
