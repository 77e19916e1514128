//! Tokens match what they matched.

use crate::{bytes, layout, scanned, tokens};
use std::ops::Range;

fn scan(input: &str) -> Vec<Result<(tokens::TokenKind, &str), Range<usize>>> {
    tokens::tokens(input).map(|token| token.map(|token| (token.kind, token.text)).map_err(|e| e.span())).collect()
}

#[test]
fn every_form_of_token() {
    use tokens::TokenKind::*;
    let cases = [
        (Word, "a_b"),
        (Select, "SeLeCt"),
        (Plus, "+"),
        (Escapes, "\\\t\"Aα"),
        (Number, "1"),
        (Number, "1.25"),
        (Colour, "#a0f"),
        (Colour, "##a0f1b"),
        (Colour, "###a"),
        (Version, "v1.20.3"),
        (Tag, "<\"a\n\"\">"),
        (String, "\"a b\""),
        (Escape, "~\n"),
        (Escape, "~→"),
        (Greek, "αΩ"),
        (Global, "$é_1"),
        (Control, "\x7f"),
        (Control, "\u{80}"),
        (Caret, "^"),
        (Marks, "-*.(]\\"),
        (Wrapped, "\u{10ffff}"),
        (Wrapped, "\0"),
    ];
    for (kind, text) in cases {
        assert_eq!(scan(text), [Ok((kind, text))]);
    }
    assert_eq!(scan("#a0f1"), [Ok((Colour, "#a0f")), Ok((Number, "1"))]);
    assert_eq!(scan("###a01"), [Ok((Colour, "###a0")), Ok((Number, "1"))]);
}

#[test]
fn the_longest_wins_then_a_literal_then_the_first() {
    use tokens::TokenKind::*;
    let found = [(Word, "whiles"), (Shadow, "ab!"), (While, "while"), (Select, "select"), (Word, "ab")];
    assert_eq!(scan("whiles ab! while select ab"), found.map(Ok));
}

#[test]
fn lazy_repetitions_end_early() {
    use tokens::TokenKind::*;
    assert_eq!(scan("/* a */ b /* c */"), [Ok((Word, "b"))]);
    assert_eq!(scan(r#"<"a"><"b">"#), [Ok((Tag, r#"<"a">"#)), Ok((Tag, r#"<"b">"#))]);
}

#[test]
fn scanning_skips_a_byte_order_mark_and_goes_on_after_an_error() {
    use tokens::TokenKind::Word;
    assert_eq!(scan("\u{feff}a ? b"), [Ok((Word, "a")), Err(5..6), Ok((Word, "b"))]);
}

#[test]
fn modes() {
    assert_eq!(layout::parse(r#""a ${ <b "c${d}"> /* /* " */ */ } e""#).unwrap(), "a B+CD e");
    assert_eq!(layout::parse(r#"<"a|${b}" c>"#).unwrap(), "a${b}+c");
    let error = layout::parse("a /* /* */").unwrap_err();
    assert_eq!((error.span(), error.is_incomplete()), (2..4, true));
}

#[test]
fn soft_tokens() {
    assert_eq!(layout::parse("type type = type\ntype\n").unwrap(), "type=type type");
    assert_eq!(layout::parse("type end = a").unwrap_err().span(), 5..8);
}

#[test]
fn indentation() {
    let input = "a:\n  b:\n\n    <c\nd>\n  begin e\nf end\ntype g = \\\n h";
    assert_eq!(layout::parse(input).unwrap(), "a[b[c+d] e*f] g=h");
    assert_eq!(layout::parse("a:\nb").unwrap_err().expected(), ["Indent"]);
    assert_eq!(layout::parse("a:\n    b\n  c\n").unwrap_err().span().start, 11);
}

#[test]
fn bytes_and_a_steered_scanner() {
    let input: &[u8] = b"\x89\xe9\xff\x02\xc3\x28\0\0\xff\x01\xff";
    assert_eq!(bytes::parse(input).unwrap(), (vec![&b"\xc3\x28"[..]], &b"\xff"[..]));

    let last = bytes::tokens(input).last().unwrap().unwrap();
    assert_eq!((last.kind, last.text, last.span), (bytes::TokenKind::Last, &input[8..], 8..11));

    let (tree, errors) = bytes::syntax_tree(input);
    let text: Vec<u8> = tree.text();
    assert_eq!((&text[..], errors.len()), (input, 0));
    let padding = tree.root().children().find(|node| node.role() == bytes::NodeRole::Trivia).unwrap();
    assert_eq!(padding.text(), b"\0\0");

    let error = bytes::parse(b"\x89\xe9\xfe").unwrap_err();
    assert_eq!(error.span(), 2..3);
    assert!(error.render("image", b"\x89\xe9\xfe").contains("image:1:3"));
}

#[test]
fn a_scanner_of_ones_own() {
    use scanned::Terminal::{self, *};
    let sum = [(Number(40), 0..2), (Plus, 3..4), (Name, 5..7)];
    assert_eq!(scanned::parse_scanned("40 + ab", sum).unwrap(), 42);
    assert_eq!(scanned::parse_sum_scanned("1", vec![(Number(1), 0..1)]).unwrap(), 1);

    let names = [Name, Comma, Name, Stop].into_iter().enumerate().map(|(at, token)| (token, at..at + 1));
    assert_eq!(scanned::parse_name_list_scanned("a,b.", names).unwrap(), ["a", "b"]);

    let error = scanned::parse_scanned("?", [(Unknown, 0..1)]).unwrap_err();
    assert_eq!((error.span(), error.expected()), (0..1, &["a number", "Name"][..]));
    assert!(scanned::parse_scanned("", []).unwrap_err().is_incomplete());
    assert!(scanned::parse_scanned("", [(Name, 0..9)]).is_err());

    // Without a wildcard, because a new variant would break a user's `match` too.
    let value = |terminal: Terminal| match terminal {
        Number(value) => Some(value),
        Name | Stop | Spare | Plus | Comma | Unknown => None,
    };
    assert_eq!([Number(1), Spare].map(value), [Some(1), None]);
}

#[test]
fn with_no_scanner_the_input_is_names() {
    assert_eq!(scanned::parse_name_list(r#"Name , Name "," Name Stop"#).unwrap(), ["Name"; 3]);
}

#[test]
fn indentation_is_measured_as_in_python() {
    assert_eq!(layout::parse("a:\n\tb:\n\t c\n\td").unwrap(), "a[b[c] d]");
    assert_eq!(layout::parse("a:\n  b\n  \\\n      c\n\\\n  d").unwrap(), "a[b c d]");
    assert_eq!(layout::parse("a:\n\tb\n        c").unwrap_err().span().start, 14);
}

#[test]
fn a_soft_token_looks_past_comments() {
    assert_eq!(layout::parse("type /* = */ a = b").unwrap(), "a=b");
    assert_eq!(layout::parse("type /* a */ :\n b").unwrap(), "type[b]");
}
