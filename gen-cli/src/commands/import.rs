//! `gen-cli import`.

use crate::arguments::Import;
use crate::document::Document;
use crate::failure::Failure;
use crate::import::{self, Losses};
use crate::{reading, terminal};
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::source;
use std::path::Path;

pub fn import(arguments: &Import) -> Result<(), Failure> {
    let engine = arguments.grammar.engine();
    super::check_usage(&arguments.grammar)?;
    if import::has_extension(&arguments.grammar.path, &["g"]) {
        return Err(Failure::Usage(format!(
            "{} is in the notation already; `import` takes a yacc file",
            arguments.grammar.path.display()
        )));
    }
    let output =
        super::output_file(arguments.output.as_deref(), [&arguments.grammar.path].into_iter().chain(&arguments.lex))?;
    let yacc_file = reading::grammar(&arguments.grammar.path, arguments.grammar.encoding, true, None)?;
    let mut diagnostics = Diagnostics::default();
    let yacc = import::yacc::read(&yacc_file.text, &mut diagnostics);
    yacc_file.report(&diagnostics.finish())?;
    let lex_file =
        arguments.lex.as_deref().map(|path| reading::lex(path, arguments.grammar.encoding, &yacc)).transpose()?;
    let mut scanner = import::lex::Scanner::default();
    if let Some(file) = &lex_file {
        let mut diagnostics = Diagnostics::default();
        scanner = import::lex::convert(&file.text, &yacc, &mut diagnostics);
        file.report(&diagnostics.finish())?;
    }

    let files = || [(&yacc_file, &yacc.losses)].into_iter().chain(lex_file.iter().map(|file| (file, &scanner.losses)));
    let name = |file: &Document| source::file_name(Path::new(&file.name));
    let list = |(file, losses): (&Document, &Losses)| losses.lines(&name(file), &file.text);
    let losses: Vec<String> = files().flat_map(list).collect();
    let sources: Vec<String> = files().map(|(file, _)| name(file)).collect();

    let mut diagnostics = Diagnostics::default();
    let text = import::translate(&yacc, &scanner, engine, &sources, &losses, &mut diagnostics);
    yacc_file.report(&diagnostics.finish())?;
    terminal::diagnose(&losses.iter().map(|loss| format!("note: {loss}\n")).collect::<String>());
    super::write_output(output, &text)
}
