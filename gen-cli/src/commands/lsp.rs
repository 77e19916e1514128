//! `gen-cli lsp`.

use crate::arguments::Lsp;
use crate::document::is_standard_stream;
use crate::failure::Failure;
use crate::lsp::{self, GrammarService, LanguageService};
use gen_core::unstable::source;

pub fn lsp(arguments: &Lsp) -> Result<(), Failure> {
    let Some(grammar) = &arguments.grammar else { return lsp::serve(GrammarService::new) };
    if is_standard_stream(grammar) {
        return Err(Failure::Usage(
            "the grammar must be a file, since standard input carries the editor's messages".into(),
        ));
    }
    // Errors in the grammar can be mended while the server runs, but a wrong path cannot.
    source::read_bytes(grammar)?;
    lsp::serve(|client| LanguageService::new(client, grammar.clone()))
}
