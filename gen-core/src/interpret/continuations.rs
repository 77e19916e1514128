//! Finds the tokens that could come at a place in a text, for an editor to offer.

use super::Recoverer;
use crate::base::Id;
use crate::grammar::{ModeId, TokenId};
use crate::runtime::bundles::Recogniser;
use crate::runtime::lexicon::Lexicon;
use crate::runtime::lr::LrParser;
use crate::runtime::machine::{Lookahead, Machine};
use crate::runtime::probe::Trials;
use crate::runtime::source::Source;
use crate::runtime::tree::{self, NodeRole};

/// Stands at the place, since the tokens of `%indent` come only before some text.
const STAND_IN: &str = "x";

/// What can come at a place.
#[derive(Clone, Debug, Default)]
pub struct Continuations {
    /// The tokens that the parser would take.
    pub tokens: Vec<TokenId>,
    /// The scanner's mode there, unless errors before the place leave that open.
    pub mode: Option<ModeId>,
}

impl Recoverer {
    /// What the first start symbol can go on with after `before`. If that has errors, they are repaired with the help of
    /// the text `after` the place.
    pub fn continuations(&self, before: &str, after: &str) -> Continuations {
        self.with_tables(|recovery, forks| match forks {
            Some(forks) => self.continuations_with(recovery.lexicon, &|| Recogniser::new(forks, 0), (before, after)),
            None => {
                let parser = || LrParser::new(recovery.parser, 0, recovery.depth_limit);
                self.continuations_with(recovery.lexicon, &parser, (before, after))
            }
        })
    }

    fn continuations_with<P: Machine>(
        &self,
        lexicon: &Lexicon,
        new_parser: &dyn Fn() -> P,
        (before, after): (&str, &str),
    ) -> Continuations {
        let fitting = |parser: &mut P, trials: &mut Trials| {
            (0..lexicon.end()).filter(|&token| parser.probe(trials).takes(&[token])).map(TokenId::new).collect()
        };
        let (text, mut parser, trials) = ([before, STAND_IN].concat(), new_parser(), &mut Trials::default());
        let mut source = Source::new(lexicon, &text);
        loop {
            let lexeme = source.next_from(&mut parser.probe(trials), &mut |lexeme| lexeme);
            if lexeme.end > before.len() {
                let tokens = if lexeme.start < before.len() { Vec::new() } else { fitting(&mut parser, trials) };
                return Continuations { tokens, mode: Some(ModeId::new(lexeme.mode)) };
            }
            if !lexeme.is_dropped && !parser.take(lexeme.token) {
                break;
            }
        }

        let text = text + after;
        let tree = self.parse(0, &text).tree;
        let tokens = tree.root().descendants().filter(|node| node.is_token());
        let earlier = tokens.take_while(|node| node.span().end <= before.len());
        let mut taken = Vec::from_iter(earlier.filter(|&node| tree::entry(node).is_taken()));
        // What is inserted just before the place is there only to make the stand-in fit.
        let last = taken.iter().rposition(|node| !node.span().is_empty()).map_or(0, |last| last + 1);
        taken.truncate(last + taken[last..].iter().take_while(|node| node.role() != NodeRole::Missing).count());
        let mut parser = new_parser();
        match taken.into_iter().all(|node| parser.take(tree::entry(node).number())) {
            true => Continuations { tokens: fitting(&mut parser, &mut Trials::default()), mode: None },
            false => Continuations::default(),
        }
    }
}
