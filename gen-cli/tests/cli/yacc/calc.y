/* A calculator with statements. */
%{
#include <stdio.h>
double variables[26];
int yylex(void);
void yyerror(const char *message) { fprintf(stderr, "%s }\n", message); }
%}

%union { double number; int variable; }
%token <number> NUMBER "number"
%token <variable> VARIABLE
%token IF THEN ELSE WHILE DO PRINT
%token AT_MOST "<="
%type <number> expression

%precedence THEN
%precedence ELSE
%nonassoc '<' "<="
%left '+' '-'
%left '*' '/'
%precedence NEGATE
%right '^'

%%

program: %empty | program line ;

line
  : '\n'
  | statement '\n'
  | error '\n'                  { yyerrok; }
  ;

statement
  : VARIABLE '=' expression     { variables[$1] = $3; }
  | PRINT expression[value]     { printf("%g\n", $value); }
  | IF expression THEN statement
  | IF expression THEN statement ELSE statement
  | WHILE { puts("loop {"); } expression DO statement
  | '{' statement.list '}'
  ;

statement.list: statement | statement.list separator statement
separator: ';'

expression
  : NUMBER
  | VARIABLE                    { $$ = variables[$1]; }
  | expression '<' expression   { $$ = $1 < $3; }
  | expression "<=" expression  { $$ = $1 <= $3; }
  | expression '+' expression   { $$ = $1 + $3; }
  | expression '-' expression   { $$ = $1 - $3; }
  | expression '*' expression   { $$ = $1 * $3; }
  | expression '/' expression   { $$ = $1 / $3; }
  | expression '^' expression   { $$ = pow($1, $3); }
  | '-' expression %prec NEGATE { $$ = -$2; }
  | '(' expression ')'          { $$ = $2; }
  ;

%%

int main(void) { return yyparse(); }
