// Keywords that are found by a hash of their first bytes, and lists that wait in one pool.
%skip Space;

Words -> Vec<Vec<&'input str>>
  : first=Word+ ";" second=Word+ rest=("," Word+)* { [vec![first, second], rest].concat() };
Word -> &'input str
  : Name { "" }
  | ("i" | "in" | "inherit" | "inherits" | "inheritance" | "inheritable" | "nherits_" | "é");

Name  : [a-z_é]+;
Space : [ \n]+;
