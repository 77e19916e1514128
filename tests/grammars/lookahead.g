// Tokens for which the longest match looks to the end of the input, and then falls back.
%tree;
%skip Comment Space;

Text    : Piece*;
Piece   : "a" | Long | "/" | "*" | "while" | "==" | "(" Piece ")";
Long    : [a]* [b];
Name    : [c-z]+;
Comment : [/] [*] []* [*] [/];
Space   : [ ];
