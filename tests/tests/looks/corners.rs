//! Worked cases.

under_every_engine!(looking {
    fn parse(input: &str) -> String {
        let (tree, errors) = parser::syntax_tree(input);
        assert!(tree.text() == input && errors.is_empty(), "{errors:?}");
        parser::parse(input).unwrap().join("; ")
    }

    #[test]
    fn what_follows_decides_and_is_not_consumed() {
        assert_eq!(parse("f() f 1..2 1. 1.5"), "call-f f 1.0 range 2.0 1.0 1.5");
        assert_eq!(parse("not  in not inner not"), "absent negation inner negation");
    }

    #[test]
    fn a_match_that_has_looked_beats_a_keyword() {
        assert_eq!(parse("not() type() type = a"), "call-not call-type type-a");
    }

    #[test]
    fn a_soft_token_that_has_looked_gives_way() {
        assert_eq!(parse("a:\n  b = c:\n  type:\n    d"), "a[b key-c,type[d]]");
    }

    #[test]
    fn anchors_hold_in_every_mode() {
        assert_eq!(parse("#!x\n'a#\n## b'"), "a#\n<h> b");
        assert_eq!(parse("\u{feff}#!x\na"), "a");
        assert_eq!(parser::parse("\n#!x").unwrap_err().span(), 1..2);
    }

    #[test]
    fn a_closer_repeats_its_opener() {
        assert_eq!(parse("[==[a]]]=]b]==] --[[ ]] c --[=\nd"), r#""a]]]=]b" c; d"#);
        assert_eq!(parse("a --[=[\n]=]b"), "a; b");
        let level = "=".repeat(5000);
        assert_eq!(parse(&format!("[{level}[x]{level}]")), "\"x\"");
    }

    #[test]
    fn a_difference_leaves_the_shorter_matches() {
        assert_eq!(parse("end ends"), "en d ends");
    }

    #[test]
    fn more_input_can_close_a_token_or_satisfy_a_look() {
        for (input, span, is_incomplete) in [("a [=[ b ]]", 2..10, true), ("a --[[ b", 2..8, true), ("a [=x", 2..4, false)] {
            let error = parser::parse(input).unwrap_err();
            assert_eq!((error.span(), error.is_incomplete()), (span, is_incomplete), "{input}");
        }
        assert!(parser::parse("a:").unwrap_err().is_incomplete() && !parser::parse("a: b").unwrap_err().is_incomplete());
    }

    #[test]
    fn recovery_scans_them_again() {
        let input = "f() : [=[ ) ]=]\nnot in ? g()\n";
        let (tree, errors) = parser::syntax_tree(input);
        assert_eq!(Vec::from_iter(errors.iter().map(|error| error.span().start)), [4, 23]);
        let texts = Vec::from_iter(tree.nodes().map(|(_, node)| node).filter(|node| ["Long", "NotIn", "Called"].contains(&node.name())).map(|node| node.text()));
        assert_eq!(texts, ["f", "[=[ ) ]=]", "not", "g"]);
    }
});

/// The tokens of a grammar in the macro, each as its name and its text.
macro_rules! scan {
    ($input:expr; $($rules:tt)*) => {{
        mod scanner {
            gen_macros::grammar! { $($rules)* }
        }
        let show = |token: Result<scanner::Token, _>| token.map_or("?".into(), |token| format!("{}:{}", token.kind.name(), token.text.len()));
        Vec::from_iter(scanner::tokens($input).map(show)).join(" ")
    }};
}

#[test]
fn a_tie_goes_by_the_way_that_the_match_has_taken() {
    assert_eq!(scan!("abc"; Any : r"[a-c]"; Either : "a" (?= "b") | "c";), "Either:1 Any:1 Any:1");
}

#[test]
fn a_difference_can_stand_inside_a_token() {
    let found = scan!("/* * */*/ a1bb"; Comment : "/*" (r"(?s:.)*" - r"(?s:.)*\*/(?s:.)*") "*/"; Pairs : (r"\w{2}" - "bb" - "cc")+; Any : r".";);
    assert_eq!(found, "Comment:7 Any:1 Any:1 Any:1 Pairs:2 Any:1 Any:1");
}

#[test]
fn a_lazy_token_with_a_difference_ends_at_its_first_match_that_is_left() {
    assert_eq!(scan!("<><a>>"; Tag : r"<.*?>" - "<>"; Any : r".";), "Tag:5 Any:1");
}

#[test]
fn a_lazy_stretch_ends_before_a_look_ahead() {
    assert_eq!(scan!("a{b{{c"; Text : r"(?s:.)+?(?=\{\{|\z)"; ), "Text:3 Text:3");
}

#[test]
fn line_anchors_can_know_of_crlf() {
    assert_eq!(
        scan!("a\r\na\ra a"; Line : r"(?mR)^a$"; Any : r"(?s).";),
        "Line:1 Any:1 Any:1 Line:1 Any:1 Any:1 Any:1 Any:1"
    );
}

#[test]
fn all_forms_work_on_bytes() {
    let input = b"\xff\xfe<\xe9>a</\xe9>\xff\xfe";
    let found = scan!(input; %input bytes; First : r"\A\xff(?=\xfe)"; Tag : r"<([\x80-\xff]+)>.*?</\1>"; Last : r"(?s:.)\z" - "a"; Any : r"(?s).";);
    assert_eq!(found, "First:1 Any:1 Tag:8 Any:1 Last:1");
}
