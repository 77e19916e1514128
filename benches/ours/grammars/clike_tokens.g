%skip Space Comment;

Name    : r"[a-zA-Z_][a-zA-Z0-9_]*";
Number  : r"[0-9]+";
String  : r#""([^"\\\n]|\\.)*""#;
Space   : r"[ \t\r\n]+";
Comment : r"//[^\n]*";
