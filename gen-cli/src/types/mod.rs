//! Has the compiler check the Rust in a grammar, and brings its errors to the grammar's lines.

mod package;
mod remarks;

use crate::program::compiler_name;
use crate::program::messages::{Message, Place};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Sources};
use gen_core::unstable::emit;
use gen_core::unstable::syntax::UserRust;
use package::Package;
use remarks::Remarks;
use std::path::Path;
use std::process::{Command, Output};

/// The errors in the Rust of a grammar, or why the compiler cannot be asked.
///
/// The Rust can name anything in the crate that uses the grammar, so that crate is checked. If no crate compiles it, the
/// parser is checked alone.
pub fn check(analysis: &Analysis, rust: &UserRust, sources: &Sources) -> Result<Vec<Diagnostic>, String> {
    let mut refusals = Diagnostics::default();
    let Some(code) = emit::generate_text(analysis, rust, sources, &mut refusals) else { return Ok(refusals.finish()) };
    let no_folder = |cause| format!("cannot use a temporary folder for the parser: {cause}");
    let folder = tempfile::tempdir().map_err(no_folder)?;
    let file = folder.path().join("parser.rs");
    std::fs::write(&file, &code).map_err(no_folder)?;

    let package = sources.main().path().and_then(Package::using);
    if let Some(stale) = package.as_ref().and_then(|package| package.stale_parser(&code)) {
        return Err(format!(
            "{} does not have the Rust that is in the grammar now\n\
             generate it again with `gen-cli build`, and give this command the same options",
            stale.display()
        ));
    }
    let in_package = package.map(|package| package.errors(&file, &code)).transpose()?.flatten();
    let is_alone = in_package.is_none();
    let errors = in_package.map_or_else(|| errors_alone(&file), Ok)?;
    let remarks = Remarks::new(&code, sources);
    let (locate, mut found) = (|place: &Place| remarks.locate(place), Vec::<Diagnostic>::new());
    for error in errors.iter().filter_map(|error| error.in_grammar(&locate, is_alone)) {
        // A type that is wrong is written wherever its values go, and a crate is checked again for its tests.
        let is_repeated = |known: &Diagnostic| {
            known.message == error.message
                && (known.primary.span == error.primary.span || error.message.starts_with("cannot find type"))
        };
        if !found.iter().any(is_repeated) {
            found.push(error);
        }
    }
    match errors.first() {
        Some(first) if found.is_empty() => {
            Err(format!("the compiler has found an error that is on no line of the grammar:\n{}", first.text()))
        }
        _ => Ok(found),
    }
}

/// The errors of the parser in `file`, as a crate of its own.
fn errors_alone(file: &Path) -> Result<Vec<Message>, String> {
    let mut command = Command::new(compiler_name());
    command.arg(file).args([
        "--edition=2024",
        "--crate-type=lib",
        "--emit=metadata",
        "--error-format=json",
        "-Awarnings",
        "-o",
    ]);
    let output = run(command.arg(file.with_extension("rmeta")))?;
    let log = String::from_utf8_lossy(&output.stderr);
    errors_of(&output, log.lines().filter_map(|line| serde_json::from_str(line).ok()))
}

fn run(command: &mut Command) -> Result<Output, String> {
    let name = command.get_program().display().to_string();
    command.output().map_err(|cause| format!("checking types needs Rust, and `{name}` cannot be run ({cause})"))
}

/// The errors among the `messages` in `output`. If there are none, it must have succeeded.
fn errors_of(output: &Output, messages: impl Iterator<Item = Message>) -> Result<Vec<Message>, String> {
    let errors = Vec::from_iter(messages.filter(Message::is_error));
    if errors.is_empty() && !output.status.success() {
        return Err(format!("the types cannot be checked:\n{}", String::from_utf8_lossy(&output.stderr).trim_end()));
    }
    Ok(errors)
}
