//! Seeded random test material. The build script and the tests make the same from the same seed.

pub mod lexicon;
pub mod looks;
pub mod nodes;
pub mod syntax;
