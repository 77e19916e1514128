//! `gen-cli import`.

use crate::arguments::Import;
use crate::document::Document;
use crate::failure::Failure;
use crate::import::{self, Losses};
use crate::{reading, terminal};
use gen_core::unstable::base::Diagnostics;
use std::path::Path;

pub fn import(arguments: &Import) -> Result<(), Failure> {
    let (engine, encoding) = (arguments.grammar.engine(), arguments.grammar.encoding);
    let (yacc_path, lex_path) = paths(arguments)?;
    let output =
        super::output_file(arguments.output.as_deref(), [&arguments.grammar.path].into_iter().chain(&arguments.lex))?;
    let yacc_file = yacc_path.map(|path| reading::grammar(path, encoding, true, None).map(Document::of)).transpose()?;
    let mut yacc = import::yacc::File::default();
    if let Some(file) = &yacc_file {
        let mut diagnostics = Diagnostics::default();
        yacc = import::yacc::read(file.text(), &mut diagnostics);
        file.report(&diagnostics.finish())?;
    }
    let lex_file = lex_path.map(|path| reading::lex(path, encoding, &yacc, arguments.case_insensitive)).transpose()?;
    let mut scanner = import::lex::Scanner::default();
    if let Some(file) = &lex_file {
        let mut diagnostics = Diagnostics::default();
        scanner = import::lex::convert(file.text(), &yacc, arguments.case_insensitive, &mut diagnostics);
        file.report(&diagnostics.finish())?;
    }

    let name = |file: &Document| file.sources.main().short_name.clone();
    let list =
        |(file, losses): (&Option<Document>, &Losses)| file.as_ref().map(|file| losses.lines(&name(file), file.text()));
    let all = [(&yacc_file, &scanner.missing), (&yacc_file, &yacc.losses), (&lex_file, &scanner.losses)];
    let losses: Vec<String> = all.into_iter().filter_map(list).flatten().collect();
    let files = || yacc_file.iter().chain(&lex_file);
    let sources: Vec<String> = files().map(name).collect();

    let mut diagnostics = Diagnostics::default();
    let text = import::translate(&yacc, &scanner, engine, &sources, &losses, &mut diagnostics);
    let diagnostics = diagnostics.finish();
    files().take(1).try_for_each(|file| file.report(&diagnostics))?;
    terminal::diagnose(&losses.iter().map(|loss| format!("note: {loss}\n")).collect::<String>());
    super::write_output(output, &text)
}

/// The yacc file and the lex file.
fn paths(arguments: &Import) -> Result<(Option<&Path>, Option<&Path>), Failure> {
    let first = arguments.grammar.path.as_path();
    if import::is_lex(first) && arguments.lex.is_none() {
        let contradiction = arguments.grammar.engine().contradiction();
        return contradiction.map_or(Ok((None, Some(first))), |reason| Err(Failure::Usage(reason)));
    }
    super::check_usage(&arguments.grammar)?;
    if import::has_extension(first, &["g"]) {
        return Err(Failure::Usage(format!(
            "{} is in the notation already; `import` takes a yacc file",
            first.display()
        )));
    }
    if arguments.case_insensitive && arguments.lex.is_none() {
        return Err(Failure::Usage("`-i` is for the patterns of a lex file, and none is given".into()));
    }
    Ok((Some(first), arguments.lex.as_deref()))
}
