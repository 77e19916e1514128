// The user's names are ours, Rust's, or both.
use crate::names::theirs::*;
use crate::names::theirs::Shadows::*;
use super::super::super::helper;
%start Tokens Error type;
%error Error;
%context lexer: Lexer;
%skip self;

Tokens -> Result : input=Token values=Token* type=Self? Unknown? EndOfInput? Plus? "+"? "`"? "*/"? {
    lexer.0 += 1;
    Result(input.0 + values.len(), r#type.map(str::len))
};
Error -> Shadows : "ok" { Ok } | "none" { None } | "bad" { return core::result::Result::Err(Error) };
type -> usize : span=Token next=Token text=Token entry=Token stack=Token v1=Token scanner=Token cx=Token {
    span.0 + next.0 + text.0 + entry.0 + stack.0 + v1.0 + scanner.0 + cx.0 + helper() + super::super::super::helper()
};

Token -> Token : [0-9] [0]* { Token(text.parse().map_err(|_| Error)?) };
Self       : [A-Z]+;
Unknown    : "?";
EndOfInput : "$";
Plus       : "plus";
self       : [ ];
