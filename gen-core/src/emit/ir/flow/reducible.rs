//! Gives every loop a single way in, which is all that Rust's loops have.

use super::{BlockId, Exit, Flow};
use crate::base::graph::{self, Edges};
use crate::base::{Arrange, Id, Map, Set};
use crate::emit::literals;
use quote::{ToTokens, quote};

/// Where a loop is entered at several blocks, puts a block before them that goes on to the one that
/// the variable `entrance` names. Says whether there was such a loop.
pub fn funnel_entrances(flow: &mut Flow, root: BlockId) -> bool {
    let mut edges = flow.edges();
    let order = graph::reverse_postorder(&edges, root);
    let live: Set<BlockId> = order.iter().copied().collect();
    edges.ids().filter(|block| !live.contains(block)).for_each(|block| edges[block].clear());
    let mut sources = graph::reversed(&edges);
    let original_len = flow.blocks.len();
    let mut regions = vec![order];
    while let Some(region) = regions.pop() {
        for mut members in loops(flow, &region) {
            let inside: Set<BlockId> = members.iter().copied().collect();
            let is_entrance = |block: &BlockId| sources[*block].iter().any(|source| !inside.contains(source));
            let mut entrances: Vec<BlockId> = members.iter().copied().filter(is_entrance).collect();
            // The way through the head is the cheapest, so the block with the most ways in gets it.
            entrances.arrange_by(|&block| std::cmp::Reverse(sources[block].len()));
            let head = entrances[0];
            if entrances.len() > 1 {
                funnel(flow, &mut sources, &entrances, &inside);
            }
            members.retain(|&block| block != head);
            regions.push(members);
        }
    }
    flow.blocks.len() > original_len
}

/// The cycles among the blocks of `region`, each in the region's order.
fn loops(flow: &Flow, region: &[BlockId]) -> Vec<Vec<BlockId>> {
    let places: Map<BlockId, BlockId> =
        region.iter().enumerate().map(|(place, &block)| (block, BlockId::new(place))).collect();
    let within = |&block: &BlockId| {
        flow.blocks[block].exit.targets().iter().filter_map(|target| places.get(target).copied()).collect()
    };
    let edges: Edges<BlockId> = region.iter().map(within).collect();
    graph::cyclic_components(&edges)
        .into_iter()
        .map(|mut component| {
            component.arrange();
            component.into_iter().map(|place| region[place.index()]).collect()
        })
        .collect()
}

/// The first entrance stays the loop's head, so all jumps to it go through the new block. Jumps to
/// the others do so only from outside.
fn funnel(flow: &mut Flow, sources: &mut Edges<BlockId>, entrances: &[BlockId], inside: &Set<BlockId>) {
    let head = entrances[0];
    let mut sides: Vec<_> =
        entrances[1..].iter().map(|&side| (literals::number(side.index() + 1).into_token_stream(), side)).collect();
    sides.last_mut().into_iter().for_each(|last| last.0 = quote!(_));
    let side_gate = flow.add(quote!(), Exit::Match(quote!(entrance), sides));
    let gate = flow.add(quote!(), Exit::Match(quote!(entrance), vec![(quote!(0), head), (quote!(_), side_gate)]));
    sources.push(Vec::new());
    sources.push(Vec::new());
    for &entrance in entrances {
        let (diverted, mut direct): (Vec<_>, Vec<_>) =
            sources[entrance].iter().partition(|source| entrance == head || !inside.contains(source));
        direct.push(if entrance == head { gate } else { side_gate });
        sources[entrance] = direct;
        for source in diverted {
            let number = literals::number(if entrance == head { 0 } else { entrance.index() + 1 });
            let setter = flow.add(quote!(entrance = #number;), Exit::Jump(gate));
            sources.push(Vec::new());
            // `sources` lists a block once for each of its jumps.
            if let Some(target) = flow.blocks[source].exit.targets_mut().into_iter().find(|target| **target == entrance)
            {
                *target = setter;
            }
        }
    }
}
