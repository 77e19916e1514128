//! What earlier looks ahead have come to.
//!
//! A look ahead depends only on the kinds of the tokens that it reads, and on the states that it finds on the stack.
//! Real inputs have the same few again and again. So these are kept as a decision tree, and most conflicts are settled
//! by walking down that, with no graph.

use super::alloc::vec::Vec;
use super::forest::Choices;

/// A longer look ahead is unlikely to come again.
const MOST_FACTS: usize = 48;
/// With this many branches, which take 1.5 MB, no more are added.
const MOST_BRANCHES: usize = 1 << 16;

/// Where a fact comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// The next token.
    Token,
    /// The next state down the stack.
    State,
}

#[derive(Clone, Copy, Debug)]
struct Branch {
    /// The answer that leads here.
    answer: u64,
    /// What is asked next, unless the choices are known.
    question: Option<Question>,
    /// Its first child or 0, or else where its choices begin.
    next: u32,
    /// The next child of its parent, or 0.
    sibling: u32,
}

/// The decision tree.
#[derive(Clone, Debug, Default)]
pub struct Precedents {
    /// The first is the root.
    branches: Vec<Branch>,
    /// For each leaf: the numbers of actions and of keywords, and then those.
    choices: Vec<u32>,
    /// What the current look ahead has found out. The first fact is the conflict itself.
    facts: Vec<(Question, u64)>,
}

impl Precedents {
    #[inline(always)]
    fn child(&self, parent: u32, answer: u64) -> Option<u32> {
        let mut child = self.branches.get(parent as usize)?.next;
        while child != 0 {
            let branch = &self.branches[child as usize];
            if branch.answer == answer {
                return Some(child);
            }
            child = branch.sibling;
        }
        None
    }

    /// Adds the `choices` that are known for `conflict`, if there are any for what `ask` answers.
    #[inline(always)]
    pub fn recall(
        &self,
        conflict: u64,
        choices: &mut Choices,
        mut ask: impl FnMut(Question) -> Option<u64>,
    ) -> Option<()> {
        let mut branch = self.child(0, conflict)?;
        while let Some(question) = self.branches[branch as usize].question {
            branch = self.child(branch, ask(question)?)?;
        }
        let [actions, keywords, all @ ..] = &self.choices[self.branches[branch as usize].next as usize..] else {
            return None;
        };
        let (actions, keywords) = all[..(actions + keywords) as usize].split_at(*actions as usize);
        actions.iter().for_each(|&action| choices.actions.push_back(action));
        keywords.iter().for_each(|&pieces| choices.keywords.push_back(pieces));
        Some(())
    }

    /// Begins the record of a look ahead.
    pub fn begin(&mut self, conflict: u64) {
        self.facts.clear();
        self.facts.push((Question::State, conflict));
    }

    /// Adds to that record.
    #[inline(always)]
    pub fn note(&mut self, question: Question, answer: u64) {
        if self.facts.len() <= MOST_FACTS {
            self.facts.push((question, answer));
        }
    }

    /// Ends the record, which has led to `choices`.
    pub fn keep(&mut self, choices: &Choices) {
        if self.facts.len() > MOST_FACTS || self.branches.len() >= MOST_BRANCHES || choices.actions.len() > MOST_FACTS {
            return;
        }
        if self.branches.is_empty() {
            self.branches.push(Branch { answer: 0, question: Some(Question::State), next: 0, sibling: 0 });
        }
        let mut parent = 0;
        for (index, &(_, answer)) in self.facts.iter().enumerate() {
            parent = self.child(parent, answer).unwrap_or_else(|| {
                let (new, question) = (self.branches.len() as u32, self.facts.get(index + 1).map(|fact| fact.0));
                // Common answers come early, so a new one goes last.
                let mut last = &mut self.branches[parent as usize].next;
                while *last != 0 {
                    let child = *last as usize;
                    last = &mut self.branches[child].sibling;
                }
                *last = new;
                self.branches.push(Branch { answer, question, next: 0, sibling: 0 });
                new
            });
        }
        self.branches[parent as usize].next = self.choices.len() as u32;
        self.choices.extend([choices.actions.len() as u32, choices.keywords.len() as u32]);
        self.choices.extend(&choices.actions);
        self.choices.extend(&choices.keywords);
    }
}
