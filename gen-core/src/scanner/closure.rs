//! ε-closures. A look is an ε-move that depends on the input, so a closure is taken under the answers known so far.

use super::alphabet::Alphabet;
use super::nfa::{Question, Wanted};
use super::{ClassId, CloserId, Nfa, NfaNode, NodeId};
use crate::base::{Direction, Id, IdSet, IdVec, Map, Set, define_id};

define_id! {
    /// A state of the NFA, and whether the way there has passed a look.
    Thread
}

impl Thread {
    #[inline(always)]
    pub fn at(node: NodeId, has_passed: bool) -> Self {
        Self::new(2 * node.index() + usize::from(has_passed))
    }

    #[inline(always)]
    pub fn node(self) -> NodeId {
        NodeId::new(self.index() / 2)
    }

    #[inline(always)]
    pub fn has_passed(self) -> bool {
        self.index() % 2 == 1
    }

    /// The same thread, at `node`.
    #[inline(always)]
    pub fn moved(self, node: NodeId) -> Self {
        Self::at(node, self.has_passed())
    }
}

/// What is known at a position before the ε-moves there.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Place {
    pub seeds: Vec<Thread>,
    /// The class of the character before, or one that every anchor treats alike. Unknown at a start.
    pub previous: Option<ClassId>,
    pub answers: Vec<(Question, bool)>,
    /// The closers whose openers have matched on the way.
    pub opened: Vec<CloserId>,
}

/// What the ε-moves at a place come to.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Closure {
    /// The steps and matches, branch by branch. Within a lazy branch they are in order of preference; within any
    /// other the order means nothing, so it is sorted.
    pub threads: Vec<Thread>,
    pub opened: Vec<CloserId>,
    /// The first question that had no answer. No thread has gone past such a one.
    pub question: Option<Question>,
}

/// Takes closures.
pub struct Closures<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// For each class, what a place has as `previous` after it.
    pub previous: IdVec<ClassId, Option<ClassId>>,
    /// The round in which each thread was last visited.
    visited: IdVec<Thread, usize>,
    round: usize,
    decisions: Map<(Question, Option<ClassId>, ClassId), Option<bool>>,
    pub work: usize,
}

impl<'a> Closures<'a> {
    pub fn new(nfa: &'a Nfa, alphabet: &'a Alphabet) -> Self {
        let (visited, decisions) = (IdVec::filled(2 * nfa.nodes.len(), 0), Map::default());
        let mut closures = Self { nfa, alphabet, previous: IdVec::default(), visited, round: 0, decisions, work: 0 };
        let behind: Set<Question> = Set::from_iter(nfa.nodes.values().filter_map(|node| match *node {
            NfaNode::Look(question @ (_, Direction::Behind), ..) => Some(question),
            _ => None,
        }));
        let mut representatives = Map::default();
        let previous = alphabet.classes.ids().map(|class| {
            let answers = Vec::from_iter(behind.iter().map(|&question| closures.lies_behind(question, class)));
            (!behind.is_empty()).then(|| *representatives.entry(answers).or_insert(class))
        });
        closures.previous = previous.collect();
        closures
    }

    /// Where the state `node` goes on `class`.
    fn target(&self, node: NodeId, class: ClassId) -> Option<NodeId> {
        let NfaNode::Step(set, next) = self.nfa.nodes[node] else { return None };
        self.alphabet.members[set].binary_search(&class).ok().map(|_| next)
    }

    /// A look behind is for one character, so its probe is one step.
    fn lies_behind(&self, (probe, _): Question, previous: ClassId) -> bool {
        self.target(self.nfa.probes[probe].entry, previous).is_some()
    }

    fn answer(&self, question: Question, place: &Place) -> Option<bool> {
        match (question.1, place.previous) {
            (Direction::Behind, Some(previous)) => Some(self.lies_behind(question, previous)),
            _ => place.answers.iter().find(|known| known.0 == question).map(|known| known.1),
        }
    }

    /// Whether `node` is a match that would lose to one that `closure` has. A look before it need not be asked, so many
    /// tokens that differ only in their look-aheads take a test each, and not one for each combination.
    fn is_beaten(&self, node: NodeId, closure: &Closure) -> bool {
        let NfaNode::Match(pattern) = self.nfa.nodes[node] else { return false };
        let wins = |thread: &Thread| matches!(self.nfa.nodes[thread.node()], NfaNode::Match(other) if other <= pattern);
        closure.threads.iter().any(|thread| thread.has_passed() && wins(thread))
    }

    pub fn of(&mut self, place: &Place) -> Closure {
        self.round += 1;
        let (mut closure, mut seeds) =
            (Closure { opened: place.opened.clone(), ..Closure::default() }, &place.seeds[..]);
        while let Some(&first) = seeds.first() {
            let branch = self.nfa.branch_of(first.node());
            let (own, others) = seeds.split_at(seeds.partition_point(|seed| seed.node() <= branch.entry));
            let start = closure.threads.len();
            let mut pending: Vec<Thread> = own.iter().rev().copied().collect();
            while let Some(thread) = pending.pop() {
                self.work += 1;
                // In a lazy branch, only the preferred way to a state counts.
                let visitor = if branch.is_lazy { Thread::at(thread.node(), false) } else { thread };
                if std::mem::replace(&mut self.visited[visitor], self.round) == self.round {
                    continue;
                }
                match self.nfa.nodes[thread.node()] {
                    NfaNode::Fork(ref targets) => pending.extend(targets.iter().rev().map(|&next| thread.moved(next))),
                    NfaNode::Step(..) => closure.threads.push(thread),
                    NfaNode::Look(question, wanted, next) => match self.answer(question, place) {
                        Some(answer) => pending.extend((answer == wanted).then_some(Thread::at(next, true))),
                        None if !branch.is_lazy && self.is_beaten(next, &closure) => {
                            pending.push(Thread::at(next, true))
                        }
                        None => closure.question = closure.question.or(Some(question)),
                    },
                    NfaNode::Opened(closer) => {
                        if let Err(index) = closure.opened.binary_search(&closer) {
                            closure.opened.insert(index, closer);
                        }
                    }
                    NfaNode::Found(Wanted::Any) => return Closure { threads: vec![thread], ..Closure::default() },
                    NfaNode::Match(_) | NfaNode::Found(_) => {
                        closure.threads.push(thread);
                        if branch.is_lazy {
                            break;
                        }
                    }
                }
            }
            if !branch.is_lazy {
                closure.threads[start..].sort_unstable();
            }
            seeds = others;
        }
        closure
    }

    /// The closure of `place` before a character of `class`. The answers that this alone gives are added to the place.
    pub fn before(&mut self, place: &mut Place, class: ClassId) -> Closure {
        loop {
            let closure = self.of(place);
            let decided = closure.question.and_then(|asked| Some((asked, self.decide(asked, place.previous, class)?)));
            let Some(decided) = decided else { return closure };
            place.answers.push(decided);
        }
    }

    /// The answer to `question` before a character of `class`, if no later character can change it.
    fn decide(&mut self, question: Question, previous: Option<ClassId>, class: ClassId) -> Option<bool> {
        let (probe, Direction::Ahead) = question else { return None };
        if let Some(&known) = self.decisions.get(&(question, previous, class)) {
            return known;
        }
        let seeds = vec![Thread::at(self.nfa.probes[probe].entry, false)];
        let here = self.before(&mut Place { seeds, previous, ..Place::default() }, class);
        let after = self.of(&self.after(&here, class));
        let is_found = |thread: &Thread| matches!(self.nfa.nodes[thread.node()], NfaNode::Found(_));
        let is_hopeless = here.question.or(after.question).is_none() && after.threads.is_empty();
        let answer = if here.threads.iter().chain(&after.threads).any(is_found) {
            Some(true)
        } else {
            is_hopeless.then_some(false)
        };
        *self.decisions.entry((question, previous, class)).or_insert(answer)
    }

    /// The place that a character of `class` leads to.
    pub fn after(&self, closure: &Closure, class: ClassId) -> Place {
        let seeds = closure.threads.iter().filter_map(|thread| Some(thread.moved(self.target(thread.node(), class)?)));
        Place {
            seeds: seeds.collect(),
            previous: self.previous[class],
            answers: Vec::new(),
            opened: closure.opened.clone(),
        }
    }

    /// The classes that `seed` can read first, whatever the answers are.
    pub fn first_classes(&mut self, seed: Thread) -> IdSet<ClassId> {
        let (mut classes, mut pending) = (IdSet::empty(self.alphabet.classes.len()), vec![seed.node()]);
        self.round += 1;
        while let Some(node) = pending.pop() {
            self.work += 1;
            match &self.nfa.nodes[node] {
                _ if std::mem::replace(&mut self.visited[Thread::at(node, false)], self.round) == self.round => {}
                NfaNode::Step(set, _) => {
                    self.alphabet.members[*set].iter().for_each(|&class| _ = classes.insert(class))
                }
                NfaNode::Fork(targets) => pending.extend(targets),
                NfaNode::Look(.., next) => pending.push(*next),
                NfaNode::Match(_) | NfaNode::Opened(_) | NfaNode::Found(_) => {}
            }
        }
        classes
    }
}
