//! Parses valid input to a tree, with tables.

use super::lexicon::{Lexeme, Lexicon};
use super::lr::LrParser;
use super::machine::{Machine, Probed, Step};
use super::probe::Trials;
use super::tree::NodeRole;
use super::tree_builder::TreeBuilder;
use super::tree_tables::Shapes;

/// Gives `tree` the moves of `parser` up to the end or the first error, and says whether the input is a sentence.
/// `next` gives each token that the parser sees, and sets the others aside.
#[inline(always)]
pub fn parse<'a>(
    lexicon: &Lexicon<'_>,
    shapes: &Shapes<'_>,
    mut parser: LrParser<'a>,
    tree: &mut TreeBuilder,
    mut next: impl FnMut(&mut Probed<'_, LrParser<'a>>, &mut TreeBuilder) -> Lexeme,
) -> bool {
    let trials = &mut Trials::default();
    loop {
        let lexeme = next(&mut Probed(&mut parser, trials), tree);
        loop {
            match parser.step(lexeme.token) {
                Step::Shift => break,
                Step::Reduce(production) => tree.reduce(shapes, production, lexeme.start),
                step => return step == Step::Accept,
            }
        }
        tree.shift(NodeRole::Token, lexicon.placed(lexeme, tree.consumed()));
    }
}
