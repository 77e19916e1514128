// JSON, with a log of its actions. The value is the input without white space.
%context log: Vec<String>;
%skip Space;
%trace;

Value -> String
  : word=("null" | "true" | "false" | Number | Text)    { log.push(word.into()); word.into() }
  | "[" { log.push("[".into()) } items=Value ** "," "]" { log.push("]".into()); format!("[{}]", items.join(",")) }
  | "{" members=Member ** "," "}"                       { log.push("}".into()); format!("{{{}}}", members.join(",")) };
Member -> String : key=Text ":" value=Value { log.push(format!("member {key}")); format!("{key}:{value}") };

Text   : ["] ([^"\\\x00-\x1f] | [\\] (["\\/bfnrt] | [u] [0-9a-fA-F]{4}))* ["];
Number : [-]? ([0] | [1-9] [0-9]*) ([.] [0-9]+)? ([eE] [-+]? [0-9]+)? { log.push(format!("scan {text}")) };
Space  : [ \t\r\n]+;
