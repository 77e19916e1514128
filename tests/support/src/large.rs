//! A grammar that is too large to be written as one function.

use std::fmt::Write;

/// How many forms of statement it has.
pub const FORMS: usize = 450;

/// A file is a list of statements, of which the one with the number 7 reads `do7 (1 + 2) to x;`. That is worth 7 times
/// its sum, and the file is worth the sum of those. `to` is soft.
pub fn grammar() -> String {
    let mut text = String::from(
        r#"%skip Space; %soft "to";
        File -> usize : values=Statement* { values.iter().sum() };
        Sum -> usize : a=Sum "+" b=Term { a + b } | Term;
        Term -> usize : Number | "(" Sum ")";
        Target : Name;
        Number -> usize : [0-9] { text.parse()? };
        Name : [a-z] [a-z0-9]*;
        Space : [ ]+;
        "#,
    );
    for form in 0..FORMS {
        let (ty, action) = (if form == 0 { "-> usize" } else { "" }, format!("{{ sum.saturating_mul({form}) }}"));
        writeln!(text, r#"Statement {ty} : "do{form}" sum=Sum "to" Target ";" {action};"#)
            .expect("a string takes any text");
    }
    text
}
