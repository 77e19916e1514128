//! Tells a deterministic parser what to do at a conflict.
//!
//! The chooser reads ahead, and follows every reading until one is left. The parser then reads the same tokens itself,
//! and is told that reading's choices. So it runs just the actions of that reading, in the usual order.

use super::forest::{Choices, Tie};
use super::forks::Forks;
use super::machine::{Anything, Consumer, Lookahead, Tokens};
use super::probe::Cell;
use super::stack_graph::{Heads, StackGraph, Trunk};
use super::state_stack::StateStack;

/// Why no one reading is left.
#[derive(Clone, Debug)]
pub enum Trouble {
    /// All have met a syntax error.
    Error,
    /// Two have survived.
    Tie(Tie),
    /// The graph has passed its limit.
    Limit,
}

/// What a chooser does about a syntax error or a tie that it finds ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    /// It has the parser stop at once, before any more actions run.
    Strict,
    /// It has the parser follow any one reading.
    Lenient,
}

/// The state of one parse.
#[derive(Clone, Debug)]
pub struct Chooser<'a> {
    /// The tables.
    pub forks: &'a Forks<'a>,
    manner: Manner,
    graph: StackGraph,
    choices: Choices,
    /// What the last look ahead has run into, until it is taken.
    pub trouble: Option<Trouble>,
}

/// A parser's stack as a trunk. An entry is known by its depth.
#[derive(Clone, Copy, Debug)]
pub struct Stacked<'s> {
    below: &'s [Cell],
    top: u32,
    /// A state that compiled code is in, and has not pushed.
    extra: Option<u32>,
}

impl<'s> Stacked<'s> {
    /// `stack`, with any `extra` state on it.
    #[inline(always)]
    pub fn new(stack: &'s StateStack, extra: Option<u32>) -> Self {
        Self { below: stack.below(), top: stack.top, extra }
    }
}

impl Trunk for Stacked<'_> {
    fn top(&self) -> usize {
        self.below.len() + usize::from(self.extra.is_some())
    }

    fn state(&self, entry: usize) -> usize {
        let upper = if entry == self.below.len() { self.top } else { self.extra.unwrap_or(self.top) };
        self.below.get(entry).map_or(upper, |cell| cell.entry()) as usize
    }

    fn under(&self, entry: usize) -> usize {
        entry - 1
    }
}

/// All readings between two tokens, as the source sees them.
struct Readings<'r, 'a> {
    chooser: &'r mut Chooser<'a>,
    trunk: &'r dyn Trunk,
    heads: Heads,
    /// What the token that has just been read is also tried as.
    rival: Option<usize>,
}

impl Lookahead for Readings<'_, '_> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        let answer = self.chooser.try_tokens(self.trunk, self.heads, tokens);
        self.chooser.choices.answers.push_back(answer);
        answer
    }

    fn reading(&mut self, soft: usize, hard: usize, _: &mut dyn Tokens) -> Option<usize> {
        self.rival = self.chooser.forks.rival(soft).filter(|&rival| rival == hard);
        self.rival.map(|_| soft)
    }
}

impl<'a> Chooser<'a> {
    /// For the beginning of a parse.
    #[inline(always)]
    pub fn new(forks: &'a Forks<'a>, manner: Manner) -> Self {
        Self { forks, manner, graph: StackGraph::default(), choices: Choices::default(), trouble: None }
    }

    /// The action for the conflict that the parser is at, if that has been chosen already.
    #[inline(always)]
    pub fn chosen(&mut self) -> Option<usize> {
        self.choices.actions.pop_front().map(|action| action as usize)
    }

    /// Makes sure of a [chosen](Self::chosen) action, if there is one, where `trunk` has a conflict on `token`.
    #[inline(always)]
    pub fn prepare(&mut self, trunk: &dyn Trunk, token: usize, rest: &mut dyn Tokens) -> bool {
        if self.choices.actions.is_empty() {
            self.look_ahead(trunk, token, None, rest);
        }
        !self.choices.actions.is_empty()
    }

    /// That action, or 0.
    #[inline(always)]
    pub fn choose(&mut self, trunk: &dyn Trunk, token: usize, rest: &mut dyn Tokens) -> usize {
        self.prepare(trunk, token, rest);
        self.chosen().unwrap_or(0)
    }

    /// Whether some stack under `heads` takes all of `tokens`.
    fn try_tokens(&mut self, trunk: &dyn Trunk, mut heads: Heads, tokens: &[usize]) -> bool {
        for &token in tokens {
            heads = self.graph.advance((self.forks, trunk), heads, token, None);
            if self.graph.root.take().is_some() {
                return true;
            } else if heads.is_empty() {
                return false;
            }
        }
        true
    }

    /// Finds the choices from `token` on.
    #[inline(always)]
    fn look_ahead(&mut self, trunk: &dyn Trunk, token: usize, rival: Option<usize>, rest: &mut dyn Tokens) {
        let mut outcome = Ok(None);
        rest.peek(&mut |rest| {
            outcome = self.survivor(trunk, token, rival, rest);
            let head = match outcome {
                Err(head) if self.manner == Manner::Lenient && !self.graph.is_full() => Some(head),
                Err(_) => return,
                Ok(head) => head,
            };
            let tie = self.choices.follow(self.forks, &mut self.graph, head).filter(|_| outcome.is_ok());
            self.trouble = tie.map(Trouble::Tie);
            // The rest is read again to see whether it has a syntax error, which needs what tokens' actions make of it.
            while self.trouble.is_some() && self.manner == Manner::Strict {
                if rest.next(&mut Anything).token >= self.forks.end() {
                    break;
                }
            }
        });
        if outcome.is_err() {
            self.trouble = Some(if self.graph.is_full() { Trouble::Limit } else { Trouble::Error });
        }
        if self.trouble.is_some() && self.manner == Manner::Strict {
            self.choices = Choices::default();
        }
    }

    /// The head of the one stack that is left, or none if the input is accepted. An `Err` has one that came furthest.
    #[inline(always)]
    fn survivor(
        &mut self,
        trunk: &dyn Trunk,
        mut token: usize,
        mut rival: Option<usize>,
        rest: &mut dyn Tokens,
    ) -> Result<Option<u32>, u32> {
        let forks = self.forks;
        self.graph.clear();
        let mut heads = self.graph.begin(forks, trunk);
        loop {
            let next = self.graph.advance((forks, trunk), heads, token, rival);
            if next.is_empty() || self.graph.is_full() {
                return if self.graph.root.is_some() && !self.graph.is_full() { Ok(None) } else { Err(heads.start) };
            }
            heads = next;
            // Rules can name the end marker, which then comes again and again.
            if token == forks.end() {
                continue;
            }
            if heads.end == heads.start + 1 && self.graph.is_one_stack(heads.start) {
                return Ok(Some(heads.start));
            }
            let mut readings = Readings { chooser: self, trunk, heads, rival: None };
            token = rest.next(&mut readings).token;
            rival = readings.rival;
            // Most readings end with no move on the token, and the parser is quicker at the moves of the last one.
            let goes_on = |&head: &u32| {
                let state = self.graph.nodes[head as usize].state as usize;
                forks.has_action(state, token) || rival.is_some_and(|rival| forks.has_action(state, rival))
            };
            let mut live = (heads.start..heads.end).filter(goes_on);
            if let (Some(only), None) = (live.next(), live.next()) {
                if self.graph.is_one_stack(only) {
                    return Ok(Some(only));
                }
            }
        }
    }
}

/// A parser that waits for a token, with its chooser.
#[derive(Debug)]
pub struct Asked<'s, 'a, T>(pub &'s mut Chooser<'a>, pub T);

impl<T: Trunk> Lookahead for Asked<'_, '_, T> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        let Self(chooser, trunk) = self;
        chooser.choices.answers.pop_front().unwrap_or_else(|| {
            chooser.graph.clear();
            let heads = chooser.graph.begin(chooser.forks, trunk);
            chooser.try_tokens(trunk, heads, tokens)
        })
    }

    fn reading(&mut self, soft: usize, hard: usize, rest: &mut dyn Tokens) -> Option<usize> {
        let Self(chooser, trunk) = self;
        let (forks, state) = (chooser.forks, trunk.state(trunk.top()));
        forks.rival(soft).filter(|&rival| rival == hard)?;
        if chooser.choices.keywords.is_empty() {
            match (forks.has_action(state, soft), forks.has_action(state, hard)) {
                (false, _) => return Some(hard),
                (true, false) => return Some(soft),
                (true, true) => chooser.look_ahead(trunk, soft, Some(hard), rest),
            }
        }
        // No parser takes the number after that of the end marker.
        let is_over = chooser.manner == Manner::Strict || chooser.graph.is_full();
        let otherwise = if is_over { forks.end() + 1 } else { hard };
        Some(chooser.choices.keywords.pop_front().map_or(otherwise, |is_keyword| if is_keyword { soft } else { hard }))
    }
}

/// A compiled parser that waits for a token, and is to go on in `state`.
#[derive(Debug)]
pub struct Waiting<'s, 'a> {
    /// Its chooser.
    pub chooser: &'s mut Chooser<'a>,
    /// The states under that one.
    pub stack: &'s StateStack,
    /// The state.
    pub state: u32,
}

impl Consumer for Waiting<'_, '_> {
    #[inline(always)]
    fn lookahead(&mut self) -> impl Lookahead {
        Asked(self.chooser, Stacked::new(self.stack, Some(self.state)))
    }
}
