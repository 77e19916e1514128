//! Takes the place of `looks` where no token has a look-ahead, an anchor or a closer, so that less is compiled.

use super::alloc::vec::Vec;
use super::dead_ends::{DeadEnds, Scan};
use super::dfa::Tables;
use super::text::Text;

/// Whether the scanner can have probes.
pub const ARE_USED: bool = false;

/// There is nothing to remember.
pub type Memory = ();

/// No state has a test or an opener.
pub fn prospects(_: &Tables<'_>, _: usize) -> (Vec<usize>, Vec<usize>) {
    (Vec::new(), Vec::new())
}

/// There is no test to pass.
#[inline(always)]
pub fn pass_test(_: &DeadEnds, _: &Tables<'_>, _: &Text, _: usize, _: &mut Scan, _: Option<usize>) -> bool {
    false
}

/// There is no closer to search for.
#[inline(always)]
pub fn close<R>(_: &DeadEnds, _: &Tables<'_>, _: &Text, _: usize, scan: Scan, _: Option<usize>, _: R) -> Scan {
    scan
}

/*<*/
/// There is no test.
pub fn probe_ahead(_: &Tables<'_>, _: usize, _: Scan) -> Option<Scan> {
    None
}

/// There is no probe.
pub fn matches(_: &DeadEnds, _: &Tables<'_>, _: &Text, _: usize, _: Scan) -> bool {
    false
}

/// There is no opener.
pub fn stretches(_: &DeadEnds, _: &Tables<'_>, _: &Text, _: usize, _: usize) -> Vec<super::dead_ends::Stretch> {
    Vec::new()
}
/*>*/
