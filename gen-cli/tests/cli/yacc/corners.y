%define api.value.type {struct { char *text; }}
%code requires { const char *brace = "}"; /* } */ char other = '{'; }
%token <std::vector<a->b>> END 0 _("end of file") use "+" a-b a.b a_b 0x1F0;
%token '\'' "quote"
%destructor { free($$); } <*> a-b
%name-prefix="corner"
%left "+" '+'
%right UNUSED
%start file;
%%
// A comment.
file[result]: items END | items last ;;
%token LATE;
items: /* nothing */ | items item ; | items '\x41' '\102' '\'' LATE
item: use a-b a.b a_b
    | item "+" item
    | item '+' item { $<a>$ = $<a>0 + $<a>-1; }
    | "word" <int>{ $$ = 1; }[one] { } "word" %prec UNDECLARED
    | '(' { } { }
    | comma
    | useless
comma: ','
last: '.'
useless: useless '!'
unreached: '?'
