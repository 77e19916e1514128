// Longest match. No rule is syntactic, so this is just a scanner.
%skip Space;
%fragment Digits;

A       : [a];
B       : [b];
Abc     : [ab]* [c];
Number  : Digits ([eE] [-+]? Digits)?;
Digits  : [0-9]+;
Em      : "em";
Select  : "select"i;
Text    : ["] [^"]* ["];
Comment : [/] [*] []* [*] [/];
Word    : [\p{Cyrillic}]+;
Space   : [ ]+;
Any     : [];
