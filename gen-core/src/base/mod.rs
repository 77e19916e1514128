//! Building blocks that know nothing of grammars.

pub mod casing;
mod char_set;
mod diagnostic;
pub mod graph;
mod groups;
mod ids;
mod interner;
pub mod interruption;
mod regex;
mod set;
mod sorting;
mod sources;
pub mod words;

pub use char_set::{CharSet, describe_set, every_character, holds, intersect, only_member};
pub use diagnostic::{Diagnostic, Diagnostics, Edit, Fix, Label, Severity, Span};
pub use groups::{OrderedMap, commonest, grouped};
pub(crate) use ids::define_id;
pub use ids::{Id, IdVec};
pub use interner::Interner;
pub use regex::{Direction, Regex, RegexKind};
pub use set::IdSet;
pub use sorting::Arrange;
pub use sources::{FileId, Origin, Piece, Place, SourceFile, Sources, file_name};

/// A hash map that is quick even unoptimised. Nothing iterates over one where order could show.
pub type Map<K, V> = rustc_hash::FxHashMap<K, V>;
/// The set that goes with [`Map`].
pub type Set<K> = rustc_hash::FxHashSet<K>;
