//! Tail calls: those with no action after them. They do not count as nesting.

use super::{PartId, Scheme, Step};
use crate::base::IdVec;
use crate::base::graph::{self, Edges};

impl Scheme {
    /// For each part that can come back to itself by tail calls alone, the number of its cycle.
    /// `is_passed` says which reductions may stand after such a call.
    pub fn tail_cycles(&self, is_passed: &dyn Fn(Step) -> bool) -> IdVec<PartId, Option<usize>> {
        let callee = |steps: &[Step]| match steps.iter().rfind(|&&step| !is_passed(step)) {
            Some(&Step::Call(callee)) => Some(callee),
            _ => None,
        };
        let edges: Edges<PartId> = self
            .parts
            .values()
            .map(|part| part.alternatives.iter().filter_map(|alternative| callee(&alternative.steps)).collect())
            .collect();
        let mut cycles = IdVec::filled(edges.len(), None);
        for (number, cycle) in graph::cyclic_components(&edges).iter().enumerate() {
            cycle.iter().for_each(|&part| cycles[part] = Some(number));
        }
        cycles
    }
}
