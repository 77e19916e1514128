//! Rules, values, actions and conflicts mean what they meant.

use crate::support::{Context, Token, TooLarge};
use crate::{actions, named, precedence, values};
use std::num::ParseIntError;
use std::ops::Range;

#[test]
fn rules_and_templates() {
    let settings = values::parse("width = 80; tabs = 4, 8,; none = ;").unwrap();
    assert_eq!(Vec::from_iter(settings), [("none", vec![]), ("tabs", vec![4, 8]), ("width", vec![80])]);
    assert!(values::parse_settings("").unwrap().is_empty());
    assert_eq!(values::parse_signed("-!").unwrap(), ((), 4));
    assert_eq!(values::parse_signed("!").unwrap(), ((), 4));
    assert_eq!(values::parse_match("a 1").unwrap(), ("a", 1));
}

#[test]
fn operators() {
    assert_eq!(values::parse_repeats("!").unwrap(), (None, vec![], vec!["!"]));
    assert_eq!(values::parse_repeats("1 a b !!").unwrap(), (Some(1), vec!["a", "b"], vec!["!", "!"]));
    assert_eq!(values::parse_repeats("1 a").unwrap_err().span(), 3..3);

    assert_eq!(values::parse_counts("1 2:3 4 5:6").unwrap(), [vec![1, 2], vec![3, 4, 5], vec![6]]);
    for (input, span) in [("1:", 1..2), ("1 2 3", 4..5), ("1 2:3:", 5..6), ("1 2:3 4:5 6 7 8", 14..15)] {
        assert_eq!(values::parse_counts(input).unwrap_err().span(), span, "{input}");
    }

    assert_eq!(values::parse_separated("1,2:+,-:(3)!a").unwrap(), (vec![1, 2], vec!["+", "-"], (3, "a")));
    assert_eq!(values::parse_separated("::(3)!a").unwrap(), (vec![], vec![], (3, "a")));
    assert_eq!(values::parse_separated("1,:").unwrap_err().span(), 2..3);
}

#[test]
fn values_without_an_action() {
    let cases = [("(a)", "a"), ("a;", "a"), ("= -", "-"), ("! ;", ";"), (" ( ) ", "( )"), (":,a", "a"), (":", "none")];
    for (input, value) in cases {
        assert_eq!(values::parse_ranks(input).unwrap(), value, "{input}");
    }
}

#[test]
fn precedence_levels() {
    let cases = [
        ("a-b+c", "((a-b)+c)"),
        ("a+b*c/d", "(a+((b*c)/d))"),
        ("a^b^c", "(a^(b^c))"),
        ("-a*b", "((-a)*b)"),
        ("-a^b", "(-(a^b))"),
        ("a<b+c", "(a<(b+c))"),
    ];
    for (input, value) in cases {
        assert_eq!(precedence::parse(input).unwrap(), value);
    }
    assert_eq!(precedence::parse_expr("a<b<c").unwrap_err().span(), 3..4);
}

#[test]
fn lookahead_restrictions_expected_conflicts_and_inlining() {
    assert_eq!(precedence::parse_guarded("if if a else b").unwrap(), "if(if(a,b))");
    assert_eq!(precedence::parse_ahead("(*").unwrap(), "*");
    assert_eq!(precedence::parse_ahead("(-").unwrap_err().expected(), [r#""*""#]);
    assert_eq!(precedence::parse_dangling("if if a else b").unwrap(), "if(if(a,b))");
    assert_eq!(precedence::parse_twice("a").unwrap(), "earlier");
    assert_eq!(precedence::parse_twice("a b").unwrap(), "two");
    assert_eq!(precedence::parse_line("(a) = b").unwrap(), ("a", 0..7));
    assert_eq!(precedence::parse_line("(a) = ?").unwrap(), ("a", 0..3));
}

fn context() -> Context<'static> {
    Context { labels: 7, log: Vec::new(), pool: &[10, 20] }
}

#[test]
fn inline_actions() {
    let cx = &mut context();
    assert_eq!(actions::parse(cx, "1 + 2 + #a").unwrap(), 26);
    assert_eq!(actions::parse_pairs(cx, "ab; c ;").unwrap(), [("AB".into(), 0..3), ("C".into(), 4..7)]);
    assert_eq!(actions::parse_labelled(cx, "if 1").unwrap(), (8, 1));
    assert_eq!(cx.labels, 8);
    assert_eq!(actions::parse_own(cx, "3").unwrap(), Token(3));

    let next = (actions::TokenKind::Name, "ab", 5..7);
    assert_eq!(actions::parse_places(cx, " 12  ab ").unwrap(), (1..3, 3..3, next, 1..7));
}

#[test]
fn a_value_outlives_the_input_and_the_context() {
    let value: &'static u8 = actions::parse_pooled(&mut context(), &String::from("1")).unwrap();
    assert_eq!(*value, 20);
}

#[test]
fn the_action_of_the_lookahead_runs_first() {
    let mut cx = context();
    let () = actions::parse_order(&mut cx, "A B").unwrap();
    assert_eq!(cx.log, ["A at 0..1", "B at 2..3", "first", "order"]);

    let mut cx = context();
    assert_eq!(actions::tokens(&mut cx, "C").count(), 1);
    assert_eq!(cx.log, ["C at 0..1"]);
}

#[test]
fn actions_fail() {
    let ratio = |input| actions::parse_ratio(&mut context(), input);
    assert_eq!(ratio("12/4").unwrap(), 3);

    let error = ratio("12/0").unwrap_err();
    assert_eq!((error.span(), error.message()), (3..4, "this is zero"));
    let error = ratio("0/4").unwrap_err();
    assert_eq!((error.span(), error.action_error().unwrap().to_string()), (0..3, "nothing to divide".into()));

    let error = ratio("1/99999999999").unwrap_err();
    assert_eq!(error.span(), 2..13);
    let cause: Box<dyn core::error::Error + Send + Sync> = error.into_action_error().unwrap();
    assert!(cause.is::<ParseIntError>());
}

#[derive(Default)]
struct Bytes {
    peeked: Option<(named::TokenKind, Range<usize>)>,
    unit: Option<(String, Range<usize>)>,
}

impl named::Actions for Bytes {
    fn begin(&mut self) -> u8 {
        1
    }

    fn number(&mut self, text: &str) -> Result<u8, TooLarge> {
        text.parse().map_err(|_| TooLarge)
    }

    fn add(&mut self, _start: &mut u8, total: &mut u8, n: &mut u8) -> Result<(), TooLarge> {
        *total = total.checked_add(*n).ok_or(TooLarge)?;
        Ok(())
    }

    fn peek(&mut self, _start: &mut u8, _total: &mut u8, next: named::Token<'_>, span: Range<usize>) {
        self.peeked = Some((next.kind, span));
    }

    fn unit<'input>(
        &mut self,
        text: &'input str,
        span: Range<usize>,
        scanner: &mut named::Scanner<'input>,
    ) -> &'input str {
        self.unit = Some((text.into(), span));
        let rest: &'input str = scanner.rest();
        scanner.take(rest.len())
    }

    fn finish(&mut self, start: u8, total: u8, unit: Option<&str>, span: Range<usize>) -> (u8, usize) {
        (total - start, span.end + 100 * unit.map_or(0, str::len))
    }

    fn r#loop(&mut self, r#type: u8) -> u8 {
        r#type + 1
    }
}

#[test]
fn named_actions() {
    let mut bytes = Bytes::default();
    assert_eq!(named::parse(&mut bytes, "200+55 k??").unwrap(), (254, 210));
    assert_eq!(bytes.peeked, Some((named::TokenKind::Unit, 0..6)));
    assert_eq!(bytes.unit, Some(("k".into(), 7..8)));

    let object: &mut dyn named::Actions = &mut bytes;
    assert_eq!(named::parse_sum(object, "3").unwrap(), (2, 1));
    assert_eq!(bytes.peeked, Some((named::TokenKind::EndOfInput, 0..1)));

    let error = named::parse(&mut bytes, "200+56").unwrap_err();
    assert_eq!(error.span(), 3..6);
    assert!(matches!(error.action_error(), Some(TooLarge)));
    assert!(matches!(error.into_action_error(), Some(TooLarge)));
}

#[test]
fn depth_limits_nesting() {
    let nest =
        |depth| named::parse_nest(&mut Bytes::default(), &format!("{}0{}", "(".repeat(depth), ")".repeat(depth)));
    assert_eq!(nest(10).unwrap(), 10);
    assert!(nest(30).unwrap_err().action_error().is_none());
}

#[test]
fn trace_runs_only_the_actions_of_tokens() {
    let mut bytes = Bytes::default();
    let trace: String = named::trace(&mut bytes, "1 k");
    assert!(trace.contains("Sum"), "{trace}");
    assert_eq!((bytes.peeked, bytes.unit), (None, Some(("k".into(), 2..3))));
}
