//! Finds which of lex's patterns match the same texts.

use super::pattern::{Pattern, in_any_case, set_of};
use gen_core::unstable::base::{Id, Map, Regex, RegexKind};
use gen_core::unstable::scanner::{self, Texts};
use std::rc::Rc;

/// The number of the pattern that makes the automaton too large.
pub struct TooLarge(pub usize);

/// For each text that some of `patterns` match, their numbers in order; each such list once.
pub fn overlaps(patterns: &[&Pattern]) -> Result<Vec<Vec<usize>>, TooLarge> {
    lists(patterns.iter().copied(), Texts::All)
}

/// The same for the texts of `own`, with the numbers of the `others` that match them.
pub fn overlaps_with<'p>(
    own: &'p Pattern,
    others: impl Iterator<Item = &'p Pattern>,
) -> Result<Vec<Vec<usize>>, TooLarge> {
    let lists = lists([own].into_iter().chain(others), Texts::OfFirst)?;
    Ok(lists.iter().map(|list| list[1..].iter().map(|number| number - 1).collect()).collect())
}

/// Whether some text matches both.
pub fn meet(first: &Pattern, second: &Pattern) -> Result<bool, TooLarge> {
    Ok(overlaps_with(first, [second].into_iter())?.iter().any(|others| !others.is_empty()))
}

fn lists<'p>(patterns: impl Iterator<Item = &'p Pattern>, texts: Texts) -> Result<Vec<Vec<usize>>, TooLarge> {
    let mut fragments = Map::default();
    let regexes = Vec::from_iter(patterns.map(|pattern| regex(pattern, &mut fragments)));
    let lists = scanner::overlaps(&regexes, texts).map_err(|culprit| TooLarge(culprit.index()))?;
    Ok(lists.into_iter().map(|list| list.into_iter().map(Id::index).collect()).collect())
}

/// `pattern` as an expression. Each of the `fragments` is made once, since nested ones can double with each level.
fn regex(pattern: &Pattern, fragments: &mut Map<*const (String, Pattern), Regex>) -> Regex {
    match pattern {
        Pattern::Text(literal) => {
            let letter = |c| if literal.ignores_case { in_any_case(&set_of(c, c)) } else { set_of(c, c) };
            Regex::sequence(literal.text.chars().map(|c| Regex::new(RegexKind::Set(letter(c)))).collect())
        }
        Pattern::Set(set) => Regex::new(RegexKind::Set(set.clone())),
        Pattern::Sequence(parts) => Regex::sequence(parts.iter().map(|part| regex(part, fragments)).collect()),
        Pattern::Repeat(body, count) => Regex::new(RegexKind::Repeat {
            body: regex(body, fragments),
            min: count.min,
            max: count.max,
            is_lazy: false,
        }),
        Pattern::Named(named) => fragments.get(&Rc::as_ptr(named)).cloned().unwrap_or_else(|| {
            let body = regex(&named.1, fragments);
            fragments.entry(Rc::as_ptr(named)).or_insert(body).clone()
        }),
        _ => Regex::choice(pattern.parts().iter().map(|part| regex(part, fragments)).collect()),
    }
}
