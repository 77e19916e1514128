//! What a grammar has, of the things that the runtime needs code for.

use crate::base::graph;
use crate::emit::context::Context;
use crate::runtime::phrasebook::{ALIASED, CLOSER, VARIABLE, is_opening_bracket};
use crate::runtime::wanted::MOST_FOR_A_RULE;

/// Something that the runtime asks about with a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// Tokens that change the mode.
    Modes,
    /// `%indent`.
    Layout,
    /// Soft tokens, about which the parser is asked.
    Soft,
    /// Conflicts at which the parser follows several readings.
    Forks,
    /// `%prefix`.
    Prefix,
    /// That, `%stream` or `%incremental`.
    Parts,
    /// Look-aheads, anchors or closers in tokens.
    Looks,
    /// Keywords that are looked up in a table.
    Keywords,
    /// Text that the scanner can read any distance into without a match.
    DeadEnds,
    /// Rules that can nest in themselves.
    Recursion,
    /// Tokens that open or close something, as `(` and `end` do.
    Brackets,
    /// The token `","` or `";"`.
    Separators,
    /// Something that a message could ask for as an operand: a token with no fixed text, or a rule that is worth naming.
    Operands,
    /// Tokens that hold free text, as strings and comments do.
    Nouns,
    /// `%hint`.
    Hints,
}

impl Feature {
    /// Each, with the name of its constant.
    pub const ALL: [(Self, &str); 15] = [
        (Self::Modes, "HAS_MODES"),
        (Self::Layout, "HAS_LAYOUT"),
        (Self::Soft, "HAS_SOFT"),
        (Self::Forks, "HAS_FORKS"),
        (Self::Prefix, "HAS_PREFIX"),
        (Self::Parts, "HAS_PARTS"),
        (Self::Looks, "HAS_LOOKS"),
        (Self::Keywords, "HAS_KEYWORDS"),
        (Self::DeadEnds, "HAS_DEAD_ENDS"),
        (Self::Recursion, "HAS_RECURSION"),
        (Self::Brackets, "HAS_BRACKETS"),
        (Self::Separators, "HAS_SEPARATORS"),
        (Self::Operands, "HAS_OPERANDS"),
        (Self::Nouns, "HAS_NOUNS"),
        (Self::Hints, "HAS_HINTS"),
    ];

    fn is_in(self, cx: &Context) -> bool {
        let (grammar, compact, phrases) = (cx.grammar, cx.analysis.compact(), cx.phrases.view());
        let mut tokens = 0..phrases.tokens;
        match self {
            Self::Modes => !grammar.mode_changing_tokens().is_empty(),
            Self::Layout => grammar.scanning.layout.is_some(),
            Self::Soft => grammar.asks_parser(),
            Self::Forks => cx.forks.is_some(),
            Self::Prefix => grammar.has_prefix(),
            Self::Parts => grammar.reads_parts(),
            Self::Looks => compact.dfa.has_probes,
            Self::Keywords => !compact.keywords.is_empty(),
            // A search for one soft token passes the matches of all others.
            Self::DeadEnds if Self::Soft.is_in(cx) || Self::Looks.is_in(cx) || Self::Parts.is_in(cx) => true,
            Self::DeadEnds => {
                let mut detours = compact.dfa.successors();
                detours.values_mut().for_each(|next| next.retain(|&state| compact.dfa.states[state].accepts.is_none()));
                !graph::cyclic_components(&detours).is_empty()
            }
            Self::Recursion => {
                let uses = grammar.rules.ids().map(|rule| grammar.productions_of(rule).flat_map(|own| own.rules()));
                !graph::cyclic_components(&uses.map(Vec::from_iter).collect()).is_empty()
            }
            Self::Brackets => tokens.any(|token| phrases.has(token, CLOSER) || is_opening_bracket(phrases.text(token))),
            Self::Separators => tokens.any(|token| matches!(phrases.text(token), "," | ";")),
            Self::Operands => {
                (0..phrases.flags.count()).any(|symbol| phrases.has(symbol, VARIABLE | ALIASED))
                    || cx.analysis.sets.first.values().any(|first| first.len() > MOST_FOR_A_RULE)
            }
            Self::Nouns => !cx.lexicon.view().nouns.text.is_empty(),
            Self::Hints => phrases.hints.count() > 0,
        }
    }
}

/// A set of features.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features(u16);

impl Features {
    /// Those of a grammar.
    pub fn of(cx: &Context) -> Self {
        Feature::ALL.into_iter().map(|(feature, _)| feature).filter(|feature| feature.is_in(cx)).collect()
    }

    /// The value of the constant `name`, if there is one.
    pub fn value_of(self, name: &str) -> Option<bool> {
        if !name.starts_with("HAS_") {
            return None;
        }
        Feature::ALL.iter().find(|(_, own)| *own == name).map(|&(feature, _)| self.0 >> feature as u16 & 1 != 0)
    }
}

impl FromIterator<Feature> for Features {
    fn from_iter<I: IntoIterator<Item = Feature>>(features: I) -> Self {
        Self(features.into_iter().fold(0, |all, feature| all | 1 << feature as u16))
    }
}
