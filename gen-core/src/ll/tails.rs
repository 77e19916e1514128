//! Tail calls: those with no action after them. They do not count as nesting.

use super::{PartId, Scheme, Step};
use crate::base::IdVec;
use crate::base::graph::{self, Edges};

impl Scheme {
    /// For each part that can come back to itself by tail calls alone, the number of its knot.
    /// `is_passed` says which reductions may stand after such a call.
    pub fn tail_knots(&self, is_passed: &dyn Fn(Step) -> bool) -> IdVec<PartId, Option<usize>> {
        let callee = |steps: &[Step]| match steps.iter().rfind(|&&step| !is_passed(step)) {
            Some(&Step::Call(callee)) => Some(callee),
            _ => None,
        };
        let edges: Edges<PartId> = self
            .parts
            .values()
            .map(|part| part.alternatives.iter().filter_map(|alternative| callee(&alternative.steps)).collect())
            .collect();
        let mut knots = IdVec::filled(edges.len(), None);
        for (number, knot) in graph::knots(&edges).iter().enumerate() {
            knot.iter().for_each(|&part| knots[part] = Some(number));
        }
        knots
    }
}
