//! What the command says about each grammar in `mistakes.txt`.

use crate::run;
use gen_core::unstable::emit::SourceFile;
use gen_core::unstable::files::{self, Colour};

fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("mistakes.txt").split("== ").filter_map(|case| case.split_once('\n'))
}

#[test]
fn mistakes() {
    let report = |(title, grammar)| {
        let outcome = run(grammar, "check rules.g");
        format!("== {title} (exit status {})\n{}", outcome.status, outcome.stderr)
    };
    insta::assert_snapshot!(cases().map(report).collect::<String>());
}

#[test]
fn a_grammar_cut_off_anywhere_gives_code_or_an_error() {
    let whole = [include_str!("../../../tests/grammars/ebnf.g"), "Имя : \"é\" [é-я\\u{44f}] { 'é'; r#\"é\"# } /* é */"];
    for text in cases().map(|(_, grammar)| grammar).chain(whole) {
        for (end, _) in text.char_indices().step_by(1 + text.len() / 200) {
            let (code, diagnostics) =
                files::generate(SourceFile { name: "rules.g", text: &text[..end] }, Default::default());
            let rendered = files::render("rules.g", &text[..end], &diagnostics, Colour::Plain);
            assert_ne!(code.is_some(), rendered.lines().any(|line| line.starts_with("error")), "{}", &text[..end]);
        }
    }
}
