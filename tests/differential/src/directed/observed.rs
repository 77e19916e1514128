//! What a parser has made of an input. The program that the generated parsers are compiled into shares this file.

// Each of the two uses only a part.
#![allow(dead_code)]

use std::ops::Range;

/// What errors call the end marker.
pub const END: &str = "end of input";
/// What a tree calls text that no token matches.
pub const UNKNOWN: &str = "unknown text";
/// What [`Observed::tokens`] calls an error.
pub const ERROR: &str = "error";
/// Words that tell the errors apart that are not syntax errors.
pub const INCONSISTENT: &str = "inconsistent indentation";
pub const UNCLOSED: &str = "never closed";

/// A token of a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leaf {
    /// The name of its `NodeRole`.
    pub role: String,
    pub name: String,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Observed {
    /// What `tokens` gives, each as [`token`] writes it. The interpreter has no such function.
    pub tokens: Option<Vec<String>>,
    /// The error of `parse`, as [`error`] writes it.
    pub error: Option<String>,
    /// What `syntax_tree` gives, if the parser has that.
    pub repair: Option<Repair>,
}

#[derive(Clone, Debug)]
pub struct Repair {
    pub errors: Vec<String>,
    pub leaves: Vec<Leaf>,
    /// Whether the tree's text is the input.
    pub is_whole: bool,
}

pub fn token(name: &str, span: Range<usize>) -> String {
    format!("{name} {span:?}")
}

/// The place of an error, its kind, and the set of what it expects.
pub fn error(span: Range<usize>, message: &str, expected: &[impl AsRef<str>]) -> String {
    // "This string is never closed" words a syntax error. That of an open mode begins with the opener.
    let is_worded = |kind: &&str| message.contains(kind) && !message.starts_with("this ");
    let kind = [INCONSISTENT, UNCLOSED, crate::harness::FAILURE].into_iter().find(is_worded);
    let mut expected = Vec::from_iter(expected.iter().map(AsRef::as_ref));
    expected.sort_unstable();
    expected.dedup();
    format!("{span:?} {} [{}]", kind.unwrap_or("expected"), expected.join("/"))
}

/// Where the span that `text` begins with starts.
pub fn start(text: &str) -> Option<usize> {
    text.split_once("..")?.0.parse().ok()
}

impl Observed {
    /// One line. No name has any of the marks that divide it.
    pub fn encoded(&self) -> String {
        let leaf = |Leaf { role, name, span }: &Leaf| format!("{role}:{name}:{}:{}", span.start, span.end);
        let repair = self.repair.as_ref().map_or(String::new(), |Repair { errors, leaves, is_whole }| {
            format!("{}|{}|{is_whole}", errors.join(","), Vec::from_iter(leaves.iter().map(leaf)).join(","))
        });
        let (tokens, error) = (self.tokens.clone().unwrap_or_default(), self.error.clone().unwrap_or_default());
        format!("{};{error};{repair}", tokens.join(","))
    }

    pub fn decoded(line: &str) -> Option<Self> {
        let list = |text: &str| Vec::from_iter(text.split_terminator(',').map(String::from));
        let leaf = |text: &str| {
            let [role, name, start, end] = Vec::from_iter(text.split(':')).try_into().ok()?;
            Some(Leaf { role: role.into(), name: name.into(), span: start.parse().ok()?..end.parse().ok()? })
        };
        let [tokens, error, repair] = Vec::from_iter(line.split(';')).try_into().ok()?;
        let repair = match Vec::from_iter(repair.split('|'))[..] {
            [""] => None,
            [errors, leaves, is_whole] => Some(Repair {
                errors: list(errors),
                leaves: leaves.split_terminator(',').map(leaf).collect::<Option<_>>()?,
                is_whole: is_whole.parse().ok()?,
            }),
            _ => return None,
        };
        Some(Self { tokens: Some(list(tokens)), error: list(error).pop(), repair })
    }
}
