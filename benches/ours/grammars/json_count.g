%context nodes: usize;

Value  : ("null" | "true" | "false" | Number | String | "[" Value ** "," "]" | "{" Member ** "," "}") { *nodes += 1 };
Member : String ":" Value;
