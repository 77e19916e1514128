//! Generates the parsers that the target `parser` compares.

use gen_core::{Builder, ScannerStyle, Style};

fn main() -> Result<(), gen_core::Error> {
    let engines = [
        (Style::Graph, ScannerStyle::Graph),
        (Style::Table, ScannerStyle::Table),
        (Style::Descent, ScannerStyle::Graph),
    ];
    gen_core::build("../tests/grammars/directed.g")?;
    engines.into_iter().try_for_each(|(style, scanner)| {
        Builder::new("../tests/grammars/recovering.g")
            .style(style)
            .scanner(scanner)
            .output(format!("{style}.rs"))
            .generate()
    })
}
