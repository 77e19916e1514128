//! Lays generated code out for a file.

use crate::analysis::Analysis;
use crate::base::{Diagnostics, Sources, Span};
use crate::emit::{self, RuntimeModule};
use crate::syntax::UserRust;
use quote::quote;
use std::sync::{Mutex, PoisonError};

/// The last line of a formatted module.
const MODULE_END: &str = "}\n";

/// The formatted Rust for `analysis`, unless there are errors.
pub fn formatted(
    analysis: &Analysis,
    rust: &UserRust,
    sources: &Sources,
    diagnostics: &mut Diagnostics,
) -> Option<String> {
    let (tokens, runtime) = emit::generate_apart(analysis, rust, sources, diagnostics)?;
    let file = syn::parse2(tokens)
        .map_err(|error| diagnostics.error(Span::default(), format!("the generated code is not valid Rust: {error}")))
        .ok()?;
    let code = prettyplease::unparse(&file);
    let code = code.strip_suffix(MODULE_END).expect("the code ends with a module");
    let runtime: String = runtime.into_iter().map(nested).collect();
    let name = sources.main().short_name.escape_debug();
    Some(format!("// @generated from {name}. Change the grammar, not this file.\n\n{code}{runtime}{MODULE_END}"))
}

/// The lines that `module` has inside another module. The runtime is much of a parser, and the workbench formats a
/// parser for each key, so these are kept.
fn nested(module: RuntimeModule) -> String {
    static KEPT: Mutex<Vec<(RuntimeModule, String)>> = Mutex::new(Vec::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, lines)) = kept.iter().find(|(own, _)| *own == module) {
        return lines.clone();
    }
    let outer = prettyplease::unparse(&syn::parse2(quote!(mod outer { #module })).expect("the runtime is valid Rust"));
    let lines = outer.strip_prefix("mod outer {\n").and_then(|rest| rest.strip_suffix(MODULE_END));
    let lines = lines.expect("a module opens and closes on lines of its own");
    kept.push((module, lines.into()));
    lines.into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::Engine;
    use crate::syntax;

    #[test]
    fn kept_modules_give_the_same_text_as_formatting_it_whole() {
        // The first two have different modules of the same name, and the third finds some of its own kept.
        for text in [r#"S : "a";"#, r#"%input bytes; S : "a";"#, r#"%tree; S : "a"+;"#] {
            let (sources, diagnostics) = (&Sources::of_text("rules.g", text), &mut Diagnostics::default());
            let (file, rust) = syntax::parse_text(text, diagnostics);
            let analysis = Analysis::new(&file, Engine::default(), diagnostics).unwrap();
            let whole = emit::generate(&analysis, &rust, sources, diagnostics).unwrap();
            let code = formatted(&analysis, &rust, sources, diagnostics).unwrap();
            let (_heading, code) = code.split_once("\n\n").unwrap();
            assert_eq!(code, prettyplease::unparse(&syn::parse2(whole).unwrap()), "{text}");
        }
    }
}
