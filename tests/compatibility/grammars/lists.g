// A grammar that every algorithm takes, for trees, sets and automata.
%start List NamePair;
%skip Space;
%alias Name "a name";
%tree;

List : "[" Rest;
Rest : Item Rest | "]";
Item : Name | List;
NamePair : Comma!(Name);
Comma!(T) : T "," T;

Name : [a-z]+;
Space : [ \r\n]+;
