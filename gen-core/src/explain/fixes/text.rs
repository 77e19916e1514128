//! Makes the edits of a fix to the text of a grammar.

use crate::base::{Arrange, Edit, Fix, Sources, Span};
use crate::syntax;

/// The stretches of `sources` that `fix` replaces, in order, each with its new text.
pub fn replacements(sources: &Sources, fix: &Fix) -> Vec<(Span, String)> {
    let source = sources.text();
    let (mut replaced, mut added) = (Vec::new(), String::new());
    for edit in &fix.edits {
        match edit {
            Edit::Replace { span, text } => replaced.push((*span, text.clone())),
            Edit::Add(directive) => added += &format!("{directive}\n"),
            Edit::Set { directive, value } => {
                let (tokens, name) = (syntax::token_texts(source), format!("%{directive}"));
                match tokens.iter().skip_while(|(_, text)| *text != name).nth(1) {
                    Some(&(span, _)) => replaced.push((span, value.clone())),
                    None => added += &format!("{name} {value};\n"),
                }
            }
        }
    }
    if !added.is_empty() {
        let line_end = if sources.main().text.ends_with('\n') { "" } else { "\n" };
        replaced.push((Span::new(source.len(), source.len()), format!("{line_end}{added}")));
    }
    replaced.arrange_by(|&(span, _)| span);
    replaced
}
