//! The calculator, and what its errors say.

under_every_engine!(calc {
    #[test]
    fn calculates() {
        assert_eq!(parser::parse("76*(4+8)*2").unwrap(), 1824.0);
        assert_eq!(parser::parse("1-(2+3)").unwrap(), -4.0);
        assert_eq!(parser::parse(" -1.5 * -4 / 2 - 1\n").unwrap(), 2.0);
    }

    #[test]
    fn text_after_a_sentence_is_an_error() {
        let error = parser::parse("1+2 3").unwrap_err();
        assert_eq!((error.span(), error.is_incomplete()), (4..5, false));
        assert_eq!(error.expected(), [r#""+""#, r#""-""#, r#""*""#, r#""/""#, "end of input"]);
    }

    #[test]
    fn an_early_end_is_incomplete() {
        let error = parser::parse("(1 ").unwrap_err();
        assert_eq!((error.span(), error.is_incomplete()), (2..2, true));
        assert_eq!(error.expected(), [r#""+""#, r#""-""#, r#""*""#, r#""/""#, r#"")""#]);
        assert!(parser::parse("").unwrap_err().is_incomplete());
    }

    #[test]
    fn render_shows_the_line_and_a_caret() {
        let input = "1 +\r\n\t2 × 3\r\n";
        let error = parser::parse(input).unwrap_err();
        assert_eq!(error.span(), 8..10);
        let lines = [
            r#"error: unexpected character "×""#,
            " --> sum.txt:2:4",
            "  |",
            "2 |     2 × 3",
            "  |       ^",
        ];
        assert_eq!(error.render("sum.txt", input), lines.join("\n"));
        assert!(error.render("other.txt", "é").contains("other.txt:1:2"));
    }

    #[test]
    fn the_error_works_with_the_question_mark() {
        let error: Box<dyn std::error::Error + Send + Sync> = parser::parse(")").unwrap_err().into();
        assert_eq!(error.to_string(), r#"expected "-", "(" or a Number, found ")" at byte 0"#);
    }

    #[test]
    fn tokens_go_on_after_an_error() {
        let found: Vec<_> = parser::tokens("1 é+").map(|token| token.map(|token| (token.kind, token.text)).map_err(|error| error.span())).collect();
        assert_eq!(found, [Ok((parser::TokenKind::Number, "1")), Err(2..4), Ok((parser::TokenKind::Plus, "+"))]);
    }

    #[test]
    fn deep_nesting_does_not_overflow_the_stack() {
        let input = format!("{}1{}", "(".repeat(200_000), ")".repeat(200_000));
        let result = parser::parse(&input).map_err(|error| error.message().to_owned());
        let too_deep = Err("the input nests too deeply for the stack".into());
        assert_eq!(result, if ENGINE.1 == gen_core::Style::Descent { too_deep } else { Ok(1.0) });
    }
});

/// The columns before the caret, and under it, must be those of the line above.
#[test]
fn the_caret_stands_under_the_error_after_any_character() {
    use gen_core::unstable::runtime::snippet::snippet;
    use unicode_width::UnicodeWidthStr;

    for text in [
        "日本語",
        "한글",
        "ｆｕｌｌ",
        "e\u{301}",
        "Привет",
        "🙂",
        "❤\u{fe0f}",
        "\t\t",
        "a\u{a0}\u{3000}",
        "\u{200b}\u{1b}\r",
        "ก่",
        "\"'\\",
    ] {
        let input = format!("first\r\n{text}|{text}|\r\nlast");
        let start = input.find('|').unwrap();
        let shown = snippet(&|point| point, "input", &input, start..input.rfind('|').unwrap(), &[], None);
        let [_, _, line, carets] = shown.lines().collect::<Vec<_>>()[..] else { panic!("{shown}") };
        let [margin, before, marked, ""] = line.split('|').collect::<Vec<_>>()[..] else { panic!("{shown}") };
        assert_eq!(carets, format!("  |{}{}", " ".repeat(before.width()), "^".repeat(1 + marked.width())), "{shown}");
        assert!(margin == "2 " && !line.contains(char::is_control), "{shown:?}");
    }
}

#[test]
fn a_very_long_line_is_clipped_around_the_error() {
    let parser = gen_core::Grammar::new(r#"S : "日"*;"#).unwrap().parser(gen_core::Algorithm::Ielr).unwrap();
    let input = format!("{0}?{0}", "日".repeat(100_000));
    let shown = parser.parse(&input).unwrap_err().render("input", &input);
    let lines = [
        " --> input:1:100001".into(),
        "  |".into(),
        format!("1 | …{}?{}…", "日".repeat(61), "日".repeat(59)),
        format!("  | {}^", " ".repeat(123)),
    ];
    assert!(shown.lines().skip(1).take(lines.len()).eq(&lines), "{shown}");
}
