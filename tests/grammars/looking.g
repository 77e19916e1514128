// Look-aheads, anchors, closers and differences, together with modes, soft tokens, indentation, keywords and actions.

%tree;
%indent Indent Dedent Newline;
%skip Space Shebang Block Comment;
%soft Label "type";
%fragment Word Opener;
%mode Code : "'" push Text;
%mode Text : Letters, Heading, "'" pop;

Lines -> Vec<String> : Line*;
Line -> String
  : items=Item+ Newline                               { items.join(" ") }
  | label=Label ":" Newline Indent inner=Lines Dedent { format!("{label}[{}]", inner.join(",")) };
Item -> String
  : name=Name            { name.into() }
  | name=Called "(" ")"  { format!("call-{name}") }
  | NotIn "in"           { "absent".into() }
  | "not"                { "negation".into() }
  | "type" "=" name=Name { format!("type-{name}") }
  | number=Number        { format!("{number:?}") }
  | ".."                 { "range".into() }
  | "=" name=Name ":"    { format!("key-{name}") }
  | text=Long            { format!("{text:?}") }
  | "'" parts=Part* "'"  { parts.concat() };
Part -> String : text=Letters { text.into() } | Heading { "<h>".into() };

Word   : [a-z]+;
Name   : Word - "end";
Called : Word (?= "(");
Label  : Word (?= ":" r"(?m)$");
NotIn  : "not" (?= " "+ "in" r"\b");
Number -> f64 : [0-9]+ ("." (?! ".") [0-9]*)? { text.parse()? };
Long -> &'input str : "[" level="="* "[" []* "]" level "]" { text.trim_matches(['[', '=', ']']) };
Letters : ((?! r"(?m)^#" | "'") [])+;
Heading : r"(?m)^#+";
Space   : [ \n]+;
Shebang : r"\A#[^\n]*";
Opener  : "[" "="* "[";
Block   : r"--\[(=*)\[(?s:.)*?\]\1\]";
Comment : "--" (?! Opener) [^\n]*;
