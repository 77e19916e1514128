//! Documents, ours and tree-sitter's, and the edits that they are given.

use fastrand::Rng;
use harness::Result;
use std::time::Duration;
use test_support::edits::Edit;

/// A text with its tree.
pub trait Edited {
    /// Makes `edit`. Gives how long that has taken, and whether the text is now valid.
    fn edit(&mut self, edit: &Edit) -> (Duration, bool);

    /// Whether parsing the text anew gives the same.
    fn is_as_parsed_afresh(&self) -> bool;
}

/// Parses a text.
pub type Opens = fn(&str) -> Box<dyn Edited>;

/// What opens a document with the parser called `name`.
pub fn opener(name: &str) -> Result<Opens> {
    let all = crate::ours::DOCUMENTS.iter();
    #[cfg(feature = "peers")]
    let all = all.chain(crate::peers::DOCUMENTS);
    Ok(all.into_iter().find(|own| own.0 == name).ok_or(format!("{name} is not compiled"))?.1)
}

/// `count` edits at random places: a letter is put before another, and taken out again.
pub fn in_names(text: &str, count: usize) -> Vec<Edit> {
    let mut rng = Rng::with_seed(1);
    let places = std::iter::repeat_with(|| rng.usize(..text.len()))
        .filter(|&place| text.as_bytes()[place].is_ascii_alphabetic());
    places.flat_map(|place| [(place..place, "q".into()), (place..place + 1, String::new())]).take(count).collect()
}

/// About `count` edits: a random line is deleted but for its indentation, and typed again key by key.
pub fn typing(text: &str, count: usize) -> Vec<Edit> {
    let lines = Vec::from_iter(text.lines().map(str::trim).filter(|line| (1..120).contains(&line.len())));
    let (mut rng, mut edits) = (Rng::with_seed(2), Vec::new());
    while let Some(line) = rng.choice(&lines).filter(|_| edits.len() < count) {
        let start = line.as_ptr().addr() - text.as_ptr().addr();
        edits.push((start..start + line.len(), String::new()));
        edits.extend(line.char_indices().map(|(offset, key)| (start + offset..start + offset, key.into())));
    }
    edits
}
