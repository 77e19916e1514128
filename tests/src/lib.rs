//! The library of this package only carries the manual's examples, as doctests.

// The tags of the other blocks are not for rustdoc.
#![allow(rustdoc::invalid_codeblock_attributes)]

#[cfg(doctest)]
mod docs;
