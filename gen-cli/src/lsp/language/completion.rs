//! The keywords that the parser could take at a place.

use super::open_file::View;
use super::shape::Leaf;
use super::vocabulary::is_in_word;
use crate::lsp::highlighting::Colour;
use gen_core::unstable::base::Set;
use gen_core::unstable::syntax::ast::Literal;
use lsp_types::{CompletionItem, CompletionItemKind, Position, TextEdit};

pub fn keywords(View { language, text, shape }: &View, position: Position) -> Vec<CompletionItem> {
    let (offset, source) = (text.offset(position), text.as_str());
    let is_inside = |leaf: &Leaf| match leaf.colour {
        Some(Colour::Comment | Colour::String) => offset < leaf.bytes.end,
        Some(Colour::Number) => offset <= leaf.bytes.end,
        _ => false,
    };
    if shape.leaf_before(offset).is_some_and(is_inside) {
        return Vec::new();
    }
    let word = source[..offset].trim_end_matches(is_in_word).len();
    let after = source[offset..].trim_start_matches(is_in_word);
    let fitting = |start: usize| {
        let found = language.recoverer.continuations(&source[..start], after);
        let spellings = found.tokens.iter().flat_map(|&token| language.vocabulary.spellings(token, found.mode));
        let (typed, mut seen) = (&source[start..offset], Set::default());
        // The editor narrows the list down by the word, but knows nothing of the marks before that.
        let labels =
            spellings.map(|own| spelt_like(own, typed)).filter(|label| start == word || label.starts_with(typed));
        Vec::from_iter(labels.filter(|label| seen.insert(label.clone())).map(|label| CompletionItem {
            text_edit: Some(TextEdit::new(text.range(start..offset), label.clone()).into()),
            kind: Some(CompletionItemKind::KEYWORD),
            label,
            ..Default::default()
        }))
    };
    // A keyword can begin with a mark, as `@media` does, or have one in it, as `font-face` does.
    let begun = language.vocabulary.begun_keyword(&source[..offset]).map(|length| offset - length);
    begun.filter(|&start| start < word).map(fitting).filter(|items| !items.is_empty()).unwrap_or_else(|| fitting(word))
}

/// `keyword` in the case of what has been `typed`, if its case is free.
fn spelt_like(keyword: &Literal, typed: &str) -> String {
    match keyword.ignores_case {
        true if typed.contains(char::is_lowercase) => keyword.text.to_lowercase(),
        true if typed.contains(char::is_uppercase) => keyword.text.to_uppercase(),
        _ => keyword.text.clone(),
    }
}
