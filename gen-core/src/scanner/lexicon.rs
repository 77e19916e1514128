//! Packs a grammar's tokens and its scanner for the runtime.

use super::{Dfa, Keyword, Packed};
use crate::base::{Id, PackedNumbers, PackedOverlay, PackedStrings, SparseRow};
use crate::grammar::{Builtin, Grammar, Mode, ModeId, TokenId, UNKNOWN_TEXT};
use crate::runtime::lexicon::{BYTE_ORDER_MARK, CLOSES, ERROR, Lexicon, OPENS, SKIPPED, SOFT, STEERED};
use crate::syntax::ast::ModeChange;

/// Owns the arrays of the runtime's [`Lexicon`].
#[derive(Clone, Debug)]
pub struct PackedLexicon {
    dfa: Packed,
    starts: PackedNumbers,
    skips_mark: bool,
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
        let (directions, starts) = (&grammar.directions, dfa.starts(grammar));
        let is_bracket = |token: TokenId, side: usize| {
            directions.layout.iter().flat_map(|layout| &layout.brackets).any(|pair| pair[side] == token)
        };
        let flags = |token: TokenId| {
            usize::from(grammar.tokens[token].is_skipped) * SKIPPED
                + usize::from(steered.contains(token)) * STEERED
                + usize::from(grammar.error_token == Some(token)) * ERROR
                + usize::from(directions.softs.contains(&token)) * SOFT
                + usize::from(is_bracket(token, 0)) * OPENS
                + usize::from(is_bracket(token, 1)) * CLOSES
        };
        let names: Vec<&str> =
            grammar.tokens.ids().map(|token| grammar.spoken_name(token)).chain([UNKNOWN_TEXT]).collect();
        let mut keywords: Vec<&Keyword> = keywords.iter().collect();
        keywords.sort_unstable_by_key(|keyword| &keyword.text);
        Self {
            dfa: Packed::new(dfa),
            starts: starts.iter().flatten().map(|start| start.map_or(0, |start| Packed::row(dfa, start) + 1)).collect(),
            skips_mark: !grammar.settings.reads_bytes
                && starts[0][0].and_then(|start| dfa.after(start, BYTE_ORDER_MARK)).is_none(),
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
            starts: self.starts.view(),
            skips_mark: self.skips_mark,
            tokens: self.tokens.view(),
            flags: self.flags.view(),
            names: self.names.view(),
            keywords: self.keywords.view(),
            keyword_tokens: self.keyword_tokens.view(),
        }
    }
}

/// By mode and token, what the runtime does to its stack of modes.
pub fn mode_changes(grammar: &Grammar) -> PackedOverlay {
    let code = |change: ModeChange<ModeId>| match change {
        ModeChange::Pop => 1,
        ModeChange::Push(mode) => 2 + 2 * mode.index(),
        ModeChange::Goto(mode) => 3 + 2 * mode.index(),
    };
    let row = |mode: &Mode| {
        let mut cells: Vec<(u32, u32)> = mode
            .tokens
            .iter()
            .filter_map(|&(token, change)| Some((token.index() as u32, code(change?) as u32)))
            .collect();
        cells.sort();
        SparseRow { cells, default: 0 }
    };
    // The last row serves a grammar that has no modes.
    PackedOverlay::new(&grammar.directions.modes.values().map(row).chain([SparseRow::default()]).collect::<Vec<_>>())
}
