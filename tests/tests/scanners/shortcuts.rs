//! Corners in which a shortcut of the default output could differ from the tables. `tests/differential` looks for more.

mod signs {
    gen_macros::grammar! {
        List : ("-" | Number)*;
        Number : "-"? (r"[0-9]+" | "." r"[0-9]+");
    }
}

#[test]
fn a_sign_that_is_absent_is_no_token_to_fall_back_to() {
    let scan = |input| Vec::from_iter(signs::tokens(input).take(9).map(|token| token.map(|token| token.text).ok()));
    assert_eq!(scan("."), [None]);
    assert_eq!(scan("1-.-.5"), [Some("1"), Some("-"), None, Some("-.5")]);
    assert_eq!(signs::parse("1-.").unwrap_err().span(), 2..3);
}

mod hosts {
    gen_macros::grammar! {
        %skip Space;
        Stmt -> &str : "let" Name;
        Name : r"[a-z]+" | r"[_]";
        Space : r"[ ]+";
    }
}

#[test]
fn a_token_that_hosts_keywords_can_be_a_single_byte() {
    assert_eq!(["let _", "let x"].map(|input| hosts::parse(input).unwrap()), ["_", "x"]);
    assert_eq!(hosts::parse("let let").unwrap_err().span(), 4..7);
}

mod malformed {
    gen_macros::grammar! {
        %tree;
        %skip Space;
        Sum : Number ++ "+";
        Number -> u8 : r"[0-9]+" { text.parse().map_err(|_| "too large")? };
        Bad : r"[0-9]+[a-z]+" { return Err("malformed".into()); };
        Space : r"[ ]+";
    }
}

#[test]
fn the_action_of_a_token_that_does_not_fit_still_gives_the_error() {
    for (input, span, message) in [("1 + 3x", 4..6, "malformed"), ("1 999", 2..5, "too large")] {
        let error = malformed::parse(input).unwrap_err();
        assert_eq!((error.span(), error.message()), (span, message));
    }
}

#[test]
fn a_token_whose_action_fails_is_one_error_in_a_tree() {
    let errors = |input| {
        let (tree, errors) = malformed::syntax_tree(input);
        assert_eq!(tree.text(), input);
        Vec::from_iter(errors.iter().map(|error| format!("{:?} {}", error.span(), error.message())))
    };
    assert_eq!(errors("3x"), ["0..2 malformed"]);
    assert_eq!(errors("1 + 999 + 2"), ["4..7 too large"]);
    let both = ["4..6 malformed", r#"21..22 expected "+" or end of input, found "5""#];
    assert_eq!(errors("1 + 3x + 2 + 3 + 4   5"), both);
}

mod cut_short {
    gen_macros::grammar! {
        %tree;
        Chunks : Chunk*;
        Chunk : r"[0-9]" {
            if scanner.take(text.parse()?).contains('!') {
                return Err("damaged".into());
            }
        };
    }
}

#[test]
fn a_failed_action_keeps_the_text_that_it_has_taken() {
    let (tree, errors) = cut_short::syntax_tree("3a!c1d");
    assert_eq!(Vec::from_iter(errors.iter().map(|error| (error.span(), error.message()))), [(0..1, "damaged")]);
    assert!(tree.root().children().map(|chunk| chunk.text()).eq(["3a!c", "1d"]));
    assert!(cut_short::tokens("3a!c1d").map(|token| token.map(|token| token.text).ok()).eq([None, Some("1d")]));
}
