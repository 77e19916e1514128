//! Inputs that would take billions of steps if they were scanned plainly.

under_every_engine!(worst {
    use parser::TokenKind;

    #[test]
    fn what_was_read_in_vain_is_not_read_again() {
        for (form, input) in test_support::worst::inputs(40_000) {
            assert!(parser::tokens(&input).all(|token| token.unwrap().kind == TokenKind::Any), "{form}");
        }
    }

    #[test]
    fn a_closer_is_found_in_a_stretch_that_others_were_not_found_in() {
        let filler = "-".repeat(100);
        for (opener, closer) in [("$7$", "$7$"), ("[==[", "]==]"), ("<7>", "</7>"), ("r#\"", "\"#"), ("{7:", ":7}")] {
            let (unclosed, token) = (opener.replace('7', "8").replace('=', "").replace('#', "##"), [opener, &filler, closer].concat());
            for gap in 0..34 {
                let input = format!("{unclosed}{}{token}{filler}{opener}{filler}", "-".repeat(gap));
                let found = parser::tokens(&input).map(Result::unwrap).filter(|token| token.kind != TokenKind::Any);
                assert_eq!(Vec::from_iter(found.map(|token| token.text)), [&token], "{input}");
            }
        }
    }
});
