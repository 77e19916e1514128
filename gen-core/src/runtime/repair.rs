//! Finds the cheapest insertions and deletions that let a parse go on after an error.
//!
//! The search is that of Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers",
//! 2020. An error often shows only some tokens after its cause, so single edits are also tried
//! before it, as Burke and Fisher (1987) do.

use super::alloc::collections::{BTreeMap, BTreeSet};
use super::alloc::vec::Vec;
use super::lexicon::Lexeme;
use super::stack_tree::{Outcome, StackId, StackTree};

/// A repair works if this many tokens after it, and after the error, are taken.
const TOKENS_TO_PASS: usize = 3;
/// How many tokens before the error can be edited or skipped.
const FURTHEST_BACK: usize = 48;
/// How far repairs are followed, to see which gets furthest.
const HORIZON: usize = 400;

/// A change to a list of tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Puts a token before the one at an index.
    Insert {
        /// The index.
        before: usize,
        /// The token.
        token: usize,
    },
    /// Takes out the token at an index.
    Delete(usize),
}

/// Edits, and where the parse goes on after them.
#[derive(Clone, Debug)]
pub struct Repair {
    /// The edits, in order.
    pub edits: Vec<Edit>,
    /// The stack after the last one.
    pub stack: StackId,
    /// The index of the next token.
    pub position: usize,
}

impl Repair {
    fn with(&self, edit: Edit, stack: StackId) -> Self {
        let position = self.position + usize::from(core::matches!(edit, Edit::Delete(_)));
        Self { edits: [&self.edits[..], &[edit]].concat(), stack, position }
    }
}

/// The tokens of an input, with the end marker.
#[derive(Debug)]
pub struct Tokens {
    /// All of them.
    pub lexemes: Vec<Lexeme>,
    /// By index, what soft tokens are made of. The scanner cannot choose past an error, so that is done here.
    pub pieces: BTreeMap<usize, Vec<Lexeme>>,
}

impl Tokens {
    /// What the parser is given for the token at `index`, and what it makes of that.
    pub fn read(&self, stacks: &mut StackTree<'_>, stack: StackId, index: usize) -> (&[Lexeme], Outcome) {
        let mut take_all = |lexemes: &[Lexeme], outcome| {
            lexemes.iter().fold(outcome, |outcome, lexeme| match outcome {
                Outcome::Taken(stack) => stacks.take(stack, lexeme.token),
                _ => outcome,
            })
        };
        let whole = (&self.lexemes[index..=index], take_all(&self.lexemes[index..=index], Outcome::Taken(stack)));
        let Some(pieces) = self.pieces.get(&index) else { return whole };
        let split = (&pieces[..], take_all(pieces, Outcome::Taken(stack)));
        let next = [
            &self.lexemes[index + 1..=index + 1],
            self.pieces.get(&(index + 1)).map_or(&[][..], |pieces| &pieces[..1]),
        ];
        let mut goes_on =
            |outcome| next.iter().any(|next| !next.is_empty() && take_all(next, outcome) != Outcome::Refused);
        if whole.1 == Outcome::Refused || (pieces.len() == 1 && !goes_on(whole.1) && goes_on(split.1)) {
            split
        } else {
            whole
        }
    }
}

/// The search at one error.
#[derive(Debug)]
pub struct Search<'s, 'a> {
    /// The parser.
    pub stacks: &'s mut StackTree<'a>,
    /// The input.
    pub tokens: &'s Tokens,
    /// The tokens that may be inserted.
    pub insertable: &'s [usize],
    /// The index of the token that is refused.
    pub error: usize,
    /// The stack before that token, last, and those before the tokens since the last repair.
    pub history: &'s [StackId],
    /// How many more tokens may be tried.
    pub steps: usize,
}

impl Search<'_, '_> {
    fn take(&mut self, stack: StackId, token: usize) -> Outcome {
        self.steps = self.steps.saturating_sub(1);
        self.stacks.take(stack, token)
    }

    fn read(&mut self, stack: StackId, position: usize) -> Outcome {
        self.steps = self.steps.saturating_sub(1);
        self.tokens.read(self.stacks, stack, position).1
    }

    fn end(&self) -> usize {
        self.tokens.lexemes.len() - 1
    }

    /// No edit yet, at `back` tokens before the error.
    fn origin(&self, back: usize) -> Repair {
        Repair { edits: Vec::new(), stack: self.history[self.history.len() - 1 - back], position: self.error - back }
    }

    fn reach_back(&self) -> usize {
        FURTHEST_BACK.min(self.history.len() - 1)
    }

    /// The stack before each token that is reached after `repair`, and whether the repair works.
    fn follow(&mut self, repair: &Repair) -> (Vec<StackId>, bool) {
        let mut stacks = Vec::from([repair.stack]);
        for position in repair.position..repair.position.max(self.error) + TOKENS_TO_PASS {
            match self.read(stacks[stacks.len() - 1], position) {
                Outcome::Taken(stack) => stacks.push(stack),
                outcome => return (stacks, outcome == Outcome::Accepted),
            }
        }
        (stacks, true)
    }

    fn insertions(&mut self, repair: &Repair) -> Vec<Repair> {
        let insertable = self.insertable;
        let inserted = |&token: &usize| match self.take(repair.stack, token) {
            Outcome::Taken(stack) => Some(repair.with(Edit::Insert { before: repair.position, token }, stack)),
            _ => None,
        };

        insertable.iter().filter_map(inserted).collect()
    }

    fn deletion(&self, repair: &Repair) -> Option<Repair> {
        (repair.position < self.end()).then(|| repair.with(Edit::Delete(repair.position), repair.stack))
    }

    /// The cheapest repair that is found within the steps, and of those the one that gets furthest.
    pub fn cheapest(&mut self) -> Option<Repair> {
        let (mut frontier, mut earlier) = (Vec::from([self.origin(0)]), Vec::new());
        let (mut seen, mut best) = (BTreeSet::new(), None::<(usize, Repair)>);
        for cost in 1.. {
            let (mut working, mut next_frontier) = (Vec::new(), Vec::new());
            for repair in &frontier {
                // Deleting and then inserting is the same as the other way round.
                let has_deleted = repair.edits.last() == Some(&Edit::Delete(repair.position.wrapping_sub(1)));
                let insertions = if has_deleted { Vec::new() } else { self.insertions(repair) };
                for longer in insertions.into_iter().chain(self.deletion(repair)) {
                    let (stacks, works) = self.follow(&longer);
                    if works {
                        working.push(longer);
                        continue;
                    }
                    let passed = stacks.into_iter().zip(longer.position..).filter(|&place| seen.insert(place));
                    next_frontier.extend(passed.map(|(stack, position)| Repair { stack, position, ..longer.clone() }));
                }
                if self.steps == 0 {
                    break;
                }
            }
            earlier = self.earlier_edits(cost, &earlier);
            working.extend(earlier.iter().filter(|repair| self.steps > 0 && self.follow(repair).1).cloned());

            // A repair that gets stuck will need another edit, so one that costs an edit more is no dearer.
            let is_second_try = best.is_some();
            best = self.furthest(working).into_iter().chain(best).max_by_key(|(reach, _)| *reach);
            let is_through = best.as_ref().is_some_and(|(reach, _)| *reach == usize::MAX);
            if is_second_try || is_through || self.steps == 0 || (next_frontier.is_empty() && cost > 1) {
                break;
            }
            frontier = next_frontier;
        }
        best.map(|(_, repair)| repair)
    }

    /// Before the error: insertions and deletions cost 1, and replacements, made from the `cheaper` ones, 2.
    fn earlier_edits(&mut self, cost: usize, cheaper: &[Repair]) -> Vec<Repair> {
        let mut edits = Vec::new();
        for back in (1..=self.reach_back()).filter(|_| cost == 1) {
            if self.steps > 0 {
                let origin = self.origin(back);
                edits.extend(self.insertions(&origin).into_iter().chain(self.deletion(&origin)));
            }
        }
        let inserted = cheaper.iter().filter(|repair| core::matches!(repair.edits[..], [Edit::Insert { .. }]));
        edits.extend(inserted.filter_map(|repair| self.deletion(repair)));
        edits
    }

    /// The first of `repairs` that gets furthest, with the index at which it is stuck, or `usize::MAX`.
    fn furthest(&mut self, mut repairs: Vec<Repair>) -> Option<(usize, Repair)> {
        let first = repairs.iter().map(|repair| repair.position).min()?;
        let mut running: Vec<(usize, StackId)> = repairs.iter().map(|repair| repair.stack).enumerate().collect();
        for position in first..self.error + HORIZON {
            let (leader, mut seen) = (running[0].0, BTreeSet::new());
            let mut going_on = Vec::new();
            for &(index, stack) in &running {
                let outcome = match repairs[index].position > position {
                    true => Outcome::Taken(stack),
                    false => self.read(stack, position),
                };
                match outcome {
                    Outcome::Taken(stack) if seen.insert((stack, repairs[index].position.max(position + 1))) => {
                        going_on.push((index, stack))
                    }
                    Outcome::Accepted => return Some((usize::MAX, repairs.swap_remove(index))),
                    _ => {}
                }
            }
            if going_on.is_empty() {
                return Some((position, repairs.swap_remove(leader)));
            }
            running = going_on;
            if self.steps == 0 && position >= self.error + TOKENS_TO_PASS {
                break;
            }
        }
        Some((usize::MAX, repairs.swap_remove(running[0].0)))
    }

    /// Deletes the shortest stretch around the error after which the parse goes on, or reaches the end.
    /// The error must not be at the end.
    pub fn skipping(&mut self) -> Repair {
        let mut length = 0;
        loop {
            length += 1;
            for back in 0..=self.reach_back().min(length) {
                let origin = self.origin(back);
                let mut repair = Repair { position: origin.position + length, ..origin };
                let (stacks, works) = self.follow(&repair);
                let reached = repair.position + stacks.len() - 1;
                if works || reached == self.end() {
                    repair.edits.extend((repair.position - length..repair.position).map(Edit::Delete));
                    return repair;
                }
            }
        }
    }
}
