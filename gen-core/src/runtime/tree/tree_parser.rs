//! Parses valid input to a tree, with tables.

use super::lexicon::{Lexeme, Lexicon};
use super::machine::{Machine, Probed, Step};
use super::probe::Trials;
use super::tree::NodeRole;
use super::tree_builder::TreeBuilder;
use super::tree_tables::Shapes;

/// Gives `tree` the moves of `parser` up to the end, or up to the token that it stops at. `next` gives each token that the
/// parser sees, and sets the others aside. A GLR parser that has stopped at a conflict goes on with that token as `first`.
#[inline(always)]
pub fn parse<P: Machine>(
    (lexicon, shapes): (&Lexicon<'_>, &Shapes<'_>),
    parser: &mut P,
    tree: &mut TreeBuilder,
    mut first: Option<Lexeme>,
    mut next: impl FnMut(&mut Probed<'_, P>, &mut TreeBuilder) -> Lexeme,
) -> Result<(), Lexeme> {
    let trials = &mut Trials::default();
    loop {
        let lexeme = match first.take() {
            Some(first) => first,
            None => next(&mut Probed(parser, trials), tree),
        };
        loop {
            match parser.step(lexeme.token) {
                Step::Shift => break,
                Step::Reduce(production) => tree.reduce(shapes, production, lexeme.start),
                Step::Accept => return Ok(()),
                Step::Reject | Step::TooDeep => return Err(lexeme),
            }
        }
        tree.shift(NodeRole::Token, lexicon.placed(lexeme, tree.consumed()));
    }
}
