//! Drops a value of a derived type, however deep, in a bounded stack.
//!
//! It recurses for some levels, since that is quickest, and puts off what lies deeper until it has come back up.

use super::alloc::boxed::Box;
use super::alloc::vec::Vec;

/// How many boxes and lists deep one descent goes.
const LEVELS: usize = 48;

/// A derived type, or what holds one.
pub trait Release: Sized {
    /// Drops it, but for what lies more than `levels` deep, which goes to `backlog`.
    fn release<'a>(self, levels: usize, backlog: &mut Backlog<'a>)
    where
        Self: 'a;
}

type Job<'a> = Box<dyn FnOnce(&mut Backlog<'a>) + 'a>;

/// The values that are still to be dropped.
pub struct Backlog<'a>(Vec<Job<'a>>);

impl<'a> Backlog<'a> {
    /// Drops `value` and all that it holds.
    #[inline(never)]
    pub fn dismantle<T: Release + 'a>(value: T) {
        let mut backlog = Self(Vec::new());
        value.release(LEVELS, &mut backlog);
        while let Some(job) = backlog.0.pop() {
            job(&mut backlog);
        }
    }

    /// Drops `value`, which lies one level down, or else puts it off.
    #[inline(always)]
    pub fn descend<T: Release + 'a>(&mut self, value: T, levels: usize) {
        match levels.checked_sub(1) {
            Some(levels) => value.release(levels, self),
            None => self.put_off(value),
        }
    }

    #[cold]
    #[inline(never)]
    fn put_off<T: Release + 'a>(&mut self, value: T) {
        self.0.push(Box::new(move |backlog| value.release(LEVELS, backlog)));
    }
}

impl<T: Release> Release for Box<T> {
    #[inline]
    fn release<'a>(self, levels: usize, backlog: &mut Backlog<'a>)
    where
        Self: 'a,
    {
        (*self).release(levels, backlog);
    }
}

impl<T: Release> Release for Option<T> {
    #[inline]
    fn release<'a>(self, levels: usize, backlog: &mut Backlog<'a>)
    where
        Self: 'a,
    {
        if let Some(value) = self {
            value.release(levels, backlog);
        }
    }
}

impl<T: Release> Release for Vec<T> {
    #[inline]
    fn release<'a>(self, levels: usize, backlog: &mut Backlog<'a>)
    where
        Self: 'a,
    {
        for item in self {
            item.release(levels, backlog);
        }
    }
}
