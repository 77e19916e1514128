//! Gives every loop a single way in, which is all that Rust's loops have.

use super::{BlockId, Exit, Flow};
use crate::base::graph::{self, Edges};
use crate::base::{Id, Map, Set};
use crate::emit::literals;
use quote::quote;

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
            let entrances: Vec<BlockId> = members.iter().copied().filter(is_entrance).collect();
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
    let cyclic = graph::components(&edges).into_iter().filter(|component| graph::is_cyclic(&edges, component));
    cyclic
        .map(|mut component| {
            component.sort_unstable();
            component.into_iter().map(|place| region[place.index()]).collect()
        })
        .collect()
}

/// The first entrance stays the loop's head, so all jumps to it go through the new block. Jumps to
/// the others do so only from outside.
fn funnel(flow: &mut Flow, sources: &mut Edges<BlockId>, entrances: &[BlockId], inside: &Set<BlockId>) {
    let head = entrances[0];
    let sides = entrances[1..].iter().map(|&side| {
        let number = literals::id(side);
        (quote!(#number), side)
    });
    let gate = flow.add(quote!(), Exit::Match(quote!(entrance), sides.chain([(quote!(_), head)]).collect()));
    sources.push(Vec::new());
    for &entrance in entrances {
        let (diverted, mut direct): (Vec<_>, Vec<_>) =
            sources[entrance].iter().partition(|source| entrance == head || !inside.contains(source));
        direct.push(gate);
        sources[entrance] = direct;
        for source in diverted {
            let number = literals::id(entrance);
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
