//! Picks one reading among the ways of a graph, and lists the choices that lead to it.

use super::alloc::collections::VecDeque;
use super::alloc::vec::Vec;
use super::forks::Forks;
use super::machine::MOST_PIECES;
use super::stack_graph::{KEYWORD, Link, NONE, Node, ORDINARY, StackGraph, Way};

/// What a deterministic parser has to be told, in order, to follow one reading.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// The action at each conflict.
    pub actions: VecDeque<u32>,
    /// For each token with rivals, the number of pieces of the one that is taken, or 0.
    pub keywords: VecDeque<u32>,
    /// The answer to each question about other soft tokens.
    pub answers: VecDeque<bool>,
    /// What is still to be visited: a link with the edge that it is part of, or else a choice.
    pending: Vec<(u32, u32)>,
    /// By link, once some link has had several ways.
    scores: Vec<Score>,
}

/// Two readings of one text as one rule, of which neither is preferred.
#[derive(Clone, Debug)]
pub struct Tie {
    /// The node before the text.
    pub start: Node,
    /// The node after the rule.
    pub end: Node,
    /// For each reading, the node after each of its symbols.
    pub readings: [Vec<Node>; 2],
}

/// The weight of its keywords, in which an earlier and then a longer one counts for a little more, and its total rank.
type Score = (u64, u64);
const UNKNOWN: Score = (u64::MAX, 0);

impl Choices {
    /// Adds the choices of the best reading under `head`, or without one of the whole input. Of its ties,
    /// gives the innermost that ends first, which does not depend on how far ahead a parser has looked.
    #[inline(always)]
    pub fn follow(&mut self, forks: &Forks<'_>, graph: &mut StackGraph, head: Option<u32>) -> Option<Tie> {
        match head {
            Some(head) => self.pending.extend(graph.path(head).map(|edge| (edge, edge))),
            None => self.pending.extend(graph.root.map(|root| (root, root))),
        }
        self.scores.clear();
        // The soft tokens that have several pieces: where each ends, and how many pieces more than one it has.
        let (mut tie, mut wide) = (None, Vec::new());
        while let Some((mut index, mut edge)) = self.pending.pop() {
            if index == NONE {
                self.actions.push_back(edge);
            }
            while index != NONE {
                if graph.links[index as usize].way.next != NONE {
                    self.scores.resize(graph.links.len(), UNKNOWN);
                    keep_best_ways(forks, graph, &mut self.scores, index);
                }
                let way = graph.links[index as usize].way;
                if way.next != NONE && tie.is_none_or(|(_, known)| end(graph, edge) <= end(graph, known)) {
                    tie = Some((index, edge));
                }
                if way.others != NONE || way.choice != 0 {
                    self.pending.push((way.others, if way.others == NONE { way.choice } else { edge }));
                }
                if way.production == KEYWORD {
                    let (before, pieces) = extent(graph, graph.links[index as usize]);
                    self.keywords.push_back(pieces);
                    wide.extend((pieces > 1).then_some((before + pieces, pieces - 1)));
                } else if way.production == ORDINARY {
                    self.keywords.push_back(0);
                }
                (index, edge) = (way.first, way.first);
            }
        }
        tie.map(|(link, edge)| describe(graph, link, edge, &wide))
    }
}

/// How many ordinary tokens lie between the trunk and `edge`, which is not in it, and how many it covers.
fn extent(graph: &StackGraph, edge: Link) -> (u32, u32) {
    let before = Some(graph.nodes[edge.to as usize]).filter(|node| !node.is_trunk).map_or(0, |node| node.place);
    (before, graph.nodes[edge.owner as usize].place - before)
}

/// Where `edge` ends: 0 in the trunk, and otherwise one more than the tokens that have been shifted since.
fn end(graph: &StackGraph, edge: u32) -> u32 {
    let node = graph.links.get(edge as usize).map(|edge| &graph.nodes[edge.owner as usize]);
    node.filter(|node| !node.is_trunk).map_or(0, |node| node.place + 1)
}

/// Leaves each link from `top` down with its best way, and with one more if that is as good.
#[inline(never)]
fn keep_best_ways(forks: &Forks<'_>, graph: &mut StackGraph, scores: &mut [Score], top: u32) {
    let mut pending = Vec::from([top]);
    while let Some(&index) = pending.last() {
        let (link, waiting) = (graph.links[index as usize], pending.len());
        if scores[index as usize] != UNKNOWN {
            pending.pop();
            continue;
        }
        let ways = core::iter::successors(Some(link.way), |way| graph.ways.get(way.next as usize).copied());
        let parts = ways.clone().flat_map(|way| [way.first, way.others]);
        pending.extend(parts.filter(|&part| scores.get(part as usize) == Some(&UNKNOWN)));
        if pending.len() > waiting {
            continue;
        }
        let worth = |way: Way| {
            let [first, others] = [way.first, way.others].map(|part| *scores.get(part as usize).unwrap_or(&(0, 0)));
            let own = Some(way.production as usize).filter(|_| link.lacking == 0);
            let (rank, total) = own.and_then(|production| forks.ranks.pair(production)).unwrap_or((0, 0));
            let extent = (way.production == KEYWORD).then(|| extent(graph, link));
            let keyword = extent.map_or(0, |(before, pieces)| NONE / 2 - MOST_PIECES as u32 * before + pieces);
            (first.0 + others.0 + u64::from(keyword), rank, first.1 + others.1 + total as u64)
        };
        // The order in which ways are found differs with the tables, and the two that are shown must not.
        let order = |way: Way| (way.production, NONE - end(graph, way.first));
        let (mut best, mut best_worth, mut equal) = (link.way, worth(link.way), None);
        for way in ways.skip(1) {
            match worth(way) {
                better if better > best_worth => (best, best_worth, equal) = (way, better, None),
                same if same == best_worth && order(way) < order(best) => (best, equal) = (way, Some(best)),
                same if same == best_worth && equal.is_none_or(|equal| order(way) < order(equal)) => equal = Some(way),
                _ => {}
            }
        }
        if let Some(equal) = equal {
            graph.ways[link.way.next as usize] = equal;
        }
        graph.links[index as usize].way = Way { next: equal.map_or(NONE, |_| link.way.next), ..best };
        scores[index as usize] = (best_worth.0, best_worth.2);
    }
}

/// The readings of `edge` that differ in the way of `tied`.
#[cold]
fn describe(graph: &StackGraph, tied: u32, edge: u32, wide: &[(u32, u32)]) -> Tie {
    // The parser counts each `wide` token as one.
    let node = |index: u32| {
        let node = graph.nodes[index as usize];
        let earlier = wide.iter().filter(|&&(end, _)| !node.is_trunk && end <= node.place);
        node.with_place(node.place - earlier.map(|&(_, more)| more).sum::<u32>())
    };
    let after = |edge: u32| node(graph.links[edge as usize].owner);
    let readings = [false, true].map(|is_second| {
        let way_of = |link: u32| {
            let way = graph.links.get(link as usize)?.way;
            Some(if is_second && link == tied { graph.ways[way.next as usize] } else { way })
        };
        let ways = core::iter::successors(way_of(edge), |way| way_of(way.others));
        ways.filter(|way| way.first != NONE).map(|way| after(way.first)).collect()
    });
    Tie { start: node(graph.links[edge as usize].to), end: after(edge), readings }
}
