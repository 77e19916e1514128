//! `%code`.

mod from_file {
    gen_macros::grammar!(file = "grammars/code.g");
}

mod inline {
    gen_macros::grammar! {
        use std::fmt::Write;

        %code {
            #[derive(Default)]
            struct Digits(String);

            fn number(digits: Digits) -> u32 {
                let mut text = digits.0;
                write!(text, "0").unwrap();
                text.parse().unwrap()
            }
        }

        Number -> u32 : digits=Digits { number(digits) };
        Digits -> Digits : r"[0-9]+" { Digits(text.into()) };
    }
}

#[test]
fn items_stand_in_the_module_of_the_grammar() {
    assert_eq!(from_file::parse("aba").unwrap(), from_file::Tally([('a', 2), ('b', 1)].into()));
    assert_eq!(inline::parse("12").unwrap(), 120);
}
