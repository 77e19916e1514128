%token INT IF ELSE WHILE RETURN NAME NUMBER STRING
%left OR
%left AND
%left EQUAL UNEQUAL
%left '<' ATMOST '>' ATLEAST
%left '+' '-'
%left '*' '/' '%'
%precedence '!'
%%
program: %empty | program function;
function: INT NAME '(' ')' block { nodes++; } | INT NAME '(' parameters ')' block { nodes++; };
parameters: INT NAME | parameters ',' INT NAME;
block: '{' stmts '}';
stmts: %empty | stmts stmt { nodes++; };
stmt: INT NAME '=' expr ';' | expr ';' | expr '=' expr ';' | RETURN expr ';'
    | IF '(' expr ')' block | IF '(' expr ')' block ELSE block | WHILE '(' expr ')' block;
expr: expr OR expr { nodes++; } | expr AND expr { nodes++; }
    | expr EQUAL expr { nodes++; } | expr UNEQUAL expr { nodes++; }
    | expr '<' expr { nodes++; } | expr ATMOST expr { nodes++; }
    | expr '>' expr { nodes++; } | expr ATLEAST expr { nodes++; }
    | expr '+' expr { nodes++; } | expr '-' expr { nodes++; }
    | expr '*' expr { nodes++; } | expr '/' expr { nodes++; } | expr '%' expr { nodes++; }
    | '-' expr %prec '!' { nodes++; } | '!' expr { nodes++; }
    | NAME '(' ')' { nodes++; } | NAME '(' arguments ')' { nodes++; }
    | NAME { nodes++; } | NUMBER { nodes++; } | STRING { nodes++; } | '(' expr ')';
arguments: expr | arguments ',' expr;
