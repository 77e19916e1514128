// Python 3.11, in the shape of its language reference.

%algorithm glr;
%ast;
%tree;
%soft "match" "case" "_";

/// A module.
File : (body=Statements)?;
Statements -> Vec<ast::Stmt> : Statement+;
Statement  -> Vec<ast::Stmt> : SimpleLine | Stmt;
SimpleLine -> Vec<ast::Stmt> : Simple ++ ";" ";"? Newline;
Block      -> Vec<ast::Stmt> : SimpleLine | Newline Indent Statements Dedent;
Comma!(T)   -> Vec<T> : T ++ "," ","?;
// With at least one comma, which makes a tuple.
Several!(T) -> Vec<T> : T "," Comma!(T)?;

Simple -> ast::Stmt
  : value=Rhs #Expr
  | targets=(Targets "=")+ value=Rhs #Assign
  | target=Single op=AugOp value=Rhs #AugAssign
  | target=Single ":" annotation=Expr ("=" value=Rhs)? #AnnAssign
  | "return" value=StarExprs?
  | "raise" (exception=Expr ("from" cause=Expr)?)?
  | "pass"
  | "break"
  | "continue"
  | "del" targets=Comma!(DelTarget) #Delete
  | "assert" test=Expr ("," message=Expr)?
  | "global" names=Name ++ ","
  | "nonlocal" names=Name ++ ","
  | "import" modules=(path=Dotted ("as" alias=Name)? #ImportedModule) ++ ","
  | "from" (dots=("." | "...")* path=Dotted | dots=("." | "...")+) "import"
    (all="*" | names=ImportedName ++ "," | "(" names=Comma!(ImportedName) ")") #ImportFrom;
Rhs -> ast::Expr : StarExprs | Yield;
AugOp -> &str : "+=" | "-=" | "*=" | "@=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=" | "**=" | "//=";
Dotted -> Vec<&str> : Name ++ ".";
ImportedName : Name ("as" alias=Name)?;

Targets   -> ast::Expr : Target | items=Several!(Target) #Tuple;
Target    -> ast::Expr : Place!(Target) | "*" value=Target #Starred;
DelTarget -> ast::Expr : Place!(DelTarget);
Single    -> ast::Expr : Name #Name | Member | "(" Single ")";
Place!(T) -> ast::Expr
  : Name #Name
  | Member
  | "(" T ")"
  | "(" (items=Several!(T))? ")" #Tuple
  | "[" (items=Comma!(T))? "]" #List;

/// A statement.
Stmt
  : "if" arms=(test=Named ":" body=Block #Arm) ++ "elif" (orelse=Else)?
  | "while" test=Named ":" body=Block (orelse=Else)?
  | is_async="async"? "for" target=Targets "in" iter=StarExprs ":" body=Block (orelse=Else)? #For
  | "try" ":" body=Block ((handlers=Except+ | groups=ExceptStar+) (orelse=Else)? (last=Finally)? | last=Finally)
  // `with (a, b):` has two items, and not one that is a tuple.
  | is_async="async"? "with" (items=WithItem ++ "," | "(" items=Comma!(WithItem) ")" %prefer) ":" body=Block #With
  | "match" Subject ":" Newline Indent cases=Case+ Dedent
  | decorators=Decorator* is_async="async"? "def" Name "(" (params=Params!(Param, StarParam))? ")" ("->" returns=Expr)?
    ":" body=Block #Function
  | decorators=Decorator* "class" Name ("(" (bases=Args)? ")")? ":" body=Block #Class;
Except     : "except" (class=Expr ("as" Name)?)? ":" body=Block;
ExceptStar : "except" "*" class=Expr ("as" Name)? ":" body=Block;
WithItem   : context=Expr ("as" Target)?;
Else    -> Vec<ast::Stmt> : "else" ":" Block;
Finally -> Vec<ast::Stmt> : "finally" ":" Block;
Decorator -> ast::Expr : "@" Named Newline;

/// What stands between two commas in the head of a function.
Param : Bare | Name ":" annotation=Expr #Annotated;
StarParam      -> ast::Param : Bare | Name ":" annotation=StarExpr #Annotated;
Bare           -> ast::Param : Name #Plain;
Default!(P)    -> ast::Param : param=P "=" value=Expr #Default;
Slash          -> ast::Param : "/" #Slash;
LoneStar       -> ast::Param : "*" #LoneStar;
Star!(S)       -> ast::Param : "*" param=S #Star;
DoubleStar!(P) -> ast::Param : "**" param=P #DoubleStar;
// After a parameter with a default, each needs one, up to the star.
Params!(P, S) -> Vec<ast::Param>
  : (P ",")+ Slash ("," NoSlash!(P, S)?)?
  | (P ",")* (Default!(P) ",")+ Slash ("," Defaults!(P, S)?)?
  | NoSlash!(P, S);
NoSlash!(P, S)  -> Vec<ast::Param> : (P ",")* (P ","? | Defaults!(P, S));
Defaults!(P, S) -> Vec<ast::Param> : (Default!(P) ",")* (Default!(P) ","? | Starred!(P, S));
Starred!(P, S) -> Vec<ast::Param>
  : (Star!(S) | LoneStar "," (P | Default!(P))) ("," (P | Default!(P)))* ("," (DoubleStar!(P) ","?)?)?
  | DoubleStar!(P) ","?;

Subject -> ast::Expr : items=Several!(StarNamed) #Tuple | Named;
Case : "case" pattern=(OpenSeq | Pattern) ("if" guard=Named)? ":" body=Block;
OpenSeq -> ast::Pattern : items=Several!(MaybeStar) #Sequence;
Pattern : Choice | pattern=Choice "as" Name #As;
Choice -> ast::Pattern : Closed | left=Choice "|" right=Closed #Or;
Closed -> ast::Pattern
  : Key
  | Name #Capture
  | "_" #Wildcard
  | "(" Pattern ")"
  | "(" (items=Several!(MaybeStar))? ")" #Sequence
  | "[" (items=Comma!(MaybeStar))? "]" #Sequence
  | "{" (entries=KeyPat ++ "," ("," "**" rest=Name)? ","? | "**" rest=Name ","?)? "}" #Mapping
  | class=NameOrAttr "(" (items=Pattern ++ "," ("," keywords=KwPat ++ ",")? ","? | keywords=KwPat ++ "," ","?)?
    ")" #Class;
MaybeStar -> ast::Pattern : Pattern | "*" (name=Name | "_") #Star;
Key -> ast::Pattern
  : is_negative="-"? (real=Number (sign=("+" | "-") Imaginary)? | Imaginary) #Number
  | value=(Strings | Constant | ValuePat) #Value;
ValuePat   -> ast::Expr : value=NameOrAttr "." Name #Attribute;
NameOrAttr -> ast::Expr : Name #Name | ValuePat;
KeyPat : Key ":" Pattern;
KwPat  : Name "=" Pattern;

StarExprs -> ast::Expr : StarExpr | items=Several!(StarExpr) #Tuple;
StarExpr  -> ast::Expr : "*" value=BitOr #Starred | Expr;
StarNamed -> ast::Expr : "*" value=BitOr #Starred | Named;
Named     -> ast::Expr : Name ":=" value=Expr #Named | Expr;
Yield     -> ast::Expr : "yield" value=StarExprs? #Yield | "yield" "from" value=Expr #YieldFrom;
/// An expression, or what is assigned to.
Expr : Or | body=Or "if" test=Or "else" orelse=Expr #If | "lambda" (params=Params!(Bare, Bare))? ":" body=Expr;
Or      -> ast::Expr : left=Or op="or" right=And #Binary | And;
And     -> ast::Expr : left=And op="and" right=Not #Binary | Not;
Not     -> ast::Expr : op="not" operand=Not #Unary | Compare;
Compare -> ast::Expr : left=BitOr links=(op=CompOp right=BitOr #Comparison)+ #Compare | BitOr;
CompOp : "<" | ">" | "==" #Eq | ">=" #Ge | "<=" #Le | "!=" #Ne | "is" | "is" "not" #IsNot | "in" | "not" "in" #NotIn;
BitOr   -> ast::Expr : left=BitOr op="|" right=BitXor #Binary | BitXor;
BitXor  -> ast::Expr : left=BitXor op="^" right=BitAnd #Binary | BitAnd;
BitAnd  -> ast::Expr : left=BitAnd op="&" right=Shift #Binary | Shift;
Shift   -> ast::Expr : left=Shift op=("<<" | ">>") right=Sum #Binary | Sum;
Sum     -> ast::Expr : left=Sum op=("+" | "-") right=Term #Binary | Term;
Term    -> ast::Expr : left=Term op=("*" | "/" | "//" | "%" | "@") right=Factor #Binary | Factor;
Factor  -> ast::Expr : op=("+" | "-" | "~") operand=Factor #Unary | Power;
Power   -> ast::Expr : left=Await op="**" right=Factor #Binary | Await;
Await   -> ast::Expr : "await" value=Primary #Await | Primary;
Primary -> ast::Expr : Atom | Member | callee=Primary "(" (args=Args | args=SoleArg)? ")" #Call;
Member  -> ast::Expr : value=Primary "." Name #Attribute | value=Primary "[" index=Slices "]" #Subscript;
Slices  -> ast::Expr : Slice | items=Several!(Slice) #Tuple;
Slice   -> ast::Expr : lower=Expr? ":" upper=Expr? (":" step=Expr?)? #Slice | Named | "*" value=Expr #Starred;
Atom -> ast::Expr
  : Name #Name
  | value=(Number | Imaginary) #Number
  | Strings
  | Constant
  | "..." #Ellipsis
  | "(" (StarNamed | Yield | Generator) ")"
  | "(" (items=Several!(StarNamed))? ")" #Tuple
  | "[" (items=Comma!(StarNamed))? "]" #List
  | "[" item=Named clauses=CompFor+ "]" #ListComp
  | "{" items=Comma!(StarNamed) "}" #Set
  | "{" item=Named clauses=CompFor+ "}" #SetComp
  | "{" (entries=Comma!(Entry))? "}" #Dict
  | "{" key=Expr ":" value=Expr clauses=CompFor+ "}" #DictComp;
Constant -> ast::Expr : "None" | "True" | "False";
Strings  -> ast::Expr : value=String #String | value=Bytes #Bytes | parts=Adjacent #Joined;
Adjacent -> Vec<&str> : String+ String | Bytes+ Bytes;
Generator -> ast::Expr : item=Named clauses=CompFor+ #Generator;
CompFor : is_async="async"? "for" target=Targets "in" iter=Or tests=("if" Or)*;
Entry   : key=Expr ":" value=Expr #Pair | "**" value=BitOr #Unpacked;

/// An argument of a call, or a base of a class.
Arg : value=Named #Positional | StarArg;
StarArg      -> ast::Arg : "*" value=Expr #Star;
Keyword      -> ast::Arg : Name "=" value=Expr #Keyword;
Unpacked     -> ast::Arg : "**" value=Expr #DoubleStar;
GeneratorArg -> ast::Arg : value=Generator #Positional;
Args    -> Vec<ast::Arg> : Arg ++ "," ("," StarKw)? ("," KwOnly)? ","? | StarKw ("," KwOnly)? ","? | KwOnly ","?;
StarKw  -> Vec<ast::Arg> : Keyword ("," (Keyword | StarArg))*;
KwOnly  -> Vec<ast::Arg> : Unpacked ("," (Keyword | Unpacked))*;
SoleArg -> Vec<ast::Arg> : GeneratorArg;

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

Name     : [_\p{XID_Start}] [\p{XID_Continue}]*;
Digits   : [0-9] ("_"? [0-9])*;
Exponent : [eE] [+\-]? Digits;
Float    : (Digits? "." Digits | Digits ".") Exponent? | Digits Exponent;
Real
  : [1-9] ("_"? [0-9])*
  | "0" ("_"? "0")*
  | "0" [xX] ("_"? [0-9a-fA-F])+
  | "0" [oO] ("_"? [0-7])+
  | "0" [bB] ("_"? [01])+
  | Float;
Number    : Real;
Imaginary : (Float | Digits) [jJ];
// No rule uses this. Python lets a number touch some keywords, as in `1if x else y`, but not these.
BadNumber : (Real | (Float | Digits) [jJ]) ("as" | "from") | "0or" { return Err("this number is malformed".into()) };

StrPrefix   : [rRuUfF] | [fF] [rR] | [rR] [fF];
BytesPrefix : [bB] | [bB] [rR] | [rR] [bB];
Escape      : "\\" ([^\x00] | "\r\n");
// Without the look-aheads, an unclosed """a" would be "" and "a".
Quoted
  : "'" (?! "''") ([^'\\\r\n\x00] | Escape)* "'"
  | "\"" (?! "\"\"") ([^"\\\r\n\x00] | Escape)* "\""
  | "'''" ("'"{0,2} ([^'\\\x00] | Escape))* "'''"
  | "\"\"\"" ("\""{0,2} ([^"\\\x00] | Escape))* "\"\"\"";
String : StrPrefix? Quoted;
Bytes  : BytesPrefix Quoted;

Space        : [ \t\x0c\r\n]+;
Comment      : "#" [^\r\n\x00]*;
// Some line must follow.
Continuation : [\\] ("\r\n" | "\n" | "\r" (?! "\n")) (?= []);
