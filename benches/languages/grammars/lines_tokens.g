// What the grammars of JSON lines share.
%stream;
%skip Space;

String : ["] ([^"\\\x00-\x1f] | [\\] (["\\/bfnrt] | [u] [0-9a-fA-F]{4}))* ["];
Number : [-]? ([0] | [1-9] [0-9]*) ([.] [0-9]+)? ([eE] [-+]? [0-9]+)?;
Space  : [ \t\r]+;
