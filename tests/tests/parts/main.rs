//! Worked cases of prefixes, streams and documents. `tests/differential` has the random ones.

mod documents;
mod prefixes;
mod streams;
