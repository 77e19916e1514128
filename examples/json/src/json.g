// JSON, as in RFC 8259.
use crate::{Text, Value};

%skip Space;
%fragment Escape;
// Dropping and printing a value recurse. It gets deeper only by brackets, which this bounds.
%depth 2000;

/// A JSON document.
Value -> Value<'input>
  : "null"                        { Value::Null }
  | "true"                        { Value::Bool(true) }
  | "false"                       { Value::Bool(false) }
  | number=Number                 { Value::Number(number) }
  | text=String                   { Value::String(text) }
  | "[" items=Value ** "," "]"    { Value::Array(items) }
  | "{" members=Member ** "," "}" { Value::Object(members) };

Member -> (Text<'input>, Value<'input>) : key=String ":" value=Value { (key, value) };

String -> Text<'input> : ["] ([^"\\\x00-\x1f] | Escape)* ["] { Text(&text[1..text.len() - 1]) };
Escape : [\\] (["\\/bfnrt] | [u] [0-9a-fA-F]{4});
Number : [-]? ([0] | [1-9] [0-9]*) ([.] [0-9]+)? ([eE] [-+]? [0-9]+)?;
Space  : [ \t\r\n]+;
