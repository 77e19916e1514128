//! Tries tokens on a parser's own stack, and leaves that as it was.

use super::HAS_RECURSION;
use super::alloc::collections::BTreeMap;
use super::alloc::vec::Vec;
use super::machine::{Automaton, Lookahead, Stack, Step};

/// A trial that goes far down is remembered each time that it passes a multiple of this depth. Without that,
/// each question in a long right-recursive list would walk down the whole stack.
const SPACING: usize = 16;

/// An entry of a stack, and above its 32 bits a stamp or 0. A push clears the stamp at no cost. So while a stamp
/// is there, neither its cell nor any under it has changed.
#[derive(Clone, Copy, Debug)]
pub struct Cell(u64);

impl Cell {
    /// Has no stamp.
    #[inline(always)]
    pub fn new(entry: u32) -> Self {
        Self(u64::from(entry))
    }

    /// The state or symbol.
    #[inline(always)]
    pub fn entry(self) -> u32 {
        self.0 as u32
    }
}

/// What the trials on one stack share.
#[derive(Clone, Debug, Default)]
pub struct Trials {
    /// The entries that the current trial has pushed.
    added: Vec<u32>,
    stamps: u64,
    /// By the stamp of a cell, the entries above that, and the tokens.
    outcomes: BTreeMap<Vec<usize>, bool>,
}

/// A stack, and the automaton that moves it.
#[derive(Debug)]
pub struct Probe<'s, A> {
    /// The automaton.
    pub automaton: A,
    /// An entry to push first.
    pub extra: Option<u32>,
    /// The entry on top.
    pub top: u32,
    /// Those under it.
    pub below: &'s mut [Cell],
    /// What earlier trials have left.
    pub trials: &'s mut Trials,
}

/// The stack during a trial: the lowest `kept` cells of the real one, then what has been added, then `top`.
struct Trial<'p, 's, A> {
    probe: &'p mut Probe<'s, A>,
    kept: usize,
    top: u32,
    most_added: usize,
}

impl<A> Stack for Trial<'_, '_, A> {
    #[inline(always)]
    fn top(&self) -> usize {
        self.top as usize
    }

    #[inline(always)]
    fn push(&mut self, entry: usize) -> bool {
        self.probe.trials.added.push(core::mem::replace(&mut self.top, entry as u32));
        self.probe.trials.added.len() <= self.most_added
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        for _ in 0..count {
            self.top = self.probe.trials.added.pop().unwrap_or_else(|| {
                self.kept -= 1;
                self.probe.below[self.kept].entry()
            });
        }
    }
}

impl<A> Trial<'_, '_, A> {
    /// What the outcome for `tokens` is remembered by. There must be a cell kept.
    #[cold]
    fn key(&mut self, tokens: &[usize]) -> Vec<usize> {
        let (Cell(cell), trials) = (&mut self.probe.below[self.kept - 1], &mut *self.probe.trials);
        // Once the stamps have run out, one of them could come twice.
        if *cell >> 32 == 0 && trials.stamps < u64::from(u32::MAX) {
            trials.stamps += 1;
            *cell |= trials.stamps << 32;
        }
        let head = [(*cell >> 32) as usize, self.top as usize, tokens.len()];
        head.into_iter().chain(tokens.iter().copied()).chain(trials.added.iter().map(|&entry| entry as usize)).collect()
    }
}

impl<A: Automaton + Copy> Lookahead for Probe<'_, A> {
    fn takes(&mut self, mut tokens: &[usize]) -> bool {
        let (automaton, kept, top, extra) = (self.automaton, self.below.len(), self.top, self.extra);
        self.trials.added.clear();
        let mut trial = Trial { probe: self, kept, top, most_added: automaton.most_pushes() * tokens.len() };
        extra.into_iter().for_each(|entry| _ = trial.push(entry as usize));
        let (mut block, mut passed) = ((kept / SPACING).saturating_sub(1), Vec::<Vec<usize>>::new());
        let outcome = loop {
            let [token, rest @ ..] = tokens else { break true };
            match automaton.step(&mut trial, *token) {
                Step::Shift => tokens = rest,
                Step::Reduce(_) => {}
                step => break step == Step::Accept,
            }
            if HAS_RECURSION && trial.kept / SPACING < block && trial.kept > 0 {
                block = trial.kept / SPACING;
                let key = trial.key(tokens);
                match trial.probe.trials.outcomes.get(&key) {
                    Some(&outcome) => break outcome,
                    None => passed.extend((key[0] != 0).then_some(key)),
                }
            }
        };
        if HAS_RECURSION {
            passed.into_iter().for_each(|key| _ = self.trials.outcomes.insert(key, outcome));
        }
        outcome
    }
}
