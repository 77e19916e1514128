%skip Space;
%fragment Letter Digit;

Name     : Letter (Letter | Digit)*;
Number   : Digit+ ("." Digit+)?;
Operator : [-+*/=];
Bracket  : [()];
End      : [;];
Space    : [ \t\r\n]+;

// Pieces of tokens, which are not scanned by themselves.
Letter : [a-zA-Z_];
Digit  : [0-9];
