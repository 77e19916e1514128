//! `gen-cli build`.

use super::{Loaded, load};
use crate::arguments::Build;
use crate::document::is_standard_stream;
use crate::failure::Failure;
use crate::progress::Progress;
use crate::terminal;

use gen_core::unstable::emit::SourceFile;
use gen_core::unstable::{files, source};
use std::io::ErrorKind;
use std::path::Path;

pub fn build(arguments: &Build) -> Result<(), Failure> {
    let output = arguments.output.as_deref().filter(|path| !is_standard_stream(path));
    match output {
        Some(output) => files::refuse_overwriting(&arguments.grammar.path, output)?,
        None if arguments.check => return Err(Failure::Usage("--check needs a file to compare with".into())),
        None => {}
    }
    let Loaded { document, rust, analysis, mut diagnostics, .. } = load(&arguments.grammar)?;

    let source = SourceFile { name: &source::file_name(Path::new(&document.name)), text: &document.text };
    let code = analysis.and_then(|mut analysis| {
        analysis.has_trace |= arguments.trace;
        let _progress = Progress::start("writing the parser".into());
        files::formatted(&analysis, &rust, source, &mut diagnostics)
    });
    document.report(&diagnostics.finish())?;
    let code = code.ok_or(Failure::Reported)?;
    match output {
        None => terminal::print(&code),
        Some(output) if arguments.check => compare(output, &code),
        Some(output) => Ok(files::write_atomically(output, &code)?),
    }
}

fn compare(path: &Path, code: &str) -> Result<(), Failure> {
    let problem = match std::fs::read(path) {
        // Git may have changed the line ends.
        Ok(old) if String::from_utf8_lossy(&old).lines().eq(code.lines()) => return Ok(()),
        Ok(_) => "is out of date",
        Err(cause) if cause.kind() == ErrorKind::NotFound => "does not exist",
        Err(cause) => return Err(Failure::Usage(format!("cannot read {}: {cause}", path.display()))),
    };
    Err(Failure::Invalid(format!("{} {problem}; run the same command without --check", path.display())))
}
