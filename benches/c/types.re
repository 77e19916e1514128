/*!re2c
    [ \n]+ { continue; }
    [A-Z][A-Za-z0-9_]* { FOUND(TYPENAME); }
    [a-z][A-Za-z0-9_]* { FOUND(ID); }
    [()+=;] { FOUND(YYCURSOR[-1]); }
    [\x00] { return YYEOF; }
    * { return YYUNDEF; }
*/
