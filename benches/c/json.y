%token NUL YES NO NUMBER STRING
%%
value: NUL { nodes++; } | YES { nodes++; } | NO { nodes++; } | NUMBER { nodes++; } | STRING { nodes++; }
     | '[' ']' { nodes++; } | '[' values ']' { nodes++; } | '{' '}' { nodes++; } | '{' members '}' { nodes++; };
values: value | values ',' value;
members: STRING ':' value | members ',' STRING ':' value;
