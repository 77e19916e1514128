// Builds the value of each line of JSON, which owns its text, and drops it.
Built : (value=Value "\n" { std::hint::black_box(value); })*;
Value -> Value
  : "null"                        { Value::Null }
  | "true"                        { Value::Bool(true) }
  | "false"                       { Value::Bool(false) }
  | number=Number                 { Value::Number(number.parse()?) }
  | string=String                 { Value::String(string.into()) }
  | "[" items=Value ** "," "]"    { Value::Array(items) }
  | "{" members=Member ** "," "}" { Value::Object(members) };
Member -> (String, Value) : key=String ":" value=Value { (key.into(), value) };

%code {
    #[allow(dead_code)]
    pub enum Value {
        Null,
        Bool(bool),
        Number(f64),
        String(String),
        Array(Vec<Value>),
        Object(Vec<(String, Value)>),
    }
}
