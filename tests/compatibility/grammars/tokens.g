// Every form of token. With lexical rules alone there is no parser.
%skip Space Comment;
%fragment Digits Hex;
%scanner table;

Word    : [a-z_]+;
Shadow  : [a-z]+ "!"?;
While   : "while";
Select  : "select"i;
Plus    : '+';
Escapes : "\\\t\"\x41\u{3b1}";
Number  : Digits ("." Digits)?;
Colour  : "#" Hex{3} | "##" Hex{2,} | "###" Hex{1,2};
Version : r"v\d+(\.\d+)+";
Tag     : r#"<"(?s:.)*?">"#;
String  : [\"] [^"\n]* ["];
Escape  : [~] [];
Greek   : [\p{Greek}]+;
Global  : [$] [\w]+;
Control : [\x7f\u{80}];
Caret   : [^];
Marks   : [-*.(\]\\]+;
// A range that runs backwards wraps around, and draws a warning.
Wrapped : [\u{10fffe}-\x01];

Digits  : [0-9]+;
Hex     : [0-9a-f];
Comment : "/*" []* "*/";
Space   : [ \n]+;
