//! Calls `rustc`, and moves its errors to the grammar's own lines.

use super::{Limits, Obstacle, Program, supervision};
use gen_core::unstable::base::{Diagnostic, Diagnostics, Span};
use serde::Deserialize;
use std::ffi::OsString;
use std::fs::{self, File};
use std::process::{Command, Stdio};

/// The codes of the errors for a path that leads nowhere.
const UNRESOLVED_PATHS: [&str; 2] = ["E0432", "E0433"];
/// That of the error for an item that has the name of an import.
const NAME_TAKEN: &str = "E0255";

fn name() -> OsString {
    std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into())
}

fn missing(cause: impl std::fmt::Display) -> String {
    format!(
        "running actions needs the Rust compiler, and `{}` cannot be run ({cause}); install Rust, or name the compiler in RUSTC",
        name().display()
    )
}

/// Says why there is no compiler, if there is none.
pub fn find_compiler() -> Result<(), String> {
    let output = Command::new(name()).arg("--version").current_dir(std::env::temp_dir()).output().map_err(missing)?;
    if output.status.success() { Ok(()) } else { Err(missing(String::from_utf8_lossy(&output.stderr).trim())) }
}

pub fn compile(program: &Program, limits: &Limits) -> Result<(), Obstacle> {
    let (folder, mut command) = (program.folder.path(), Command::new(name()));
    let log = folder.join("messages");
    command.args(["main.rs", "--edition=2024", "--error-format=json", "-Awarnings", "-Cstrip=debuginfo", "-o"]);
    command
        .arg(program.executable())
        .current_dir(folder)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(File::create(&log)?);
    let child = command.spawn().map_err(|cause| Obstacle::Machine(missing(cause)))?;
    if supervision::wait(child, limits, None)?.map_err(Obstacle::Interrupted)?.success() {
        return Ok(());
    }
    let log = String::from_utf8_lossy(&fs::read(log)?).into_owned();
    let messages = log.lines().filter_map(|line| serde_json::from_str::<Message>(line).ok());
    let errors: Vec<Message> = messages.filter(|message| message.level == "error").collect();
    let mut diagnostics = Diagnostics::default();
    diagnostics.extend(errors.iter().filter_map(|error| error.in_grammar(program)));
    if diagnostics.has_errors() {
        return Err(Obstacle::Errors(diagnostics.finish()));
    }
    let reason = errors.first().map_or(log.trim(), |error| error.rendered.as_deref().unwrap_or(&error.message));
    Err(Obstacle::Machine(format!("`{}` has failed: {reason}", name().display())))
}

/// A diagnostic as `rustc` writes it.
#[derive(Deserialize)]
struct Message {
    message: String,
    level: String,
    code: Option<Code>,
    spans: Vec<Place>,
    children: Vec<Message>,
    rendered: Option<String>,
}

#[derive(Deserialize)]
struct Code {
    code: String,
}

#[derive(Deserialize)]
struct Place {
    file_name: String,
    line_start: usize,
    line_end: usize,
    is_primary: bool,
    label: Option<String>,
    suggested_replacement: Option<String>,
    expansion: Option<Box<Expansion>>,
}

/// The call of the macro that a place is in.
#[derive(Deserialize)]
struct Expansion {
    span: Place,
}

impl Place {
    fn in_grammar(&self, program: &Program) -> Option<Span> {
        let lines = (self.line_start..=self.line_end).filter(|_| self.file_name == "grammar.rs");
        let own = lines.filter_map(|line| program.place(line)).reduce(Span::to);
        own.or_else(|| self.expansion.as_ref()?.span.in_grammar(program))
    }
}

impl Message {
    /// `None` if it has nothing to do with the user's Rust.
    fn in_grammar(&self, program: &Program) -> Option<Diagnostic> {
        let mut places: Vec<&Place> = self.spans.iter().collect();
        places.sort_by_key(|place| !place.is_primary);
        let of_children = self.children.iter().flat_map(|child| &child.spans);
        let primary = places.iter().copied().chain(of_children).find_map(|place| place.in_grammar(program))?;
        let mut diagnostic = Diagnostic::error(primary, &self.message);
        for (place, label) in places.iter().filter_map(|place| Some((place, place.label.as_ref()?))) {
            match place.in_grammar(program) {
                Some(span) if span == primary && diagnostic.primary.text.is_empty() => diagnostic.label(label),
                Some(span) => diagnostic.also(span, label),
                None if place.is_primary => diagnostic.note(label),
                None => continue,
            };
        }
        let is_unresolved = self.code.as_ref().is_some_and(|code| UNRESOLVED_PATHS.contains(&code.code.as_str()));
        for child in &self.children {
            let is_about_ours = child.spans.iter().any(|place| place.in_grammar(program).is_none());
            let replacement = match &child.spans[..] {
                [only] => only.suggested_replacement.as_deref().map(str::trim).filter(|text| !text.is_empty()),
                _ => None,
            };
            match (child.level.as_str(), replacement) {
                // An import can go anywhere, but no crate can be added.
                ("help", Some(text)) if !is_about_ours || text.starts_with("use ") => {
                    diagnostic.help(format!("{}: `{text}`", child.message))
                }
                ("help", None) if !is_about_ours && !is_unresolved => diagnostic.help(&child.message),
                ("note", _) if child.spans.is_empty() && !child.message.contains("originates in") => {
                    diagnostic.note(&child.message)
                }
                _ => continue,
            };
        }
        if is_unresolved {
            diagnostic
                .note("only the grammar and the standard library are compiled; other items go into `%code { … }`");
        }
        if self.code.as_ref().is_some_and(|code| code.code == NAME_TAKEN) {
            diagnostic.note("the parser's module has items of its own, such as `Error`, `Token`, `parse` and `tokens`");
        }
        Some(diagnostic)
    }
}
