//! Inline and named actions, contexts and spans.

use std::cell::OnceCell;
use std::ops::Range;

under_every_engine!(actions {
    #[test]
    fn a_token_is_scanned_as_soon_as_the_one_before_it_is_consumed() {
        let mut log = Vec::new();
        parser::parse_order(&mut log, "1 #a#!, 2 #b#").unwrap();
        let expected = [
            "scan 1", "begin", "comment 2..5", "middle 1", "item 1", "scan 2", "comma", "comment 10..13", "middle 2",
            "item 2", "end",
        ];
        assert_eq!(log, expected);
    }

    #[test]
    fn no_action_runs_twice_when_an_error_is_explained() {
        let mut log = Vec::new();
        assert_eq!(parser::parse_order(&mut log, "1, 2, ,").unwrap_err().expected(), ["Number"]);
        assert_eq!(log.iter().filter(|line| line.starts_with("scan")).count(), 2);
    }

    #[test]
    fn actions_in_loops_change_the_bindings_to_their_left() {
        assert_eq!(parser::parse_sum(&mut Vec::new(), "100 + 20 - (3) (4) (5) + 1").unwrap(), 109);
        let (tree, seen) = parser::parse_tree(&mut Vec::new(), "a x . b . c").unwrap();
        assert_eq!(tree, "((a b) c)x");
        assert_eq!(seen, ["a", "(a b)"]);
    }

    #[test]
    fn an_action_in_the_middle_can_have_a_value() {
        assert_eq!(parser::parse_labels(&mut Vec::new(), "while 7 do").unwrap(), "L2");
    }

    #[test]
    fn spans_leave_out_skipped_text() {
        assert_eq!(parser::parse_spans(&mut Vec::new(), "( foo )").unwrap(), [2..5, 0..7, 0..7]);
        assert_eq!(parser::parse_spans(&mut Vec::new(), " (very foo bar) [ ] ").unwrap(), [2..14, 1..15, 1..19, 16..19]);
    }

    #[test]
    fn an_empty_span_is_at_the_end_of_the_token_before() {
        assert_eq!(parser::parse_empty(&mut Vec::new(), " (  )").unwrap(), 2..2);
        assert_eq!(parser::parse_empty(&mut Vec::new(), "( very very )").unwrap(), 2..11);
    }

    #[test]
    fn next_is_the_lookahead() {
        assert_eq!(parser::parse_peek(&mut Vec::new(), "( ab").unwrap(), r#"Name "ab" 2..4"#);
        assert_eq!(parser::parse_peek(&mut Vec::new(), "( ").unwrap(), r#"EndOfInput "" 2..2"#);
    }

    #[test]
    fn an_action_fails_at_its_span() {
        let run = |input| parser::parse_checked(&mut Vec::new(), input).map_err(|error| (error.span(), error.message().to_owned()));
        assert_eq!(run("(6 / 2)"), Ok(3));
        assert_eq!(run("( 6 / 0 )"), Err((2..7, "division by zero".into())));
        assert_eq!(run("(6/1)"), Err((1..4, "no point".into())));
        assert_eq!(run("(1/99999999999999999999)").unwrap_err().0, 3..23);
    }

    #[test]
    fn a_guard_binds_else_to_the_nearest_if() {
        assert_eq!(parser::parse_branch(&mut Vec::new(), "if if a else b").unwrap(), "if(if(a else b))");
        assert_eq!(parser::parse_branch(&mut Vec::new(), "if if a else b else c").unwrap(), "if(if(a else b) else c)");
    }

    #[test]
    fn tokens_takes_the_context() {
        let mut log = Vec::new();
        assert_eq!(parser::tokens(&mut log, "1 ## a").count(), 2);
        assert_eq!(log, ["scan 1", "comment 2..4"]);
    }
});

#[derive(Debug, PartialEq)]
pub struct Overflow;

impl std::fmt::Display for Overflow {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("overflow")
    }
}

under_every_engine!(named {
    #[derive(Default)]
    struct Adder(Option<(String, Range<usize>)>);

    impl parser::Actions for Adder {
        fn number(&mut self, text: &str) -> Result<u8, Overflow> {
            text.parse().map_err(|_| Overflow)
        }

        fn add(&mut self, total: &mut u8, term: &mut u8) -> Result<(), Overflow> {
            *total = total.checked_add(*term).ok_or(Overflow)?;
            Ok(())
        }

        fn finish(&mut self, total: u8, name: Option<&str>, span: Range<usize>) -> u8 {
            self.0 = name.map(|name| (name.to_owned(), span));
            total
        }
    }

    #[test]
    fn named_actions_call_the_trait() {
        let mut adder = Adder::default();
        assert_eq!(parser::parse(&mut adder, " 1 + 2 + 3 kg ").unwrap(), 6);
        assert_eq!(adder.0, Some(("kg".into(), 1..13)));
    }

    #[test]
    fn the_users_error_comes_back() {
        let error = parser::parse(&mut Adder::default(), "200 + 100").unwrap_err();
        assert_eq!((error.span(), error.message()), (4..9, "overflow"));
        assert_eq!(error.into_action_error(), Some(Overflow));
    }
});

pub struct Node<'arena, 'input>(&'input str, Option<&'arena Self>);

pub struct Arena<'arena, 'input> {
    free: std::slice::Iter<'arena, OnceCell<Node<'arena, 'input>>>,
    names: Vec<&'input str>,
}

under_every_engine!(borrowing {
    impl<'arena, 'input> parser::Actions<'arena, 'input> for Arena<'arena, 'input> {
        fn node(&mut self, name: &'input str, rest: Option<&'arena Node<'arena, 'input>>) -> &'arena Node<'arena, 'input> {
            self.names.push(name);
            self.free.next().unwrap().get_or_init(|| Node(name, rest))
        }
    }

    #[test]
    fn values_and_the_context_can_have_the_users_lifetimes() {
        let cells: [OnceCell<Node>; 3] = Default::default();
        let mut arena = Arena { free: cells.iter(), names: Vec::new() };
        let list = parser::parse(&mut arena, "a,b,c").unwrap();
        assert!(std::iter::successors(Some(list), |node| node.1).map(|node| node.0).eq(["a", "b", "c"]));
        assert_eq!(arena.names, ["c", "b", "a"]);
    }
});

under_every_engine!(steering {
    #[test]
    fn a_token_action_can_drop_the_token_or_change_its_kind() {
        let statements = parser::parse(&mut Vec::new(), "t; typedef t; # _ t _ x #! x; 1;").unwrap();
        assert_eq!(statements, ["use", "typedef", "declaration", "use", "size"]);
    }

    #[test]
    fn errors_respect_what_actions_did_to_earlier_tokens() {
        let error = parser::parse(&mut Vec::new(), "typedef t #! _ t ;").unwrap_err();
        assert_eq!((error.span(), error.expected()), (17..18, &["Name"][..]));
    }

    #[test]
    fn a_kind_that_needs_another_value_is_an_error() {
        assert_eq!(parser::parse(&mut Vec::new(), "a; wrong;").unwrap_err().span(), 3..8);
    }
});
