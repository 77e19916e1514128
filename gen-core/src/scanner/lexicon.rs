//! Packs a grammar's tokens and its scanner for the runtime.

use super::{Dfa, Keyword, Packed};
use crate::base::{Id, PackedNumbers, PackedStrings};
use crate::grammar::{Builtin, Grammar, TokenId, UNKNOWN_TEXT};
use crate::runtime::lexicon::{ERROR, Lexicon, SKIPPED, STEERED};

/// Owns the arrays of the runtime's [`Lexicon`].
#[derive(Clone, Debug)]
pub struct PackedLexicon {
    dfa: Packed,
    tokens: PackedNumbers,
    flags: PackedNumbers,
    names: PackedStrings,
    keywords: PackedStrings,
    keyword_tokens: PackedNumbers,
}

impl PackedLexicon {
    /// `keywords` are those that `dfa` leaves out.
    pub fn new(grammar: &Grammar, dfa: &Dfa, keywords: &[Keyword]) -> Self {
        let steering = grammar
            .patterns
            .values()
            .filter(|pattern| pattern.action.is_some_and(|action| grammar.actions[action].takes(Builtin::Scanner)));
        let steered = grammar.token_set(steering.map(|pattern| pattern.token));
        let flags = |token: TokenId| {
            usize::from(grammar.tokens[token].is_skipped) * SKIPPED
                + usize::from(steered.contains(token)) * STEERED
                + usize::from(grammar.error_token == Some(token)) * ERROR
        };
        let names: Vec<&str> =
            grammar.tokens.ids().map(|token| grammar.spoken_name(token)).chain([UNKNOWN_TEXT]).collect();
        let mut keywords: Vec<&Keyword> = keywords.iter().collect();
        keywords.sort_unstable_by_key(|keyword| &keyword.text);
        Self {
            dfa: Packed::new(dfa),
            tokens: grammar.patterns.values().map(|pattern| pattern.token.index()).collect(),
            flags: grammar.tokens.ids().map(flags).chain([0]).collect(),
            names: PackedStrings::new(&names),
            keywords: PackedStrings::new(&keywords.iter().map(|keyword| &keyword.text[..]).collect::<Vec<_>>()),
            keyword_tokens: keywords.iter().map(|keyword| grammar.patterns[keyword.pattern].token.index()).collect(),
        }
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Lexicon<'_> {
        Lexicon {
            dfa: self.dfa.view(),
            tokens: self.tokens.view(),
            flags: self.flags.view(),
            names: self.names.view(),
            keywords: self.keywords.view(),
            keyword_tokens: self.keyword_tokens.view(),
        }
    }
}
