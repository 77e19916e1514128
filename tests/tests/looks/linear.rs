//! Inputs that would take billions of steps if they were scanned plainly.

under_every_engine!(worst {
    use parser::TokenKind;

    #[test]
    fn what_was_read_in_vain_is_not_read_again() {
        for (form, input) in test_support::worst::inputs(20_000) {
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

#[test]
fn the_text_of_a_soft_token_with_a_closer_is_not_searched_again() {
    mod soft {
        gen_macros::grammar! {
            %soft Dollars;

            Marks -> usize : marks=Mark* last=("!" Dollars)? { marks.len() + last.map_or(0, str::len) };
            Mark : r"[$0-9]";
            Dollars : r"\$([0-9]*)\$(?s:.)*?\$\1\$";
        }
    }
    let openers: String = (0..6000).map(|number| format!("${number}$0")).collect();
    let input = format!("{openers}{openers}!$1${openers}");
    let error = soft::parse(&input).unwrap_err();
    assert_eq!(error.span().start, 2 * openers.len() + "!$1$$0$0$1$".len());
}
