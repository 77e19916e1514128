//! Packs a grammar's tokens and its scanner for the runtime.

use super::{PackedDfa, PackedNumbers, PackedOverlay, PackedStrings, SparseRow, spelling};
use crate::base::{Id, IdSet, graph};
use crate::grammar::{Grammar, Mode, ModeId, PatternId, TokenId, TokenSet, UNKNOWN_TEXT};
use crate::runtime::lexicon::{
    BYTE_ORDER_MARK, CHANGES_MODE, CLOSES, ERROR, Lexicon, OPENS, SKIPPED, SOFT, SPANS_LINES, STEERED,
};
use crate::scanner::{Dfa, Keyword};
use crate::syntax::ast::ModeChange;

/// Owns the arrays of the runtime's [`Lexicon`].
#[derive(Clone, Debug)]
pub struct PackedLexicon {
    dfa: PackedDfa,
    starts: PackedNumbers,
    skips_mark: bool,
    tokens: PackedNumbers,
    flags: PackedNumbers,
    names: PackedStrings,
    nouns: PackedStrings,
    mode_changes: PackedOverlay,
    layout: Option<[usize; 3]>,
    actions: PackedNumbers,
    hosts: PackedNumbers,
    nested_softs: PackedNumbers,
}

impl PackedLexicon {
    /// `keywords` are those that `dfa` leaves out.
    pub fn new(grammar: &Grammar, dfa: &Dfa, keywords: &[Keyword]) -> Self {
        let (steered, mode_changers) = (grammar.steering_tokens(), grammar.mode_changing_tokens());
        let (scanning, starts) = (&grammar.scanning, dfa.starts(grammar));
        let is_bracket = |token: TokenId, side: usize| {
            scanning.layout.iter().flat_map(|layout| &layout.brackets).any(|pair| pair[side] == token)
        };
        let multiline = if scanning.layout.is_some() { multiline_tokens(grammar, dfa) } else { grammar.no_tokens() };
        let flags = |token: TokenId| {
            usize::from(grammar.tokens[token].is_skipped) * SKIPPED
                + usize::from(steered.contains(token)) * STEERED
                + usize::from(grammar.error_token == Some(token)) * ERROR
                + usize::from(scanning.softs.contains(&token)) * SOFT
                + usize::from(is_bracket(token, 0)) * OPENS
                + usize::from(is_bracket(token, 1)) * CLOSES
                + usize::from(mode_changers.contains(token)) * CHANGES_MODE
                + usize::from(multiline.contains(token)) * SPANS_LINES
        };
        let names: Vec<&str> =
            grammar.tokens.ids().map(|token| grammar.spoken_name(token)).chain([UNKNOWN_TEXT]).collect();
        let host = |token: TokenId| {
            let mut patterns = grammar.patterns.ids().filter(|&pattern| grammar.patterns[pattern].token == token);
            let only = patterns.next().filter(|_| patterns.next().is_none())?;
            keywords.iter().find(|keyword| keyword.pattern == only).map(|keyword| keyword.host.index() + 1)
        };
        let hosts = grammar.tokens.ids().filter(|_| !scanning.softs.is_empty());
        Self {
            dfa: PackedDfa::new(dfa),
            starts: starts
                .iter()
                .flatten()
                .map(|start| start.map_or(0, |start| PackedDfa::row(dfa, start) + 1))
                .collect(),
            skips_mark: !grammar.settings.reads_bytes
                && starts[0][0].and_then(|start| dfa.after(start, BYTE_ORDER_MARK)).is_none(),
            tokens: grammar.patterns.values().map(|pattern| pattern.token.index()).collect(),
            flags: grammar.tokens.ids().map(flags).chain([0]).collect(),
            names: PackedStrings::new(&names),
            nouns: PackedStrings::new(&spelling::nouns(grammar)),
            mode_changes: mode_changes(grammar),
            layout: scanning.layout.as_ref().map(|layout| layout.tokens.map(Id::index)),
            actions: grammar.patterns.values().map(|pattern| pattern.action_number()).collect(),
            hosts: hosts.map(|token| host(token).unwrap_or(0)).collect(),
            nested_softs: nested_softs(grammar, dfa).iter().map(Id::index).collect(),
        }
    }

    /// The tables as the runtime sees them, but for those of keywords, which only generated code has.
    pub fn view(&self) -> Lexicon<'_> {
        Lexicon {
            dfa: self.dfa.view(),
            starts: self.starts.view(),
            skips_mark: self.skips_mark,
            tokens: self.tokens.view(),
            flags: self.flags.view(),
            names: self.names.view(),
            nouns: self.nouns.view(),
            keywords: &[],
            mode_changes: self.mode_changes.view(),
            layout: self.layout,
            actions: self.actions.view(),
            hosts: self.hosts.view(),
            nested_softs: self.nested_softs.view(),
        }
    }
}

/// By mode and token, what the runtime does to its stack of modes.
fn mode_changes(grammar: &Grammar) -> PackedOverlay {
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
    PackedOverlay::new(&grammar.scanning.modes.values().map(row).chain([SparseRow::default()]).collect::<Vec<_>>())
}

/// The soft patterns after whose match the scanner can go on to that of another.
fn nested_softs(grammar: &Grammar, dfa: &Dfa) -> IdSet<PatternId> {
    let is_soft = |pattern: &PatternId| grammar.scanning.softs.contains(&grammar.patterns[*pattern].token);
    let edges = std::cell::LazyCell::new(|| dfa.successors());
    let nested = dfa.states.ids().flat_map(|state| {
        let edges = &edges;
        dfa.patterns(state).filter(is_soft).filter(move |&own| {
            let later = graph::reachable(edges, [state]);
            later.iter().flat_map(|state| dfa.patterns(state)).filter(is_soft).any(|other| other != own)
        })
    });
    IdSet::of(grammar.patterns.len(), nested)
}

/// The tokens that can hold a line end. An action that steers can give its token any text, and make it any other.
fn multiline_tokens(grammar: &Grammar, dfa: &Dfa) -> TokenSet {
    let stretches = dfa.stretches();
    let after_line_ends =
        dfa.states.values().flat_map(|state| ['\n', '\r'].map(|c| state.next[stretches.class(c)])).flatten();
    let reached = graph::reachable(&dfa.successors(), after_line_ends);
    let patterns = reached.iter().filter_map(|state| dfa.states[state].accepts);
    let patterns = patterns.chain(dfa.closers.values().map(|closer| closer.pattern));
    let tokens = patterns.map(|pattern| grammar.patterns[pattern].token);
    if grammar.steering_tokens().is_empty() { grammar.token_set(tokens) } else { TokenSet::full(grammar.tokens.len()) }
}
