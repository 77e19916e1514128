//! What the command says about each grammar in `mistakes.txt`, `ast_mistakes.txt`, `parts_mistakes.txt` and `conflicts.txt`.

use crate::run;
use gen_core::unstable::base::Sources;
use gen_core::unstable::files::{self, Colour};
use gen_core::unstable::syntax::NoFiles;

const MISTAKES: &str = include_str!("mistakes.txt");
const AST_MISTAKES: &str = include_str!("ast_mistakes.txt");

pub fn cases(file: &str) -> impl Iterator<Item = (&str, &str)> {
    file.split("== ").filter_map(|case| case.split_once('\n'))
}

fn reports(file: &str) -> String {
    let report = |(title, grammar)| {
        let outcome = run(grammar, "check rules.g");
        format!("== {title} (exit status {})\n{}", outcome.status, outcome.stderr)
    };
    cases(file).map(report).collect()
}

#[test]
fn mistakes() {
    insta::assert_snapshot!(reports(MISTAKES));
}

#[test]
fn ast_mistakes() {
    insta::assert_snapshot!(reports(AST_MISTAKES));
}

#[test]
fn parts_mistakes() {
    insta::assert_snapshot!(reports(include_str!("parts_mistakes.txt")));
}

#[test]
fn conflicts() {
    insta::assert_snapshot!(reports(include_str!("conflicts.txt")));
}

#[test]
fn a_file_of_the_wrong_kind_is_named_as_such() {
    run("", "import calc.l calc.y").exits(2).says("calc.l is a lex file");
    run("", "check calc.l").exits(2).says("calc.l is a lex file");
    run("", "import rules.g").exits(2).says("in the notation already");
}

#[test]
fn a_grammar_cut_off_anywhere_gives_code_or_an_error() {
    let whole = [include_str!("../../../tests/grammars/ebnf.g"), "Имя : \"é\" [é-я\\u{44f}] { 'é'; r#\"é\"# } /* é */"];
    for text in cases(MISTAKES).chain(cases(AST_MISTAKES)).map(|(_, grammar)| grammar).chain(whole) {
        for (end, _) in text.char_indices().step_by(1 + text.len() / 200) {
            let mut sources = Sources::of_text("rules.g", &text[..end]);
            let (code, diagnostics) = files::generate(&mut sources, &mut NoFiles, Default::default());
            let rendered = files::render(&sources, &diagnostics, Colour::Plain);
            assert_ne!(code.is_some(), rendered.lines().any(|line| line.starts_with("error")), "{}", &text[..end]);
        }
    }
}
