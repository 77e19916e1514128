//! The library of this package only carries the manual's examples, as doctests.

#[cfg(doctest)]
mod docs;
