%option noyywrap case-insensitive
%{
#include "calc.tab.h"
%}

digit     [[:digit:]]
exponent  e[-+]?{digit}+

%%

if        return IF;
then      return THEN;
else      return ELSE;
while     return (WHILE);
do        { return DO; }
print     |
"?"       return PRINT;
"<="      return AT_MOST;
"**"      return '^';
[a-z]     { yylval.variable = (*yytext | 32) - 'a'; return VARIABLE; }
{digit}+("."{digit}*)?{exponent}? {
            yylval.number = atof(yytext); /* } */
            return NUMBER;
          }
[ \t]*    ;
#.*       /* a comment */
[-+*/^<=;(){}\n]  return yytext[0];
.         yyerror("unexpected character");

%%
