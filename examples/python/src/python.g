// Python 3.11.

%tree;
%soft MatchWord "case" "_";
%inline TList;

%left "or";
%left "and";
%precedence NOT;
%left "|";
%left "^";
%left "&";
%left "<<" ">>";
%left "+" "-";
%left "*" "/" "//" "%" "@";
%precedence UNARY;
%right "**";

File       : Statement*;
Statement  : SimpleLine | Compound;
SimpleLine : Simple ++ ";" ";"? Newline;
Block      : SimpleLine | Newline Indent Statement+ Dedent;
Comma!(T)  : T ++ "," ","?;

Simple : Rhs | Assign | Single AugOp Rhs | Single ":" Expr ("=" Rhs)?
       | "return" StarExprs? | "raise" (Expr ("from" Expr)?)? | "pass" | "break" | "continue"
       | "del" Comma!(Plain) | "assert" Expr ("," Expr)?
       | "global" Name ++ "," | "nonlocal" Name ++ "," | Import;
Assign : Targets "=" (Rhs | Assign);
Rhs    : StarExprs | Yield;
AugOp  : "+=" | "-=" | "*=" | "@=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=" | "**=" | "//=";

Import : "import" (Dotted ("as" Name)?) ++ ","
       | "from" Module "import" ("*" | Alias ++ "," | "(" Comma!(Alias) ")");
Module : ("." | "...")* Dotted | ("." | "...")+;
Dotted : Name ++ ".";
Alias  : Name ("as" Name)?;

Compound : If | While | For | Try | With | Match | Def | Class | Decorator+ (Def | Class);
If    : "if" Named ":" Block ("elif" Named ":" Block)* Else?;
Else  : "else" ":" Block;
While : "while" Named ":" Block Else?;
For   : "async"? "for" Targets "in" StarExprs ":" Block Else?;
Try   : "try" ":" Block (Finally | Except+ Else? Finally? | ExceptStar+ Else? Finally?);
Except     : "except" (Expr ("as" Name)?)? ":" Block;
ExceptStar : "except" "*" Expr ("as" Name)? ":" Block;
Finally    : "finally" ":" Block;
With  : "async"? (WithWord WithItem ++ "," | WithBeforeItems "(" Comma!(WithItem) ")") ":" Block;
WithItem : Expr ("as" TItem)?;
Decorator : "@" Named Newline;
Def   : "async"? "def" Name "(" Params!(Param, StarParam)? ")" ("->" Expr)? ":" Block;
Class : "class" Name ("(" Args? ")")? ":" Block;

Param     : Name (":" Expr)?;
StarParam : Name (":" StarExpr)?;
// Right-recursive state machines, because "," Item and a trailing "," need two tokens.
Params!(P, S)   : P ("," Params!(P, S)? | "," "/" ("," AfterSlash!(P, S)?)?)? | Defaults!(P, S) | Starred!(P, S);
Defaults!(P, S) : P "=" Expr ("," (Defaults!(P, S) | Starred!(P, S) | "/" ("," LastDefaults!(P, S)?)?)?)?;
AfterSlash!(P, S)   : P ("," AfterSlash!(P, S)?)? | LastDefaults!(P, S);
LastDefaults!(P, S) : P "=" Expr ("," LastDefaults!(P, S)?)? | Starred!(P, S);
Starred!(P, S)  : "*" S ("," KwParams!(P)?)? | "*" "," KwParam!(P) | "**" P ","?;
KwParams!(P)    : KwParam!(P) | "**" P ","?;
KwParam!(P)     : P ("=" Expr)? ("," KwParams!(P)?)?;

Match   : MatchWord Subject ":" Newline Indent Case+ Dedent;
Subject : StarNamed "," Comma!(StarNamed)? | Named;
Case    : "case" (OpenSeq | Pattern) ("if" Named)? ":" Block;
Pattern : Closed ++ "|" ("as" Name)?;
Closed  : LiteralPat | Name | "_" | ValuePat | "(" Pattern ")" | "(" OpenSeq? ")" | "[" Comma!(MaybeStar)? "]"
        | MappingPat | ClassPat;
OpenSeq : MaybeStar "," Comma!(MaybeStar)?;
MaybeStar  : Pattern | "*" (Name | "_");
LiteralPat : "-"? Number (("+" | "-") Imaginary)? | "-"? Imaginary | Strings | "None" | "True" | "False";
ValuePat   : NameOrAttr "." Name;
NameOrAttr : Name | ValuePat;
MappingPat : "{" KeyPats? "}";
KeyPats    : KeyPat ("," KeyPats?)? | "**" Name ","?;
KeyPat     : (LiteralPat | ValuePat) ":" Pattern;
ClassPat   : NameOrAttr "(" ArgPats? ")";
ArgPats    : Pattern ("," ArgPats?)? | Comma!(KwPat);
KwPat      : Name "=" Pattern;

// Every expression is either a Target or not one (the rules that end in N), so that
// the parser never has to guess which it is reading.
Single  : Name | Primary "." Name | Primary "[" Slices "]" | "(" Single ")";
Group   : "(" ")" | "[" "]" | "(" Group ")" | "(" PList "," Plain? ")" | "[" PList ","? "]";
Unpack  : "(" Unpack ")" | "(" (PList "," SItem | SList "," TItem?) ")" | "[" SList ","? "]";
// `del` takes only plain targets, which have no "*" at any depth.
Plain   : Single | Group;
Target  : Plain | Unpack;
SItem   : Unpack | "*" Target;
TItem   : Plain | SItem;
PList   : Plain | PList "," Plain;
SList   : SItem | PList "," SItem | SList "," TItem;
TList   : PList | SList;
Targets : TList ","?;
NList!(N) : NItem!(N) | TList "," NItem!(N) | NList!(N) "," (NItem!(N) | TItem);
NItem!(N) : N | "*" ArithN;

StarExprs : Targets | NList!(ExprN) ","?;
StarExpr  : "*" Arith | Expr;
StarNamed : "*" Arith | Named;
Named   : NamedN | Target;
NamedN  : Name ":=" Expr | ExprN;
Yield   : "yield" StarExprs? | "yield" "from" Expr;
Expr    : ExprN | Target;
ExprN   : LogicN | Logic "if" Logic "else" Expr | "lambda" Params!(LambdaParam, LambdaParam)? ":" Expr;
LambdaParam : Name;
Logic   : LogicN | Target;
LogicN  : Logic "or" Logic | Logic "and" Logic | "not" Logic %prec NOT | Arith (CompOp Arith)+ | ArithN;
CompOp  : "<" | ">" | "==" | ">=" | "<=" | "!=" | "is" | "is" "not" | "in" | "not" "in";
Arith   : ArithN | Target;
ArithN  : Arith "|" Arith | Arith "^" Arith | Arith "&" Arith | Arith ("<<" | ">>") Arith
        | Arith ("+" | "-") Arith | Arith ("*" | "/" | "//" | "%" | "@") Arith
        | ("+" | "-" | "~") Arith %prec UNARY | Arith "**" Arith | "await" Primary | Value;
Primary : Value | Target;
Slices  : Comma!(Slice);
Slice   : Expr ":" Expr? (":" Expr?)? | ":" Expr? (":" Expr?)? | Named | "*" Expr;
Value   : Number | Imaginary | Strings | "None" | "True" | "False" | "..."
        | Primary "(" (Args | Named CompFor+)? ")"
        | "(" (NamedN | Yield | Named CompFor+ | TList "," NItem!(NamedN) | NList!(NamedN) "," (NItem!(NamedN) | TItem)?) ")"
        | "[" (NList!(NamedN) ","? | Named CompFor+) "]"
        | "{" (Comma!(StarNamed) | Named CompFor+ | Comma!(KeyValue) | Expr ":" Expr CompFor+)? "}";
KeyValue : Expr ":" Expr | "**" Arith;
Strings : String+ | Bytes+;
CompFor : "async"? "for" Targets "in" Logic ("if" Logic)*;

Args   : (Named | "*" Expr) ("," Args?)? | KwArgs;
KwArgs : Keyword ("," KwStar?)? | "**" Expr ("," KwOnly?)?;
KwStar : "*" Expr ("," KwStar?)? | KwArgs;
KwOnly : (Keyword | "**" Expr) ("," KwOnly?)?;
Keyword    : Name "=" Expr;

%indent Indent Dedent Newline;
%skip Space Comment Continuation;
%token WithBeforeItems;
%fragment Digits Exponent Float Real Escape StrPrefix BytesPrefix Quoted;
%alias MatchWord "match";
%alias WithWord "with";
%alias WithBeforeItems "with";
%alias Name "a name";
%alias Number "a number";
%alias String "a string";
%alias Bytes "a bytes literal";
%alias Imaginary "an imaginary number";

MatchWord : r"match" {
    if !is_match_statement(scanner.rest()) {
        scanner.set_kind(TokenKind::Name);
    }
};
WithWord : r"with" {
    if has_bracketed_items(scanner.rest()) {
        scanner.set_kind(TokenKind::WithBeforeItems);
    }
};

Name      : [_\p{XID_Start}] [\p{XID_Continue}]*;
Digits    : [0-9] ("_"? [0-9])*;
Exponent  : [eE] [+\-]? Digits;
Float     : (Digits? "." Digits | Digits ".") Exponent? | Digits Exponent;
Real      : [1-9] ("_"? [0-9])* | "0" ("_"? "0")*
          | "0" [xX] ("_"? [0-9a-fA-F])+ | "0" [oO] ("_"? [0-7])+ | "0" [bB] ("_"? [01])+
          | Float;
Number    : Real;
Imaginary : (Float | Digits) [jJ];
// No rule uses this. Python lets a number touch some keywords, as in `1if x else y`, but not these.
BadNumber : (Real | (Float | Digits) [jJ]) ("as" | "from") | "0or" { return Err("this number is malformed".into()) };

StrPrefix   : [rRuUfF] | [fF] [rR] | [rR] [fF];
BytesPrefix : [bB] | [bB] [rR] | [rR] [bB];
Escape : "\\" ([^\x00] | "\r\n");
// Without the look-aheads, an unclosed """a" would be "" and "a".
Quoted : "'" (?! "''") ([^'\\\r\n\x00] | Escape)* "'"
       | "\"" (?! "\"\"") ([^"\\\r\n\x00] | Escape)* "\""
       | "'''" ("'"{0,2} ([^'\\\x00] | Escape))* "'''"
       | "\"\"\"" ("\""{0,2} ([^"\\\x00] | Escape))* "\"\"\"";
String : StrPrefix? Quoted;
Bytes  : BytesPrefix Quoted;

Space        : [ \t\x0c\r\n]+;
Comment      : "#" [^\r\n\x00]*;
// Some line must follow.
Continuation : [\\] ("\r\n" | "\n" | "\r" (?! "\n")) (?= []);

// The two choices in Python that no fixed number of tokens decides. Each looks along the rest of the line.
%code {
    fn is_in_word(character: char) -> bool {
        character == '_' || character.is_ascii_alphanumeric() || !character.is_ascii()
    }

    /// The length of the string that begins `text`, or of all `text` if the string is never closed.
    fn string_length(text: &[u8]) -> usize {
        let quotes = &text[..if text.starts_with(&[text[0]; 3]) { 3 } else { 1 }];
        let mut length = quotes.len();
        while length < text.len() && !text[length..].starts_with(quotes) {
            length += if text[length] == b'\\' { 2 } else { 1 };
        }
        (length + quotes.len()).min(text.len())
    }

    /// The words, strings and signs up to the end of the logical line, each with the number of brackets around it.
    fn pieces(mut rest: &str) -> impl Iterator<Item = (usize, &str)> {
        let mut depth = 0_usize;
        let all = std::iter::from_fn(move || {
            let length = match rest.as_bytes() {
                [] | [b';', ..] => return None,
                [b'\r' | b'\n', ..] if depth == 0 => return None,
                [b'\\', b'\r', b'\n', ..] => 3,
                [b'\\', b'\r' | b'\n', ..] | [b':', b'=', ..] => 2,
                [b'#', ..] => rest.find(['\r', '\n']).unwrap_or(rest.len()),
                text @ [b'"' | b'\'', ..] => string_length(text),
                _ => rest.find(|character| !is_in_word(character)).unwrap_or(rest.len()).max(1),
            };
            let piece;
            (piece, rest) = rest.split_at(length);
            let around = depth.saturating_sub(usize::from(matches!(piece, ")" | "]" | "}")));
            depth = around + usize::from(matches!(piece, "(" | "[" | "{"));
            Some((around, piece))
        });
        let all = all.filter(|(_, piece)| !piece.starts_with([' ', '\t', '\x0c', '\r', '\n', '\\', '#']));
        // No valid line goes on over a `with`. Stopping there saves reading the same unclosed brackets again and again.
        all.take_while(|&(_, piece)| piece != "with")
    }

    /// Whether the `match` before `rest` is a keyword. Only then can its line end in a colon.
    fn is_match_statement(rest: &str) -> bool {
        pieces(rest).last() == Some((0, ":"))
    }

    /// Whether `rest`, after a `with`, begins with brackets around the statement's items, and not those of an expression.
    fn has_bracketed_items(rest: &str) -> bool {
        let mut pieces = pieces(rest);
        if pieces.next() != Some((0, "(")) {
            return false;
        }
        let (mut last, mut has_as, mut is_expression) = ("(", false, false);
        for (_, piece) in pieces.by_ref().take_while(|&(depth, _)| depth > 0).filter(|&(depth, _)| depth == 1) {
            has_as |= piece == "as";
            is_expression |= matches!((last, piece), ("(" | ",", "*") | (_, ":=" | "for" | "yield"));
            last = piece;
        }
        (has_as || !is_expression) && last != "(" && pieces.next() == Some((0, ":"))
    }
}
