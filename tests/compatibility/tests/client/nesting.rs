//! `grammar!` inside a function and inside `macro_rules!`.

#[test]
fn the_macro_stands_in_a_function() {
    gen_macros::grammar! {
        Digit -> u32 : "(" digit=r"[0-9]" ")" { digit.parse::<u32>()? + self::two() };
    }
    assert_eq!(parse("(7)").unwrap(), 9);
}

fn two() -> u32 {
    2
}

macro_rules! codes {
    (#[$doc:meta] $ty:ty, $width:literal, $separator:pat, $context:ident, $e:expr) => {
        gen_macros::grammar! {
            %context $context: $ty;

            #[$doc]
            Codes -> Vec<$ty> : Code ** $separator;
            Code -> $ty : r"[a-z]"{$width} { *$context += 10 * $e; *$context };
        }
    };
}

mod codes {
    codes!(
        #[doc = "Codes of two letters."]
        u32,
        2,
        "," | ";",
        total,
        1 + super::two()
    );
}

#[test]
fn fragments_keep_their_grouping_and_hygiene() {
    assert_eq!(codes::parse(&mut 0, "ab,cd;ef").unwrap(), [30, 60, 90]);
    assert_eq!(codes::parse(&mut 0, "abc").unwrap_err().span(), 2..3);
}
