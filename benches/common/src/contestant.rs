//! A parser entered for one task, behind a type that hides what it builds.

use crate::Language;
use std::fmt::Display;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// What a contestant does with its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// Count the nodes, and build nothing.
    Count,
    /// Build an AST that borrows from the input.
    Ast,
}

impl Task {
    /// Every task, in the order of the report.
    pub const ALL: [Self; 2] = [Self::Count, Self::Ast];

    /// The name in filters.
    pub fn name(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Ast => "ast",
        }
    }
}

/// The part of a result that can be compared. What a contestant cannot tell is `None`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Answer {
    /// The number of nodes.
    pub nodes: Option<usize>,
    /// A hash of the language's shared AST.
    pub hash: Option<u64>,
}

/// The result of a parse: a tree, its number of nodes, or `()` from a parser that only validates.
pub trait Tree {
    /// Sums the result up. This is not timed.
    fn answer(&self) -> Answer;
}

impl Tree for usize {
    fn answer(&self) -> Answer {
        Answer { nodes: Some(*self), hash: None }
    }
}

impl Tree for () {
    fn answer(&self) -> Answer {
        Answer::default()
    }
}

/// A parser entered for one task in one language.
#[derive(Clone, Copy, Debug)]
pub struct Contestant {
    /// The name in the report and in filters. Entries with one name and task share a row.
    pub name: &'static str,
    /// What it parses.
    pub language: &'static Language,
    /// What it builds.
    pub task: Task,
    /// Parses a text. The box costs one allocation a parse.
    pub parse: fn(&str) -> Parsed<'_>,
}

/// What a contestant built, or its error message.
pub type Parsed<'input> = Result<Box<dyn Tree + 'input>, String>;

/// Hides the types in a parser's result.
pub fn erase<'input>(result: Result<impl Tree + 'input, impl Display>) -> Parsed<'input> {
    match result {
        Ok(tree) => Ok(Box::new(tree)),
        Err(error) => Err(error.to_string()),
    }
}

impl Contestant {
    /// Times one parse, without the dropping of its result.
    pub fn time(&self, input: &str) -> Duration {
        let start = Instant::now();
        let result = black_box((self.parse)(black_box(input)));
        let elapsed = start.elapsed();
        drop(result);
        // glibc merges small freed blocks only at the next large request, which would bill the next contestant.
        drop(black_box(Vec::<u8>::with_capacity(64 << 10)));
        elapsed
    }
}
