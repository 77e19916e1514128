//! How much work the reports of one grammar may take, and how that is shared.

use crate::base::interruption;
use std::cell::Cell;

/// How hard conflicts are looked into.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effort {
    /// Little enough for a build script or the macro, which run unoptimised.
    #[default]
    Quick,
    /// Every cause is reported, after a longer search.
    Thorough,
}

impl Effort {
    fn pick(self, quick: usize, thorough: usize) -> usize {
        if self == Self::Quick { quick } else { thorough }
    }

    pub(super) fn most_reports(self) -> usize {
        self.pick(40, usize::MAX)
    }

    /// How many productions the grammars that are analysed to try fixes may have together.
    pub(super) fn productions_for_fixes(self) -> usize {
        self.pick(3_000, 100_000)
    }

    fn steps_for_all(self) -> usize {
        self.pick(600_000, 30_000_000)
    }

    /// For the further ambiguities of one conflict. That search seldom ends by itself.
    pub(super) fn steps_for_more(self) -> usize {
        self.pick(20_000, 200_000)
    }

    fn steps_for_one(self) -> usize {
        self.pick(100_000, 400_000)
    }
}

/// A smaller share would find nothing, so the later conflicts go without instead.
const LEAST_SHARE: usize = 5_000;

/// Counts the steps of the searches.
pub struct Budget {
    pub effort: Effort,
    spent: Cell<usize>,
    /// The count at which the present conflict's share ends.
    limit: Cell<Option<usize>>,
}

impl Budget {
    pub fn new(effort: Effort) -> Self {
        Self { effort, spent: Cell::new(0), limit: Cell::new(None) }
    }

    pub fn spend(&self, steps: usize) {
        interruption::check();
        self.spent.set(self.spent.get() + steps);
    }

    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    /// Gives the next of `waiting` conflicts its share of what is left. False if nothing is.
    pub fn share(&self, waiting: usize) -> bool {
        let left = self.effort.steps_for_all().saturating_sub(self.spent());
        let share = (left / waiting.max(1)).clamp(LEAST_SHARE, self.effort.steps_for_one());
        self.limit.set(Some(self.spent() + share));
        left > 0
    }

    /// The steps that the present conflict still has.
    pub fn left(&self) -> usize {
        self.limit.get().map_or(self.effort.steps_for_one(), |limit| limit.saturating_sub(self.spent()))
    }
}
