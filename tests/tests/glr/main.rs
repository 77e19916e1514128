//! Worked cases of `glr`, of operators that are written out, and of the user's own scanner. Random ones are in
//! `tests/differential`.

/// Makes a module with `parser` and the `tests` for each style of parser.
macro_rules! in_both_styles {
    ($name:ident { $($grammar:tt)* } $($test:item)*) => {
        mod $name {
            in_both_styles!(@graph { $($grammar)* } $($test)*);
            in_both_styles!(@table { $($grammar)* } $($test)*);
        }
    };
    (@$style:ident { $($grammar:tt)* } $($test:item)*) => {
        mod $style {
            mod parser {
                gen_macros::grammar! { %style $style; $($grammar)* }
            }
            $($test)*
        }
    };
}

mod limits;
mod operators;
mod own_scanner;
mod readings;
