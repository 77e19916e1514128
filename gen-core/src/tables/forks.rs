//! Packs what a GLR parser needs beyond the tables of IELR.

use super::{Cells, PackedLr, PackedNumbers, PackedOverlay, PackedStrings, SparseRow};
use crate::analysis::{Analysis, ParserAutomaton};
use crate::base::{Id, Map};
use crate::grammar::{Symbol, TokenId};
use crate::options::Algorithm;
use crate::runtime::forks::Forks;
use crate::runtime::machine::MOST_PIECES;
use crate::scanner::TextScanner;

/// Owns the arrays of the runtime's [`Forks`].
#[derive(Clone, Debug)]
pub struct PackedForks {
    parser: PackedLr,
    cells: PackedOverlay,
    actions: PackedNumbers,
    rivals: PackedNumbers,
    ranks: PackedNumbers,
    rules: PackedNumbers,
    names: PackedStrings,
    keeps_precedents: bool,
}

/// For each soft token that can be tried both ways, the most ordinary tokens that its text may be. Only a literal is tried
/// as several. The source must be in the same state after either reading, so none may do anything to it.
fn rivals(Analysis { grammar, dfa, .. }: &Analysis) -> Map<TokenId, usize> {
    let mut rivals = Map::default();
    if !grammar.asks_parser() {
        return rivals;
    }
    let directing = grammar.directing_tokens();
    let (scanner, is_plain) =
        (TextScanner::new(dfa), |token: TokenId| !directing.contains(token) && !grammar.tokens[token].is_skipped);
    for [all, hard] in dfa.starts(grammar) {
        for (pattern, text) in scanner.shortest_matches(all) {
            let soft = grammar.patterns[pattern].token;
            if !grammar.scanning.softs.contains(&soft) || !is_plain(soft) {
                continue;
            }
            let most = if grammar.tokens[soft].literal.is_some() { MOST_PIECES } else { 1 };
            let first = scanner.matches(hard, &text).pop().filter(|&(_, length)| length == text.len() || most > 1);
            rivals.extend(first.filter(|&(first, _)| is_plain(grammar.patterns[first].token)).map(|_| (soft, most)));
        }
    }
    rivals
}

/// Whether the parser ever follows more than one reading. If not, `glr` is just `ielr`.
pub fn has_forks(analysis: &Analysis) -> bool {
    let (Algorithm::Glr, ParserAutomaton::Lr(_, table)) = (analysis.algorithm, &analysis.parser) else { return false };
    table.rows.values().any(|row| !row.forks.is_empty()) || !rivals(analysis).is_empty()
}

impl PackedForks {
    /// `None` unless the parser [has forks](has_forks). `cells` is for its LR tables.
    pub fn new(analysis: &Analysis, cells: Cells) -> Option<Self> {
        let (ParserAutomaton::Lr(_, table), true) = (&analysis.parser, has_forks(analysis)) else { return None };
        let (grammar, mut actions, mut lists) = (&analysis.grammar, vec![0], Map::default());
        let rows = table.rows.iter().map(|(state, row)| {
            let cells = table.forks_of(state).map(|conflict| {
                let shift = conflict.has_shift.then(|| PackedLr::shift(table, row, conflict.token));
                let reductions = conflict.reductions.iter().map(|&production| PackedLr::reduction(table, production));
                let list: Vec<usize> = shift.into_iter().chain(reductions).chain([0]).collect();
                let start = *lists.entry(list).or_insert_with_key(|list| {
                    actions.extend(list);
                    actions.len() - list.len()
                });
                (conflict.token.index(), start)
            });
            SparseRow::new(cells, 0)
        });
        let rows: Vec<SparseRow> = rows.collect();
        let rivals = rivals(analysis);
        let rule = |symbol| if let Some(Symbol::Rule(rule)) = symbol { rule.index() + 1 } else { 0 };
        Some(Self {
            keeps_precedents: !grammar.asks_parser() || grammar.steering_tokens().is_empty(),
            parser: PackedLr::new(grammar, table, cells),
            cells: PackedOverlay::new(&rows),
            actions: PackedNumbers::new(&actions),
            rivals: grammar.tokens.ids().map(|token| rivals.get(&token).copied().unwrap_or(0)).collect(),
            ranks: grammar
                .productions
                .values()
                .flat_map(|own| [own.rank as usize, own.total_rank() as usize])
                .collect(),
            rules: table.symbols().into_values().map(rule).collect(),
            names: PackedStrings::new(&Vec::from_iter(grammar.rules.values().map(|rule| rule.name.as_str()))),
        })
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Forks<'_> {
        Forks {
            parser: self.parser.view(),
            cells: self.cells.view(),
            actions: self.actions.view(),
            rivals: self.rivals.view(),
            ranks: self.ranks.view(),
            rules: self.rules.view(),
            names: self.names.view(),
            keeps_precedents: self.keeps_precedents,
        }
    }
}
