//! What the compiler says, and the same at the grammar's own lines.

use gen_core::unstable::base::{Diagnostic, Span};
use serde::Deserialize;

/// The codes of the errors for a path that leads nowhere.
const UNRESOLVED_PATHS: [&str; 2] = ["E0432", "E0433"];
/// That of the error for an item that has the name of an import.
const NAME_TAKEN: &str = "E0255";

/// A diagnostic as `rustc` writes it.
#[derive(Deserialize)]
pub struct Message {
    message: String,
    level: String,
    code: Option<Code>,
    pub spans: Vec<Place>,
    children: Vec<Message>,
    rendered: Option<String>,
}

#[derive(Deserialize)]
struct Code {
    code: String,
}

#[derive(Deserialize)]
pub struct Place {
    pub file_name: String,
    pub line_start: usize,
    pub line_end: usize,
    pub text: Vec<Line>,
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

/// A line that a place touches.
#[derive(Deserialize)]
pub struct Line {
    pub text: String,
    /// The first character of the place in it and the one after its last, counted from 1.
    pub highlight_start: usize,
    pub highlight_end: usize,
}

/// Finds what a place in generated code stands for in the grammar.
pub type Locate<'a> = &'a dyn Fn(&Place) -> Option<Span>;

impl Place {
    /// It, and then the calls of the macros that it is in.
    pub fn with_calls(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |place| Some(&place.expansion.as_ref()?.span))
    }

    fn in_grammar(&self, locate: Locate) -> Option<Span> {
        self.with_calls().find_map(locate)
    }
}

impl Message {
    /// Whether it is an error, and not the count of those.
    pub fn is_error(&self) -> bool {
        self.level == "error" && !self.message.starts_with("aborting due to")
    }

    /// All of it as the compiler would print it.
    pub fn text(&self) -> &str {
        self.rendered.as_deref().unwrap_or(&self.message).trim_end()
    }

    /// `None` if it has nothing to do with the user's Rust. If that `is_alone`, no crate was compiled with it.
    pub fn in_grammar(&self, locate: Locate, is_alone: bool) -> Option<Diagnostic> {
        let mut places: Vec<&Place> = self.spans.iter().collect();
        places.sort_by_key(|place| !place.is_primary);
        let of_children = self.children.iter().flat_map(|child| &child.spans);
        let primary = places.iter().copied().chain(of_children).find_map(|place| place.in_grammar(locate))?;
        let mut diagnostic = Diagnostic::error(primary, &self.message);
        for (place, label) in places.iter().filter_map(|place| Some((place, place.label.as_ref()?))) {
            match place.in_grammar(locate) {
                Some(span) if span == primary && diagnostic.primary.text.is_empty() => diagnostic.label(label),
                Some(span) => diagnostic.also(span, label),
                None if place.is_primary => diagnostic.note(label),
                None => continue,
            };
        }
        let leads_nowhere = self.code.as_ref().is_some_and(|code| UNRESOLVED_PATHS.contains(&code.code.as_str()));
        let is_unresolved = is_alone && (leads_nowhere || self.message.ends_with("in the crate root"));
        for child in &self.children {
            let is_about_ours = child.spans.iter().any(|place| place.in_grammar(locate).is_none());
            let replacement = match &child.spans[..] {
                [only] => only.suggested_replacement.as_deref().map(str::trim).filter(|text| !text.is_empty()),
                _ => None,
            };
            match (child.level.as_str(), replacement) {
                ("help", Some(text)) if !is_about_ours && child.message.contains(&format!("`{text}`")) => {
                    diagnostic.help(&child.message)
                }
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
