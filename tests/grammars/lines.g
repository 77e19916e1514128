// What compiled code passes quickly around lines: spaces, a soft token that hides a comment, and a first token that fails.
%tree;
%indent Indent Dedent Newline;
%skip Space Comment;
%soft Title;

File : (Title Newline)? (Number+ Newline)*;

Title   : [#] [^\n]*;
Comment : [#] [^\n]*;
Number -> u8 : [0-9]+ { text.parse()? };
Space : r"\s+";
