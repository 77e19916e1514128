// Lua 5.4.

%tree;
%skip Space Comment LongComment;
%fragment Hex Numeral Escape;
%alias Name "a name";
%alias Number "a number";
%alias ShortString "a string";
%alias LongString "a long string";
%alias Hash "#";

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

Var    : Name | Prefix "[" Exp "]" | Prefix "." Name;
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
  | Exp ("+" | "-") Exp
  | Exp ("*" | "/" | "//" | "%") Exp
  | ("not" | Hash | "-" | "~") Exp %prec UNARY
  | Exp "^" Exp;
Body   : "(" (Name ++ "," ("," "...")? | "...")? ")" Block "end";
Table  : "{" (Field ++ ("," | ";") ("," | ";")?)? "}";
Field  : "[" Exp "]" "=" Exp | Name "=" Exp | Exp;
String : ShortString | LongString;

Name   : [a-zA-Z_] [a-zA-Z0-9_]*;
Hex    : [0-9a-fA-F];
Number : Numeral;
Numeral : ([0-9]+ ("." [0-9]*)? | "." [0-9]+) ([eE] [+\-]? [0-9]+)?
        | "0" [xX] (Hex+ ("." Hex*)? | "." Hex+) ([pP] [+\-]? [0-9]+)?;
Escape : "\\" ([abfnrtv\\"'] | "\n" "\r"? | "\r" "\n"? | "z" [ \t\r\n\x0b\x0c]* | "x" Hex Hex | [0-9] | "u{" Hex+ "}");
ShortString : "\"" ([^"\\\r\n] | Escape)* "\"" | "'" ([^'\\\r\n] | Escape)* "'";
LongString  : "[" [=]* "["   { take_long_bracket(text, scanner)? };
LongComment : "--[" [=]* "[" { take_long_bracket(text, scanner)? };
// "--" that no long bracket follows.
Comment : "--" ([^\[\r\n] [^\r\n]* | "[" "="* ([^=\[\r\n] [^\r\n]*)?)?;
Space   : [ \t\r\n\x0b\x0c]+;

// The length operator. At the very start of a file it begins a line to skip, such as `#!/usr/bin/lua`.
Hash : [#] {
    if span.start == 0 {
        scanner.take(scanner.rest().find('\n').unwrap_or(usize::MAX));
        scanner.skip();
    }
};

// No rule uses this. Without it, `3x` would be a number and a name.
BadNumber : Numeral [0-9a-zA-Z_.]+ { return Err("this number is malformed".into()) };

%code {
    /// Adds all up to and with the closing bracket to the token, which so far is `opener`. No pattern can count the
    /// signs in the two brackets of `[==[ … ]==]`.
    fn take_long_bracket(opener: &str, scanner: &mut Scanner) -> Result<(), &'static str> {
        let closer = format!("]{}]", opener.trim_matches(['-', '[']));
        let end = scanner.rest().find(&closer).map(|start| start + closer.len());
        scanner.take(end.unwrap_or(usize::MAX));
        end.map(drop).ok_or("this long bracket is never closed")
    }
}
