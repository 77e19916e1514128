//! Sets of stacks that are as easy to go back to as one stack is. Errors are explained and repaired with these.

use super::alloc::collections::BTreeMap;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::forks::Forks;
use super::machine::{Lookahead, Machine, Step};
use super::probe::Trials;
use super::stack_graph::{Heads, StackGraph, Trunk};
use super::stack_tree::{At, Outcome, StackId, StackTree, Stacks};
use super::verdict::too_many_readings;

/// Numbers from here on are those of bundles, and the others those of the tree's stacks.
const FIRST_BUNDLE: usize = usize::MAX / 2;
/// A graph that is smaller than this is not worth tidying.
const WORTH_TIDYING: usize = 50_000;

/// A tree of stacks, on which a graph grows wherever there are several readings.
#[derive(Clone, Debug)]
pub struct Bundles<'a> {
    forks: &'a Forks<'a>,
    tree: StackTree<'a>,
    graph: StackGraph,
    /// The heads of each bundle, and the stack that it has grown from.
    bundles: Vec<(Heads, StackId)>,
    /// By stack, token, and whether that is read both ways. So the same tokens lead to the same bundle.
    outcomes: BTreeMap<(StackId, usize, bool), Outcome>,
}

/// One stack of a tree as a trunk.
#[derive(Debug)]
pub struct Branch<'t, 'a>(&'t StackTree<'a>, StackId);

impl<'t, 'a> Branch<'t, 'a> {
    /// That `stack` of that `tree`.
    pub fn of((tree, stack): (&'t StackTree<'a>, StackId)) -> Self {
        Self(tree, stack)
    }
}

impl Trunk for Branch<'_, '_> {
    fn top(&self) -> usize {
        self.1.0
    }

    fn state(&self, entry: usize) -> usize {
        self.0.top(StackId(entry))
    }

    fn under(&self, entry: usize) -> usize {
        self.0.popped(StackId(entry), 1).0
    }
}

impl<'a> Bundles<'a> {
    /// For the start symbol with the number `entry`.
    pub fn new(forks: &'a Forks<'a>, entry: usize) -> Self {
        let tree = StackTree::new(&forks.parser, entry, forks.end()).with_conflicts(&forks.cells);
        Self { forks, tree, graph: StackGraph::default(), bundles: Vec::new(), outcomes: BTreeMap::new() }
    }

    fn bundle(&self, stack: StackId) -> Option<(Heads, StackId)> {
        self.bundles.get(stack.0.wrapping_sub(FIRST_BUNDLE)).copied()
    }

    /// A stack under `head`.
    fn stack_under(&mut self, head: u32) -> StackId {
        let (graph, tree) = (&self.graph, &mut self.tree);
        let edges: Vec<_> = graph.path(head).map(|edge| graph.links[edge as usize]).collect();
        let trunk = StackId(graph.nodes[edges.last().map_or(head, |edge| edge.to) as usize].place as usize);
        edges
            .iter()
            .rev()
            .fold(trunk, |stack, edge| tree.pushed(stack, graph.nodes[edge.owner as usize].state as usize))
    }

    fn advance(&mut self, stack: StackId, token: usize, rival: Option<usize>) -> Outcome {
        let key = (stack, token, rival.is_some());
        if let Some(&outcome) = self.outcomes.get(&key) {
            return outcome;
        }
        let bundle = self.bundle(stack);
        let trunk = Branch(&self.tree, bundle.map_or(stack, |(_, trunk)| trunk));
        let mut heads = bundle.map_or_else(|| self.graph.begin(self.forks, &trunk), |(heads, _)| heads);
        let outcome = loop {
            heads = self.graph.advance((self.forks, &trunk), heads, token, rival);
            if self.graph.root.take().is_some() {
                break Outcome::Accepted;
            } else if heads.is_empty() || self.graph.is_full() {
                break Outcome::Refused;
            } else if token == self.forks.end() {
                continue;
            } else if heads.end == heads.start + 1 && self.graph.is_one_stack(heads.start) {
                break Outcome::Taken(self.stack_under(heads.start));
            }
            self.bundles.push((heads, trunk.1));
            break Outcome::Taken(StackId(FIRST_BUNDLE + self.bundles.len() - 1));
        };
        *self.outcomes.entry(key).or_insert(outcome)
    }
}

impl<'a> Stacks<'a> for Bundles<'a> {
    fn tree(&mut self) -> &mut StackTree<'a> {
        &mut self.tree
    }

    fn take(&mut self, stack: StackId, token: usize) -> Outcome {
        match self.bundle(stack).map_or_else(|| self.tree.take(stack, token), |_| Outcome::Conflict(stack)) {
            Outcome::Conflict(stack) => self.advance(stack, token, None),
            outcome => outcome,
        }
    }

    fn read(&mut self, stack: StackId, token: usize) -> Outcome {
        match self.rival(token) {
            None => self.take(stack, token),
            rival => self.advance(stack, token, rival),
        }
    }

    fn rival(&self, token: usize) -> Option<usize> {
        self.forks.rival(token)
    }

    fn depth(&self, stack: StackId) -> usize {
        self.tree.depth(self.bundle(stack).map_or(stack, |(_, trunk)| trunk))
    }

    fn first_parser(&self, entry: usize) -> impl Machine + Clone {
        Recogniser::new(self.forks, entry)
    }

    fn one_of(&mut self, stack: StackId) -> StackId {
        self.bundle(stack).map_or(stack, |(heads, _)| self.stack_under(heads.start))
    }

    fn keep_only(&mut self, mut kept: impl Iterator<Item = StackId>) {
        if self.graph.size() > WORTH_TIDYING && kept.all(|stack| stack.0 < FIRST_BUNDLE) {
            self.graph.clear();
            self.bundles.clear();
            self.outcomes.clear();
        }
    }

    fn exhaustion(&self) -> Option<String> {
        self.graph.is_full().then(too_many_readings)
    }
}

/// A parser that follows all readings, and so knows each token that could come next.
#[derive(Clone, Debug)]
pub struct Recogniser<'a> {
    stacks: Bundles<'a>,
    stack: StackId,
}

impl<'a> Recogniser<'a> {
    /// For the start symbol with the number `entry`.
    pub fn new(forks: &'a Forks<'a>, entry: usize) -> Self {
        Self { stacks: Bundles::new(forks, entry), stack: StackTree::FIRST }
    }
}

/// It makes all moves on a token in one step.
impl Machine for Recogniser<'_> {
    fn step(&mut self, token: usize) -> Step {
        match self.stacks.read(self.stack, token) {
            Outcome::Taken(stack) => self.stack = stack,
            Outcome::Accepted => return Step::Accept,
            _ => return Step::Reject,
        }
        self.stacks.keep_only([self.stack].into_iter());
        Step::Shift
    }

    fn probe<'s>(&'s mut self, _: &'s mut Trials) -> impl Lookahead {
        At(&mut self.stacks, self.stack)
    }
}
