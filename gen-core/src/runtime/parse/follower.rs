//! Soft tokens for a reader that has no stack of states to ask, such as `tokens` or recursive descent.

use super::alloc::boxed::Box;
use super::machine::{Lookahead, Machine, Rivals, Tokens};
use super::probe::Trials;

/// A parser that runs beside the reader.
#[derive(Debug)]
pub struct Follower<P>(Option<Box<(P, Trials)>>);

impl<P: Machine> Follower<P> {
    /// Follows with `parser`. Without one, and after an error, it takes anything.
    pub fn new(parser: Option<P>) -> Self {
        Self(parser.map(|parser| Box::new((parser, Trials::default()))))
    }

    /// Moves past `token`.
    pub fn pass(&mut self, token: usize) {
        self.0.take_if(|own| !own.0.take(token));
    }

    /// The same for a parser that reads ahead in `rest` at a conflict.
    pub fn pass_before(&mut self, token: usize, rest: &mut dyn Tokens) {
        self.0.take_if(|own| {
            while !own.0.take(token) {
                if !own.0.resolve(token, rest) {
                    return true;
                }
            }
            false
        });
    }
}

impl<P: Machine> Lookahead for Follower<P> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        self.0.as_deref_mut().is_none_or(|(parser, trials)| parser.probe(trials).takes(tokens))
    }

    fn reading(&mut self, token: usize, rivals: Rivals, rest: &mut dyn Tokens) -> Option<usize> {
        let (parser, trials) = self.0.as_deref_mut()?;
        let chosen = parser.probe(trials).reading(token, rivals, rest);
        // A parser that has given up asks for none, but the text is a token all the same.
        chosen.map(|chosen| if rivals.each().any(|(rival, _)| rival == chosen) { chosen } else { token })
    }
}
