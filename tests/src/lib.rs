//! What the tests in this package share.

#[cfg(doctest)]
mod docs;
