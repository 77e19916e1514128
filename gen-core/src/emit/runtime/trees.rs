//! The text of the runtime as trees of tokens.
//!
//! In a macro, each operation on a `TokenStream` is a call to the compiler. These trees are far cheaper, and need to
//! read only the Rust that the runtime is written in.

use crate::emit::names::OPERATORS;

/// A token, or brackets with what they hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Leaf(&'static str),
    /// The text of a `///` or `//!` comment, with those marks.
    Doc(&'static str),
    /// What a feature's constant has been found to be.
    Known(bool),
    /// With the opening bracket.
    Group(u8, Vec<Tree>),
}

impl Tree {
    /// The text of a leaf, or nothing.
    pub fn text(&self) -> &'static str {
        if let Self::Leaf(text) = self { text } else { "" }
    }

    /// What it holds, if it is a group in braces.
    pub fn block(&self) -> Option<&[Self]> {
        if let Self::Group(b'{', inside) = self { Some(inside) } else { None }
    }
}

/// The text of the leaf at `index`, or nothing.
pub fn text_at(trees: &[Tree], index: usize) -> &'static str {
    if index < trees.len() { trees[index].text() } else { "" }
}

/// Whether `text` is a name or a keyword.
pub fn is_word(text: &str) -> bool {
    matches!(text.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..]) && !text.ends_with(['"', '\''])
}

/// The trees of `source`, without its plain comments.
pub fn read(source: &'static str) -> Vec<Tree> {
    let (bytes, mut start, mut open, mut trees) = (source.as_bytes(), 0, Vec::new(), Vec::new());
    while start < bytes.len() {
        let mut end = start + 1;
        match bytes[start] {
            b' ' | b'\n' | b'\r' => {}
            bracket @ (b'(' | b'[' | b'{') => open.push((bracket, std::mem::take(&mut trees))),
            b')' | b']' | b'}' => {
                let (bracket, outer) = open.pop().expect("the runtime's brackets match");
                let inside = std::mem::replace(&mut trees, outer);
                trees.push(Tree::Group(bracket, inside));
            }
            b'/' if bytes[end] == b'/' => {
                end = source[start..].find(['\n', '\r']).map_or(bytes.len(), |length| start + length);
                if matches!(bytes[start..end], [_, _, b'/' | b'!', ..]) {
                    trees.push(Tree::Doc(&source[start..end]));
                }
            }
            _ => {
                end = start + token_length(&source[start..]);
                trees.push(Tree::Leaf(&source[start..end]));
            }
        }
        start = end;
    }
    trees
}

fn token_length(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let end_of_word = |mut end: usize| {
        while let b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' = bytes[end] {
            end += 1;
        }
        end
    };
    match bytes {
        [b'b', b'"' | b'\'', ..] => 1 + token_length(&rest[1..]),
        [b'\'', b'a'..=b'z' | b'_', next, ..] if *next != b'\'' => end_of_word(1),
        [quote @ (b'"' | b'\''), ..] => {
            let mut end = 1;
            while bytes[end] != *quote {
                end += if bytes[end] == b'\\' { 2 } else { 1 };
            }
            end + 1
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', ..] => end_of_word(0),
        [_, b':' | b'<' | b'>' | b'=' | b'&' | b'|' | b'.', ..] => {
            OPERATORS.split(' ').find(|operator| rest.starts_with(operator)).map_or(1, str::len)
        }
        _ => 1,
    }
}

/// Adds `trees` to `text` as Rust, with or without their documentation.
pub fn write(trees: &[Tree], has_docs: bool, text: &mut String) {
    for tree in trees {
        match tree {
            Tree::Leaf(leaf) => text.push_str(leaf),
            Tree::Doc(line) if has_docs => text.extend([line, "\n"]),
            Tree::Doc(_) => {}
            Tree::Known(value) => text.push_str(if *value { "true" } else { "false" }),
            Tree::Group(open, inside) => {
                text.push(char::from(*open));
                write(inside, has_docs, text);
                text.push(match open {
                    b'(' => ')',
                    b'[' => ']',
                    _ => '}',
                });
            }
        }
        text.push(' ');
    }
}
