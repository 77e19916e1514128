// Rules, operators, templates, and the values of alternatives without an action.
/* Layout is free, and a rule's `;` may be left out. */
use std::collections::BTreeMap;

%start Settings Repeats Counts Separated Ranks Signed match;
%skip Space;
%input text;

/// Settings, such as `width = 80; tabs = 4, 8,;`.
Settings -> BTreeMap<&str, Vec<u32>> : all=Setting* { all.into_iter().collect() }
Setting -> (&'input str, Vec<u32>) : name=Name '=' values=List!(Number) Semi { (name, values) }
List!(T) -> Vec<T> : T ++ "," ","? | { Vec::new() }

Repeats -> (Option<u32>, Vec<&'_ str>, Vec<&str>) : a=Number? b=Name* c="!"+ { (a, b, c) };
Counts -> [Vec<u32>; 3] : a=Number{2} ":" b=Number{2,} ":" c=(Number{1,3}) { [a, b, c] };
Separated -> (Vec<u32>, Vec<&str>, (u32, &str))
  : a=Number ** "," ":" b=List!("+" | "-") ":" c=Both!(("(" Number ")"), "!" Name) { (a, b, c) };
Both!(A, B) -> (A, B) : a=A b=B { (a, b) };

Ranks -> &str : "(" Name ")" | Name Semi | "=" ("+" | "-") | "!" Semi | "(" ")";
Ranks -> &str : ":" rest=("," Name)? { rest.unwrap_or("none") };

Signed -> ((), u32) : sign=Sign n=Four { (sign, n) };
Sign : "-" | ;
Four -> u32 : "!" { 4 };

match -> (&str, u32) : type=fn größe=Number { (r#type, größe) };
fn -> &str : Name;

/// A name for a literal.
Semi : ";"
Name : [a-z]+
Number -> u32 : [0-9]+ { text.parse()? }
Space : [ \t\r\n]+
