// GLR with ranks and a soft keyword, and operators that have to be written out.
%algorithm glr;
%skip Space;
%soft "let";

Line -> String
  : names=Targets "=" Word               { format!("assign {names}") }
  | names=Values                         { format!("show {names}") }
  | "let" "(" Word ")" "!"               { "bind".into() }
  | Word "(" Word ")"                    { "call".into() }
  | "?" word=(Low %prefer | High %prefer 2) { word.into() };
Targets -> usize : first=(Target ",")* last=Target? { first.len() + last.iter().count() };
Values -> usize : Value rest=("," Value)* ","? { 1 + rest.len() };
Target : Word;
Value : Word;
Low -> &'static str : Word { "low" };
High -> &'static str : Word { "high" };

Word : [a-z]+;
Space : [ ]+;
