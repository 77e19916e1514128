// Every way to settle a conflict.
%start Expr Guarded Dangling Twice Ahead Line;
%skip Space;
%algorithm lalr;
%style graph;
%scanner graph;
%inline Times Pair Wrapped;
%expect 1;
%expect_rr 1;

%nonassoc "<";
%left "+" "-";
%left "*" "/";
%precedence NEG;
%right "^";

Expr -> String
  : a=Expr "<" b=Expr            { format!("({a}<{b})") }
  | a=Expr op=("+" | "-") b=Expr { format!("({a}{op}{b})") }
  | a=Expr op=Times b=Expr       { format!("({a}{op}{b})") }
  | a=Expr "^" b=Expr            { format!("({a}^{b})") }
  | "-" a=Expr %prec NEG         { format!("(-{a})") }
  | name=Name                    { name.into() };
Times -> &str : "*" | "/";

Guarded -> String
  : "if" a=Guarded ~"else"           { format!("if({a})") }
  | "if" a=Guarded "else" b=Guarded  { format!("if({a},{b})") }
  | name=Name                        { name.into() };

Dangling -> String
  : "if" a=Dangling                   { format!("if({a})") }
  | "if" a=Dangling "else" b=Dangling { format!("if({a},{b})") }
  | name=Name                         { name.into() };

Twice -> &str : Earlier | Later;
Earlier -> &str : Name { "earlier" };
Later -> &str : Name { "later" } | Name Name { "two" };

Ahead -> &str : "(" ~("+" | "-") ("+" | "-" | "*");

Line -> (&str, std::ops::Range<usize>) : name=Wrapped!(Name) "=" Name { (name, span) } | Pair "=" "?";
Pair -> (&str, std::ops::Range<usize>) : "(" name=Name ")" { (name, span) };
Wrapped!(T) -> T : "(" T ")";

Name : [a-z]+;
Space : [ ]+;
