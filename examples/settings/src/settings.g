// Nested settings, such as `server { port = 80; names = ["a", "b"]; }`.
%tree;
%skip Space Comment;

%alias Entry "a setting";
%alias Value "a value";
%alias Name "a name";
%alias String "a string";
%hint "port: 80;" "a setting is written `name = value;`";
%hint "debug = yes;" "text needs quotes, and a switch is `true` or `false`";

File  : Entry*;
Entry : Name "=" Value ";" | Name "{" Entry* "}";
Value : Number | String | "true" | "false" | "[" Value ** "," "]";

Name    : [a-z_] [a-z_0-9]*;
Number  : [0-9]+;
String  : ["] ([^"\\\n] | [\\] ["\\n])* ["];
Space   : [ \t\r\n]+;
Comment : "#" [^\n]*;
