//! What syntax errors call tokens.

use crate::base::{Id, IdVec, Regex, RegexKind, only_member, words};
use crate::grammar::{Grammar, TokenId, TokenOrigin};
use crate::runtime::message::without_article;
use crate::syntax::ast::Literal;

/// A longer fixed text is not worked out. Fragments can double it at each step.
const LONGEST_TEXT: usize = 40;
/// How many parts of one token's pattern are looked at.
const MOST_PARTS: usize = 2_000;

/// The one text that `regex` matches, whatever its looks ask of the text around it.
fn only_text(regex: &Regex) -> Option<Literal> {
    let (mut literal, mut pending) = (Literal { text: String::new(), ignores_case: false }, vec![regex]);
    for _ in 0..MOST_PARTS {
        let Some(regex) = pending.pop() else { return Some(literal).filter(|own| own.text.len() <= LONGEST_TEXT) };
        match regex.kind() {
            RegexKind::Set(set) => {
                let mut members = set.iter().flat_map(|range| range.start()..=range.end());
                let (upper, lower) = (members.next()?, members.next());
                // Unicode folds two more letters to `s` and `k`.
                let is_folded = upper.is_ascii_uppercase()
                    && lower == Some(upper.to_ascii_lowercase())
                    && members.all(|other| "ſ\u{212a}".contains(other));
                literal.text.push(only_member(set).or(lower.filter(|_| is_folded))?);
                literal.ignores_case |= is_folded;
            }
            RegexKind::Sequence(parts) => pending.extend(parts.iter().rev()),
            RegexKind::Choice(parts) if parts.len() == 1 => pending.push(&parts[0]),
            RegexKind::Look { .. } => {}
            _ => return None,
        }
    }
    None
}

/// The text of each token that has just one.
pub fn texts(grammar: &Grammar) -> IdVec<TokenId, Option<Literal>> {
    let mut patterns: IdVec<TokenId, Vec<_>> = IdVec::filled(grammar.tokens.len(), Vec::new());
    grammar.patterns.values().for_each(|pattern| patterns[pattern.token].push(pattern));
    let texts = grammar.tokens.iter().map(|(id, token)| match patterns[id][..] {
        [only] if token.literal.is_none() && only.closer.is_none() && !grammar.reads_names => only_text(&only.regex),
        _ => token.literal.clone(),
    });
    texts.map(|text| text.filter(|literal| !literal.text.is_empty())).collect()
}

/// The texts of each token that has only a few, as `r"true|false"` has.
#[cfg(feature = "full")]
pub fn all_texts(grammar: &Grammar) -> IdVec<TokenId, Vec<Literal>> {
    let mut texts: IdVec<TokenId, Option<Vec<Literal>>> = IdVec::filled(grammar.tokens.len(), Some(Vec::new()));
    for pattern in grammar.patterns.values() {
        let regex = grammar.scanning.without_selector_set(&pattern.regex);
        let choices = if let RegexKind::Choice(parts) = regex.kind() { parts } else { std::slice::from_ref(regex) };
        let own: Option<Vec<_>> = match &grammar.tokens[pattern.token].literal {
            Some(literal) => Some(vec![literal.clone()]),
            None => choices.iter().map(only_text).map(|text| text.filter(|_| pattern.closer.is_none())).collect(),
        };
        texts[pattern.token] = texts[pattern.token].take().zip(own).map(|(earlier, own)| [earlier, own].concat());
    }
    texts.into_values().map(Option::unwrap_or_default).collect()
}

/// `name` after "a" or "an", unless it is a plural such as `Args`.
pub fn with_article(name: &str) -> String {
    if name.strip_suffix('s').is_some_and(|stem| stem.len() > 2 && !stem.ends_with(['a', 'i', 's', 'u'])) {
        return name.into();
    }
    // A single letter is spoken by its name.
    let vowels = if name.len() == 1 { "AEFHILMNORSX" } else { "aeioAEIO" };
    format!("{} {name}", if name.starts_with(|c| vowels.contains(c)) { "an" } else { "a" })
}

/// What a message calls `token`, whose text is `literal` if that is fixed.
pub fn phrase(grammar: &Grammar, token: TokenId, literal: Option<&Literal>) -> String {
    let own = &grammar.tokens[token];
    let layout = grammar.scanning.layout.iter().flat_map(|layout| layout.tokens);
    let layout = layout.zip(["an indented block", "end of block", "end of line"]).find(|&(other, _)| other == token);
    match (literal, layout) {
        _ if own.alias.is_some() => grammar.spoken_name(token).into(),
        (_, Some((_, name))) => name.into(),
        (Some(Literal { text, ignores_case: true }), _)
            if own.origin == TokenOrigin::Named && !own.name.contains(char::is_lowercase) =>
        {
            text.to_uppercase()
        }
        (Some(Literal { text, .. }), _) => words::quoted(text),
        _ if own.origin == TokenOrigin::Named && !grammar.reads_names => with_article(&own.name),
        _ => grammar.spoken_name(token).into(),
    }
}

/// Whether `regex` has a part that takes nearly any character, as the inside of a string does.
fn has_free_text(regex: &Regex) -> bool {
    let mut pending = vec![regex];
    let parts = std::iter::from_fn(|| {
        let kind = pending.pop()?.kind();
        pending.extend(kind.parts().iter().filter(|_| !matches!(kind, RegexKind::Look { .. })));
        Some(kind)
    });
    parts
        .take(MOST_PARTS)
        .any(|kind| matches!(kind, RegexKind::Set(set) if " a0+".chars().all(|c| crate::base::holds(set, c))))
}

/// By the runtime's number of a token, what to call it after "this" if it holds free text, and else nothing.
pub fn nouns(grammar: &Grammar) -> Vec<&str> {
    let mut nouns = vec![""; grammar.tokens.len() + 1];
    for pattern in grammar.patterns.values().filter(|own| own.closer.is_some() || has_free_text(&own.regex)) {
        let token = &grammar.tokens[pattern.token];
        nouns[pattern.token.index()] = match &token.alias {
            Some(alias) => without_article(alias),
            None if token.is_skipped => "comment",
            None if token.origin == TokenOrigin::Named => &token.name,
            None => "string",
        };
    }
    nouns
}
