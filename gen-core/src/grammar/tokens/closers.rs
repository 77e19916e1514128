//! Takes a pattern with a back-reference apart: an opener with one group, a lazy stretch, and a closer.

use crate::base::{Diagnostics, Regex, RegexKind};
use crate::grammar::TokenPattern;

/// The most alternatives that one pattern is split into.
const MOST_ALTERNATIVES: usize = 256;

/// The parts of a pattern with a back-reference, in order. In `\[(=*)\[.*?\]\1\]` they are `\[`, `=*`, `\[`, `.*?\]`
/// and `\]`. The text that the group matches is the *tag*.
#[derive(Clone, Debug)]
pub struct Closer {
    /// The opener before its group.
    pub head: Regex,
    /// The group.
    pub group: Regex,
    /// The opener after its group.
    pub tail: Regex,
    /// The lazy stretch, and the closer up to the back-reference.
    pub stretch: Regex,
    /// The closer after the back-reference.
    pub rest: Regex,
}

/// `pattern`, with a pattern of its own for each alternative that has a back-reference.
pub fn split(pattern: TokenPattern, diagnostics: &mut Diagnostics) -> Vec<TokenPattern> {
    if !pattern.regex.has_reference() {
        return vec![pattern];
    }
    let patterns = alternatives(&pattern.regex).and_then(|alternatives| {
        let (enclosed, plain): (Vec<_>, Vec<_>) =
            alternatives.into_iter().partition(|items| items.iter().any(Regex::has_reference));
        let plain = (!plain.is_empty()).then(|| Regex::choice(plain.into_iter().map(Regex::sequence).collect()));
        let enclosed = enclosed.iter().map(|items| {
            let closer = take_apart(items)?;
            let regex = Regex::sequence(vec![closer.head.clone(), closer.group.clone(), closer.tail.clone()]);
            (!regex.is_nullable()).then(|| TokenPattern { regex, closer: Some(closer), ..pattern.clone() })
        });
        plain.map(|regex| Some(TokenPattern { regex, ..pattern.clone() })).into_iter().chain(enclosed).collect()
    });
    patterns.unwrap_or_else(|| {
        diagnostics
            .error(pattern.span, "a back-reference is only for an opener, a lazy stretch and a closer")
            .note("the opener is never empty and has one group, the closer names that once, and neither stands under an operator")
            .help(r#"for example, r"\[(=*)\[(?s:.)*?\]\1\]", or in a rule: "[" level="="* "[" []* "]" level "]""#);
        Vec::new()
    })
}

/// `regex` as a choice of rows, written out only as far as there are groups and back-references.
fn alternatives(regex: &Regex) -> Option<Vec<Vec<Regex>>> {
    let within_bounds = |rows: Vec<Vec<Regex>>| {
        let has_one_pair = |row: &Vec<Regex>| row.iter().filter(|item| item.has_reference()).count() <= 2;
        (rows.len() <= MOST_ALTERNATIVES && rows.iter().all(has_one_pair)).then_some(rows)
    };
    match regex.kind() {
        RegexKind::Choice(parts) if regex.has_reference() => {
            parts.iter().try_fold(Vec::new(), |rows, part| within_bounds([rows, alternatives(part)?].concat()))
        }
        RegexKind::Sequence(parts) if regex.has_reference() => parts.iter().try_fold(vec![Vec::new()], |rows, part| {
            let endings = alternatives(part)?;
            within_bounds(rows.iter().flat_map(|row| endings.iter().map(move |end| [&row[..], end].concat())).collect())
        }),
        _ => Some(vec![vec![regex.clone()]]),
    }
}

fn take_apart(items: &[Regex]) -> Option<Closer> {
    let (first, last) = (items.iter().position(Regex::has_reference)?, items.iter().rposition(Regex::has_reference)?);
    let (RegexKind::Group(group), RegexKind::BackReference) = (items[first].kind(), items[last].kind()) else {
        return None;
    };
    let lazy = (first + 1..last).find(|&index| items[index].is_lazy()).filter(|_| !group.has_reference())?;
    let row = |items: &[Regex]| Regex::sequence(items.into());
    Some(Closer {
        head: row(&items[..first]),
        group: group.clone(),
        tail: row(&items[first + 1..lazy]),
        stretch: row(&items[lazy..last]),
        rest: row(&items[last + 1..]),
    })
}
