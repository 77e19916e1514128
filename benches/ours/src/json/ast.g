// Builds the borrowed AST of a JSON document.
use bench_common::json::{Member, Value, unquote};

%skip Space;
%fragment Escape;

Value -> Value<'input>
  : "null"                          { Value::Null }
  | "true"                          { Value::Bool(true) }
  | "false"                         { Value::Bool(false) }
  | number=Number                   { Value::Number(number) }
  | string=String                   { Value::String(unquote(string)) }
  | "[" items=Value ** "," "]"      { Value::Array(items) }
  | "{" members=Member ** "," "}"   { Value::Object(members) }
  ;

Member -> Member<'input> : key=String ":" value=Value { (unquote(key), value) } ;

String : ["] ([^"\\\x00-\x1f] | Escape)* ["] ;
Escape : [\\] (["\\/bfnrt] | [u] [0-9a-fA-F]{4}) ;
Number : [-]? ([0] | [1-9] [0-9]*) ([.] [0-9]+)? ([eE] [-+]? [0-9]+)? ;
Space : [ \t\r\n]+ ;
