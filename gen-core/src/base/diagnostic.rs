//! Errors and warnings as data. Rendering them is up to whoever holds the source.

use super::Arrange;
use std::ops::Range;

/// A stretch of the grammar: bytes of its [`Sources`](super::Sources), or numbers of a macro's tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// Where the stretch begins.
    pub start: usize,
    /// Just past its end.
    pub end: usize,
}

impl Span {
    /// The stretch `start..end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The same stretch as a range.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// Whether a diagnostic stops generation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The grammar cannot be used.
    Error,
    /// The grammar works, but may not mean what its author thinks.
    Warning,
}

/// A place, and what to say there.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// The place.
    pub span: Span,
    /// May be empty.
    pub text: String,
}

/// One change to the text of a grammar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Edit {
    /// Other text for a stretch, which may be empty.
    Replace {
        /// The stretch.
        span: Span,
        /// What takes its place.
        text: String,
    },
    /// A whole directive, which goes after all others.
    Add(String),
    /// The value of a directive that holds one, whether or not the grammar has that yet.
    Set {
        /// Its name, without `%`.
        directive: &'static str,
        /// Its value.
        value: String,
    },
}

/// A way out that has been tried, as data.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fix {
    /// The help that describes it.
    pub help: String,
    /// What it changes.
    pub edits: Vec<Edit>,
}

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The cause, in one line.
    pub message: String,
    /// The main place.
    pub primary: Label,
    /// Other places that take part.
    pub secondary: Vec<Label>,
    /// Background.
    pub notes: Vec<String>,
    /// Ways out.
    pub helps: Vec<String>,
    /// The inputs that the notes give as examples, each as the numbers of its tokens.
    pub examples: Vec<Vec<usize>>,
    /// Those of the ways out that are edits. Each is enough by itself.
    pub fixes: Vec<Fix>,
    /// If a help suggests another spelling: the name at the main place, and that spelling.
    pub respelling: Option<(String, String)>,
    /// Whether it is the report of a conflict.
    pub is_conflict: bool,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            primary: Label { span, text: String::new() },
            secondary: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
            examples: Vec::new(),
            fixes: Vec::new(),
            respelling: None,
            is_conflict: false,
        }
    }

    /// A warning at `span`.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// The main place, and then the others.
    pub fn labels(&self) -> impl Iterator<Item = &Label> + Clone {
        std::iter::once(&self.primary).chain(&self.secondary)
    }

    /// Sets what is said at the main place.
    pub fn label(&mut self, text: impl Into<String>) -> &mut Self {
        self.primary.text = text.into();
        self
    }

    /// Adds another place.
    pub fn also(&mut self, span: Span, text: impl Into<String>) -> &mut Self {
        self.secondary.push(Label { span, text: text.into() });
        self
    }

    /// Adds background.
    pub fn note(&mut self, text: impl Into<String>) -> &mut Self {
        self.notes.push(text.into());
        self
    }

    /// Adds a way out.
    pub fn help(&mut self, text: impl Into<String>) -> &mut Self {
        self.helps.push(text.into());
        self
    }

    /// Adds a way out, with the edits that make it.
    pub fn fix(&mut self, help: String, edits: Vec<Edit>) -> &mut Self {
        self.fixes.push(Fix { help: help.clone(), edits });
        self.help(help)
    }

    /// Suggests the candidate closest to a misspelt name, if one is close.
    pub fn suggest<'a>(&mut self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> &mut Self {
        let Some(meant) = super::words::closest(name, candidates) else { return self };
        self.respelling = Some((name.into(), meant.into()));
        self.help(format!("did you mean `{meant}`?"))
    }
}

/// Collects what the stages have to say.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    items: Vec<Diagnostic>,
    is_brief: bool,
}

impl Diagnostics {
    /// Those so far, for a later stage that can word one better.
    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Diagnostic> {
        self.items.iter_mut()
    }

    /// Those so far, in the order in which they were recorded.
    pub(crate) fn so_far(&self) -> &[Diagnostic] {
        &self.items
    }

    /// Takes back all but the first `count`.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.items.truncate(count);
    }

    /// For a caller that needs only the places of conflicts, and so spares the search for their examples.
    pub fn brief() -> Self {
        Self { items: Vec::new(), is_brief: true }
    }

    /// The same, but conflicts that are reported from now on are explained.
    pub fn in_full(self) -> Self {
        Self { is_brief: false, ..self }
    }

    /// Whether conflicts need only be placed.
    pub fn is_brief(&self) -> bool {
        self.is_brief
    }

    /// Records a diagnostic, and returns it for more detail to be added.
    pub fn push(&mut self, diagnostic: Diagnostic) -> &mut Diagnostic {
        let index = self.items.len();
        self.items.push(diagnostic);
        &mut self.items[index]
    }

    /// Records an error.
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.push(Diagnostic::error(span, message))
    }

    /// Records a warning.
    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.push(Diagnostic::warning(span, message))
    }

    /// Records several diagnostics.
    pub fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.items.extend(diagnostics);
    }

    /// Records `others`, each label at the place that `moved` gives for its own.
    pub fn extend_moved(&mut self, others: Self, moved: &dyn Fn(Span) -> Span) {
        self.extend(others.finish().into_iter().map(|mut diagnostic| {
            let labels = std::iter::once(&mut diagnostic.primary).chain(&mut diagnostic.secondary);
            labels.for_each(|label| label.span = moved(label.span));
            diagnostic
        }));
    }

    /// Drops the reports of conflicts, so that fuller ones can take their place.
    pub fn forget_conflicts(&mut self) {
        self.items.retain(|item| !item.is_conflict);
    }

    /// Whether anything recorded so far stops generation.
    pub fn has_errors(&self) -> bool {
        self.items.iter().any(|item| item.severity == Severity::Error)
    }

    /// Everything in source order. A template that is used twice makes its mistake only once.
    pub fn finish(self) -> Vec<Diagnostic> {
        let mut seen = super::Set::default();
        let mut items = self.items;
        items.retain(|item| seen.insert(item.clone()));
        items.arrange_by(|item| item.primary.span.start);
        items
    }
}
