//! Lays diagnostics out as rustc does.

use crate::base::{Diagnostic, Label, Severity};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// A file that is not a grammar at all would otherwise give an error for every line.
const MOST_SHOWN: usize = 50;

/// Whether rendered text holds terminal escapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// It does not.
    Plain,
    /// It does.
    Ansi,
}

/// The diagnostics of the grammar `text`, each followed by an empty line.
pub fn render(name: &str, text: &str, diagnostics: &[Diagnostic], colour: Colour) -> String {
    let renderer = if colour == Colour::Ansi { Renderer::styled() } else { Renderer::plain() };
    // If some must be left out, warnings go first.
    let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
    shown.sort_by_key(|diagnostic| diagnostic.severity == Severity::Warning);
    shown.truncate(MOST_SHOWN);
    shown.sort_by_key(|diagnostic| diagnostic.primary.span.start);
    let mut rendered = String::new();
    for diagnostic in &shown {
        let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let snippet = Snippet::source(text)
            .path(name)
            .annotation(annotation(AnnotationKind::Primary, &diagnostic.primary))
            .annotations(diagnostic.secondary.iter().map(|label| annotation(AnnotationKind::Context, label)));
        let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(note));
        let helps = diagnostic.helps.iter().map(|help| Level::HELP.message(help));
        rendered +=
            &renderer.render(&[level.primary_title(&diagnostic.message).element(snippet).elements(notes.chain(helps))]);
        rendered += "\n\n";
    }
    if diagnostics.len() > shown.len() {
        rendered += &format!("note: {} more are not shown\n\n", diagnostics.len() - shown.len());
    }
    rendered
}

fn annotation(kind: AnnotationKind, label: &Label) -> annotate_snippets::Annotation<'_> {
    kind.span(label.span.range()).label(Some(label.text.as_str()).filter(|text| !text.is_empty()))
}
