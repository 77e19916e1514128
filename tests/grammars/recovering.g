// yacc's `error`, among values of every kind that recovery has to drop.
%tree;
%start Program Block;
%context log: Vec<String>;
%skip Space Comment;
%left "+";

Program -> Vec<String> : Statement*;
Block   -> Vec<String> : "{" Statement* "}";

Statement -> String
  : name=Name { log.push(name.into()) } "=" value=Sum ";" { format!("{name}={value}@{span:?}") }
  | inner=Block    { format!("{inner:?}") }
  | text=error ";" { format!("bad {text:?}@{span:?}") };

Sum -> u32
  : a=Sum "+" b=Sum          { a.checked_add(b).ok_or("too large")? }
  | "[" items=Sum ** "," "]" { items.iter().sum() }
  | "(" Inner ")"
  | Number;
Inner -> u32 : Sum | error { 0 };

Name : [a-z]+;
Number -> u32 : [0-9]+ { text.parse()? };
Space   : [ \n]+;
Comment : [/] [*] []* [*] [/];
