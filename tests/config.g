%ast;
%tree;
%skip Space Comment;

%alias Setting "a setting";
%alias Value "a value";
%alias Name "a name";
%hint "host = local;" "text needs quotes, as in \"local\"";

Config  : settings=Setting*;
Setting : key=Name "=" Value ";";
Value   : Number | Text | "[" items=Value ** "," "]" #List;

Name    : [a-z_]+;
Number  : [0-9]+;
Text    : ["] [^"\n]* ["];
Space   : [ \t\r\n]+;
Comment : "#" [^\n]*;
