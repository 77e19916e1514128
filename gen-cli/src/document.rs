//! A file that the user named, and what there is to say about it.

use crate::arguments::Format;
use crate::failure::Failure;
use crate::terminal;
use gen_core::unstable::base::{Diagnostic, FileId, Label, Severity, Sources, Span};
use gen_core::unstable::files::{Colour, render};
use gen_core::unstable::runtime::snippet::line_and_column;

use serde_json::{Value, json};
use std::cell::Cell;

use std::path::Path;

pub struct Document {
    /// The file, and those that it includes if it is a grammar.
    pub sources: Sources,
    last_place: Cell<Place>,
}

#[derive(Clone, Copy)]
struct Place {
    file: FileId,
    position: usize,
    line: usize,
    column: usize,
}

impl Place {
    const FIRST: Self = Self { file: FileId::MAIN, position: 0, line: 1, column: 1 };
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

impl Document {
    pub fn new(text: String, name: String) -> Self {
        Self::of(Sources::of_text(&name, text))
    }

    pub fn of(sources: Sources) -> Self {
        Self { sources, last_place: Cell::new(Place::FIRST) }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.sources.main().name
    }

    /// Its own text.
    pub fn text(&self) -> &str {
        &self.sources.main().text
    }

    /// Prints the diagnostics, and fails if there is an error among them.
    pub fn report(&self, diagnostics: &[Diagnostic]) -> Result<(), Failure> {
        terminal::diagnose(&render(&self.sources, diagnostics, Colour::Ansi));
        verdict(diagnostics)
    }

    /// Reports `diagnostics`, among which is an error, in place of a command's results.
    pub fn refuse(&self, diagnostics: &[Diagnostic], format: Format) -> Failure {
        let reported = match format {
            Format::Text => self.report(diagnostics),
            Format::Json => terminal::json(&json!({ "diagnostics": self.diagnostics_json(diagnostics) })),
        };
        reported.err().unwrap_or(Failure::Reported)
    }

    /// A JSON object with `span`, `line` and `column`, which count in the file of `span`, and then the fields of `details`.
    pub fn at(&self, span: Span, details: Value) -> Value {
        let found = self.sources.place(span);
        let (file, text, own) = (found.id, &found.file.text, found.range);
        // Going on from the last place keeps a list of errors linear.
        let last = Some(self.last_place.get()).filter(|last| last.file == file && last.position <= own.start);
        let last = last.unwrap_or(Place::FIRST);
        let (lines, columns) = line_and_column(&text[last.position..], own.start - last.position);
        let (line, column) = (last.line + lines - 1, if lines == 1 { last.column + columns - 1 } else { columns });
        if text.is_char_boundary(own.start) {
            self.last_place.set(Place { file, position: own.start, line, column });
        }
        let mut place = json!({ "span": [own.start, own.end], "line": line, "column": column });
        if let (Value::Object(fields), Value::Object(details)) = (&mut place, details) {
            fields.extend(details);
        }
        place
    }

    pub fn diagnostics_json(&self, diagnostics: &[Diagnostic]) -> Value {
        let file = |label: &Label| &self.sources.place(label.span).file.name;
        let label = |label: &Label| self.at(label.span, json!({ "file": file(label), "message": label.text }));
        let one = |diagnostic: &Diagnostic| {
            let labels = diagnostic.labels().filter(|label| !label.text.is_empty());
            let details = json!({
                "file": file(&diagnostic.primary),
                "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
                "message": diagnostic.message,
                "labels": labels.map(label).collect::<Value>(),
                "notes": diagnostic.notes,
                "help": diagnostic.helps,
            });
            self.at(diagnostic.primary.span, details)
        };
        diagnostics.iter().map(one).collect()
    }
}

/// Fails if there is an error among `diagnostics`.
pub fn verdict(diagnostics: &[Diagnostic]) -> Result<(), Failure> {
    match diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        true => Err(Failure::Reported),
        false => Ok(()),
    }
}
