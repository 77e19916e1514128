%skip Space;

Binary   : [01]+;
Fraction : [01]+ "." [01]+;
Dot      : [.];
Space    : [ \n]+;
