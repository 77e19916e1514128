//! The mistakes that people make in Lua and Python, put into real files at seeded places.

use fastrand::Rng;
use gen_core::{NodeRole, Tree};
use std::ops::Range;

/// A kind of mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// One of these tokens is left out.
    Missing(&'static [&'static str]),
    /// An indented line loses one to three spaces.
    BadDedent,
    /// A line gains one to four.
    StrayIndent,
}

impl Mistake {
    /// Those of Python, with their titles.
    pub const OF_PYTHON: [(&str, Self); 5] = [
        ("missing closer", Self::Missing(&[")", "]", "}"])),
        ("missing opener", Self::Missing(&["(", "[", "{"])),
        ("missing colon", Self::Missing(&[":"])),
        ("bad dedent", Self::BadDedent),
        ("stray indent", Self::StrayIndent),
    ];

    /// That of Lua.
    pub const MISSING_END: Self = Self::Missing(&["end"]);

    /// `text`, whose `tree` has no error, with this mistake at any of the places that it can have.
    pub fn made(self, text: &str, tree: &Tree, rng: &mut Rng) -> Option<String> {
        let tokens = tree.root().descendants().filter(|node| node.role() == NodeRole::Token);
        let (mut places, mut begins_line): (Vec<Range<usize>>, _) = (Vec::new(), true);
        for token in tokens {
            let span = token.span();
            match self {
                Self::Missing(texts) => places.extend(texts.contains(&&text[span.clone()]).then_some(span)),
                _ if span.is_empty() => begins_line = true,
                _ if std::mem::take(&mut begins_line) => {
                    let has_room = self == Self::StrayIndent || text[..span.start].ends_with("    ");
                    places.extend(has_room.then_some(span.start..span.start));
                }
                _ => {}
            }
        }
        let Range { start, end } = rng.choice(places)?;
        // A space takes the place of a token, so that its neighbours do not become one.
        let is_between_words = !text[..start].ends_with(char::is_whitespace);
        let (start, spaces) = match self {
            Self::Missing(_) => (start, usize::from(is_between_words)),
            Self::BadDedent => (start - rng.usize(1..=3), 0),
            Self::StrayIndent => (start, rng.usize(1..=4)),
        };
        Some(format!("{}{}{}", &text[..start], " ".repeat(spaces), &text[end..]))
    }
}

/// The depth and the name of each node but for trivia. An inserted token counts like any other.
pub fn shape(tree: &Tree) -> Vec<(usize, String)> {
    let nodes = tree.nodes().filter(|(_, node)| node.role() != NodeRole::Trivia);
    nodes.map(|(depth, node)| (depth, node.name().to_owned())).collect()
}
