//! Any `.g` file gives valid Rust or a diagnostic.
#![no_main]

use gen_core::unstable::base::{Severity, Sources};
use gen_core::unstable::files;
use gen_core::unstable::syntax::NoFiles;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (code, diagnostics) = files::generate(&mut Sources::of_text("file.g", text), &mut NoFiles, Default::default());
    gen_fuzz::show(text, &diagnostics);
    assert_ne!(code.is_some(), diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error));
    assert!(
        !diagnostics.iter().any(|diagnostic| diagnostic.message.starts_with("the generated code")),
        "{diagnostics:?}"
    );
});
