/*!re2c
    [ \t\r\n]+ { continue; }
    "null" { FOUND(NUL); }
    "true" { FOUND(YES); }
    "false" { FOUND(NO); }
    [[\]{},:] { FOUND(YYCURSOR[-1]); }
    "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)? { FOUND(NUMBER); }
    ["] ([^"\\\x00-\x1f] | [\\] (["\\/bfnrt] | "u" [0-9a-fA-F]{4}))* ["] { FOUND(STRING); }
    [\x00] { return YYEOF; }
    * { return YYUNDEF; }
*/
