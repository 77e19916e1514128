//! `gen-cli build`.

use super::{Loaded, load, output_file, spare_included, write_output};
use crate::arguments::Build;

use crate::failure::Failure;
use crate::progress::Progress;

use gen_core::unstable::emit;
use std::io::ErrorKind;
use std::path::Path;

pub fn build(arguments: &Build) -> Result<(), Failure> {
    let output = output_file(arguments.output.as_deref(), [&arguments.grammar.path])?;
    if arguments.check && output.is_none() {
        return Err(Failure::Usage("--check needs a file to compare with".into()));
    }
    let Loaded { document, rust, analysis, mut diagnostics, .. } = load(&arguments.grammar, None)?;
    spare_included(&document, output)?;

    let code = analysis.and_then(|mut analysis| {
        analysis.flags.has_trace = arguments.trace;
        analysis.engine.has_trace |= arguments.trace;
        let _progress = Progress::start("writing the parser".into());
        let code = emit::generate_text(&analysis, &rust, &document.sources, &mut diagnostics);
        // The process is about to end, and freeing a large automaton would take a tenth of its time.
        std::mem::forget(analysis);
        code
    });
    document.report(&diagnostics.finish())?;
    let code = code.ok_or(Failure::Reported)?;
    match output {
        Some(output) if arguments.check => compare(output, &code),
        _ => write_output(output, &code),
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
