//! `%include`, by every way in.

use gen_core::{ErrorKind, Grammar};

mod by_script {
    include!(concat!(env!("OUT_DIR"), "/including.rs"));
}

mod by_file {
    gen_macros::grammar!(file = "grammars/including.g");
}

mod inline {
    gen_macros::grammar! {
        Negated -> i64 : "-" n=include { -i64::from(n) };
        %include "grammars/included_terms.g";
        %include "./grammars/included_tokens.g";
    }
}

macro_rules! counting {
    ($path:literal) => {
        gen_macros::grammar! {
            %context count: u32;
            Twice -> usize : pair=Pair { *count += 10; 2 * pair };
            %include $path;
        }
    };
}

#[deny(unused)]
mod counted {
    counting!("grammars/included_counter.g");
}

#[test]
fn a_build_script_and_both_macros_include_files() {
    assert_eq!(by_script::parse("1 + 2 * 3").unwrap(), 7);
    assert_eq!(by_file::parse("1 + 2 * 3").unwrap(), 7);
    assert_eq!(inline::parse("- 2 * 3").unwrap(), -6);
}

#[test]
fn included_actions_see_the_names_of_the_macro() {
    let mut count = 0;
    assert_eq!(counted::parse(&mut count, "abc,d").unwrap(), 10);
    assert_eq!(count, 12);
}

#[test]
fn a_loaded_grammar_includes_files_and_a_text_does_not() {
    let grammar = Grammar::load("grammars/including.g").unwrap();
    assert_eq!(grammar.first("Sum").unwrap(), ["Number"]);
    let error = Grammar::new(r#"%include "grammars/including.g";"#).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Grammar);
}
