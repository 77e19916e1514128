//! A user's build script. The client gives the other grammars to the macro.

use gen_core::{Algorithm, Builder, ScannerStyle, Style};

fn main() -> Result<(), gen_core::Error> {
    for name in ["values", "precedence", "actions", "recovery", "layout", "scanned"] {
        gen_core::build(format!("grammars/{name}.g"))?;
    }
    gen_core::build("grammars/including.g")?;
    Builder::new("grammars/lists.g")
        .algorithm(Algorithm::Lalr)
        .style(Style::Table)
        .scanner(ScannerStyle::Table)
        .trace(true)
        .output("lists_as_tables.rs")
        .generate()
}
