//! Helpers for the stacks of values.

use super::alloc::vec::Vec;
use core::mem::ManuallyDrop;

/// The value that the automaton knows to be there.
#[inline(always)]
pub fn present<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => missing(),
    }
}

/// As `extern "C"` it cannot unwind, so callers need no copy in memory of values to drop.
#[cold]
#[inline(never)]
extern "C" fn missing() -> ! {
    core::unreachable!("the parser's stacks are out of step with its state")
}

/// The entry `depth` places under the top.
#[inline(always)]
pub fn under<T: Copy>(stack: &[T], depth: usize) -> T {
    *present(stack.get(stack.len().wrapping_sub(depth + 1)))
}

/// Like `Vec::push`, but nothing has to drop `value` if growing panics. So the compiler need not put
/// it together in memory first, only to stall when it copies what it has just written in pieces.
#[inline(always)]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    let value = ManuallyDrop::new(value);
    while stack.len() == stack.capacity() {
        make_room(stack);
    }
    stack.push(ManuallyDrop::into_inner(value));
}

#[cold]
#[inline(never)]
fn make_room<T>(stack: &mut Vec<T>) {
    stack.reserve(1);
}

/// The list whose items are those of `pool` from `mark` on.
#[inline(always)]
pub fn cut<T>(pool: &mut Vec<T>, mark: usize) -> Vec<T> {
    const LONGEST_COPIED: usize = 1024;
    if mark == 0 && pool.len() > LONGEST_COPIED { core::mem::take(pool) } else { pool.split_off(mark) }
}
