// Token actions that drop tokens and change their kinds.
%context types: Vec<String>;
%tree;
%token TypeName;
%skip Space Note;

Program -> Vec<&'static str> : Statement*;
Statement -> &'static str
  : "typedef" name=Name { types.push(name.into()) } ";" { "typedef" }
  | TypeName Name ";" { "declaration" }
  | Name ";"          { "use" }
  | size=Size ";"     { if size > 0 { "size" } else { "nothing" } };

Name : [a-z_]+ {
    if text == "_" {
        scanner.skip();
    } else if text == "wrong" {
        scanner.set_kind(TokenKind::Size);
    } else if types.iter().any(|name| name == text) {
        scanner.set_kind(TokenKind::TypeName);
    }
};
Size -> u8 : [0-9] { text.parse()? };
Note  : [#] [!]? { if text == "#!" { scanner.set_kind(TokenKind::Semi) } };
Space : [ ]+;
