//! What the command and build scripts need beyond the macro: formatted code, rendered diagnostics
//! and safe writing.

mod builder;
mod listing;
mod output;
mod render;

pub use builder::{Builder, build};
pub use listing::Listing;
pub use output::{refuse_overwriting, write_atomically};
pub use render::{Colour, render};

use crate::analysis::Analysis;
use crate::base::{Diagnostic, Diagnostics, Sources};
use crate::emit;
use crate::options::Engine;
use crate::syntax::{self, Files};

/// The libraries that read and format Rust recurse over it, and generated code nests deeply.
const STACK_SIZE: usize = 256 << 20;

/// Runs `work` on a thread with a stack that deep Rust does not overflow.
pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
        thread.expect("a thread can be started").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// The formatted Rust for the grammar in `sources` unless it has errors, and the diagnostics. The `files` that it
/// includes are added to `sources`.
pub fn generate(
    sources: &mut Sources,
    files: &mut (dyn Files + Send),
    flags: Engine,
) -> (Option<String>, Vec<Diagnostic>) {
    with_large_stack(|| {
        let mut diagnostics = Diagnostics::default();
        let (file, rust) = syntax::parse(sources, files, &mut diagnostics);
        let analysis = Analysis::new(&file, flags, &mut diagnostics);
        let code = analysis.and_then(|analysis| emit::generate_text(&analysis, &rust, sources, &mut diagnostics));
        (code, diagnostics.finish())
    })
}
