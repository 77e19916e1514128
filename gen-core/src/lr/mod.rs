//! LR automata.
//!
//! Every algorithm starts from the same LR(0) [`Cores`], which also record how lookaheads flow
//! from item to item. An algorithm then only says which copies of each core there are and where
//! their edges lead; [`Table`] settles the conflicts.

mod cores;
mod ielr;
mod lookaheads;
mod pack;
mod table;

pub use cores::{Core, CoreId, Cores, Item};
pub use pack::Packed;
pub use table::{Conflict, Outcome, Row, Settled, Table};

use crate::base::{Diagnostic, IdVec, Span, define_id};
use crate::grammar::{Grammar, Sets, TokenSet};
use crate::options::Algorithm;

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

impl Automaton {
    /// Builds the automaton, or says why it is too large.
    pub fn new(grammar: &Grammar, sets: &Sets, algorithm: Algorithm) -> Result<Self, Box<Diagnostic>> {
        let cores = Cores::new(grammar, sets)?;
        let mut states = cores.as_states();
        lookaheads::propagate(grammar, &cores, &mut states);
        if algorithm == Algorithm::Ielr
            && let Some(split) = ielr::split(grammar, &cores, &states)?
        {
            states = split;
            lookaheads::propagate(grammar, &cores, &mut states);
        }
        Ok(Self { cores, states })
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
