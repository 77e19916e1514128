// Lua 5.4, to a typed AST with spans whose types are written by hand, in src/ast.rs.
use crate::ast::*;

%skip Space Comment LongComment;
%fragment Hex Numeral Escape;
%inline Binary;
%alias Ident "a name";
%alias Number "a number";
%alias ShortString "a string";
%alias LongString "a long string";
%alias Hash "\"#\"";

%left "or";
%left "and";
%left "<" ">" "<=" ">=" "~=" "==";
%left "|";
%left "~";
%left "&";
%left "<<" ">>";
%right "..";
%left "+" "-";
%left "*" "/" "//" "%";
%right UNARY;
%right "^";

Block -> Block<'_> : stats=Stat* last=Return? { stats.extend(last); Block { stats, span } };
At!(T) -> Node<T> : kind=T { Node { kind, span } };
Name -> Name<'_> : At!(Ident);
Stat -> Stat<'_> : At!(StatKind);
Exps -> Vec<Exp<'_>> : Exp ++ ",";

StatKind -> StatKind<'_>
  : ";" { StatKind::Empty }
  | vars=Var ++ "," "=" values=Exps        { StatKind::Assign(vars, values) }
  | call=Call ~"("                         { StatKind::Call(call) }
  | "::" name=Name "::"                    { StatKind::Label(name) }
  | "break"                                { StatKind::Break }
  | "goto" name=Name                       { StatKind::Goto(name) }
  | "do" body=Block "end"                  { StatKind::Do(body) }
  | "while" test=Exp "do" body=Block "end" { StatKind::While(test, body) }
  | "repeat" body=Block "until" test=Exp   { StatKind::Repeat(body, test) }
  | "if" arms=Arm ++ "elseif" other=("else" Block)? "end" { StatKind::If(arms, other) }
  | "for" name=Name "=" from=Exp "," to=Exp step=("," Exp)? "do" body=Block "end"
    { StatKind::For(name, Box::new((from, to, step)), body) }
  | "for" names=Name ++ "," "in" values=Exps "do" body=Block "end" { StatKind::ForIn(names, values, body) }
  | "function" path=Name ++ "." method=(":" Name)? body=Body { StatKind::Function(path, method, body) }
  | "local" "function" name=Name body=Body { StatKind::LocalFunction(name, body) }
  | "local" names=AttName ++ "," values=("=" Exps)? { StatKind::Local(names, values.unwrap_or_default()) };
Arm -> (Exp<'_>, Block<'_>) : test=Exp "then" body=Block { (test, body) };
AttName -> (Name<'_>, Option<Attrib>) : name=Name attrib=("<" Attrib ">")? { (name, attrib) };
Attrib -> Attrib : word=Ident {
    match word { "const" => Attrib::Const, "close" => Attrib::Close, _ => Err(format!("unknown attribute '{word}'"))? }
};
Return -> Stat<'_> : "return" values=Exps? ";"? { Node { kind: StatKind::Return(values.unwrap_or_default()), span } };

Var -> Exp<'_>
  : name=Ident                   { Node { kind: ExpKind::Name(name), span } }
  | table=Prefix "[" key=Exp "]" { Node { kind: ExpKind::Index(Box::new(table), Box::new(key)), span } }
  | table=Prefix "." name=Name   { Node { kind: ExpKind::Member(Box::new(table), name), span } };
Prefix -> Exp<'_> : Var | Call | "(" inner=Exp ")" { Node { kind: ExpKind::Paren(Box::new(inner)), span } };
Call -> Exp<'_>
  : callee=Prefix method=(":" Name)? args=Args
    { Node { kind: ExpKind::Call(Box::new(callee), method.map(Box::new), args), span } };
Args -> Vec<Exp<'_>> : "(" Exp ** "," ")" | arg=At!(Table | String) { vec![arg] };

Exp -> Exp<'_>
  : At!(Atom)
  | Prefix ~"("
  | a=Exp op=Binary b=Exp      { Node { kind: ExpKind::Binary(op, Box::new(a), Box::new(b)), span } }
  | op=Unary a=Exp %prec UNARY { Node { kind: ExpKind::Unary(op, Box::new(a)), span } };
Atom -> ExpKind<'_>
  : "nil"                { ExpKind::Nil }
  | "false"              { ExpKind::False }
  | "true"               { ExpKind::True }
  | "..."                { ExpKind::Vararg }
  | text=Number          { ExpKind::Number(text) }
  | "function" body=Body { ExpKind::Function(body) }
  | String
  | Table;
Unary -> UnOp : "not" { UnOp::Not } | Hash { UnOp::Len } | "-" { UnOp::Neg } | "~" { UnOp::BitNot };
Binary -> BinOp
  : "or"  { BinOp::Or }
  | "and" { BinOp::And }
  | "<"   { BinOp::Lt }
  | ">"   { BinOp::Gt }
  | "<="  { BinOp::Le }
  | ">="  { BinOp::Ge }
  | "~="  { BinOp::Ne }
  | "=="  { BinOp::Eq }
  | "|"   { BinOp::BitOr }
  | "~"   { BinOp::BitXor }
  | "&"   { BinOp::BitAnd }
  | "<<"  { BinOp::Shl }
  | ">>"  { BinOp::Shr }
  | ".."  { BinOp::Concat }
  | "+"   { BinOp::Add }
  | "-"   { BinOp::Sub }
  | "*"   { BinOp::Mul }
  | "/"   { BinOp::Div }
  | "//"  { BinOp::IDiv }
  | "%"   { BinOp::Mod }
  | "^"   { BinOp::Pow };

Body -> Box<Body<'_>>
  : "(" params=Params ")" block=Block "end" { Box::new(Body { params: params.0, vararg: params.1, block, span }) };
Params -> (Vec<Name<'_>>, bool)
  : names=Name ++ "," dots=("," "...")? { (names, dots.is_some()) }
  | dots="..."?                         { (Vec::new(), dots.is_some()) };
Table -> ExpKind<'_>
  : "{" fields=(At!(Field) ++ ("," | ";") ("," | ";")?)? "}" { ExpKind::Table(fields.unwrap_or_default()) };
Field -> FieldKind<'_>
  : "[" key=Exp "]" "=" value=Exp { FieldKind::Keyed(key, value) }
  | name=Name "=" value=Exp       { FieldKind::Named(name, value) }
  | value=Exp                     { FieldKind::Positional(value) };
String -> ExpKind<'_> : text=(ShortString | LongString) { ExpKind::String(text) };

Ident  : [a-zA-Z_] [a-zA-Z0-9_]*;
Hex    : [0-9a-fA-F];
Number : Numeral;
Numeral
  : ([0-9]+ ("." [0-9]*)? | "." [0-9]+) ([eE] [+\-]? [0-9]+)?
  | "0" [xX] (Hex+ ("." Hex*)? | "." Hex+) ([pP] [+\-]? [0-9]+)?;
Escape : "\\" ([abfnrtv\\"'] | "\n" "\r"? | "\r" "\n"? | "z" [ \t\r\n\x0b\x0c]* | "x" Hex Hex | [0-9] | "u{" Hex+ "}");
ShortString -> &str
  : ("\"" ([^"\\\r\n] | Escape)* "\"" | "'" ([^'\\\r\n] | Escape)* "'")
    { check_escapes(text)?; &text[1..text.len() - 1] };
LongString -> &str : "[" [=]* "[" {
    let (inside, closer) = long_bracket(text, scanner.rest()).ok_or("unfinished long string")?;
    &scanner.take(inside + closer)[..inside]
};
LongComment : "--[" [=]* "[" {
    let (inside, closer) = long_bracket(&text[2..], scanner.rest()).ok_or("unfinished long comment")?;
    scanner.take(inside + closer);
};
// "--" not followed by a long bracket, as a complement written by hand.
Comment : "--" ([^\[\r\n] [^\r\n]* | "[" "="* ([^=\[\r\n] [^\r\n]*)?)?;
Space   : [ \t\r\n\x0b\x0c]+;
// The length operator; at the very start, a line to skip.
Hash : [#] {
    if span.start == 0 { scanner.take(scanner.rest().find('\n').unwrap_or(scanner.rest().len())); scanner.skip(); }
};
BadNumber : Numeral [0-9a-zA-Z_.]+ { return Err("malformed number".into()); };
