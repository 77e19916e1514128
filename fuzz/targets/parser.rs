//! On any input, generated parsers agree with each other, recover, and make a lossless tree.
#![no_main]

macro_rules! parsers {
    ($($style:ident)*) => {$(
        mod $style {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($style), ".rs"));

            /// The value, or the error as it is shown, and whether it is a syntax error.
            pub fn outcome(input: &str) -> Result<Vec<String>, (String, bool)> {
                let shown = |error: Error| (format!("{} {}", error.render("input", input), error.is_incomplete()), !error.expected().is_empty());
                parse(&mut Vec::new(), input).map_err(shown)
            }
        }
    )*};
}

parsers!(graph table descent);

mod directed {
    include!(concat!(env!("OUT_DIR"), "/directed.rs"));
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (tree, errors) = directed::syntax_tree(input);
    assert_eq!(tree.text(), input);
    assert_eq!(errors.is_empty(), directed::parse(input).is_ok());
    assert_eq!(errors.is_empty(), directed::parse_recovering(input).1.is_empty());
    assert!(directed::tokens(input).count() <= 3 * input.len() + 3);

    let outcome = graph::outcome(input);
    for other in [table::outcome(input), descent::outcome(input)] {
        // Before an error, engines can differ in the actions that they run, and in how deep they get.
        match (&outcome, &other) {
            (Err((_, false)), Err(_)) | (_, Err((_, false))) => {}
            _ => assert_eq!(outcome, other),
        }
    }
    let (value, errors) = graph::parse_recovering(&mut Vec::new(), input);
    assert_eq!(value.filter(|_| errors.is_empty()), outcome.clone().ok());
    assert!(errors.iter().all(|error| input.get(error.span()).is_some()));

    let (tree, errors) = graph::syntax_tree(input);
    assert_eq!(tree.text(), input);
    assert!(errors.iter().all(|error| input.get(error.span()).is_some()));
    assert!(matches!(outcome, Err((_, false))) || errors.is_empty() == outcome.is_ok());
});
