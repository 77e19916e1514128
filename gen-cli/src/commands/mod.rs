//! One file for each command.

mod build;
mod check;

pub use build::build;
pub use check::check;

use crate::arguments::GrammarArguments;
use crate::document::Document;
use crate::failure::Failure;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::syntax::{self, UserRust};

/// A grammar file, analysed as far as its errors allow.
struct Loaded {
    document: Document,
    rust: UserRust,
    analysis: Option<Analysis>,
    diagnostics: Diagnostics,
}

fn load(arguments: &GrammarArguments) -> Result<Loaded, Failure> {
    let document = Document::read(&arguments.path)?;
    let mut diagnostics = Diagnostics::default();
    let (file, rust) = syntax::parse_text(&document.text, &mut diagnostics);
    let analysis = Analysis::new(&file, arguments.engine(), &mut diagnostics);
    Ok(Loaded { document, rust, analysis, diagnostics })
}
