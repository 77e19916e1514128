//! Lays diagnostics out as rustc does.

use crate::base::{Diagnostic, FileId, Place, Severity, Sources};
use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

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

/// The diagnostics of the grammar in `sources`, each followed by an empty line.
pub fn render(sources: &Sources, diagnostics: &[Diagnostic], colour: Colour) -> String {
    let renderer = if colour == Colour::Ansi { Renderer::styled() } else { Renderer::plain() };
    // If some must be left out, warnings go first.
    let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
    shown.sort_by_key(|diagnostic| diagnostic.severity == Severity::Warning);
    shown.truncate(MOST_SHOWN);
    shown.sort_by_key(|diagnostic| diagnostic.primary.span.start);
    let mut rendered = String::new();
    for diagnostic in &shown {
        let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(note));
        let helps = diagnostic.helps.iter().map(|help| Level::HELP.message(help));
        rendered += &renderer.render(&[level
            .primary_title(&diagnostic.message)
            .elements(snippets(sources, diagnostic))
            .elements(notes.chain(helps))]);
        rendered += "\n\n";
    }
    if diagnostics.len() > shown.len() {
        rendered += &format!("note: {} more are not shown\n\n", diagnostics.len() - shown.len());
    }
    rendered
}

/// One snippet for each file in which `diagnostic` has a label. That of the main place is the first.
fn snippets<'a>(sources: &'a Sources, diagnostic: &'a Diagnostic) -> impl Iterator<Item = Snippet<'a, Annotation<'a>>> {
    let mut files: Vec<(FileId, Vec<Annotation>)> = Vec::new();
    for (index, label) in diagnostic.labels().enumerate() {
        let Place { id, range, .. } = sources.place(label.span);
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let text = Some(label.text.as_str()).filter(|text| !text.is_empty());
        let annotation = kind.span(range).label(text);
        match files.iter_mut().find(|(own, _)| *own == id) {
            Some((_, annotations)) => annotations.push(annotation),
            None => files.push((id, vec![annotation])),
        }
    }
    files
        .into_iter()
        .map(|(id, own)| Snippet::source(&sources.file(id).text).path(&sources.file(id).name).annotations(own))
}
