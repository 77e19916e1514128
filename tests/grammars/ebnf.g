// Operators, groups and templates, and the values that they have without actions.
%start Maybe Lists Counts Groups Templates Trailing Optionals;
%skip Space;

Maybe -> (Option<u32>, Option<&'input str>) : "?" a=Number? b=Name? { (a, b) };
Lists -> [Vec<u32>; 4] : a=Number* ";" b=Number+ ";" c=Number ** "," ";" d=Number ++ "," { [a, b, c, d] };
Counts -> [Vec<u32>; 3] : a=Number{2} ";" b=Number{2,} ";" c=Number{0,2} ";" { [a, b, c] };

Groups -> (&str, &str, Vec<u32>, Vec<(&str, u32)>)
  : sign=("+" | "-" | ) words=("not" "in" | "in") numbers=(Open Number Close)*
    pairs=(key=Name "=" value=Number { (key, value) } -> ((&str, u32)))* { (sign, words, numbers, pairs) };

Templates -> Vec<(&'input str, Vec<u32>)> : Comma!(Pair!(Name, Between!("[", Comma!(Number), "]")));
Comma!(T) -> Vec<T> : T ** ",";
Pair!(A, B) -> (A, B) : a=A ":" b=B { (a, b) };
Between!(L, X, R) -> X : L X R;

Trailing -> Amounts : "[" Number+ ";"? "]";

Optionals -> u8
  : "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? "l"? "m"? "n"? "o"? "p"? "q"? "r"? "s"? "t"? "u"? "v"? "w"?
    "x"? "y"? { 25 };

Open  : "(";
Close : ")";
Number -> u32 : [0-9]+ { text.parse()? } | "0x" [0-9a-f]+ { u32::from_str_radix(&text[2..], 16)? };
Name  : [A-Z]+;
Space : [ ]+;
use crate::notation::Amounts;
