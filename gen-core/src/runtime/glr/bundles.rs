//! Sets of stacks that are as easy to go back to as one stack is. Errors are explained and repaired with these.

use super::alloc::collections::BTreeMap;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::chooser::Manner;
use super::forks::Forks;
use super::glr::GlrParser;
use super::machine::{Lookahead, Machine, Rivals, Step, Tokens};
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
    /// By stack, token and rivals. So the same tokens lead to the same bundle.
    outcomes: BTreeMap<(StackId, usize, Option<Rivals>), Outcome>,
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

    fn add_bundle(&mut self, heads: Heads, trunk: StackId) -> StackId {
        self.bundles.push((heads, trunk));
        StackId(FIRST_BUNDLE + self.bundles.len() - 1)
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

    fn advance(&mut self, stack: StackId, token: usize, rivals: Option<Rivals>) -> Outcome {
        let key = (stack, token, rivals);
        if let Some(&outcome) = self.outcomes.get(&key) {
            return outcome;
        }
        let bundle = self.bundle(stack);
        let trunk = Branch(&self.tree, bundle.map_or(stack, |(_, trunk)| trunk));
        let mut heads = bundle.map_or_else(|| self.graph.begin(self.forks, &trunk), |(heads, _)| heads);
        let outcome = loop {
            heads = self.graph.advance((self.forks, &trunk), heads, token, rivals);
            if self.graph.root.take().is_some() {
                break Outcome::Accepted;
            } else if heads.is_empty() || self.graph.is_full() {
                break Outcome::Refused;
            } else if token == self.forks.end() {
                continue;
            }
            let trunk = trunk.1;
            break Outcome::Taken(match self.graph.only_stack(heads) {
                Some(head) => self.stack_under(head),
                None => self.add_bundle(heads, trunk),
            });
        };
        *self.outcomes.entry(key).or_insert(outcome)
    }
}

impl<'a> Stacks<'a> for Bundles<'a> {
    fn tree(&mut self) -> &mut StackTree<'a> {
        &mut self.tree
    }

    fn take(&mut self, stack: StackId, token: usize) -> Outcome {
        let stack = self.interrupted(stack);
        self.read(stack, token, None)
    }

    fn read(&mut self, stack: StackId, token: usize, rivals: Option<Rivals>) -> Outcome {
        let is_plain = rivals.is_none() && self.bundle(stack).is_none();
        match if is_plain { self.tree.take(stack, token) } else { Outcome::Conflict(stack) } {
            Outcome::Conflict(stack) => self.advance(stack, token, rivals),
            outcome => outcome,
        }
    }

    fn tries(&self, rivals: Rivals) -> bool {
        self.forks.tries(rivals)
    }

    fn interrupted(&mut self, stack: StackId) -> StackId {
        let bundle = self.bundle(stack).filter(|(heads, _)| heads.has_deferred());
        bundle.map_or(stack, |(heads, trunk)| self.add_bundle(heads.without_deferred(), trunk))
    }

    fn depth(&self, stack: StackId) -> usize {
        self.tree.depth(self.bundle(stack).map_or(stack, |(_, trunk)| trunk))
    }

    fn inquirers(&self, entry: usize) -> (impl Machine + Clone + use<'a>, impl Machine + use<'a>) {
        inquirers(self.forks, entry)
    }

    fn one_of(&mut self, stack: StackId) -> StackId {
        self.bundle(stack)
            .map_or(stack, |(heads, trunk)| if heads.start < heads.end { self.stack_under(heads.start) } else { trunk })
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
    /// That of the token that the source has just found.
    rivals: Option<Rivals>,
}

impl Lookahead for Recogniser<'_> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        At(&mut self.stacks, self.stack).takes(tokens)
    }

    fn reading(&mut self, token: usize, rivals: Rivals, _: &mut dyn Tokens) -> Option<usize> {
        self.rivals = self.stacks.tries(rivals).then_some(rivals);
        self.rivals.map(|_| token)
    }
}

impl<'a> Recogniser<'a> {
    /// For the start symbol with the number `entry`.
    pub fn new(forks: &'a Forks<'a>, entry: usize) -> Self {
        Self { stacks: Bundles::new(forks, entry), stack: StackTree::FIRST, rivals: None }
    }
}

/// The parsers that explain an error: one that knows what could come, and one that shows its moves.
pub fn inquirers<'a>(forks: &'a Forks<'a>, entry: usize) -> (Recogniser<'a>, GlrParser<'a>) {
    (Recogniser::new(forks, entry), GlrParser::new(&forks.parser, forks, entry, usize::MAX, Manner::Impartial))
}

/// It makes all moves on a token in one step.
impl Machine for Recogniser<'_> {
    fn step(&mut self, token: usize) -> Step {
        match self.stacks.read(self.stack, token, self.rivals.take()) {
            Outcome::Taken(stack) => self.stack = stack,
            Outcome::Accepted => return Step::Accept,
            _ if self.stacks.exhaustion().is_some() => return Step::TooDeep,
            _ => return Step::Reject,
        }
        self.stacks.keep_only([self.stack].into_iter());
        Step::Shift
    }

    fn probe<'s>(&'s mut self, _: &'s mut Trials) -> impl Lookahead {
        self
    }

    fn resume(&mut self, states: &[usize]) {
        self.stack = states.iter().fold(self.stack, |stack, &state| self.stacks.tree.pushed(stack, state));
    }
}
