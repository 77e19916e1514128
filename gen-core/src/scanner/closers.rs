//! The automata with which a closer is searched for. No automaton can compare two texts, so the runtime does that.

use super::nfa::Wanted;
use crate::base::{CharSet, Diagnostics, Direction, Regex, RegexKind, every_character, intersect};
use crate::grammar::{Closer, Grammar};
use crate::runtime::closers::SHORT_TAG;

/// Something for each part of a [`Closer`].
#[derive(Clone, Copy, Debug)]
pub struct CloserParts<T> {
    /// The opener before its group.
    pub head: T,
    /// The group.
    pub group: T,
    /// The opener after its group.
    pub tail: T,
    /// The stretch, which matches at each place where the tag may stand.
    pub stretch: T,
    /// The closer after the tag.
    pub rest: T,
    /// Matches all tags, and perhaps more, wherever they stand.
    pub tags: T,
}

impl<T> CloserParts<T> {
    /// The parts with their names, in the order that the runtime knows them by.
    pub fn named(&self) -> [(&'static str, &T); 6] {
        let Self { head, group, tail, stretch, rest, tags } = self;
        [("head", head), ("group", group), ("tail", tail), ("stretch", stretch), ("rest", rest), ("tags", tags)]
    }

    /// What `change` makes of each.
    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> CloserParts<U> {
        let [head, group, tail, stretch, rest, tags] = self.named().map(|(_, part)| change(part));
        CloserParts { head, group, tail, stretch, rest, tags }
    }
}

/// The expression of each probe.
pub fn parts(Closer { head, group, tail, stretch, rest }: &Closer) -> CloserParts<(Regex, Wanted)> {
    // Looking at the rest of the opener makes each part end where it does in a match of the whole.
    let before = |part: &Regex, others: &[&Regex]| {
        let body = Regex::sequence(others.iter().copied().cloned().collect());
        let look = Regex::new(RegexKind::Look { body, direction: Direction::Ahead, is_wanted: true });
        (Regex::sequence(vec![part.clone(), look]), Wanted::Preferred)
    };
    let (body, max) = (Regex::new(RegexKind::Set(group.characters())), short_length(group));
    CloserParts {
        head: before(head, &[group, tail]),
        group: before(group, &[tail]),
        tail: (tail.clone(), Wanted::Preferred),
        stretch: (stretch.clone(), Wanted::All),
        rest: (rest.clone(), Wanted::Preferred),
        tags: (Regex::new(RegexKind::Repeat { body, min: 0, max, is_lazy: false }), Wanted::All),
    }
}

/// The most characters that a match of `regex` has, unless that is more than a short tag has.
fn short_length(regex: &Regex) -> Option<u32> {
    let parts = regex.kind().consumed_parts().iter().map(short_length).collect::<Option<Vec<_>>>()?.into_iter();
    let length = match regex.kind() {
        RegexKind::Set(_) => 1,
        RegexKind::Choice(_) => parts.max().unwrap_or(0),
        RegexKind::Repeat { max, .. } => parts.sum::<u32>().checked_mul((*max)?)?,
        _ => parts.sum(),
    };
    (length as usize <= SHORT_TAG).then_some(length)
}

/// The characters that can stand before the end of a match of `regex`, given those that can stand `before` it.
fn last_characters(regex: &Regex, mut before: CharSet) -> CharSet {
    match regex.kind() {
        RegexKind::Set(set) => return set.clone(),
        RegexKind::Choice(parts) => {
            let mut all = CharSet::empty();
            parts.iter().for_each(|part| all.union(&last_characters(part, before.clone())));
            return all;
        }
        RegexKind::Repeat { body, min: 0, .. } => before.union(&last_characters(body, before.clone())),
        RegexKind::Look { body, direction: Direction::Behind, is_wanted: false } => {
            before.difference(&body.characters())
        }
        kind => return kind.consumed_parts().iter().fold(before, |before, part| last_characters(part, before)),
    }
    before
}

/// Warns where tags can overlap one another, so that each place in a long run of their characters begins a long one.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for pattern in grammar.patterns.values() {
        let Some(closer) = pattern.closer.as_ref().filter(|closer| short_length(&closer.group).is_none()) else {
            continue;
        };
        let can_overlap = |(_, before): &(&str, &Regex)| {
            intersect(&last_characters(before, every_character()), &closer.group.characters())
        };
        if let Some((side, _)) = [("opener", &closer.head), ("closer", &closer.stretch)].into_iter().find(can_overlap) {
            diagnostics
                .warning(pattern.span, "on some inputs, finding this token's closer takes quadratic time")
                .label(format!("nothing in the {side} marks where the repeated text begins"))
                .help(format!("bound the group, as with `{{1,{SHORT_TAG}}}` in place of `+`"))
                .help(format!("or, in the {side}, put a character before that text that it cannot hold"));
        }
    }
}
