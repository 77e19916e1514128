//! Every generated function that can meet a syntax error explains it.

use std::ops::Range;

macro_rules! under {
    ($($module:ident: $algorithm:ident $style:ident;)*) => {$(
        mod $module {
            gen_macros::grammar! {
                %algorithm $algorithm;
                %style $style;
                %tree;
                %scanned;
                %alias Item "an item";
                %hint "(a=" "no pairs here";

                Lines : Line*;
                Line : Item ";" | error ";";
                Item : "a" | "(" Item ++ "," ")" | "<" "=" ">";
            }

            #[test]
            fn all_functions_say_the_same() {
                let parts = |error: &Error| (error.span(), error.message().to_owned(), error.labels().to_vec());
                for (line, message, label) in super::CASES {
                    let [valid, broken] = ["a;a;a;a;", "=;a;a;a;"].map(|before| format!("{before}{line}"));
                    let first = parts(&parse(&valid).unwrap_err());
                    assert_eq!((first.1.as_str(), &first.2[0].0), (message, &label));
                    let scan = |input: &str| {
                        let terminal = |token: Token| match token.kind {
                            TokenKind::A => Terminal::A,
                            TokenKind::LParen => Terminal::LParen,
                            TokenKind::RParen => Terminal::RParen,
                            TokenKind::Comma => Terminal::Comma,
                            _ if token.text == ";" => Terminal::Semi,
                            _ => Terminal::Eq,
                        };
                        Vec::from_iter(tokens(input).flatten().map(|token| (Ok(terminal(token.clone())), token.span)))
                    };
                    assert_eq!(parts(&parse_scanned(&valid, scan(&valid)).unwrap_err()), first);
                    assert_eq!(parts(&syntax_tree(&broken).1[1]), first);
                    assert_eq!(parts(&syntax_tree_scanned(&broken, scan(&broken)).1[1]), first);
                    assert_eq!(parts(&parse_recovering(&broken).1[1]), first);
                    assert_eq!(parts(&parse_recovering_scanned(&broken, scan(&broken)).1[1]), first);
                }
            }
        }
    )*};
}

/// A line that comes after eight bytes, its message, and its label.
const CASES: [(&str, &str, Range<usize>); 3] = [
    ("(a,(a;", r#"expected "," or ")" to close this "(", found ";""#, 11..12),
    ("(a,;", r#"expected an item, found ";""#, 8..9),
    ("((a=));", "no pairs here", 9..10),
];

under! {
    tables: lalr table;
    descent: ll1 descent;
}
