//! Writes a graph whose loops have one way in, following its dominator tree.

use super::{BlockId, DEEPEST_NESTING, Exit, Flow, label};
use crate::base::{IdVec, graph};
use proc_macro2::TokenStream;
use quote::quote;

struct Writer<'a> {
    flow: &'a Flow,
    /// Each block's place in an order in which only jumps that close a loop lead backwards.
    ranks: IdVec<BlockId, usize>,
    is_loop_head: IdVec<BlockId, bool>,
    is_join: IdVec<BlockId, bool>,
    /// The joins that each block is the nearest dominator of, in order.
    joins: IdVec<BlockId, Vec<BlockId>>,
}

/// `None` if the code would nest too deeply.
pub fn write(flow: &Flow, root: BlockId) -> Option<TokenStream> {
    let edges = flow.edges();
    let order = graph::reverse_postorder(&edges, root);
    let count = edges.len();
    let mut writer = Writer {
        flow,
        ranks: IdVec::filled(count, 0),
        is_loop_head: IdVec::filled(count, false),
        is_join: IdVec::filled(count, false),
        joins: IdVec::filled(count, Vec::new()),
    };
    order.iter().enumerate().for_each(|(rank, &block)| writer.ranks[block] = rank);
    // With backward jumps going only to dominators, one pass in order finds all dominators.
    let mut dominators: IdVec<BlockId, Option<BlockId>> = IdVec::filled(count, None);
    for &block in &order {
        if let Some(dominator) = dominators[block].filter(|_| writer.is_join[block]) {
            writer.joins[dominator].push(block);
        }
        for &target in &edges[block] {
            if writer.ranks[target] <= writer.ranks[block] {
                writer.is_loop_head[target] = true;
                continue;
            }
            // A block that only returns is short, so it is written again wherever it is needed.
            writer.is_join[target] = dominators[target].is_some() && !matches!(flow.blocks[target].exit, Exit::Leave);
            let (mut ours, mut theirs) = (block, dominators[target].unwrap_or(block));
            while ours != theirs {
                let later = if writer.ranks[ours] > writer.ranks[theirs] { &mut ours } else { &mut theirs };
                *later = dominators[*later].unwrap_or(root);
            }
            dominators[target] = Some(ours);
        }
    }
    writer.tree(root, 0)
}

impl Writer<'_> {
    /// `block` and all that it dominates.
    fn tree(&self, block: BlockId, depth: usize) -> Option<TokenStream> {
        let joins = &self.joins[block];
        let depth = depth + usize::from(self.is_loop_head[block]);
        if depth + joins.len() > DEEPEST_NESTING {
            return None;
        }
        let mut code = self.flow.blocks[block].write(|target| self.jump(block, target, depth + joins.len() + 1))?;
        for (index, &join) in joins.iter().enumerate() {
            let (label, after) = (label("to", join), self.tree(join, depth + joins.len() - index)?);
            code = quote!(#label: { #code } #after);
        }
        if self.is_loop_head[block] {
            let label = label("at", block);
            code = quote!(#label: loop { #code });
        }
        Some(code)
    }

    fn jump(&self, from: BlockId, to: BlockId, depth: usize) -> Option<TokenStream> {
        if self.ranks[to] <= self.ranks[from] {
            let label = label("at", to);
            Some(quote!(continue #label;))
        } else if self.is_join[to] {
            let label = label("to", to);
            Some(quote!(break #label;))
        } else {
            self.tree(to, depth)
        }
    }
}
