//! `%scanned`, with and without `glr`.

use std::ops::Range;

/// Each word of `input` with its span. A word in capitals is an error.
fn words<T>(input: &str, token: impl Fn(&str) -> T) -> impl Iterator<Item = (Result<T, String>, Range<usize>)> {
    input.split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - input.as_ptr().addr();
        let is_wrong = word.contains(char::is_uppercase);
        (if is_wrong { Err(format!("{word} is too loud")) } else { Ok(token(word)) }, start..start + word.len())
    })
}

macro_rules! with_own_scanner {
    ($name:ident { $($grammar:tt)* }) => {
        mod $name {
            use parser::Terminal;

            mod parser {
                gen_macros::grammar! {
                    %scanned; %tree; %error String;
                    %token Number -> (u32), Name, Dot, Bang;
                    Lines -> Vec<u32> : Line*;
                    $($grammar)*
                }
            }

            fn scan(input: &str) -> impl Iterator<Item = (Result<Terminal, String>, std::ops::Range<usize>)> {
                super::words(input, |word| match word {
                    "." => Terminal::Dot,
                    "!" => Terminal::Bang,
                    _ => word.parse().map_or(Terminal::Name, Terminal::Number),
                })
            }

            fn places(errors: &[parser::Error]) -> Vec<(usize, &str)> {
                errors.iter().map(|error| (error.span().start, error.message())).collect()
            }

            #[test]
            fn an_error_of_the_scanner_passes_through() {
                let parse = |input| parser::parse_scanned(input, scan(input));
                assert_eq!(parse("a 1 . b 2 !").unwrap(), [1, 4]);
                let error = parse("a 1 . b NO !").unwrap_err();
                assert_eq!((error.span(), error.into_action_error()), (8..10, Some("NO is too loud".into())));
                assert_eq!(parse("a 1 b NO").unwrap_err().message(), "expected Dot or Bang, found \"b\"");
                assert!(parse("a 1").unwrap_err().is_incomplete());
            }

            #[test]
            fn error_rules_go_on_after_both_kinds_of_error() {
                let input = "a NO 1 . b 2 ! c c . d 4 .";
                let (value, errors) = parser::parse_recovering_scanned(input, scan(input));
                assert_eq!(value.unwrap(), [0, 4, 0, 4]);
                assert_eq!(places(&errors), [(2, "NO is too loud"), (17, "expected Number, found \"c\"")]);
            }

            #[test]
            fn a_tree_holds_what_the_scanner_has_left_out() {
                let tree_of = |input| parser::syntax_tree_scanned(input, scan(input));
                let (tree, errors) = tree_of(" a 1  . ");
                let roles = Vec::from_iter(tree.root().descendants().filter(|node| node.is_token()).map(|node| (node.text(), node.role())));
                let [token, trivia] = [parser::NodeRole::Token, parser::NodeRole::Trivia];
                let wanted = [(" ", trivia), ("a", token), (" ", trivia), ("1", token), ("  ", trivia), (".", token), (" ", trivia)];
                assert!(roles == wanted && errors.is_empty(), "{tree}");

                let input = "a NO 1 . b 2 ! c 3 . d ! e 5 .";
                let (tree, errors) = tree_of(input);
                assert_eq!(places(&errors), [(2, "NO is too loud"), (23, "expected Number, found \"!\"")]);
                assert_eq!(tree.root().children().filter(|node| node.name() == "Line").count(), 5, "{tree}");
                assert_eq!(tree.text(), input);
            }

            #[test]
            fn a_token_with_a_wrong_span_is_left_out_of_a_tree() {
                let tokens = [(Terminal::Name, 0..1), (Terminal::Name, 3..99), (Terminal::Number(1), 2..3), (Terminal::Dot, 3..4)];
                let (tree, errors) = parser::syntax_tree_scanned("a 1.", tokens.map(|(token, span)| (Ok(token), span)));
                assert!(tree.text() == "a 1." && matches!(&errors[..], [only] if only.message().contains("span")), "{errors:?}");
            }
        }
    };
}

with_own_scanner!(deterministic {
    Line -> u32 : Name number=Number Dot { number } | Name number=Number Bang { 2 * number } | error Dot { 0 };
});

with_own_scanner!(forking {
    %algorithm glr;
    Line -> u32 : Calm number=Number Dot { number } | Loud number=Number Bang { 2 * number } | error Dot { 0 };
    Calm : Name;
    Loud : Name;
});
