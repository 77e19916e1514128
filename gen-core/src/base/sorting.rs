//! Sorting for places that are not hot.
//!
//! Each type and key that the standard library sorts by compiles to a copy of its large algorithm, and every user of the
//! macro waits for those. These methods share one copy, which sorts indices.

use std::cmp::Ordering;

/// Stable sorting that is quick to compile.
pub trait Arrange<T> {
    /// Like `sort`.
    fn arrange(&mut self)
    where
        T: Ord;

    /// Like `sort_by_key`.
    fn arrange_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange(&mut self)
    where
        T: Ord,
    {
        let order = sorted_indices(self.len(), &|a, b| self[a].cmp(&self[b]));
        permute(order, &mut |a, b| self.swap(a, b));
    }

    fn arrange_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let order = sorted_indices(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b])));
        permute(order, &mut |a, b| self.swap(a, b));
    }
}

fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = Vec::from_iter(0..count);
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Brings the item at `order[place]` to each `place`, cycle by cycle.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut order[place], place);
            if source == first {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_order_of_the_standard_library() {
        for count in 0..40 {
            let mut ours = Vec::from_iter((0..count).map(|index| (index * index * 31 % 7, index * 17 % 11)));
            let mut theirs = ours.clone();
            ours.arrange_by(|pair| pair.0);
            theirs.sort_by_key(|pair| pair.0);
            assert_eq!(ours, theirs);
            ours.arrange();
            assert!(ours.is_sorted());
        }
    }
}
