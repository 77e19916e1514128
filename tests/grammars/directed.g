// Modes, soft tokens, indentation and recovery, all at once.
%tree;
%skip Space;
%soft "type" ">>";
%indent Indent Dedent Newline;
%mode Code : "\"" push Text, "}" pop;
%mode Text : Letters, "${" push Code, "\"" pop;

Lines -> Vec<&'static str> : Line*;
Line -> &'static str
  : "type" Name "=" Type ";" Newline      { "type" }
  | "let" Name Newline                    { "let" }
  | Value (("=" | ">>") Value)? Newline   { "value" }
  | Value ":" Newline Indent Line+ Dedent { "block" }
  | error Newline                         { "error" };
Type  : Name ("<" Type ">")?;
Value : Name | "(" Value ")" | "\"" (Letters | "${" Value "}")* "\"";

Name    : [a-z]+;
Letters : [^"$]+;
Space   : [ \n]+;
