//! Trees of the tokens of the user's own scanner.

use super::alloc::vec::Vec;
use super::error::{self, Error};
use super::lexicon::{Lexeme, Lexicon};
use super::listed::Listed;
use super::machine::{Machine, Probed, Rivals};
use super::recovery::{Recovered, Recovery};
use super::text::Text;
use super::tree::{Entry, NodeRole};
use super::tree_builder::{LONGEST_INPUT, TreeBuilder};
use super::{ActionError, message, tree_parser};
use core::ops::Range;

/// All of an input as leaves.
#[derive(Debug)]
pub struct Scanned {
    /// The tokens, with the text between them as dropped tokens of no kind, and then the end marker.
    pub leaves: Vec<(Lexeme, Option<Rivals>)>,
    errors: Vec<Error>,
}

impl Scanned {
    /// Each token is its number or the scanner's error, which makes it unknown text. One with a wrong span is left out.
    pub fn new(
        lexicon: &Lexicon<'_>,
        input: &Text,
        tokens: impl Iterator<Item = (Result<usize, ActionError>, Range<usize>)>,
    ) -> Self {
        let (mut leaves, mut errors, beginning) = (Vec::new(), Vec::new(), lexicon.beginning(input));
        let mut consumed = beginning;
        for (token, span) in tokens.chain([(Ok(lexicon.end()), input.len()..input.len())]) {
            // A tree has a byte-order mark as a leaf of its own.
            let (start, end) = (span.start.max(beginning), span.end.max(beginning));
            if start < consumed || input.get(span.clone()).is_none() {
                errors.push(error::plain(consumed..consumed, message::BAD_SPAN.into()));
                continue;
            }
            let token =
                token.map_err(|cause| errors.push(error::from_action(span, cause))).unwrap_or(lexicon.unknown());
            let gap = Lexeme { is_dropped: true, end: start, ..Lexeme::empty(lexicon.unknown(), consumed) };
            leaves.extend((start > consumed).then_some((gap, None)));
            leaves.push((Lexeme { end, ..Lexeme::empty(token, start) }, None));
            consumed = end;
        }
        Self { leaves, errors }
    }

    /// The nodes, if `parser` takes the tokens as they are.
    pub fn sentence<P: Machine>(
        &self,
        grammar: Recovery<'_>,
        mut parser: P,
        input: &Text,
        entry: usize,
    ) -> Option<Vec<Entry>> {
        let (Recovery { lexicon, shapes, .. }, mut first) = (grammar, None);
        let (mut tree, mut tokens) = (TreeBuilder::lossless(lexicon, input), Listed::new(&self.leaves));
        while input.len() <= LONGEST_INPUT {
            let next = |_: &mut Probed<'_, P>, tree: &mut TreeBuilder| loop {
                match tokens.next_leaf().0 {
                    gap if gap.is_dropped => tree.set_aside(NodeRole::Trivia, gap),
                    token => break token,
                }
            };
            let Err(lexeme) = tree_parser::parse((lexicon, shapes), &mut parser, &mut tree, first, next) else {
                return Some(tree.finish(shapes.roots.get(entry)));
            };
            first = Some(parser.resolve(lexeme.token, &mut tokens).then_some(lexeme)?);
        }
        None
    }

    /// The nodes, and all errors in order. Where the scanner has said what is wrong, the parser does not.
    pub fn finish(self, Recovered { entries, errors, .. }: Recovered<'static>) -> (Vec<Entry>, Vec<Error>) {
        let mut failed: Vec<_> = self.errors.iter().map(|error| error.span().start).collect();
        failed.sort_unstable();
        let news = errors.into_iter().filter(|error| failed.binary_search(&error.span.start).is_err());
        (entries, error::in_order(self.errors.into_iter().chain(news.map(error::diagnosed))))
    }
}
