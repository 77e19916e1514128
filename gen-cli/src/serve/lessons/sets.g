%algorithm ll1;
%style table;
%skip Space;

Sum     : Product Terms;
Terms   : "+" Sum | ;
Product : Value Factors;
Factors : "*" Product | ;
Value   : "(" Sum ")" | Name | Number;

Name   : [a-z]+;
Number : [0-9]+;
Space  : [ \n]+;
