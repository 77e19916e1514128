// Counts the values in a JSON document. The lists are recursive rules, because `**` would build a Vec.
%skip Space;
%fragment Escape;

Value -> usize
  : "null"              { 1 }
  | "true"              { 1 }
  | "false"             { 1 }
  | Number              { 1 }
  | String              { 1 }
  | "[" "]"             { 1 }
  | "[" n=Items "]"     { n + 1 }
  | "{" "}"             { 1 }
  | "{" n=Members "}"   { n + 1 }
  ;

Items -> usize : Value | a=Items "," b=Value { a + b } ;
Members -> usize : Member | a=Members "," b=Member { a + b } ;
Member -> usize : String ":" n=Value { n } ;

String : ["] ([^"\\\x00-\x1f] | Escape)* ["] ;
Escape : [\\] (["\\/bfnrt] | [u] [0-9a-fA-F]{4}) ;
Number : [-]? ([0] | [1-9] [0-9]*) ([.] [0-9]+)? ([eE] [-+]? [0-9]+)? ;
Space : [ \t\r\n]+ ;
