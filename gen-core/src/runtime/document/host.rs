//! What a document is parsed with, and what parsing a stretch of it gives.

use super::alloc::vec::Vec;
use super::chunks::{Chunk, Joint};
use super::diagnosis::Diagnosis;
use super::episode::Episode;
use super::lexicon::Lexeme;
use super::machine::Machine;
use super::recovery::{Recovered, Recovery};
use super::rescan::Supply;
use super::source::Matcher;
use super::text::Text;

/// A grammar, with its tokens' actions and its type of errors. A document keeps no reference to it.
pub trait Host<'a> {
    /// The type of errors.
    type Error;

    /// The tables.
    fn grammar(&self) -> Recovery<'a>;

    /// The scanner reads fewer bytes than this past a token, unless it notes that as a dead end.
    fn overshoot(&self) -> usize;

    /// What finds matches.
    fn matcher(&self) -> impl Matcher;

    /// A parser for the first start symbol. Under GLR it is strict.
    fn parser(&self) -> impl Machine;

    /// What its action makes of `lexeme`. The action must depend on nothing but the token's text.
    fn act(&self, input: &Text, lexeme: Lexeme) -> (Lexeme, Option<Self::Error>);

    /// Runs recovery for the first start symbol.
    fn recover(&self, episode: &mut Episode, input: &Text, supply: Supply<'_>) -> Recovered<'a>;

    /// The error that `diagnosis` describes.
    fn error(&self, diagnosis: Diagnosis<'a>) -> Self::Error;
}

/// An error whose places can move.
pub trait Placed {
    /// Shows `visit` each position that it holds. The last is where it begins.
    fn visit(&mut self, visit: &mut dyn FnMut(&mut usize));

    /// Where it begins.
    fn start(&mut self) -> usize {
        let mut start = 0;
        self.visit(&mut |position| start = *position);
        start
    }
}

/// New chunks for a stretch of the document.
#[derive(Debug)]
pub struct Parsed<E> {
    /// Where they begin.
    pub start: usize,
    /// The chunks.
    pub chunks: Vec<Chunk>,
    /// Their errors, each with a position in the chunks that it stands and falls with.
    pub errors: Vec<(usize, E)>,
    /// The parse after them, if the chunk there has yet to be parsed from that.
    pub next: Option<Joint>,
}
