// Without `%inline`, this grammar has conflicts under every algorithm.
%tree;
%inline Pair Operator Sign Tagged Wrapped;
%context log: Vec<String>;
%skip Space;
%left "+";
%left "*";

Line -> String
  : "(" n=Number ")" "=" "x"            { format!("plain {n}") }
  | p=Pair "=" "y" rest=Number*         { log.push("line".into()); format!("{p} {rest:?}@{span:?}") }
  | "!" a=Wrapped b=Tagged!(Number) ";" { format!("{a} {b:?}") }
  | "?" e=Sum                           { e.to_string() };

Pair    -> String : "(" n=Number ")" { log.push("pair".into()); format!("pair {n}@{span:?}") };
Wrapped -> String : sign=Sign items=Number+ "," { format!("{sign}{items:?}@{span:?}") };
Sign    -> String : "-" { format!("-@{span:?}") } | { format!("none@{span:?}") };
Tagged!(T) -> Vec<T> : "#" T+;

Sum -> u32 : a=Sum op=Operator b=Sum { op(a, b) } | Number;
Operator -> fn(u32, u32) -> u32 : "+" { |a, b| a + b } | "*" { |a, b| a * b };

Number -> u32 : [0-9]+ { text.parse()? };
Space : [ ]+;
