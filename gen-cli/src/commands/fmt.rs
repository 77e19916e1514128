//! `gen-cli fmt`.

use crate::arguments::{Fmt, Format};
use crate::document::{Document, is_standard_stream};
use crate::failure::Failure;
use crate::{formatting, import, reading, terminal};
use gen_core::unstable::base::Severity;
use gen_core::unstable::files;
use gen_core::unstable::syntax::concrete::Concrete;
use std::path::Path;

/// A file that fails does not keep the others from being formatted. The worst failure gives the exit status.
pub fn fmt(arguments: &Fmt) -> Result<(), Failure> {
    if arguments.paths.iter().filter(|path| is_standard_stream(path)).count() > 1 {
        return Err(Failure::Usage("standard input can be read only once".into()));
    }
    let (mut has_failed, mut unusable) = (false, None);
    for path in &arguments.paths {
        match format_file(path, arguments.check) {
            Ok(()) => {}
            Err(Failure::Usage(message)) => {
                unusable.replace(message).iter().for_each(|earlier| terminal::error(earlier))
            }
            Err(failure) => (has_failed, _) = (true, failure.report(Format::Text)),
        }
    }
    match unusable {
        Some(message) => Err(Failure::Usage(message)),
        None if has_failed => Err(Failure::Reported),
        None => Ok(()),
    }
}

fn format_file(path: &Path, only_checks: bool) -> Result<(), Failure> {
    if import::is_yacc(path) || import::is_lex(path) {
        let path = path.display();
        return Err(Failure::Usage(format!("{path} is a yacc or lex file; `gen-cli import` makes a .g file of it")));
    }
    let (name, bytes) = reading::read(path)?;
    // What is read from another encoding could not be written back as it was.
    let Some(text) =
        String::from_utf8(bytes).ok().filter(|text| !text.starts_with('\0') && text.get(1..2) != Some("\0"))
    else {
        return Err(Failure::Usage(format!("{name} is not in UTF-8, so it is left as it is; save it as UTF-8")));
    };
    let syntax = Concrete::new(&text);
    let Some(formatted) = formatting::formatted(&text, &syntax) else {
        let errors = Vec::from_iter(syntax.diagnostics.into_iter().filter(|own| own.severity == Severity::Error));
        let _ = Document::new(text, name.clone()).report(&errors);
        return Err(Failure::Invalid(format!("{name} has syntax errors, so it is left as it is")));
    };
    if only_checks && formatted != text {
        let same = text.split_inclusive('\n').zip(formatted.split_inclusive('\n')).take_while(|(old, new)| old == new);
        let line = same.count() + 1;
        return Err(Failure::Invalid(format!("{name}:{line} is not formatted; run the same command without --check")));
    }
    match path {
        _ if only_checks => Ok(()),
        _ if is_standard_stream(path) => terminal::print(&formatted),
        _ => Ok(files::write_atomically(path, &formatted)?),
    }
}
