//! A grammar's diagnostics and their fixes, in the protocol's terms.

use super::file::File;
use crate::lsp::client::MOST_DIAGNOSTICS;
use crate::lsp::paths::FileKey;
use gen_core::unstable::base::{Diagnostic, Edit, FileId, Fix, Map, Place, Set, Severity, Sources, Span};
use gen_core::unstable::explain;
use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, Location, TextEdit, WorkspaceEdit};
use std::sync::Arc;

pub struct Finding {
    pub file: FileKey,
    pub diagnostic: lsp_types::Diagnostic,
    /// Each with its title.
    pub fixes: Vec<(String, WorkspaceEdit)>,
}

struct Translator<'a> {
    sources: &'a Sources,
    /// By the path that `sources` have for them.
    files: Map<&'a std::path::Path, &'a File>,
}

/// `parts` are the files that `sources` were read from.
pub fn of(sources: &Sources, parts: &[Arc<File>], mut diagnostics: Vec<Diagnostic>) -> Vec<Finding> {
    let paths = [sources.main()].into_iter().chain(sources.included()).filter_map(|file| file.path());
    let files = paths.filter_map(|path| {
        let key = FileKey::of(path);
        Some((path, &**parts.iter().find(|part| part.key == key)?))
    });
    let translator = Translator { sources, files: files.collect() };
    diagnostics.sort_by_key(|diagnostic| diagnostic.severity != Severity::Error);
    diagnostics.truncate(MOST_DIAGNOSTICS);
    let pointers = pointers(sources, &diagnostics);
    diagnostics.iter().chain(&pointers).filter_map(|diagnostic| translator.finding(diagnostic)).collect()
}

/// An error at each `%include` that leads to one, since the editor may not show the file that has it.
fn pointers(sources: &Sources, diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    let mut seen = Set::default();
    let errors = diagnostics.iter().filter(|own| own.severity == Severity::Error);
    let pointers = errors.filter_map(|error| {
        let (Place { id, file, .. }, include) =
            (sources.place(error.primary.span), sources.in_main(error.primary.span));
        let mut pointer = Diagnostic::error(include, format!("in {}: {}", file.short_name, error.message));
        pointer.also(error.primary.span, "the first error");
        (id != FileId::MAIN && seen.insert(include)).then_some(pointer)
    });
    pointers.collect()
}

impl Translator<'_> {
    fn locate(&self, span: Span) -> Option<(&File, Location)> {
        let Place { file, range, .. } = self.sources.place(span);
        let file = self.files.get(file.path()?)?;
        Some((file, file.location(Span::new(range.start, range.end))))
    }

    fn finding(&self, diagnostic: &Diagnostic) -> Option<Finding> {
        let (file, Location { range, .. }) = self.locate(diagnostic.primary.span)?;
        let mut lines = vec![diagnostic.message.clone(), diagnostic.primary.text.clone()];
        lines.retain(|line| !line.is_empty());
        lines.extend(diagnostic.notes.iter().map(|note| format!("note: {}", note.replace('\n', "\n      "))));
        lines.extend(diagnostic.helps.iter().map(|help| format!("help: {}", help.replace('\n', "\n      "))));
        let related = diagnostic.secondary.iter().filter_map(|label| {
            Some(DiagnosticRelatedInformation { location: self.locate(label.span)?.1, message: label.text.clone() })
        });
        let is_error = diagnostic.severity == Severity::Error;
        let own = lsp_types::Diagnostic {
            range,
            severity: Some(if is_error { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
            source: Some("gen".into()),
            message: lines.join("\n"),
            related_information: Some(related.collect()),
            ..Default::default()
        };
        let respelling = self.respelling(diagnostic);
        let fixes =
            diagnostic.fixes.iter().chain(&respelling).filter_map(|fix| Some((title(&fix.help), self.edit(fix)?)));
        Some(Finding { file: file.key.clone(), diagnostic: own, fixes: fixes.collect() })
    }

    fn respelling(&self, diagnostic: &Diagnostic) -> Option<Fix> {
        let ((name, meant), span) = (diagnostic.respelling.as_ref()?, diagnostic.primary.span);
        // A directive has its `%` in front.
        let text = self.sources.text().get(span.range())?.strip_suffix(name.as_str())?.to_owned() + meant;
        Some(Fix { help: format!("write `{text}`"), edits: vec![Edit::Replace { span, text }] })
    }

    fn edit(&self, fix: &Fix) -> Option<WorkspaceEdit> {
        let mut edit = WorkspaceEdit::default();
        for (span, text) in explain::replacements(self.sources, fix) {
            let (file, Location { uri, range }) = self.locate(span)?;
            let edits = edit.changes.get_or_insert_default().entry(uri).or_default();
            edits.push(TextEdit::new(range, text.replace('\n', file.text.line_end())));
        }
        Some(edit)
    }
}

/// A help as one line of a menu.
fn title(help: &str) -> String {
    Vec::from_iter(help.lines().map(str::trim)).join(" ")
}
