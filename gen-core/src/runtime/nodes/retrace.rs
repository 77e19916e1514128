//! Parses the tokens of a repaired tree once more, for the moves from which its value is made.

use super::alloc::vec::Vec;
use super::lexicon::{Lexeme, Lexicon};
use super::listed::Listed;
use super::machine::{Machine, Rivals, Step};
use super::tree::{self, Tree};
use core::marker::PhantomData;

/// The tokens that the parser has taken for `tree`, with the inserted ones, and then the end marker.
pub fn taken_tokens(lexicon: &Lexicon<'_>, tree: &Tree<'_>) -> Vec<(Lexeme, Option<Rivals>)> {
    let leaves = tree.root().descendants().map(tree::entry).filter(|entry| entry.is_taken());
    let tokens =
        leaves.map(|leaf| Lexeme { end: leaf.extent as usize, ..Lexeme::empty(leaf.number(), leaf.start as usize) });
    tokens.chain([Lexeme::empty(lexicon.end(), tree.root().span().end)]).map(|token| (token, None)).collect()
}

/// The next move of `parser` on `token`. `rest` comes after that, and settles any conflict.
#[inline]
pub fn step(parser: &mut impl Machine, token: usize, rest: &mut Listed<'_>) -> Step {
    loop {
        match parser.step(token) {
            Step::Reject if parser.resolve(token, rest) => {}
            step => return step,
        }
    }
}

/// Stands in for the value of a token that has none, as it was inserted or its action has failed. Method lookup tries
/// it as it is before it tries a reference to it, and so finds `Default` if there is one.
#[derive(Debug)]
pub struct StandIn<T>(pub PhantomData<T>);

/// The stand-in of a type with `Default`.
pub trait WithDefault<T> {
    /// That default.
    fn value(&self) -> Option<T>;
}

impl<T: Default> WithDefault<T> for StandIn<T> {
    fn value(&self) -> Option<T> {
        Some(T::default())
    }
}

/// The stand-in of any other type.
pub trait WithoutDefault<T> {
    /// Nothing.
    fn value(&self) -> Option<T> {
        None
    }
}

impl<T> WithoutDefault<T> for &StandIn<T> {}
