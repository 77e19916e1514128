%algorithm slr;
%skip Space;

Sum     : Sum "+" Product | Product;
Product : Product "*" Value | Value;
Value   : "(" Sum ")" | Name | Number;

Name   : [a-z]+;
Number : [0-9]+;
Space  : [ \n]+;
