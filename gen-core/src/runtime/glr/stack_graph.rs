//! The graph-structured stack: the stacks of all readings, with what they have in common kept once.
//!
//! A reduction goes down one edge at a time, and two that meet go on as one. That keeps the time cubic, as in Scott,
//! Johnstone and Economopoulos, "BRNGLR: a cubic Tomita-style GLR parsing algorithm", 2007. A reduction that has come to
//! a node also waits there for edges that are still to be added, which is all that empty rules need.

use super::alloc::vec::Vec;
use super::forks::Forks;
use super::machine::Rivals;
use super::stacks::present;

/// The most links and further ways, which with their nodes and scores take less than 1 GB.
pub const MOST_ENTRIES: usize = 10_000_000;

/// In place of an index that there is not.
pub const NONE: u32 = u32::MAX;
/// In place of a production: the symbol was on the stack before the graph was begun.
pub const SETTLED: u32 = NONE - 1;
/// In place of a production: a token with one reading, or the end of the parse.
pub const TOKEN: u32 = NONE - 2;
/// In place of a production: a soft token, as itself.
pub const KEYWORD: u32 = NONE - 3;
/// In place of a production: an ordinary token that begins where a soft one does.
pub const ORDINARY: u32 = NONE - 4;

/// Marks the action of a node as the place of a list of them.
const CONFLICT: u32 = 1 << 31;

/// The one stack that a graph grows from. Its entries are known by numbers of its own choice.
pub trait Trunk {
    /// The entry on top.
    fn top(&self) -> usize;

    /// The state of an entry.
    fn state(&self, entry: usize) -> usize;

    /// The entry under one that is not the lowest.
    fn under(&self, entry: usize) -> usize;
}

/// A state at some place in the input.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// The state.
    pub state: u32,
    /// Whether it is an entry of the trunk.
    pub is_trunk: bool,
    /// That entry, or else how many tokens have been shifted since the trunk.
    pub place: u32,
    /// Whether several stacks are known to lie under it.
    is_shared: bool,
    /// What it does on the current token.
    action: u32,
    /// Its newest edge.
    edges: u32,
    /// The newest link that has come down to it.
    arrivals: u32,
}

/// One way to match a link.
#[derive(Clone, Copy, Debug)]
pub struct Way {
    /// The edge of its first symbol.
    pub first: u32,
    /// The link of the others.
    pub others: u32,
    /// The production, or one of the constants that stand in for one.
    pub production: u32,
    /// If it has no `others` and was chosen at a conflict, that action. Otherwise 0.
    pub choice: u32,
    /// The next way, among [`StackGraph::ways`].
    pub next: u32,
}

/// An edge, or the last symbols of a production on their way to becoming one.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// The node that an edge leads from, or else the production.
    pub owner: u32,
    /// How many symbols are still to be found. An edge has none.
    pub lacking: u32,
    /// The node that it leads down to.
    pub to: u32,
    /// The first way to match it.
    pub way: Way,
    next_edge: u32,
    next_arrival: u32,
}

/// The tops of the stacks between two tokens: a range of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heads {
    /// The first node.
    pub start: u32,
    /// The one after the last.
    pub end: u32,
    /// How many ordinary tokens have been passed since the trunk.
    place: u32,
    /// The range of the shifts of soft tokens whose text has not all been passed yet.
    deferred: (u32, u32),
}

/// A node that shifts the token or accepts, with its action and the way of the new edge.
type Shift = (u32, u32, Way);

/// The stacks, with every way in which their symbols have been matched.
#[derive(Clone, Debug, Default)]
pub struct StackGraph {
    /// The nodes.
    pub nodes: Vec<Node>,
    /// The links. The newest are also the list of work to do.
    pub links: Vec<Link>,
    /// The ways of links after their first.
    pub ways: Vec<Way>,
    /// The link of the whole input, once that has been accepted.
    pub root: Option<u32>,
    /// How many entries under the top of the trunk have been copied.
    pub copied: usize,
    /// By state: its newest node, which may be out of date.
    newest: Vec<u32>,
    shifts: Vec<Shift>,
    /// Each with the place after its token.
    deferred: Vec<(Shift, u32)>,
}

/// The moves on one reading of one token.
struct Round<'r> {
    graph: &'r mut StackGraph,
    forks: &'r Forks<'r>,
    trunk: &'r dyn Trunk,
    token: usize,
    /// [`TOKEN`], [`KEYWORD`] or [`ORDINARY`].
    reading: u32,
    place: u32,
    first_node: u32,
    first_link: u32,
}

impl Node {
    /// The same at another `place`.
    pub fn with_place(self, place: u32) -> Self {
        Self { place, ..self }
    }
}

impl Way {
    #[inline(always)]
    fn new(first: u32, others: u32, production: u32, choice: u32) -> Self {
        Self { first, others, production, choice, next: NONE }
    }
}

impl Heads {
    /// Whether no reading is left.
    pub fn is_empty(self) -> bool {
        self.start == self.end && !self.has_deferred()
    }

    /// Whether some reading is in the middle of a soft token.
    pub fn has_deferred(self) -> bool {
        self.deferred.0 < self.deferred.1
    }

    /// The others.
    pub fn without_deferred(self) -> Self {
        Self { deferred: (0, 0), ..self }
    }
}

impl StackGraph {
    /// Forgets all nodes.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.links.clear();
        self.ways.clear();
        self.deferred.clear();
        (self.root, self.copied) = (None, 0);
    }

    /// How much counts towards the limit.
    #[inline(always)]
    pub fn size(&self) -> usize {
        self.links.len() + self.ways.len()
    }

    /// Whether it has passed the limit. It then lacks readings.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.size() > MOST_ENTRIES
    }

    /// The top of `trunk`, as the only head.
    pub fn begin(&mut self, forks: &Forks<'_>, trunk: &dyn Trunk) -> Heads {
        self.newest.resize(forks.parser.states, NONE);
        let start = self.add_node(trunk.state(trunk.top()) as u32, true, trunk.top() as u32);
        Heads { start, end: start + 1, place: 0, deferred: (0, 0) }
    }

    #[inline(always)]
    fn add_node(&mut self, state: u32, is_trunk: bool, place: u32) -> u32 {
        self.nodes.push(Node { state, is_trunk, place, is_shared: false, action: 0, edges: NONE, arrivals: NONE });
        self.nodes.len() as u32 - 1
    }

    #[inline(always)]
    fn add_edge(&mut self, from: u32, to: u32, way: Way, next_arrival: u32) {
        let next_edge = core::mem::replace(&mut self.nodes[from as usize].edges, self.links.len() as u32);
        self.links.push(Link { owner: from, lacking: 0, to, way, next_edge, next_arrival });
    }

    #[inline(always)]
    fn add_way(&mut self, link: u32, way: Way) {
        let next = core::mem::replace(&mut self.links[link as usize].way.next, self.ways.len() as u32);
        self.ways.push(Way { next, ..way });
    }

    /// The node with `state` that is no older than `first`.
    #[inline(always)]
    fn find_node(&self, state: u32, first: u32) -> Option<u32> {
        let index = self.newest[state as usize];
        let node = self.nodes.get(index as usize)?;
        (index >= first && node.state == state && !node.is_trunk).then_some(index)
    }

    /// The newest edge of `node`, which is not the lowest of the trunk. The trunk is copied only as far as it is needed.
    #[inline(always)]
    fn edges(&mut self, node: u32, trunk: &dyn Trunk) -> u32 {
        let Node { edges, place, .. } = self.nodes[node as usize];
        if edges == NONE {
            let entry = trunk.under(place as usize);
            self.copied += 1;
            let under = self.add_node(trunk.state(entry) as u32, true, entry as u32);
            self.add_edge(node, under, Way::new(NONE, NONE, SETTLED, 0), NONE);
            return self.links.len() as u32 - 1;
        }
        edges
    }

    /// Makes all moves on `token`, and on any `rivals` too. Gives the heads after it.
    #[inline(always)]
    pub fn advance(
        &mut self,
        (forks, trunk): (&Forks<'_>, &dyn Trunk),
        heads: Heads,
        token: usize,
        rivals: Option<Rivals>,
    ) -> Heads {
        let (place, first_deferred) = (heads.place, self.deferred.len() as u32);
        let softs = rivals.into_iter().flat_map(Rivals::each).map(|(soft, pieces)| (soft, KEYWORD, pieces));
        for (token, reading, pieces) in softs.chain([(token, if rivals.is_some() { ORDINARY } else { TOKEN }, 1)]) {
            let (first_node, first_link) = (self.nodes.len() as u32, self.links.len() as u32);
            Round { graph: self, forks, trunk, token, reading, place, first_node, first_link }.run(heads);
            if pieces > 1 {
                self.deferred.extend(self.shifts.drain(..).map(|shift| (shift, place + pieces as u32)));
            }
        }
        if token == forks.end() {
            self.accept(forks, trunk);
        }
        for index in heads.deferred.0..heads.deferred.1 {
            match self.deferred[index as usize] {
                (shift, after) if after == place + 1 => self.shifts.push(shift),
                later => self.deferred.push(later),
            }
        }
        let start = self.nodes.len() as u32;
        for index in 0..self.shifts.len() {
            let (node, state, way) = self.shifts[index];
            let head = self.find_node(state, start).unwrap_or_else(|| self.add_node(state, false, place + 1));
            self.newest[state as usize] = head;
            self.add_edge(head, node, way, NONE);
        }
        self.shifts.clear();
        let deferred = (first_deferred, self.deferred.len() as u32);
        Heads { start, end: self.nodes.len() as u32, place: place + 1, deferred }
    }

    /// Takes the node that accepts out of the shifts, and adds its reading to the root.
    fn accept(&mut self, forks: &Forks<'_>, trunk: &dyn Trunk) {
        let Some(index) = self.shifts.iter().position(|shift| shift.1 as usize == forks.parser.states) else { return };
        let (node, _, way) = self.shifts.remove(index);
        let way = Way { first: self.edges(node, trunk), ..way };
        match self.root {
            Some(root) => self.add_way(root, way),
            None => {
                self.root = Some(self.links.len() as u32);
                self.links.push(Link { way, ..self.links[way.first as usize] });
            }
        }
    }

    /// The head of the one stack that `heads` are, if they are just one.
    #[inline]
    pub fn only_stack(&mut self, heads: Heads) -> Option<u32> {
        (heads.end == heads.start + 1 && !heads.has_deferred() && self.is_one_stack(heads.start)).then_some(heads.start)
    }

    /// Whether just one stack lies under `head`.
    #[inline]
    pub fn is_one_stack(&mut self, head: u32) -> bool {
        let mut last = head;
        loop {
            let node = self.nodes[last as usize];
            if node.is_trunk {
                return true;
            }
            let edge = &self.links[node.edges as usize];
            if node.is_shared || edge.next_edge != NONE {
                break;
            }
            last = edge.to;
        }
        // So that the next question does not walk as far.
        let mut node = head;
        while node != last {
            self.nodes[node as usize].is_shared = true;
            node = self.links[self.nodes[node as usize].edges as usize].to;
        }
        false
    }

    /// The edges of one stack under `head`, from the top down to the trunk. A node's oldest edge is in no cycle.
    #[inline]
    pub fn path(&self, head: u32) -> impl Iterator<Item = u32> + '_ {
        let oldest = move |node: u32| {
            let node = &self.nodes[node as usize];
            let older = |&edge: &u32| Some(self.links[edge as usize].next_edge).filter(|&edge| edge != NONE);
            core::iter::successors((!node.is_trunk).then_some(node.edges), older).last()
        };
        core::iter::successors(oldest(head), move |&edge| oldest(self.links[edge as usize].to))
    }
}

impl Round<'_> {
    #[inline(always)]
    fn run(&mut self, heads: Heads) {
        for head in heads.start..heads.end {
            self.enter(head);
            if self.has_reductions(head) {
                let mut edge = self.graph.edges(head, self.trunk);
                while edge != NONE {
                    self.reduce_through(edge);
                    edge = self.graph.links[edge as usize].next_edge;
                }
            }
        }
        // Of an edge and a reduction that meet at a node, the later one finds the other.
        let mut index = self.first_link;
        while let Some(&link) = self.graph.links.get(index as usize).filter(|_| !self.graph.is_full()) {
            if link.lacking > 0 {
                let mut edge = self.graph.edges(link.to, self.trunk);
                while edge != NONE {
                    let Link { to, way, next_edge, .. } = self.graph.links[edge as usize];
                    if edge < index || way.production == SETTLED {
                        self.arrive(to, link.lacking - 1, Way::new(edge, index, link.owner, 0));
                    }
                    edge = next_edge;
                }
            } else if link.way.production != SETTLED {
                if link.next_edge == NONE {
                    self.enter(link.owner);
                }
                self.reduce_through(index);
                let mut arrival = self.arrivals(link.owner);
                while arrival != NONE {
                    let Link { owner, lacking, next_arrival, .. } = self.graph.links[arrival as usize];
                    if lacking > 0 && arrival < index {
                        self.arrive(link.to, lacking - 1, Way::new(index, arrival, owner, 0));
                    }
                    arrival = next_arrival;
                }
            }
            index += 1;
        }
    }

    /// Whether `node` may reduce a production with symbols. Only then must something lie under it.
    #[inline(always)]
    fn has_reductions(&self, node: u32) -> bool {
        let mut has_any = false;
        for_each_action(self.forks, self.graph.nodes[node as usize].action, |action, _| {
            has_any |= production_of(self.forks, action).is_some_and(|(_, length)| length > 0);
        });
        has_any
    }

    /// The newest link that has come down to `node` in this round.
    #[inline(always)]
    fn arrivals(&self, node: u32) -> u32 {
        let arrivals = self.graph.nodes[node as usize].arrivals;
        if arrivals >= self.first_link { arrivals } else { NONE }
    }

    /// Looks up what `node` does, and does what needs no edge.
    #[inline(always)]
    fn enter(&mut self, node: u32) {
        let (forks, state) = (self.forks, self.graph.nodes[node as usize].state as usize);
        let action = match forks.parser.actions.get(state, self.token) {
            0 => CONFLICT | forks.cells.get(state, self.token) as u32,
            action => action as u32,
        };
        self.graph.nodes[node as usize].action = action;
        for_each_action(forks, action, |action, choice| match production_of(forks, action) {
            None => self.graph.shifts.push((node, action, Way::new(NONE, NONE, self.reading, choice))),
            Some((production, 0)) => self.arrive(node, 0, Way::new(NONE, NONE, production, choice)),
            Some(_) => {}
        });
    }

    /// Begins the reductions of the node of `edge`.
    #[inline(always)]
    fn reduce_through(&mut self, edge: u32) {
        let (forks, Link { owner, to, .. }) = (self.forks, self.graph.links[edge as usize]);
        for_each_action(forks, self.graph.nodes[owner as usize].action, |action, choice| {
            if let Some((production, length @ 1..)) = production_of(forks, action) {
                self.arrive(to, length - 1, Way::new(edge, NONE, production, choice));
            }
        });
    }

    /// Brings a reduction down to `node`, where it is `lacking` this many symbols.
    #[inline]
    fn arrive(&mut self, node: u32, lacking: u32, way: Way) {
        let (arrivals, mut owner) = (self.arrivals(node), way.production);
        let new_link = self.graph.links.len() as u32;
        if lacking == 0 {
            let state = self.forks.parser.goto(owner as usize, self.graph.nodes[node as usize].state as usize) as u32;
            let Some(known) = self.graph.find_node(state, self.first_node) else {
                let new_node = self.graph.add_node(state, false, self.place);
                (self.graph.newest[state as usize], self.graph.nodes[node as usize].arrivals) = (new_node, new_link);
                return self.graph.add_edge(new_node, node, way, arrivals);
            };
            owner = known;
        }
        let mut arrival = arrivals;
        while arrival != NONE {
            let link = &self.graph.links[arrival as usize];
            if (link.owner, link.lacking) == (owner, lacking) {
                return self.graph.add_way(arrival, way);
            }
            arrival = link.next_arrival;
        }
        self.graph.nodes[node as usize].arrivals = new_link;
        match lacking {
            0 => self.graph.add_edge(owner, node, way, arrivals),
            _ => self.graph.links.push(Link { owner, lacking, to: node, way, next_edge: NONE, next_arrival: arrivals }),
        }
    }
}

/// Visits each action that a node's `action` stands for, with itself as the choice if there is a conflict.
#[inline(always)]
fn for_each_action(forks: &Forks<'_>, action: u32, mut visit: impl FnMut(u32, u32)) {
    if action < CONFLICT {
        return visit(action, 0);
    }
    let actions = ((action - CONFLICT) as usize..).map(|index| forks.actions.get(index) as u32);
    actions.take_while(|&action| action != 0).for_each(|action| visit(action, action));
}

/// The production that `action` reduces, and its length.
#[inline(always)]
fn production_of(forks: &Forks<'_>, action: u32) -> Option<(u32, u32)> {
    let production = (action as usize).checked_sub(forks.parser.states + 1)?;
    Some((production as u32, present(forks.parser.productions.pair(production)).0 as u32))
}
