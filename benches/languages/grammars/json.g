// JSON with no Rust, for `gen-cli run`.
%skip Space;

Value  : "null" | "true" | "false" | Number | String | "[" Value ** "," "]" | "{" Member ** "," "}";
Member : String ":" Value;

String : ["] ([^"\\\x00-\x1f] | [\\] (["\\/bfnrt] | [u] [0-9a-fA-F]{4}))* ["];
Number : [-]? ([0] | [1-9] [0-9]*) ([.] [0-9]+)? ([eE] [-+]? [0-9]+)?;
Space  : [ \t\r\n]+;
