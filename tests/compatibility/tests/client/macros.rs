//! Grammars written inside `grammar!`.

mod kinds {
    gen_macros::grammar! {
        %skip Space;

        /// One of any token.
        Any : "while" | "else_if" | "+=" | "(" | ";" | "0x" | "→" | r"[A-Z]" | r#"["]"# | Arrow | lower_case
            | "name" | Name | "unknown" | "end_of_input"
            | "!" | "#" | "$" | "%" | "&" | "'" | ")" | "*" | "+" | "," | "-" | "." | "/" | ":" | "<" | "=" | ">" | "?"
            | "@" | "[" | "\\" | "]" | "^" | "_" | "`" | "{" | '|' | "}" | "~" | "\n" | "\r" | "\t";
        Arrow : "->";
        lower_case : r"[0-9]";
        Name : r"[a-z]+";
        Space : r" +";
    }
}

#[test]
fn names_of_token_kinds() {
    use kinds::TokenKind::*;
    let scan = |input| kinds::tokens(input).map(|token| token.unwrap().kind).collect::<Vec<_>>();
    assert_eq!(scan("while else_if += ( ; 0x →"), [While, ElseIf, PlusEq, LParen, Semi, Digits0x, U2192]);
    assert_eq!(scan("A \" -> 1"), [Pattern1, Pattern2, Arrow, lower_case]);
    assert_eq!(scan("a name unknown end_of_input"), [Name, Name_, Unknown_, EndOfInput_]);
    assert_eq!(scan("! # $ % & ' ) * +"), [Bang, Hash, Dollar, Percent, Amp, Apostrophe, RParen, Star, Plus]);
    assert_eq!(scan(", - . / : < = > ? @"), [Comma, Minus, Dot, Slash, Colon, Lt, Eq, Gt, Question, At]);
    assert_eq!(scan("[ \\ ] ^ _ `"), [LBracket, Backslash, RBracket, Caret, Underscore, Backtick]);
    assert_eq!(scan("{ | } ~ \n \r \t"), [LBrace, Pipe, RBrace, Tilde, Newline, Return, Tab]);
    assert!(kinds::parse("->").is_ok());
}

const OFFSET: usize = 100;

mod words {
    gen_macros::grammar! {
        use std::ops::Range;
        %skip Space Comment;
        %context seen: (&[&'static str], Vec<&'input str>);

        Words -> Vec<(usize, Range<usize>)> : Word ++ ","
        Word -> (usize, Range<usize>) : word=Name {
            seen.1.push(word);
            (seen.0.iter().position(|known| *known == word).unwrap_or(super::OFFSET), span)
        }
        Name : r"[a-z]+" | "X"i
        Comment : r"/\*(?s:.)*?\*/"
        Space : r"\s+"
    }
}

#[test]
fn a_context_borrows_and_keeps_text() {
    let known = Vec::from(["a", "b"]);
    let mut seen = (&known[..], Vec::new());
    assert_eq!(words::parse(&mut seen, "b, /* a */ X").unwrap(), [(1, 0..1), (100, 11..12)]);
    assert_eq!(seen.1, ["b", "X"]);
    // No token's action needs the context.
    assert_eq!(words::tokens("a, b").count(), 3);
}

mod pooled {
    pub struct Pool<'arena, 'input>(pub &'arena [u8], pub Vec<&'input str>);

    gen_macros::grammar! {
        %context pool: Pool<'arena, 'input>;

        Word -> &'arena u8 : word=r"[a-z]+" <look_up>?;
    }
}

impl<'arena, 'input> pooled::Actions<'arena, 'input> for pooled::Pool<'arena, 'input> {
    fn look_up(&mut self, word: &'input str) -> Result<&'arena u8, Box<dyn core::error::Error + Send + Sync>> {
        self.1.push(word);
        Ok(self.0.get(word.len()).ok_or("too long")?)
    }
}

#[test]
fn named_actions_of_a_context_with_lifetimes() {
    let mut pool = pooled::Pool(&[0, 10], Vec::new());
    assert_eq!(pooled::parse(&mut pool, "a").unwrap(), &10);
    assert_eq!(pooled::parse(&mut pool, "bc").unwrap_err().span(), 0..2);
    assert_eq!(pool.1, ["a", "bc"]);
}
