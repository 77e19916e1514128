/*!re2c
    [ \t\r\n]+ | "//" [^\n\x00]* { continue; }
    "int" { FOUND(INT); }
    "if" { FOUND(IF); }
    "else" { FOUND(ELSE); }
    "while" { FOUND(WHILE); }
    "return" { FOUND(RETURN); }
    "(" { FOUND('('); }
    ")" { FOUND(')'); }
    "{" { FOUND('{'); }
    "}" { FOUND('}'); }
    "," { FOUND(','); }
    ";" { FOUND(';'); }
    "=" { FOUND('='); }
    "||" { FOUND(OR); }
    "&&" { FOUND(AND); }
    "==" { FOUND(EQUAL); }
    "!=" { FOUND(UNEQUAL); }
    "<" { FOUND('<'); }
    "<=" { FOUND(ATMOST); }
    ">" { FOUND('>'); }
    ">=" { FOUND(ATLEAST); }
    "+" { FOUND('+'); }
    "-" { FOUND('-'); }
    "*" { FOUND('*'); }
    "/" { FOUND('/'); }
    "%" { FOUND('%'); }
    "!" { FOUND('!'); }
    [a-zA-Z_][a-zA-Z0-9_]* { FOUND(NAME); }
    [0-9]+ { FOUND(NUMBER); }
    ["] ([^"\\\n\x00] | [\\] [^\n\x00])* ["] { FOUND(STRING); }
    [\x00] { return YYEOF; }
    * { return YYUNDEF; }
*/
