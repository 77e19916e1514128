//! Seeded edits of a text, and the comparison of a document with parsing its text afresh.

use fastrand::Rng;
use gen_core::unstable::interpret::{Document, Recoverer, Repaired};
use gen_core::{Node, Tree};
use std::collections::HashSet;
use std::ops::Range;

/// The bytes that are replaced, and what replaces them.
pub type Edit = (Range<usize>, String);

/// Makes edits as a writer would: most are taken back soon, so that the text is often valid.
#[derive(Debug)]
pub struct Editor {
    /// The text with all edits so far.
    pub text: String,
    rng: Rng,
    /// What is typed, beside pieces of the text itself.
    words: Vec<String>,
    undoing: Vec<Edit>,
}

impl Editor {
    /// What opens a comment or a string in Lua or Python, and other things that people type.
    pub const WORDS: [&str; 26] = [
        "--[[", "]]", "[==[", "--", "#", "\"", "'", "\"\"\"", "\\", "\n", "\n    ", " ", "\t", "(", ")", "{", "]", ",",
        ":", "=", " end ", " do ", "if ", "x", "é", "1",
    ];

    /// An editor of `text` that types `words`.
    pub fn new(text: &str, words: impl IntoIterator<Item = impl Into<String>>, seed: u64) -> Self {
        let words = words.into_iter().map(Into::into).collect();
        Self { text: text.into(), rng: Rng::with_seed(seed), words, undoing: Vec::new() }
    }

    fn place(&mut self) -> usize {
        let near = self.undoing.last().filter(|_| self.rng.bool()).map(|(range, _)| range.start);
        let place = match (near, self.rng.u8(..30)) {
            (_, 0) => 0,
            (_, 1) => self.text.len(),
            (Some(near), _) => (near + self.rng.usize(..1200)).saturating_sub(600),
            (None, _) => self.rng.usize(..=self.text.len()),
        };
        self.text.floor_char_boundary(place)
    }

    /// The line around `place`, with its end.
    fn line(&self, place: usize) -> Range<usize> {
        self.text[..place].rfind('\n').map_or(0, |end| end + 1)
            ..self.text[place..].find('\n').map_or(place, |end| place + end + 1)
    }

    fn draw(&mut self) -> Edit {
        let (place, other) = (self.place(), self.place());
        let (line, longest) = (self.line(place), [3, 30, 3000][self.rng.usize(..3)]);
        let end = self.text.floor_char_boundary(place + self.rng.usize(..=longest));
        let indentation = self.text[line.clone()].bytes().take_while(|byte| b" \t".contains(byte)).count();
        match self.rng.u8(..10) {
            0..4 => (place..place, self.rng.choice(&self.words).unwrap().clone()),
            4 => (place..end, String::new()),
            5 => (line.start..line.start + indentation, " ".repeat(self.rng.usize(..=indentation + 4))),
            6 => (line.clone(), self.text[line].repeat(self.rng.usize(..3))),
            7 => (other..other, self.text[place..end].into()),
            _ => (place..place, self.text[place..self.text.ceil_char_boundary(place + 1)].into()),
        }
    }

    /// The next edit, which is made.
    pub fn edit(&mut self) -> Edit {
        let undone = self.undoing.pop_if(|_| self.rng.u8(..10) < 6);
        let (range, inserted) = undone.clone().unwrap_or_else(|| self.draw());
        if undone.is_none() {
            self.undoing.push((range.start..range.start + inserted.len(), self.text[range.clone()].into()));
        }
        self.text.replace_range(range.clone(), &inserted);
        (range, inserted)
    }
}

/// Each token of `tree` that has text: its span, and its role and name with those of all rules around it.
fn leaves(tree: &Tree) -> Vec<(Range<usize>, u64)> {
    use std::hash::{DefaultHasher, Hash, Hasher};
    let mut path = vec![0];
    let leaf = |(depth, node): (usize, Node)| {
        let mut hasher = DefaultHasher::new();
        (path[depth], node.name(), node.role()).hash(&mut hasher);
        path.truncate(depth + 1);
        path.push(hasher.finish());
        (node.is_token() && !node.span().is_empty()).then(|| (node.span(), hasher.finish()))
    };
    tree.nodes().filter_map(leaf).collect()
}

/// Asserts that `document` has the tree and the errors of `fresh`, and that its nodes know their places in that.
fn assert_same(document: &Document, recoverer: &Recoverer, fresh: &Repaired, rng: &mut Rng, context: &str) {
    assert_eq!(document.errors(), fresh.errors, "{context}");
    document.with_tree(recoverer, |tree| {
        let mut nodes = tree.nodes();
        for (depth, wanted) in fresh.tree.nodes() {
            let (own_depth, own) = nodes.next().unwrap_or_else(|| panic!("{wanted:?} is missing: {context}"));
            let is_same =
                (own_depth, own.role(), own.name(), own.span()) == (depth, wanted.role(), wanted.name(), wanted.span());
            assert!(is_same, "{own:?} at {own_depth} in place of {wanted:?} at {depth}: {context}");
            if rng.u8(..) < 4 {
                let shown = |node: &dyn std::fmt::Debug| format!("{node:?}");
                assert_eq!(
                    (shown(&own.parent()), &*own.text()),
                    (shown(&wanted.parent()), wanted.text()),
                    "{own:?}: {context}"
                );
                if wanted.is_token() && !wanted.span().is_empty() {
                    assert_eq!(shown(&tree.token_at(rng.usize(wanted.span()))), shown(&Some(wanted)), "{context}");
                }
            }
        }
        assert!(nodes.next().is_none(), "{context}");
    });
}

/// Makes `count` edits, and after each compares a document with `syntax_tree`. Gives how many have left the text valid.
pub fn assert_follows(recoverer: &Recoverer, mut editor: Editor, count: usize, context: &str) -> usize {
    let (mut document, rng, mut valid) = (Document::new(recoverer, &editor.text), &mut editor.rng.fork(), 0);
    let first = recoverer.parse(0, &editor.text);
    assert_same(&document, recoverer, &first, rng, context);
    let mut old = leaves(&first.tree);
    for number in 0..count {
        let (range, inserted) = editor.edit();
        let context = &format!("edit {number}, {inserted:?} for {range:?}: {context}");
        let changes = document.edit(recoverer, range.clone(), &inserted).unwrap();
        let fresh = recoverer.parse(0, &editor.text);
        assert_same(&document, recoverer, &fresh, rng, context);
        let moved = |(span, path): (Range<usize>, u64)| match span.start >= range.end {
            true => Some((span.start - range.len() + inserted.len()..span.end - range.len() + inserted.len(), path)),
            false => (span.end <= range.start).then_some((span, path)),
        };
        let kept: HashSet<_> = std::mem::replace(&mut old, leaves(&fresh.tree)).into_iter().filter_map(moved).collect();
        for (span, _) in old.iter().filter(|leaf| !kept.contains(leaf)) {
            let is_reported = changes.iter().any(|change| change.start <= span.start && span.end <= change.end);
            assert!(is_reported, "{span:?} has changed, but is not in {changes:?}: {context}");
        }
        assert!(changes.windows(2).all(|pair| pair[0].end < pair[1].start), "{changes:?}: {context}");
        valid += usize::from(fresh.errors.is_empty());
    }
    valid
}
