//! Helpers for the stacks of values.

use super::alloc::vec::Vec;

/// The value that the automaton knows to be there.
#[inline(always)]
pub fn present<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => missing(),
    }
}

#[cold]
#[inline(never)]
fn missing() -> ! {
    unreachable!("the parser's stacks are out of step with its state")
}

/// The entry `depth` places under the top.
#[inline(always)]
pub fn under<T: Copy>(stack: &[T], depth: usize) -> T {
    *present(stack.get(stack.len().wrapping_sub(depth + 1)))
}

/// Drops `count` entries.
#[inline(always)]
pub fn discard<T>(stack: &mut Vec<T>, count: usize) {
    stack.truncate(stack.len().wrapping_sub(count));
}
