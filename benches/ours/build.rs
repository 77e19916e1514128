//! Writes `$OUT_DIR/<language>_<task>_<engine>.rs` for each grammar.

use gen_core::{Builder, Style};

const GRAMMARS: [&str; 2] = ["json/count", "json/ast"];

fn main() -> Result<(), gen_core::Error> {
    for grammar in GRAMMARS {
        let builder = Builder::new(format!("src/{grammar}.g"));
        let stem = grammar.replace('/', "_");
        builder.clone().output(format!("{stem}_default.rs")).generate()?;
        builder.style(Style::Table).output(format!("{stem}_table.rs")).generate()?;
    }
    Ok(())
}
