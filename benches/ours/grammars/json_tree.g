use model::json::Value;

Value -> Value<'input>
  : "null"                        { Value::Null }
  | "true"                        { Value::Bool(true) }
  | "false"                       { Value::Bool(false) }
  | number=Number                 { Value::Number(number) }
  | string=String                 { Value::String(string) }
  | "[" items=Value ** "," "]"    { Value::Array(items) }
  | "{" members=Member ** "," "}" { Value::Object(members) };
Member -> (&'input str, Value<'input>) : key=String ":" value=Value { (key, value) };
