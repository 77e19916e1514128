//! A file of the language that the editor has open.

use super::loading::Language;
use super::shape::Shape;
use crate::lsp::client::{Client, MOST_DIAGNOSTICS};
use crate::lsp::text::Text;
use gen_core::SyntaxError;
use gen_core::unstable::interpret::Document;
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, TextDocumentContentChangeEvent,
    TextDocumentItem, Uri,
};
use std::ops::Range;

pub struct OpenFile {
    uri: Uri,
    version: i32,
    text: Text,
    /// The parse of an earlier text, or of this one.
    document: Option<Document>,
    /// What has changed since.
    pending: Option<Pending>,
    shape: Option<Shape>,
    is_published: bool,
}

/// Several edits as one. The texts between them are never parsed, since those can have errors that cost time.
struct Pending {
    /// The length of the text that was parsed.
    old_length: usize,
    /// How many bytes at its start, and at its end, are as they were.
    head: usize,
    tail: usize,
}

/// A file as it is now, parsed.
pub struct View<'a> {
    pub language: &'a Language,
    pub text: &'a Text,
    pub shape: &'a Shape,
}

impl OpenFile {
    pub fn new(TextDocumentItem { uri, version, text, .. }: TextDocumentItem) -> Self {
        Self { uri, version, text: Text::new(text), document: None, pending: None, shape: None, is_published: false }
    }

    pub fn forget_language(&mut self) {
        (self.document, self.shape, self.is_published) = (None, None, false);
    }

    pub fn change(&mut self, version: i32, changes: &[TextDocumentContentChangeEvent]) {
        for change in changes {
            let length = self.text.as_str().len();
            let replaced = self.text.apply(change);
            let pending = self.pending.get_or_insert(Pending { old_length: length, head: length, tail: length });
            (pending.head, pending.tail) = (pending.head.min(replaced.start), pending.tail.min(length - replaced.end));
        }
        (self.version, self.shape, self.is_published) = (version, None, false);
    }

    /// Under `%input bytes`, the first character that the interpreter cannot take.
    fn obstacle(&self, language: &Language) -> Option<Range<usize>> {
        let wide = language.reads_bytes.then(|| self.text.as_str().char_indices().find(|(_, c)| !c.is_ascii()));
        wide.flatten().map(|(start, c)| start..start + c.len_utf8())
    }

    /// Brings the document up to date, unless there is an obstacle.
    fn parse(&mut self, language: &Language) {
        if self.obstacle(language).is_some() {
            return self.document = None;
        }
        let (text, recoverer) = (self.text.as_str(), &language.recoverer);
        if let Some(Pending { old_length, head, tail }) = self.pending.take() {
            let inserted = &text[head..text.len() - tail];
            self.document.take_if(|document| document.edit(recoverer, head..old_length - tail, inserted).is_err());
        }
        self.document.get_or_insert_with(|| Document::new(recoverer, text));
    }

    pub fn view<'a>(&'a mut self, language: &'a Language) -> Option<View<'a>> {
        self.parse(language);
        let (document, text) = (self.document.as_ref()?, &self.text);
        Some(View {
            language,
            text,
            shape: self.shape.get_or_insert_with(|| Shape::new(language, document, text.as_str())),
        })
    }

    /// Publishes its syntax errors, unless the editor has them.
    pub fn publish(&mut self, language: &Language, client: &Client) {
        if std::mem::replace(&mut self.is_published, true) {
            return;
        }
        self.parse(language);
        let errors = self.document.iter().flat_map(Document::errors).take(MOST_DIAGNOSTICS);
        let refusal = self.obstacle(language).map(|place| Diagnostic {
            severity: Some(DiagnosticSeverity::WARNING),
            ..self.plain(place, "this file is not checked: under `%input bytes;` the server takes only ASCII".into())
        });
        client.publish(
            &self.uri,
            Some(self.version),
            errors.map(|error| self.diagnostic(error)).chain(refusal).collect(),
        );
    }

    fn plain(&self, place: Range<usize>, message: String) -> Diagnostic {
        Diagnostic { source: Some("gen".into()), ..Diagnostic::new_simple(self.text.range(place), message) }
    }

    fn diagnostic(&self, error: &SyntaxError) -> Diagnostic {
        let related = error.labels().iter().map(|(place, message)| DiagnosticRelatedInformation {
            location: Location::new(self.uri.clone(), self.text.range(place.clone())),
            message: message.clone(),
        });
        let is_at_return = self.text.as_str()[error.span().start..].starts_with("\r\n") && !error.span().is_empty();
        let help =
            is_at_return.then_some("this file has CRLF line ends, so the grammar has to match or skip `\\r` too");
        let help = help.or(error.help()).map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        Diagnostic {
            severity: Some(DiagnosticSeverity::ERROR),
            related_information: Some(related.collect()),
            ..self.plain(error.span(), format!("{}{help}", error.message()))
        }
    }
}
