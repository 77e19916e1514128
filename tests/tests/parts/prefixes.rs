//! `parse_prefix`.

mod statements {
    gen_macros::grammar! {
        %prefix;
        %context log: Vec<String>;
        %skip Space;
        %expect 1;

        Statement : "if" Statement ("else" Statement)? | Call;
        Call : name=Name ";" { log.push(name.into()) };
        Name : r"[a-z]+";
        Space : r" +";
    }
}

/// The end of the prefix, and the names whose actions have run.
fn read(input: &str) -> (Option<usize>, String) {
    let mut log = Vec::new();
    (statements::parse_prefix(&mut log, input).ok().map(|((), end)| end), log.join(" "))
}

#[test]
fn the_longest_sentence_is_taken() {
    assert_eq!(read("if a; else b; c;"), (Some(13), "a b".into()));
    assert_eq!(read("a; \0\u{fffd}"), (Some(2), "a".into()));
}

#[test]
fn no_action_runs_for_what_follows_it() {
    assert_eq!(read("if a; else b"), (Some(5), "a".into()));
}

#[test]
fn without_a_sentence_the_error_is_that_of_parse() {
    for input in ["", "if", "if a ?", "else"] {
        let whole = statements::parse(&mut Vec::new(), input).unwrap_err();
        let error = statements::parse_prefix(&mut Vec::new(), input).unwrap_err();
        assert_eq!(error.render("input", input), whole.render("input", input));
    }
}
