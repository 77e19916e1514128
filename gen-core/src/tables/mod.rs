//! Packs automata into the arrays that the runtime reads. The interpreter runs these, and `emit` writes them out.

mod dfa;
mod forks;
mod hints;
mod lexicon;
mod ll;
mod lr;
mod packed;
mod phrasebook;
mod spelling;
mod stream;
mod trace;
mod tree;
mod walk;

pub use dfa::{ClassMap, PackedDfa};
pub use forks::{PackedForks, has_forks};
pub use hints::check_hints;
pub use lexicon::PackedLexicon;
pub use ll::PackedLl;
pub use lr::PackedLr;
pub use packed::{Cells, PackedLists, PackedNumbers, PackedOverlay, PackedStrings, SparseRow};
pub use phrasebook::PackedPhrasebook;
#[cfg(feature = "full")]
pub use spelling::{all_texts, nouns};
pub use stream::{overshoot, waits};
pub use trace::{TraceTables, TracedTables};
pub use tree::{PackedExits, PackedShapes};
pub use walk::PackedWalk;
