// Every kind of precedence. The value is the input with all its brackets.
%skip Space;
%depth 200;
%right "?" ":";
%nonassoc "<";
%left "+" "-";
%precedence NEG;
%right "^";
%precedence "!" "[";

E -> String
  : a=E "?" b=E ":" c=E    { format!("({a}?{b}:{c})") }
  | a=E "<" b=E            { format!("({a}<{b})") }
  | a=E op=("+" | "-") b=E { format!("({a}{op}{b})") }
  | "-" a=E %prec NEG      { format!("(-{a})") }
  | a=E "^" b=E            { format!("({a}^{b})") }
  | a=E "!"                { format!("({a}!)") }
  | a=E "[" b=E "]"        { format!("({a}[{b}])") }
  | "(" E ")"
  | name=Name              { name.to_owned() };

Name  : [a-z];
Space : [ ]+;
