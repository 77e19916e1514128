//! Takes a pattern with a back-reference apart: an opener with one group, a lazy stretch, and a closer.

use crate::base::{Diagnostics, Regex, RegexKind};
use crate::grammar::TokenPattern;

/// The most alternatives that one pattern is split into.
const MOST_ALTERNATIVES: usize = 256;

/// What is wrong with a back-reference, and what to do.
type Misuse = (&'static str, &'static str);

const SEVERAL: Misuse = (
    "this repeats more than one text, or has too many alternatives",
    "repeat one group once, and write an alternative for each case of any other",
);
const UNDER_OPERATOR: Misuse = (
    "the group or its repetition stands under an operator, or in another alternative",
    "move the operator into the group, as in `((?:[a-z]+)?)` for `([a-z]+)?`",
);
const REVERSED: Misuse = ("the repetition comes before its group", "put the group in the opener");
const NOT_LAZY: Misuse = (
    "nothing between the group and its repetition is lazy",
    r#"write the stretch as `[]*`, or with `*?` in a pattern: r"[^\n]*?""#,
);
const EMPTY_OPENER: Misuse = ("the opener can be empty", "make it match at least one character");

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
    let patterns = alternatives(&pattern.regex).ok_or(SEVERAL).and_then(|alternatives| {
        let (enclosed, plain): (Vec<_>, Vec<_>) =
            alternatives.into_iter().partition(|items| items.iter().any(Regex::has_reference));
        let plain = (!plain.is_empty()).then(|| Regex::choice(plain.into_iter().map(Regex::sequence).collect()));
        let enclosed = enclosed.iter().map(|items| {
            let closer = take_apart(items)?;
            let regex = Regex::sequence(vec![closer.head.clone(), closer.group.clone(), closer.tail.clone()]);
            if regex.is_nullable() {
                Err(EMPTY_OPENER)
            } else {
                Ok(TokenPattern { regex, closer: Some(closer), ..pattern.clone() })
            }
        });
        plain.map(|regex| Ok(TokenPattern { regex, ..pattern.clone() })).into_iter().chain(enclosed).collect()
    });
    patterns.unwrap_or_else(|(cause, help)| {
        diagnostics
            .error(pattern.span, "a back-reference is only for an opener, a lazy stretch and a closer")
            .label(cause)
            .help(help)
            .note(r#"an example is r"\[(=*)\[(?s:.)*?\]\1\]", or in a rule: "[" level="="* "[" []* "]" level "]""#);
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

fn take_apart(items: &[Regex]) -> Result<Closer, Misuse> {
    let marked = Vec::from_iter((0..items.len()).filter(|&index| items[index].has_reference()));
    let [first, last] = marked[..] else { return Err(UNDER_OPERATOR) };
    let group = match (items[first].kind(), items[last].kind()) {
        (RegexKind::Group(group), RegexKind::BackReference) if !group.has_reference() => group,
        (RegexKind::BackReference, _) => return Err(REVERSED),
        _ => return Err(UNDER_OPERATOR),
    };
    let lazy = (first + 1..last).find(|&index| items[index].is_lazy()).ok_or(NOT_LAZY)?;
    let row = |items: &[Regex]| Regex::sequence(items.into());
    Ok(Closer {
        head: row(&items[..first]),
        group: group.clone(),
        tail: row(&items[first + 1..lazy]),
        stretch: row(&items[lazy..last]),
        rest: row(&items[last + 1..]),
    })
}
