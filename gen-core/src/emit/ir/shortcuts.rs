//! Jumps over chains of unit rules.
//!
//! With a rule for each level of precedence, an operand passes every level, and each looks at the same token and at the
//! same top of the stack. Here one choice by token, and one by that top, lead straight to where the chain ends.

use super::{Exit, Label, NodeId, Op, Program};
use crate::base::{Map, OrderedMap, grouped};
use crate::grammar::TokenId;
use std::collections::BTreeSet;

/// A shortcut is two choices itself, and is not worth its code unless it spares this many.
const FEWEST_SPARED: usize = 8;
/// A shortcut ends before more tops of the stack than this would leave it on the way.
const MOST_TURNS: usize = 32;
/// A chain of a grammar with a cycle would have no end.
const LONGEST_CHAIN: usize = 200;

/// Where a stretch of choices leads.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Route {
    /// The tops of the stack that leave it on the way, each with where to.
    turns: Vec<(Label, NodeId)>,
    /// Where all others come out.
    end: NodeId,
}

fn chosen<K: PartialEq>(arms: &[(Vec<K>, NodeId)], otherwise: NodeId, key: Option<K>) -> NodeId {
    key.and_then(|key| arms.iter().find(|(keys, _)| keys.contains(&key))).map_or(otherwise, |&(_, target)| target)
}

impl Program {
    /// The same program with shortcuts. It must be simplified before and after.
    pub fn with_shortcuts(mut self) -> Self {
        let exits: Vec<_> = self.nodes.ids().filter_map(|id| Some((id, self.routes(id)?))).collect();
        let mut made: Map<Route, NodeId> = Map::default();
        for (id, (routes, others)) in exits {
            let mut node = |route: Route| {
                if route.turns.is_empty() {
                    return route.end;
                }
                *made.entry(route).or_insert_with_key(|Route { turns, end }| {
                    let arms = turns.iter().map(|&(label, target)| (vec![label], target)).collect();
                    self.add(Vec::new(), Exit::OnStack(arms, *end))
                })
            };
            let arms = routes.into_iter().map(|(route, tokens)| (tokens, node(route))).collect();
            let otherwise = node(others);
            self.nodes[id].exit = Exit::OnToken(arms, otherwise);
        }
        self
    }

    /// If `id` chooses by token and a long chain follows: the route of each token, and that of all others.
    fn routes(&self, id: NodeId) -> Option<(OrderedMap<Route, Vec<TokenId>>, Route)> {
        let Exit::OnToken(arms, otherwise) = &self.nodes[id].exit else { return None };
        let mut tested: BTreeSet<TokenId> = arms.iter().flat_map(|(tokens, _)| tokens).copied().collect();
        let (others, spared) = self.route(*otherwise, None, &mut |tokens| tested.extend(tokens));
        let route = |token| (self.route(chosen(arms, *otherwise, Some(token)), Some(token), &mut |_| {}).0, token);
        (spared >= FEWEST_SPARED).then(|| (grouped(tested.into_iter().map(route)), others))
    }

    /// The longest route from `start` that does nothing but choose, and its number of choices. `None` is a token that no
    /// choice names. `note` is shown the tokens that they do name.
    fn route(&self, start: NodeId, token: Option<TokenId>, note: &mut dyn FnMut(&[TokenId])) -> (Route, usize) {
        let (mut route, mut pushed) = (Route { turns: Vec::new(), end: start }, Vec::new());
        let mut longest = (route.clone(), 0);
        for choices in 1..=LONGEST_CHAIN {
            let node = &self.nodes[route.end];
            for op in &node.ops {
                match *op {
                    Op::Push(label) => pushed.push(label),
                    Op::Pop(count) if count <= pushed.len() => pushed.truncate(pushed.len() - count),
                    _ => return longest,
                }
            }
            route.end = match &node.exit {
                Exit::Jump(target) => *target,
                Exit::OnToken(arms, otherwise) => {
                    arms.iter().for_each(|(tokens, _)| note(tokens));
                    chosen(arms, *otherwise, token)
                }
                Exit::OnStack(arms, otherwise) if pushed.is_empty() => {
                    for (label, target) in arms.iter().flat_map(|(labels, to)| labels.iter().map(|&own| (own, *to))) {
                        if route.turns.iter().all(|&(earlier, _)| earlier != label) {
                            route.turns.push((label, target));
                        }
                    }
                    *otherwise
                }
                Exit::OnStack(arms, otherwise) => chosen(arms, *otherwise, pushed.last().copied()),
                Exit::Fork(..) | Exit::Accept | Exit::Reject => return longest,
            };
            if route.turns.len() > MOST_TURNS {
                break;
            }
            // A shift comes right after the choice that names its token.
            if pushed.is_empty() && !matches!(self.nodes[route.end].ops.first(), Some(Op::Shift(_))) {
                longest = (route.clone(), choices);
            }
        }
        longest
    }
}
