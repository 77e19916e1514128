//! Sets of characters.

/// A set of characters.
pub type CharSet = regex_syntax::hir::ClassUnicode;

/// The set of all characters.
pub fn every_character() -> CharSet {
    CharSet::new([regex_syntax::hir::ClassUnicodeRange::new('\0', char::MAX)])
}

/// Whether `c` is in `set`.
pub fn holds(set: &CharSet, c: char) -> bool {
    set.iter().any(|range| (range.start()..=range.end()).contains(&c))
}

/// Whether some character is in both.
pub fn intersect(first: &CharSet, second: &CharSet) -> bool {
    let mut both = first.clone();
    both.intersect(second);
    !both.ranges().is_empty()
}

/// The character in `set`, if there is just one.
pub fn only_member(set: &CharSet) -> Option<char> {
    match set.ranges() {
        [range] if range.len() == 1 => Some(range.start()),
        _ => None,
    }
}

/// `set` as a class of the notation, by its complement where that is shorter.
pub fn describe_set(set: &CharSet) -> String {
    let mut complement = set.clone();
    complement.negate();
    let holds_last = set.ranges().last().is_some_and(|range| range.end() == char::MAX);
    let (mut text, shown) = match complement.ranges() {
        [] => return "[]".into(),
        // With nothing between its brackets, the empty set would read as any character.
        ranges if set.ranges().is_empty() || (holds_last && ranges.len() <= set.ranges().len()) => {
            (String::from("[^"), ranges)
        }
        _ => (String::from("["), set.ranges()),
    };
    for range in shown {
        push_class_char(&mut text, range.start());
        if range.len() > 2 {
            text.push('-');
        }
        if range.len() > 1 {
            push_class_char(&mut text, range.end());
        }
    }
    text + "]"
}

fn push_class_char(text: &mut String, c: char) {
    match c {
        '\\' | ']' | '^' | '-' => text.extend(['\\', c]),
        '"' | '\'' => text.push(c),
        '\0' => text.push_str("\\x00"),
        _ => text.extend(c.escape_debug()),
    }
}
