// Every form of named action, in a parser that recurses.
%start Sum Nest;
%skip Space;
%error crate::support::TooLarge;
%algorithm ll1;
%style descent;
%depth 20;
%trace;

Sum -> (u8, usize)
  : start=<begin> -> (u8) total=Number ("+" n=Number <add>?)* <peek(next, span)> unit=Unit? <finish(span)>;
Nest -> u8 : "(" type=Nest ")" <loop> | Number;

Number -> u8 : [0-9]+ <number>?;
Unit -> &str : [a-z] <unit(span, scanner)>;
Space : [ ]+;
