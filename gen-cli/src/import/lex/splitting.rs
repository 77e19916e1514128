//! Takes lex's patterns apart.

use super::pattern::Pattern;
use gen_core::unstable::syntax::ast::Count;
use std::rc::Rc;

/// Two patterns that match in turn.
pub type Split = (Pattern, Pattern);

const MOST_SPLITS: usize = 400;
const LONGEST_TEXT: usize = 64;

fn one_fewer(body: &Pattern, count: Count) -> Pattern {
    body.clone().repeated(Count { min: count.min.saturating_sub(1), max: count.max.map(|max| max.saturating_sub(1)) })
}

impl Pattern {
    /// Each way to begin: a pattern for one character or byte, and what comes after it.
    pub fn steps(&self) -> Vec<Split> {
        let before =
            |part: &Self, next: Self| part.steps().into_iter().map(move |(first, rest)| (first, rest.then(&next)));
        match self {
            Self::Text(literal) => {
                let (first, rest) = literal.text.split_at(literal.text.chars().next().map_or(0, char::len_utf8));
                vec![(Self::text(first.into(), literal.ignores_case), Self::text(rest.into(), literal.ignores_case))]
            }
            Self::Set(_) | Self::Bytes(_) => vec![(self.clone(), Self::EMPTY)],
            Self::Sequence(parts) => {
                let len = parts.iter().position(|part| !part.is_nullable()).map_or(parts.len(), |solid| solid + 1);
                (0..len).flat_map(|index| before(&parts[index], Self::sequence(parts[index + 1..].to_vec()))).collect()
            }
            Self::Repeat(body, count) => before(body, one_fewer(body, *count)).collect(),
            _ => self.parts().iter().flat_map(Self::steps).collect(),
        }
    }

    /// Its texts, parted after `len` characters. `None` if some are shorter, or there are too many ways.
    pub fn after_first(&self, len: usize) -> Option<Vec<Split>> {
        let mut splits = vec![(Self::EMPTY, self.clone())];
        for _ in 0..(len <= LONGEST_TEXT).then_some(len)? {
            let mut longer: Vec<Split> = Vec::new();
            for (head, rest) in splits {
                (!rest.is_nullable() && longer.len() <= MOST_SPLITS).then_some(())?;
                for (next, rest) in rest.steps() {
                    match longer.iter_mut().find(|(_, known)| *known == rest) {
                        Some((known, _)) => *known = Self::any_of([known.clone(), head.then(&next)])?,
                        None => longer.push((head.then(&next), rest)),
                    }
                }
            }
            longer.iter().all(|(head, _)| head.size() <= MOST_SPLITS).then_some(())?;
            splits = longer;
        }
        Some(splits)
    }

    /// The same, `len` characters before their ends.
    pub fn before_last(&self, len: usize) -> Option<Vec<Split>> {
        Some(self.reversed().after_first(len)?.iter().map(|(last, head)| (head.reversed(), last.reversed())).collect())
    }

    fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    fn reversed(&self) -> Self {
        match self {
            Self::Text(literal) => Self::text(literal.text.chars().rev().collect(), literal.ignores_case),
            Self::Sequence(parts) => Self::Sequence(parts.iter().rev().map(Self::reversed).collect()),
            _ => self.with_parts(self.parts().iter().map(Self::reversed).collect()),
        }
    }

    /// The same kind of pattern, made of other parts.
    pub fn with_parts(&self, parts: Vec<Self>) -> Self {
        match self {
            Self::Sequence(_) => Self::sequence(parts),
            Self::Choice(_) => Self::choice(parts),
            Self::Repeat(_, count) => Self::sequence(parts).repeated(*count),
            Self::Named(named) => Self::Named(Rc::new((named.0.clone(), Self::sequence(parts)))),
            _ => self.clone(),
        }
    }

    /// Splits that together part each of its texts at every place but its ends. `None` if there are too many.
    pub fn inner_splits(&self) -> Option<Vec<Split>> {
        let mut splits = Vec::new();
        // Adds the place before `part`, unless that is the start, and the places in it.
        let mut add = |before: Self, part: &Self, after: Self| {
            splits.extend(part.inner_splits()?.iter().map(|(left, right)| (before.then(left), right.then(&after))));
            splits.extend((before != Self::EMPTY).then(|| (before, part.then(&after))));
            (splits.len() <= MOST_SPLITS).then_some(())
        };
        match self {
            Self::Text(literal) => {
                let text = |text: &str| Self::text(text.into(), literal.ignores_case);
                for (index, c) in literal.text.char_indices().skip(1) {
                    let (before, rest) = literal.text.split_at(index);
                    add(text(before), &text(&c.to_string()), text(&rest[c.len_utf8()..]))?;
                }
            }
            Self::Sequence(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    add(Self::sequence(parts[..index].to_vec()), part, Self::sequence(parts[index + 1..].to_vec()))?;
                }
            }
            Self::Repeat(body, Count { min, max }) => {
                for done in 0..max.unwrap_or((*min).max(1)) {
                    // Without a limit, the last round stands for all later ones.
                    let most = max.map_or((done + 1 < *min).then_some(done), |_| Some(done));
                    let left = Count { min: min.saturating_sub(done + 1), max: max.map(|max| max - done - 1) };
                    let body = || (**body).clone();
                    add(body().repeated(Count { min: done, max: most }), &body(), body().repeated(left))?;
                }
            }
            _ => self.parts().iter().try_for_each(|part| add(Self::EMPTY, part, Self::EMPTY))?,
        }
        Some(splits)
    }

    /// A pattern that a text begins with exactly if it begins with this one, without what is optional at the end.
    pub fn shortened(&self) -> Self {
        match self {
            _ if self.is_nullable() && !self.looks_around() => Self::EMPTY,
            Self::Sequence(parts) if !self.looks_around() => {
                let last = parts.iter().rposition(|part| !part.is_nullable()).unwrap_or(0);
                Self::sequence(parts[..last].to_vec()).then(&parts[last].shortened())
            }
            Self::Choice(parts) => Self::any_of(parts.iter().map(Self::shortened)).unwrap_or(Self::EMPTY),
            Self::Repeat(body, Count { min: 1, .. }) => body.shortened(),
            _ => self.clone(),
        }
    }

    /// Its texts, if they are few and ASCII.
    pub fn texts(&self) -> Option<Vec<String>> {
        let (mut pending, mut texts) = (vec![(String::new(), self.clone())], Vec::new());
        let mut budget = MOST_SPLITS;
        while let Some((text, rest)) = pending.pop() {
            for (first, rest) in rest.steps() {
                for c in first.first_characters().iter().flat_map(|range| range.start()..=range.end()) {
                    budget = budget.checked_sub(1).filter(|_| c.is_ascii())?;
                    pending.push((format!("{text}{c}"), rest.clone()));
                }
            }
            texts.extend((rest.is_nullable() && !text.is_empty()).then_some(text));
        }
        texts.sort();
        texts.dedup();
        Some(texts)
    }
}
