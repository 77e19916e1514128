//! Finds the cheapest insertions and deletions that let a parse go on after an error.
//!
//! The search is that of Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers",
//! 2020. An error often shows only some tokens after its cause, so single edits are also tried
//! before it, as Burke and Fisher (1987) do. Indentation adds two kinds: moving a line, and closing a suspect.

use super::alignment::Alignment;
use super::alloc::collections::BTreeSet;
use super::alloc::vec::Vec;
use super::lexicon::CHANGES_MODE;
use super::rescan::{Position, Rescanner};
use super::source::Progress;
use super::stack_tree::{At, Outcome, StackId, Stacks};
use super::suspects::Suspect;

/// A repair works if this many tokens after it, and after the error, are taken.
const TOKENS_TO_PASS: usize = 3;
/// How many tokens before the error can be edited or skipped.
pub const FURTHEST_BACK: usize = 48;
/// How far repairs are followed, to see which gets furthest. While several are left, spare steps take them further.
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
    /// Moves the line that begins at an index.
    Align(usize, Alignment),
}

impl Edit {
    /// The index at which it is made.
    pub fn index(self) -> usize {
        match self {
            Self::Insert { before: index, .. } | Self::Delete(index) | Self::Align(index, _) => index,
        }
    }
}

/// Edits, and where the parse goes on after them.
#[derive(Clone, Debug)]
pub struct Repair {
    /// The edits, in order.
    pub edits: Vec<Edit>,
    /// The stack that it has been followed to.
    stack: StackId,
    /// The place before the next token.
    position: Position,
}

impl Repair {
    fn with(&self, edit: Edit, stack: StackId, position: Position) -> Self {
        Self { edits: [&self.edits[..], &[edit]].concat(), stack, position }
    }
}

/// How far a parse gets after a repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Stuck(Progress),
    /// To the end of the input, or as far as it is followed.
    Through,
}

/// The search at one error.
pub struct Search<'s, 'r, 'a, 'input, S> {
    /// The parser.
    pub stacks: &'s mut S,
    /// The input.
    pub tokens: &'s mut Rescanner<'r, 'a, 'input>,
    /// The tokens that may be inserted.
    pub insertable: &'s [usize],
    /// The stack and the place before the token that is refused, last, and those before some earlier tokens.
    pub history: &'s [(StackId, Position)],
    /// How many more tokens may be tried.
    pub steps: usize,
}

impl<'a, S: Stacks<'a>> Search<'_, '_, 'a, '_, S> {
    fn take(&mut self, stack: StackId, token: usize) -> Outcome {
        self.steps = self.steps.saturating_sub(1);
        self.stacks.take(stack, token)
    }

    /// What the parser makes of the token at `position`, and the place after that.
    fn read(&mut self, stack: StackId, position: Position) -> (Outcome, Position) {
        let (lexeme, next) = self.tokens.reread(position, &mut At(self.stacks, stack));
        self.steps = self.steps.saturating_sub(1);
        (self.stacks.read(stack, lexeme.token, next.rivals), next)
    }

    /// The place after deleting the token at `position`, unless that is the end marker.
    fn after(&mut self, stack: StackId, position: Position) -> Option<Position> {
        let (lexeme, next) = self.tokens.reread(position, &mut At(self.stacks, stack));
        (lexeme.token != self.tokens.source.matcher.end()).then(|| self.tokens.deleted(next))
    }

    /// Whether the end marker comes at `position`.
    fn is_at_end(&mut self, stack: StackId, position: Position) -> bool {
        self.after(stack, position).is_none()
    }

    /// No edit yet, at `back` tokens before the error.
    fn origin(&self, back: usize) -> Repair {
        let (stack, position) = self.history[self.history.len() - 1 - back];
        Repair { edits: Vec::new(), stack, position }
    }

    fn is_past_error(&self, progress: Progress) -> bool {
        progress >= self.history[self.history.len() - 1].1.progress()
    }

    /// The stack and the place before each token that is reached after `repair`, and whether the repair works.
    fn follow(&mut self, repair: &Repair) -> (Vec<(StackId, Position)>, bool) {
        let (mut reached, mut passed) = (Vec::from([(repair.stack, repair.position)]), 0);
        while passed < TOKENS_TO_PASS {
            let (stack, position) = reached[reached.len() - 1];
            passed += usize::from(self.is_past_error(position.progress()));
            match self.read(stack, position) {
                (Outcome::Taken(stack), next) => reached.push((stack, next)),
                (outcome, _) => return (reached, outcome == Outcome::Accepted),
            }
        }
        (reached, true)
    }

    fn insertions(&mut self, repair: &Repair) -> Vec<Repair> {
        let (insertable, position) = (self.insertable, repair.position);
        let inserted = |&token: &usize| match self.take(repair.stack, token) {
            Outcome::Taken(stack) => Some(repair.with(
                Edit::Insert { before: position.index, token },
                stack,
                self.tokens.inserted(position, token),
            )),
            _ => None,
        };
        insertable.iter().filter_map(inserted).collect()
    }

    fn deletion(&mut self, repair: &Repair) -> Option<Repair> {
        let next = self.after(repair.stack, repair.position)?;
        Some(repair.with(Edit::Delete(repair.position.index), self.stacks.interrupted(repair.stack), next))
    }

    /// Closes the first of `suspects` for which that works. Each token on the way to the error takes one from `credit`.
    pub fn closing(&mut self, suspects: &[Suspect], credit: &mut usize) -> Option<Repair> {
        suspects.iter().find_map(|&Suspect { stack, position, closer, .. }| {
            let edits = Vec::from([Edit::Insert { before: position.index, token: closer }]);
            let (mut stack, mut position) =
                (self.take(stack, closer).stack_or(stack), self.tokens.inserted(position, closer));
            while !self.is_past_error(position.progress()) {
                *credit = credit.checked_sub(1)?;
                let (lexeme, next) = self.tokens.read(position, &mut At(self.stacks, stack), |_| {});
                match self.stacks.read(stack, lexeme.token, next.rivals) {
                    Outcome::Taken(taken) => (stack, position) = (taken, next),
                    Outcome::Accepted => break,
                    _ => return None,
                }
            }
            Some(Repair { edits, stack, position }).filter(|repair| self.follow(repair).1)
        })
    }

    /// The ways that work to move a line at the error or before it.
    fn alignments(&mut self) -> Vec<Repair> {
        let mut repairs = Vec::new();
        for back in 0..self.history.len() {
            let origin = self.origin(back);
            let Repair { stack, position, .. } = origin;
            for alignment in self.tokens.alignments(position, &mut At(self.stacks, stack)) {
                let moved = Position { alignment: Some(alignment), ..position };
                let repair = origin.with(Edit::Align(position.index, alignment), stack, moved);
                repairs.extend(self.follow(&repair).1.then_some(repair));
            }
            if self.steps == 0 {
                break;
            }
        }
        repairs
    }

    /// The cheapest repair that is found within the steps, and of those the one that gets furthest. One that the
    /// indentation speaks for wins a tie, as `closing` does.
    pub fn cheapest(&mut self, closing: Option<Repair>) -> Option<Repair> {
        let mut favoured: Vec<_> = closing.into_iter().chain(self.alignments()).collect();
        let (mut frontier, mut earlier) = (Vec::from([self.origin(0)]), Vec::new());
        let (mut seen, mut best) = (BTreeSet::new(), None::<(Reach, Repair)>);
        for cost in 1.. {
            let (mut working, mut next_frontier) = (core::mem::take(&mut favoured), Vec::new());
            for repair in &frontier {
                // Deleting and then inserting is the same as the other way round.
                let has_deleted = repair.edits.last() == Some(&Edit::Delete(repair.position.index.wrapping_sub(1)));
                let insertions = if has_deleted { Vec::new() } else { self.insertions(repair) };
                for longer in insertions.into_iter().chain(self.deletion(repair)) {
                    let (mut reached, works) = self.follow(&longer);
                    if works {
                        working.push(longer);
                        continue;
                    }
                    // Quotes around all that is left would mend anything, and hide the errors there.
                    if self.enters_mode(&longer) {
                        reached.truncate(1);
                    }
                    let passed = reached
                        .into_iter()
                        .filter(|(stack, position)| seen.insert((*stack, self.tokens.outlook(*position))));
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
            let is_through = best.as_ref().is_some_and(|(reach, _)| *reach == Reach::Through);
            if is_second_try || is_through || self.steps == 0 || (next_frontier.is_empty() && cost > 1) {
                break;
            }
            frontier = next_frontier;
        }
        best.map(|(_, repair)| repair)
    }

    /// Whether `repair` has inserted a token that leaves the scanner in one more mode than at the error.
    fn enters_mode(&self, repair: &Repair) -> bool {
        let lexicon = self.tokens.source.matcher;
        let changes_mode =
            |edit: &Edit| core::matches!(*edit, Edit::Insert { token, .. } if lexicon.has(token, CHANGES_MODE));
        repair.position.checkpoint.frames > self.history[self.history.len() - 1].1.checkpoint.frames
            && repair.edits.iter().any(changes_mode)
    }

    /// Before the error: insertions and deletions cost 1, and replacements, made from the `cheaper` ones, 2.
    fn earlier_edits(&mut self, cost: usize, cheaper: &[Repair]) -> Vec<Repair> {
        let mut edits = Vec::new();
        for back in (1..self.history.len()).filter(|_| cost == 1) {
            if self.steps > 0 {
                let origin = self.origin(back);
                edits.extend(self.insertions(&origin).into_iter().chain(self.deletion(&origin)));
            }
        }
        let inserted = cheaper.iter().filter(|repair| core::matches!(repair.edits[..], [Edit::Insert { .. }]));
        edits.extend(inserted.filter_map(|repair| self.deletion(repair)));
        edits
    }

    /// The first of `repairs` that gets furthest, and how far that is.
    fn furthest(&mut self, mut repairs: Vec<Repair>) -> Option<(Reach, Repair)> {
        let mut running: Vec<_> = repairs.iter().map(|repair| (repair.stack, repair.position)).enumerate().collect();
        let (mut passed, reserve) = (0, self.steps / 2);
        while passed < HORIZON || (running.len() > 1 && self.steps > reserve) {
            // Those that are furthest behind move, so that equal stacks meet.
            let behind = running.iter().map(|(_, (_, position))| position.progress()).min()?;
            let (leader, mut seen, mut going_on) = (running[0].0, BTreeSet::new(), Vec::new());
            for &(index, (stack, position)) in &running {
                match if position.progress() > behind {
                    (Outcome::Taken(stack), position)
                } else {
                    self.read(stack, position)
                } {
                    (Outcome::Taken(stack), next) if seen.insert((stack, self.tokens.outlook(next))) => {
                        going_on.push((index, (stack, next)))
                    }
                    (Outcome::Accepted, _) => return Some((Reach::Through, repairs.swap_remove(index))),
                    _ => {}
                }
            }
            if going_on.is_empty() {
                let reach = if passed < HORIZON { Reach::Stuck(behind) } else { Reach::Through };
                return Some((reach, repairs.swap_remove(leader)));
            }
            running = going_on;
            passed += usize::from(self.is_past_error(behind));
            if self.steps == 0 && passed > TOKENS_TO_PASS {
                break;
            }
        }
        Some((Reach::Through, repairs.swap_remove(running[0].0)))
    }

    /// Deletes the shortest stretch around the error after which the parse goes on, or reaches the end.
    /// The error must not be at the end.
    pub fn skipping(&mut self) -> Repair {
        let mut stretches: Vec<Repair> = (0..self.history.len()).map(|back| self.origin(back)).collect();
        let mut length = 0;
        loop {
            length += 1;
            for (back, stretch) in stretches.iter_mut().enumerate() {
                stretch.stack = self.stacks.interrupted(stretch.stack);
                stretch.position = self.after(stretch.stack, stretch.position).unwrap_or(stretch.position);
                if back > length {
                    continue;
                }
                let (reached, works) = self.follow(stretch);
                let (stack, position) = reached[reached.len() - 1];
                if works || self.is_at_end(stack, position) {
                    let edits = (self.origin(back).position.index..stretch.position.index).map(Edit::Delete).collect();
                    return Repair { edits, ..*stretch };
                }
            }
            self.tokens.forget_before(stretches[stretches.len() - 1].position);
        }
    }
}
