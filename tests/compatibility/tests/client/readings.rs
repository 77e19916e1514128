//! `glr`, `%prefer`, operators that are written out, and `%scanned`.

use gen_core::{Algorithm, Grammar};

mod ranked {
    gen_macros::grammar!(file = "grammars/readings.g");
}

mod failing {
    gen_macros::grammar!(file = "grammars/failing_scanner.g");
}

#[test]
fn glr_keeps_the_reading_that_it_did() {
    let cases =
        [("a, b, = c", "assign 2"), ("a, b,", "show 2"), ("let (a) !", "bind"), ("let (a)", "call"), ("? a", "high")];
    for (input, meaning) in cases {
        assert_eq!(ranked::parse(input).unwrap(), meaning);
    }
}

#[test]
fn two_readings_are_an_error_that_says_so() {
    let grammar = Grammar::new(r#"S : S S | "a";"#).unwrap();
    assert!(grammar.is_in(Algorithm::Glr).unwrap());
    let parser = grammar.parser(Algorithm::Glr).unwrap();
    assert!(parser.parse("aa").is_ok() && parser.parse("aaa").unwrap_err().message().contains("ambiguous"));
}

#[test]
fn an_operator_causes_no_conflict_of_its_own() {
    let parser = Grammar::new(r#"S : "a"? "b" "c" | "b" "d";"#).unwrap().parser(Algorithm::Ielr).unwrap();
    assert!(["abc", "bc", "bd"].iter().all(|input| parser.parse(input).is_ok()));
}

#[test]
fn a_scanner_of_ones_own_can_fail() {
    let input = "1.x.3.";
    let scan = || {
        input.char_indices().map(|(start, c)| {
            let digit = c.to_digit(10).map(failing::Terminal::Digit).ok_or(format!("no digit: {c}"));
            (if c == '.' { Ok(failing::Terminal::Stop) } else { digit }, start..start + 1)
        })
    };
    assert_eq!(failing::parse_scanned(input, scan()).unwrap_err().into_action_error().unwrap(), "no digit: x");
    let (value, errors) = failing::parse_recovering_scanned(input, scan());
    assert_eq!((value.unwrap(), errors.len()), (vec![1, 0, 3], 1));
    let (tree, errors) = failing::syntax_tree_scanned(input, scan());
    assert!(tree.text() == input && errors[0].span() == (2..3));
}
