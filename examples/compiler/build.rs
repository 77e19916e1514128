//! Generates three parsers from the one grammar.

use gen_core::{Algorithm, Builder, Style};

fn main() -> Result<(), gen_core::Error> {
    for (algorithm, style) in
        [(Algorithm::Ll1, Style::Descent), (Algorithm::Ielr, Style::Table), (Algorithm::Ielr, Style::Graph)]
    {
        Builder::new("src/language.g").algorithm(algorithm).style(style).output(format!("{style}.rs")).generate()?;
    }
    Ok(())
}
