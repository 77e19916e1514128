// Soft tokens whose choice could take the scanner far ahead, or the parser far down its stack.
%tree;
%skip Space;
%soft Path Tag "end";

File      : Statement* | "[" Names "]" | "{" Names "end";
Statement : "use" Path | "tag" Tag | Name "<" Name ";";
Names     : Name Names?;

Path  : "<" [^>]* ">";
Tag   : "<" [^>;]* ";";
Name  : [a-z]+;
Space : [ \n]+;
