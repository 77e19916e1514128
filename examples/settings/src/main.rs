//! Checks the settings on standard input, and hands each error's parts to ariadne.

mod parser {
    gen_macros::grammar!(file = "src/settings.g");
}

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind, Source};
use std::io::{self, IsTerminal};
use std::ops::Range;
use std::process::ExitCode;

const NAME: &str = "<stdin>";

fn report(error: &parser::Error) -> Report<'static, (&'static str, Range<usize>)> {
    // gen's spans count bytes, and ariadne's characters unless it is told.
    let config = Config::new().with_index_type(IndexType::Byte).with_color(io::stderr().is_terminal());
    let mut report = Report::build(ReportKind::Error, (NAME, error.span())).with_config(config);
    report.set_message(error.message());
    for (span, text) in error.labels() {
        report.add_label(Label::new((NAME, span.clone())).with_message(text).with_color(Color::Blue));
    }
    report.add_label(Label::new((NAME, error.span())).with_message("here").with_color(Color::Red));
    report.with_helps(error.help());
    report.finish()
}

fn check() -> io::Result<ExitCode> {
    let input = io::read_to_string(io::stdin())?;
    let ((_, errors), source) = (parser::syntax_tree(&input), Source::from(&input));
    for error in &errors {
        report(error).eprint((NAME, &source))?;
    }
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn main() -> ExitCode {
    check().unwrap_or_else(|cause| {
        // Nobody is left to tell if this fails too.
        let _ = io::Write::write_fmt(&mut io::stderr(), format_args!("error: {cause}\n"));
        ExitCode::FAILURE
    })
}
