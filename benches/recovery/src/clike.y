%start Program
%left '||'
%left '&&'
%left '==' '!='
%left '<' '<=' '>' '>='
%left '+' '-'
%left '*' '/' '%'
%right '!'
%%
Program : | Program Function ;
Function : 'int' 'Name' '(' ')' Block | 'int' 'Name' '(' Parameters ')' Block ;
Parameters : 'int' 'Name' | Parameters ',' 'int' 'Name' ;
Block : '{' Stmts '}' ;
Stmts : | Stmts Stmt ;
Stmt
  : 'int' 'Name' '=' Expr ';'
  | Expr ';'
  | Expr '=' Expr ';'
  | 'if' '(' Expr ')' Block
  | 'if' '(' Expr ')' Block 'else' Block
  | 'while' '(' Expr ')' Block
  | 'return' Expr ';'
  ;
Expr
  : Expr '||' Expr | Expr '&&' Expr | Expr '==' Expr | Expr '!=' Expr
  | Expr '<' Expr | Expr '<=' Expr | Expr '>' Expr | Expr '>=' Expr
  | Expr '+' Expr | Expr '-' Expr | Expr '*' Expr | Expr '/' Expr | Expr '%' Expr
  | '-' Expr %prec '!' | '!' Expr
  | 'Name' '(' ')' | 'Name' '(' Arguments ')'
  | 'Name' | 'Number' | 'String' | '(' Expr ')'
  ;
Arguments : Expr | Arguments ',' Expr ;
