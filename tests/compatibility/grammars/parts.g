%prefix;
%stream;
%incremental;
%skip Space;
%start Sum Term;

Sum -> u32 : a=Sum "+" b=Term { a + b } | Term;
Term -> u32 : "(" Sum ")" | Number;
Number -> u32 : [0-9]+ { text.parse()? };
Space : [ \n]+;
