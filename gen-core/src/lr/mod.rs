//! LR automata.
//!
//! Every algorithm starts from the same LR(0) [`Cores`], which also record how lookaheads flow
//! from item to item. An algorithm then only says which copies of each core there are and where
//! their edges lead; [`Table`] settles the conflicts.

mod canonical;
mod cores;
mod ielr;
mod lookaheads;
mod table;

pub use cores::{Core, CoreId, Cores, Item};
pub use table::{Conflict, Outcome, Row, Settled, Table};

use crate::base::{Diagnostic, IdVec, Span, define_id, interruption};
use crate::grammar::{Grammar, RuleId, Sets, TokenSet, Verdict};

define_id! {
    /// A state of the parser. The first ones are those of the start symbols, in order.
    StateId
}

/// One copy of a core.
#[derive(Clone, Debug)]
pub struct State {
    /// Its items.
    pub core: CoreId,
    /// Where each of the core's edges leads.
    pub targets: Vec<StateId>,
    /// The lookaheads of each of the core's slots.
    pub lookaheads: Vec<TokenSet>,
}

/// An LR automaton before its conflicts are settled.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The item sets.
    pub cores: Cores,
    /// The states.
    pub states: IdVec<StateId, State>,
}

/// Each constructor fails only if the automaton is too large.
impl Automaton {
    /// LR(0): a complete item is reduced on every token.
    pub fn lr0(grammar: &Grammar, sets: &Sets) -> Result<Self, Box<Diagnostic>> {
        let symbols = grammar.productions.values().flat_map(|production| &production.symbols);
        let used = grammar.token_set(symbols.filter_map(|symbol| symbol.as_token()));
        Self::with_lookaheads_by_rule(grammar, sets, |_| &used)
    }

    /// SLR(1): a complete item is reduced on the FOLLOW set of its rule.
    pub fn slr(grammar: &Grammar, sets: &Sets) -> Result<Self, Box<Diagnostic>> {
        Self::with_lookaheads_by_rule(grammar, sets, |rule| &sets.follow[rule])
    }

    fn with_lookaheads_by_rule<'a>(
        grammar: &Grammar,
        sets: &Sets,
        of: impl Fn(RuleId) -> &'a TokenSet,
    ) -> Result<Self, Box<Diagnostic>> {
        let cores = Cores::new(grammar, sets)?;
        let mut states = cores.as_states();
        for (state, core) in states.values_mut().zip(cores.all.values()) {
            let kernel = core.kernel.iter().map(|item| grammar.productions[item.production].head);
            state.lookaheads = kernel
                .chain(core.closure.iter().map(|expansion| expansion.rule))
                .map(|rule| of(rule).clone())
                .collect();
        }
        Ok(Self { cores, states })
    }

    /// LALR(1).
    pub fn lalr(grammar: &Grammar, sets: &Sets) -> Result<Self, Box<Diagnostic>> {
        let cores = Cores::new(grammar, sets)?;
        let mut states = cores.as_states();
        lookaheads::propagate(grammar, &cores, &mut states, None);
        Ok(Self { cores, states })
    }

    /// IELR(1), with its table.
    pub fn ielr(grammar: &Grammar, sets: &Sets) -> Result<(Self, Table), Box<Diagnostic>> {
        let mut automaton = Self::lalr(grammar, sets)?;
        if let Some(split) = ielr::split(grammar, &automaton.cores, &automaton.states)? {
            automaton.states = split;
            lookaheads::propagate(grammar, &automaton.cores, &mut automaton.states, None);
        }
        let table = Table::new(grammar, &automaton);
        let mut verdicts = table.rows.values().flat_map(|row| &row.settled).map(|settled| settled.verdict);
        if table.conflicts.is_empty() || verdicts.all(|verdict| verdict == Verdict::Shift) {
            return Ok((automaton, table));
        }
        // A conflict may owe its token to a shift that precedence has removed. The canonical
        // automaton would have it only in a state that nothing reaches.
        lookaheads::propagate(grammar, &automaton.cores, &mut automaton.states, Some(&table));
        Ok(automaton.with_table(grammar))
    }

    /// The automaton and its table.
    pub fn with_table(self, grammar: &Grammar) -> (Self, Table) {
        let table = Table::new(grammar, &self);
        (self, table)
    }

    /// The kernel items of the state that `row` stands for.
    pub fn kernel(&self, row: &Row) -> &[Item] {
        &self.cores.all[self.states[row.origin].core].kernel
    }

    /// Canonical LR(1).
    pub fn canonical(grammar: &Grammar, sets: &Sets) -> Result<Self, Box<Diagnostic>> {
        let cores = Cores::new(grammar, sets)?;
        Ok(Self { states: canonical::states(grammar, &cores)?, cores })
    }
}

/// Keeps a construction to seconds and well under 2 GB.
#[derive(Default)]
struct Budget {
    states: usize,
    items: usize,
}

impl Budget {
    const MOST_STATES: usize = 200_000;
    const MOST_ITEMS: usize = 20_000_000;

    /// Pays for a state with this many items.
    fn spend(&mut self, items: usize, what: &str, way_out: &str) -> Result<(), Box<Diagnostic>> {
        interruption::check();
        self.states += 1;
        self.work(items, what, way_out)
    }

    /// Pays for looking at this many items.
    fn work(&mut self, items: usize, what: &str, way_out: &str) -> Result<(), Box<Diagnostic>> {
        self.items += items;
        if self.states <= Self::MOST_STATES && self.items <= Self::MOST_ITEMS {
            return Ok(());
        }
        let mut error =
            Diagnostic::error(Span::default(), format!("the {what} automaton of this grammar is too large"));
        error.note(format!("it passes the limit of {} states or {} items", Self::MOST_STATES, Self::MOST_ITEMS));
        error.help(way_out);
        Err(error.into())
    }
}
