// Look-aheads, anchors, closers and differences, in patterns and in rules.
%skip Space Shebang;
%fragment Word;

Items -> Vec<&str> : (Name | Called | Number | Dots | Open | Long | Dollars | Heading | Last)*;

Word    : [a-z]+;
Name    : Word r"\b" - "end" - "goto";
Called  : Word (?= "(");
Number  : r"[0-9]+(\.(?!\.))?";
Dots    : "..";
Open    : "(" (?! ")");
Long    : "[" level="="* "[" []* "]" level "]";
Dollars : r"\$([a-z]*)\$(?s:.)*?\$\1\$";
Heading : r"(?m)^=+$";
Last    : r"!\z";
Shebang : r"\A#[^\n]*";
Space   : [ \n]+;
