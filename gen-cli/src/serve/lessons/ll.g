%algorithm ll1;
%style table;
%skip Space;

Statement : "print" Sum ";" | Name "=" Sum ";";
Sum       : Value Terms;
Terms     : "+" Value Terms | ;
Value     : "(" Sum ")" | Name | Number;

Name   : [a-z]+;
Number : [0-9]+;
Space  : [ \n]+;
