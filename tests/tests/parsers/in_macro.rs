//! What is different inside `grammar!`.

mod from_file {
    gen_macros::grammar!(file = "grammars/calc.g");
}

#[test]
fn a_grammar_can_come_from_a_file() {
    assert_eq!(from_file::parse("76*(4+8)*2").unwrap(), 1824.0);
}

mod beside_other_items {
    /// Hides the prelude's from the rest of this module.
    type Result<T> = std::result::Result<T, std::num::ParseIntError>;

    #[derive(Debug, PartialEq)]
    pub struct Pair(pub u8, pub u8);

    fn hex(text: &str) -> Result<u8> {
        u8::from_str_radix(text, 16)
    }

    gen_macros::grammar! {
        /// Two bytes.
        Bytes -> self::Pair : "("a=Byte ',' b=Byte ")" { Pair(a, b) } | "none"i { Pair(0, super::ZERO) }
        Count -> u8 : "x"{2} "y" { 4 }
        %start Bytes Count;
        Byte -> u8 : r"[0-9a-f]"{2} { hex(text)? }
    }
}

const ZERO: u8 = 0;

#[test]
fn actions_see_the_module_around_them() {
    use beside_other_items::{Pair, parse, parse_count};
    assert_eq!(parse("(0a,ff)").unwrap(), Pair(10, 255));
    assert_eq!(parse("NoNe").unwrap(), Pair(0, 0));
    assert_eq!(parse_count("xxy").unwrap(), 4);
}

macro_rules! wrapped {
    ($ty:ty, $mark:literal) => {
        gen_macros::grammar! {
            %context total: $ty;
            Marks : ($mark { *total += span.len() as $ty })+ n=Digit { *total += n };
            Digit -> $ty : r"[0-9]" { text.parse()? };
        }
    };
}

mod from_another_macro {
    wrapped!(u64, "++");
}

#[test]
fn the_macro_works_inside_another() {
    let mut total = 0;
    from_another_macro::parse(&mut total, "++++3").unwrap();
    assert_eq!(total, 7);
}

mod placed {
    gen_macros::grammar! {
        %error Error;
        Pair : "a" "b" { return Err(Error::new(1..2, "no b")) };
    }
}

mod nested {
    gen_macros::grammar! {
        Text : "x" | "(" inner=r"[0-9]+" ")" { parse(inner)? };
    }
}

#[test]
fn only_an_error_made_for_this_input_keeps_its_place() {
    let error = placed::parse("ab").unwrap_err();
    assert_eq!((error.span(), error.message()), (1..2, "no b"));
    assert_eq!(nested::parse("(12)").unwrap_err().span(), 0..4);
}

#[test]
fn the_macro_works_in_a_function() {
    gen_macros::grammar! {
        Digit -> u8 : "(" digit=r"[0-9]" ")" { digit.parse::<u8>().map_err(|_| Error::new(span, "no"))? + self::ZERO };
    }
    assert_eq!(parse("(7)").unwrap(), 7);
}

mod outer {
    gen_macros::grammar! { Outer : "a" "b"; }

    pub mod inner {
        use super::*;

        gen_macros::grammar! {
            use super::{super::ZERO};
            use super as around;
            Inner -> (bool, u8) : text=r"[a-z]+" { (around::parse(text).is_ok(), ZERO) };
        }

        #[test]
        fn a_glob_import_may_bring_in_another_grammar() {
            assert_eq!(parse("ab").unwrap(), (true, ZERO_AGAIN));
        }
    }

    const ZERO_AGAIN: u8 = 0;
}

/// Each function gives how many modules deep it stands.
mod levels {
    fn level() -> u8 {
        1
    }

    macro_rules! level_above {
        () => {
            super::level()
        };
    }

    mod second {
        fn level() -> u8 {
            2
        }

        gen_macros::grammar! {
            %start Called Nested Quoted;
            Called -> (u8, u8) : "a" { (level_above!(), self::level()) };
            Nested -> u8 : "a" { mod third { pub fn outermost() -> u8 { super::super::level() } } third::outermost() };
            Quoted -> (&'static str, &'static str) : "a" { (stringify!(self::level), module_path!()) };
        }

        #[test]
        fn an_action_means_what_it_would_mean_where_the_grammar_stands() {
            assert_eq!(parse_called("a").unwrap(), (1, 2));
            assert_eq!(parse_nested("a").unwrap(), 1);
            assert_eq!(parse_quoted("a").unwrap(), ("self::level", module_path!()));
        }
    }
}

#[test]
fn code_can_come_from_a_fragment_and_stand_in_a_function() {
    macro_rules! parser {
        ($item:item) => {
            gen_macros::grammar! {
                use std::cmp::max;
                %code { $item }
                Word -> usize : word=r"[a-z]+" { width(word) };
            }
        };
    }
    parser! {
        fn width(word: &str) -> usize {
            max(word.len(), 2)
        }
    }
    assert_eq!([parse("a").unwrap(), parse("abc").unwrap()], [2, 3]);
}
