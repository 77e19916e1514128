//! `%hint`, `%alias` for a rule, and an error's labels and help.

use gen_core::{Algorithm, Grammar};
use std::ops::Range;

mod hinted {
    gen_macros::grammar!(file = "grammars/hints.g");
}

#[test]
fn a_hint_is_the_message_and_an_alias_names_a_rule() {
    assert_eq!(hinted::parse("[[a;b]]").unwrap_err().message(), "items are divided by commas");
    let error = hinted::parse("[a,;").unwrap_err();
    assert!(error.message().contains("an item"));
    assert_eq!(error.expected(), [r#""[""#, r#""a""#, r#""b""#]);
}

#[test]
fn labels_and_help_are_data() {
    let error = hinted::parse("[a,[b").unwrap_err();
    let labels: &[(Range<usize>, String)] = error.labels();
    assert_eq!(labels[0].0, 3..4);
    let help: Option<String> = hinted::parse("[ab]").unwrap_err().help().map(str::to_owned);
    assert!(help.is_some_and(|help| help.contains(',')));
    assert!(hinted::Error::new(0..1, "mine").labels().is_empty());

    let parser = Grammar::new(include_str!("../../grammars/hints.g")).unwrap().parser(Algorithm::Ielr).unwrap();
    let error = parser.parse("[a").unwrap_err();
    let (labels, help): (&[(Range<usize>, String)], Option<&str>) = (error.labels(), error.help());
    assert!(labels[0].0 == (0..1) && help.is_some());
}
