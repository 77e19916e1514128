//! Tells a deterministic parser what to do at a conflict.
//!
//! The chooser reads ahead, and follows every reading until one is left. The parser then reads the same tokens itself,
//! and is told that reading's choices. So it runs just the actions of that reading, in the usual order.

use super::forest::{Choices, Tie};
use super::forks::Forks;
use super::machine::{Anything, Consumer, Lookahead, MOST_PIECES, Rivals, Tokens};
use super::precedents::{Precedents, Question};
use super::probe::Cell;
use super::stack_graph::{Heads, StackGraph, Trunk};
use super::state_stack::StateStack;

/// Reads the next token that a parser is to see.
type Next<'a> = dyn FnMut(&mut dyn Lookahead) -> usize + 'a;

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
    /// The same, and which one that is does not depend on the default reductions in the tables.
    Impartial,
}

/// The state of one parse.
#[derive(Clone, Debug)]
pub struct Chooser<'a> {
    /// The tables.
    pub forks: &'a Forks<'a>,
    manner: Manner,
    graph: StackGraph,
    choices: Choices,
    precedents: Precedents,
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
    rivals: Option<Rivals>,
}

impl Lookahead for Readings<'_, '_> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        // A reading that is in the middle of a token would never ask this, and so could not be told the answers in order.
        self.heads = self.heads.without_deferred();
        let answer = self.chooser.try_tokens(self.trunk, self.heads, tokens);
        self.chooser.choices.answers.push_back(answer);
        answer
    }

    fn reading(&mut self, token: usize, rivals: Rivals, _: &mut dyn Tokens) -> Option<usize> {
        self.rivals = self.chooser.forks.tries(rivals).then_some(rivals);
        self.rivals.map(|_| token)
    }
}

/// Stands in for the readings while precedents are looked up, and so cannot say what they take.
struct Recalling<'r> {
    forks: &'r Forks<'r>,
    rivals: Option<Rivals>,
    is_asked: bool,
}

impl Lookahead for Recalling<'_> {
    fn takes(&mut self, _: &[usize]) -> bool {
        self.is_asked = true;
        true
    }

    fn reading(&mut self, token: usize, rivals: Rivals, _: &mut dyn Tokens) -> Option<usize> {
        self.rivals = self.forks.tries(rivals).then_some(rivals);
        self.rivals.map(|_| token)
    }
}

/// A token as a fact of [`Precedents`].
#[inline(always)]
fn fact(forks: &Forks<'_>, token: usize, rivals: Option<Rivals>) -> u64 {
    // The text of the longest rival settles which the others can be.
    let mut all = rivals.into_iter().flat_map(Rivals::each);
    let longest = all.next().map_or(0, |(token, pieces)| (token as u64) << MOST_PIECES | 1 << (pieces - 1));
    all.fold(longest, |known, (_, pieces)| known | 1 << (pieces - 1)) * (forks.end() as u64 + 2) + token as u64
}

impl<'a> Chooser<'a> {
    /// For the beginning of a parse.
    #[inline(always)]
    pub fn new(forks: &'a Forks<'a>, manner: Manner) -> Self {
        let (graph, choices, precedents) = Default::default();
        Self { forks, manner, graph, choices, precedents, trouble: None }
    }

    /// The action for the conflict that the parser is at, if that has been chosen already.
    #[inline(always)]
    pub fn chosen(&mut self) -> Option<usize> {
        self.choices.actions.pop_front().map(|action| action as usize)
    }

    /// Makes sure of a [chosen](Self::chosen) action, if there is one, where `trunk` has a conflict on `token`.
    #[inline(always)]
    pub fn prepare(&mut self, trunk: &impl Trunk, token: usize, rest: &mut (impl Tokens + ?Sized)) -> bool {
        if self.choices.actions.is_empty() {
            self.look_ahead(trunk, token, None, rest);
        }
        !self.choices.actions.is_empty()
    }

    /// That action, or 0.
    #[inline(always)]
    pub fn choose(&mut self, trunk: &impl Trunk, token: usize, rest: &mut (impl Tokens + ?Sized)) -> usize {
        self.prepare(trunk, token, rest);
        self.chosen().unwrap_or(0)
    }

    /// Whether no choice is waiting for the parser.
    pub fn is_settled(&self) -> bool {
        self.choices.actions.is_empty() && self.choices.keywords.is_empty() && self.choices.answers.is_empty()
    }

    /// Forgets what the last look ahead has come to.
    pub fn forget(&mut self) {
        (self.choices, self.trouble) = Default::default();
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
    fn look_ahead<R: Tokens + ?Sized>(
        &mut self,
        trunk: &impl Trunk,
        token: usize,
        rivals: Option<Rivals>,
        rest: &mut R,
    ) {
        let (forks, mut entry) = (self.forks, trunk.top());
        let conflict = fact(forks, token, rivals) * forks.parser.states as u64 + trunk.state(entry) as u64;
        rest.mark();
        let known = self.precedents.recall(conflict, &mut self.choices, |question| {
            if question == Question::State {
                entry = trunk.under(entry);
                return Some(trunk.state(entry) as u64);
            }
            let mut parser = Recalling { forks, rivals: None, is_asked: false };
            let token = rest.next(&mut parser).token;
            (!parser.is_asked).then(|| fact(forks, token, parser.rivals))
        });
        rest.rewind();
        if known.is_none() {
            self.precedents.begin(conflict);
            rest.mark();
            self.follow_all(trunk, token, rivals, &mut |parser| rest.next(parser).token);
            rest.rewind();
        }
    }

    /// The same where there is no precedent. `next` reads a token.
    #[inline(never)]
    fn follow_all(&mut self, trunk: &dyn Trunk, token: usize, rivals: Option<Rivals>, next: &mut Next<'_>) {
        let is_lenient = self.manner != Manner::Strict;
        self.trouble = match self.survivor(trunk, token, rivals, next) {
            Ok(head) => self.choices.follow(self.forks, &mut self.graph, head).map(Trouble::Tie),
            Err(_) if self.graph.is_full() => Some(Trouble::Limit),
            Err(head) => {
                is_lenient.then(|| self.choices.follow(self.forks, &mut self.graph, Some(head)));
                Some(Trouble::Error)
            }
        };
        match self.trouble {
            None if self.forks.keeps_precedents && self.choices.answers.is_empty() => {
                self.precedents.keep(&self.choices)
            }
            Some(_) if !is_lenient => self.choices = Choices::default(),
            _ => {}
        }
        // The rest will be read to see whether it has a syntax error, which needs what tokens' actions make of it.
        if !is_lenient && core::matches!(self.trouble, Some(Trouble::Tie(_))) {
            while next(&mut Anything) < self.forks.end() {}
        }
    }

    /// The head of the one stack that is left, or none if the input is accepted. An `Err` has one that came furthest.
    #[inline(always)]
    fn survivor(
        &mut self,
        trunk: &dyn Trunk,
        mut token: usize,
        mut rivals: Option<Rivals>,
        next_token: &mut Next<'_>,
    ) -> Result<Option<u32>, u32> {
        let forks = self.forks;
        self.graph.clear();
        let mut heads = self.graph.begin(forks, trunk);
        let (mut entry, mut furthest) = (trunk.top(), heads.start);
        loop {
            let copied = self.graph.copied;
            let next = self.graph.advance((forks, trunk), heads, token, rivals);
            for _ in copied..self.graph.copied {
                entry = trunk.under(entry);
                self.precedents.note(Question::State, trunk.state(entry) as u64);
            }
            if next.is_empty() || self.graph.is_full() {
                return if self.graph.root.is_some() && !self.graph.is_full() { Ok(None) } else { Err(furthest) };
            }
            heads = next;
            furthest = if heads.start < heads.end { heads.start } else { furthest };
            // Rules can name the end marker, which then comes again and again.
            if token == forks.end() {
                continue;
            }
            if let Some(head) = self.graph.only_stack(heads) {
                return Ok(Some(head));
            }
            let mut readings = Readings { chooser: self, trunk, heads, rivals: None };
            token = next_token(&mut readings);
            (heads, rivals) = (readings.heads, readings.rivals);
            self.precedents.note(Question::Token, fact(forks, token, rivals));
            // Most readings end with no move on the token, and the parser is quicker at the moves of the last one.
            let goes_on = |&head: &u32| {
                let state = self.graph.nodes[head as usize].state as usize;
                forks.has_action(state, token)
                    || rivals.is_some_and(|rivals| rivals.each().any(|(rival, _)| forks.has_action(state, rival)))
            };
            let mut live = (heads.start..heads.end).filter(goes_on);
            let only = live.next().filter(|_| live.next().is_none() && !heads.has_deferred());
            if only.is_some_and(|only| self.graph.is_one_stack(only)) && self.manner != Manner::Impartial {
                return Ok(only);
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

    fn reading(&mut self, hard: usize, rivals: Rivals, rest: &mut dyn Tokens) -> Option<usize> {
        let Self(chooser, trunk) = self;
        let (forks, state) = (chooser.forks, trunk.state(trunk.top()));
        forks.tries(rivals).then_some(())?;
        if chooser.choices.keywords.is_empty() {
            let all = rivals.each().map(|(rival, _)| rival).chain([hard]);
            let mut fitting = all.filter(|&token| forks.has_action(state, token));
            match (fitting.next(), fitting.next()) {
                (only, None) => return only.or(Some(hard)),
                _ => chooser.look_ahead(trunk, hard, Some(rivals), rest),
            }
        }
        // No parser takes the number after that of the end marker.
        let is_over = chooser.manner == Manner::Strict || chooser.graph.is_full();
        let otherwise = if is_over { forks.end() + 1 } else { hard };
        Some(
            chooser
                .choices
                .keywords
                .pop_front()
                .map_or(otherwise, |pieces| rivals.with(pieces as usize).unwrap_or(hard)),
        )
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
