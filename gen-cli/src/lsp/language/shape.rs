//! The tree of one version of a file, flat and without what has no text.

use super::loading::Language;
use crate::lsp::highlighting::Colour;
use crate::lsp::text::Text;
use gen_core::NodeRole;
use gen_core::unstable::base::Id;
use gen_core::unstable::grammar::{RuleId, TokenId};
use gen_core::unstable::interpret::Document;
use gen_core::unstable::runtime::document_tree;
use lsp_types::{Position, SelectionRange};
use std::ops::Range;

/// A selection grows in at most this many steps. Each nests in the answer, and editors read that by recursion.
const MOST_STEPS: usize = 64;

/// A rule that has some text.
pub struct Branch {
    pub rule: RuleId,
    /// The numbers of its leaves, from its first token to its last.
    pub leaves: Range<usize>,
    /// Its number among the branches. The root has none.
    pub parent: Option<usize>,
}

/// A token or a comment.
pub struct Leaf {
    pub bytes: Range<usize>,
    /// None for text that no token matches.
    pub token: Option<TokenId>,
    pub is_taken: bool,
    pub colour: Option<Colour>,
    /// The number of its branch.
    pub parent: usize,
}

pub struct Shape {
    /// Each before its children.
    pub branches: Vec<Branch>,
    pub leaves: Vec<Leaf>,
}

impl Shape {
    pub fn new(language: &Language, document: &Document, text: &str) -> Self {
        let mut shape = Self { branches: Vec::new(), leaves: Vec::new() };
        // The rules around the node. They become branches at their first token, and the first `begun` have.
        let (mut around, mut begun) = (Vec::<RuleId>::new(), Vec::<usize>::new());
        document.with_tree(&language.recoverer, |tree| {
            for (depth, node) in tree.nodes() {
                around.truncate(depth);
                begun.truncate(depth);
                let entry = document_tree::entry(node);
                if entry.is_rule() {
                    around.push(RuleId::new(entry.number()));
                    continue;
                }
                let (bytes, token) = (node.span(), language.vocabulary.token(entry.number()));
                let own = &text[bytes.clone()];
                let (colour, is_taken) = (language.vocabulary.colour(token, own), entry.role() == NodeRole::Token);
                if own.is_empty() || (own.trim().is_empty() && colour.is_none()) || own == "\u{feff}" {
                    continue;
                }
                let number = shape.leaves.len();
                for &rule in around.iter().take(if is_taken { depth } else { 1 }).skip(begun.len()) {
                    shape.branches.push(Branch { rule, leaves: number..number, parent: begun.last().copied() });
                    begun.push(shape.branches.len() - 1);
                }
                let parent = begun[begun.len() - 1];
                shape.leaves.push(Leaf { bytes, token, is_taken, colour, parent });
                if is_taken || parent == 0 {
                    shape.branches[parent].leaves.end = number + 1;
                }
            }
        });
        for index in (0..shape.branches.len()).rev() {
            let Branch { parent: Some(parent), leaves: Range { end, .. }, .. } = shape.branches[index] else {
                continue;
            };
            shape.branches[parent].leaves.end = shape.branches[parent].leaves.end.max(end);
        }
        shape
    }

    pub fn bytes(&self, branch: &Branch) -> Range<usize> {
        self.leaves[branch.leaves.start].bytes.start..self.leaves[branch.leaves.end - 1].bytes.end
    }

    pub fn colours(&self) -> impl Iterator<Item = (Range<usize>, Colour)> {
        self.leaves.iter().filter_map(|leaf| Some((leaf.bytes.clone(), leaf.colour?)))
    }

    /// The last leaf that begins before `offset`.
    pub fn leaf_before(&self, offset: usize) -> Option<&Leaf> {
        self.leaves[..self.leaves.partition_point(|leaf| leaf.bytes.start < offset)].last()
    }

    /// The token at `position`, then each rule around that, and then the file.
    pub fn selection(&self, text: &Text, position: Position) -> SelectionRange {
        let offset = text.offset(position);
        // Between a word and a mark, the word is meant.
        let is_word =
            |leaf: &&Leaf| leaf.bytes.end == offset && text.as_str()[..offset].ends_with(char::is_alphanumeric);
        let leaf = self.leaf_before(offset).filter(is_word).or(self.leaf_before(offset + 1));
        let branches = std::iter::successors(leaf.map(|leaf| leaf.parent), |&branch| self.branches[branch].parent);
        let steps =
            leaf.map(|leaf| leaf.bytes.clone()).into_iter().chain(branches.map(|own| self.bytes(&self.branches[own])));
        let mut steps = Vec::from_iter(steps.filter(|bytes| bytes.start <= offset && offset <= bytes.end));
        steps.dedup();
        steps.truncate(MOST_STEPS);
        let whole = SelectionRange { range: text.range(0..text.as_str().len()), parent: None };
        steps.into_iter().rfold(whole, |outer, bytes| match text.range(bytes) {
            range if range == outer.range => outer,
            range => SelectionRange { range, parent: Some(outer.into()) },
        })
    }
}
