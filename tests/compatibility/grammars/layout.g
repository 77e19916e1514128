// Modes, soft tokens and indentation.
%skip Space Open Close Remark Continuation;
%indent Indent Dedent Newline;
%brackets "<" ">" Begin Finish;
%soft "type";
%mode Code    : "\"" push Text, Open push Comment;
%mode Text    : Letters, "${" push Hole, "|" goto Raw, "\"" pop;
%mode Hole    : "}" pop, Code;
%mode Raw     : Verbatim, "\"" pop;
%mode Comment : Open push Comment, Close pop, Remark;

Items -> String : items=Item* { items.join(" ") };
Item -> String
  : value=Value Newline                             { value }
  | "type" name=Name "=" value=Value Newline        { format!("{name}={value}") }
  | name=Name ":" Newline Indent inner=Items Dedent { format!("{name}[{inner}]") };
Value -> String
  : name=Name                 { name.into() }
  | "<" items=Value* ">"      { items.join("+") }
  | Begin items=Value* Finish { items.join("*") }
  | "\"" parts=Part* "\""     { parts.concat() };
Part -> String
  : text=Letters         { text.into() }
  | "${" value=Value "}" { value.to_uppercase() }
  | "|" text=Verbatim    { text.into() };

Begin    : "begin";
Finish   : "end";
Name     : [a-z]+;
Letters  : [^"$|]+;
Verbatim : [^"]+;
Open     : "/*";
Close    : "*/";
Remark   : [^/*]+ | [/*];
Space    : [ \t\r\n]+;
Continuation : [\\] [\n];
