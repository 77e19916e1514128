//! The worst grammars and inputs.

use gen_core::{Algorithm, Grammar, Parser};

fn parser(text: &str) -> Parser {
    Grammar::new(text).unwrap().parser(Algorithm::Glr).unwrap()
}

#[test]
fn every_bracketing_of_300_tokens_is_followed() {
    let error = parser(r#"S : S S | "a";"#).parse(&"a".repeat(300)).unwrap_err();
    assert!(error.message().contains("ambiguous") && error.span() == (0..3), "{error}");
}

#[test]
fn those_of_100_000_tokens_are_refused_at_the_limit() {
    let error = parser(r#"S : S S | "a";"#).parse(&"a".repeat(100_000)).unwrap_err();
    assert!(error.message().ends_with("the limit is 10000000 steps"), "{error}");
}

#[test]
fn a_tree_past_the_limit_still_has_all_the_text() {
    let input = "a".repeat(2000);
    let (tree, errors) = parser(r#"S : S S | "a";"#).syntax_tree(&input);
    assert!(tree.text() == input && errors.iter().any(|error| error.message().contains("limit")), "{errors:?}");
}

/// Without a step for each symbol, five would take time of the sixth power.
#[test]
fn long_alternatives_stay_cubic() {
    let error = parser(r#"S : S S S S S | "a";"#).parse(&"a".repeat(201)).unwrap_err();
    assert!(error.message().contains("ambiguous"), "{error}");
}

#[test]
fn a_long_doubt_needs_no_recursion() {
    let parser = parser(r#"S : X "x" | Y "y"; X : A X | ; Y : B Y | ; A : Letter; B : Letter; Letter : [a];"#);
    let input = "a".repeat(200_000) + "y";
    assert_eq!(parser.parse(&input).unwrap().root().children().next().unwrap().name(), "Y");
}

in_both_styles! {
    hidden_left_recursion {
        %algorithm glr; %depth 40; %end End;
        Whole -> usize : count=Count End End { count } | Count End "!" { 0 };
        Count -> usize : Nothing count=Count "b" { count + 1 } | "x" { 0 };
        Nothing : ;
    }

    #[test]
    fn an_empty_rule_is_reduced_as_often_as_the_input_needs() {
        assert_eq!(parser::parse("xbbb").unwrap(), 3);
        assert_eq!(parser::parse("b").unwrap_err().expected(), ["\"x\""]);
        assert!(parser::parse(&format!("x{}", "b".repeat(100))).unwrap_err().message().contains("nests too deeply"));
    }
}
