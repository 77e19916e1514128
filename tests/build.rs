//! Generates every grammar in `grammars/` under every engine, and a batch of random ones.

#[allow(dead_code)]
#[path = "src/random/mod.rs"]
mod random;

use gen_core::unstable::emit::SourceFile;
use gen_core::unstable::files;
use gen_core::unstable::options::Engine;
use gen_core::{Algorithm, Builder, ScannerStyle, Style};
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};

const ENGINES: [(Algorithm, Style, ScannerStyle); 4] = [
    (Algorithm::Ielr, Style::Graph, ScannerStyle::Graph),
    (Algorithm::Ielr, Style::Table, ScannerStyle::Table),
    (Algorithm::Lalr, Style::Graph, ScannerStyle::Table),
    (Algorithm::Lalr, Style::Table, ScannerStyle::Graph),
];

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(std::env::var("OUT_DIR")?);
    println!("cargo:rerun-if-changed=grammars");
    std::fs::write(out_dir.join("engines.rs"), written_grammars()?)?;
    std::fs::write(out_dir.join("lexicons.rs"), random_lexicons(&out_dir)?)?;
    Ok(())
}

/// The macro `under_every_engine!(grammar { items })`, which puts the items beside each parser.
fn written_grammars() -> Result<String, Box<dyn Error>> {
    let mut arms = String::new();
    for entry in std::fs::read_dir("grammars")? {
        let path = entry?.path();
        let name = path.file_stem().ok_or("a grammar has no name")?.display();
        writeln!(arms, "({name} {{ $($item:item)* }}) => {{ mod {name} {{")?;
        for (algorithm, style, scanner) in ENGINES {
            let engine = format!("{algorithm}_{style}_{scanner}");
            let file = format!("{name}_{engine}.rs");
            Builder::new(&path).algorithm(algorithm).style(style).scanner(scanner).output(&file).generate()?;
            let parser = format!("mod parser {{ include!(concat!(env!(\"OUT_DIR\"), \"/{file}\")); }}");
            writeln!(arms, "mod {engine} {{ #[allow(unused_imports)] use super::super::*; {parser} $($item)* }}")?;
        }
        writeln!(arms, "}} }};")?;
    }
    Ok(format!("macro_rules! under_every_engine {{ {arms} }}"))
}

/// Writes the parser for `text` as the module `name`, and gives the module's declaration.
fn module(out_dir: &Path, name: &str, text: &str, engine: Engine) -> Result<String, Box<dyn Error>> {
    let (code, diagnostics) = files::generate(SourceFile { name, text }, engine);
    let code = code.ok_or_else(|| files::render(name, text, &diagnostics, files::Colour::Plain))?;
    files::write_atomically(&out_dir.join(format!("{name}.rs")), &code)?;
    Ok(format!("mod {name} {{ include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\")); }}\n"))
}

/// The table `SCANNERS`: each seed with a function that scans.
fn random_lexicons(out_dir: &Path) -> Result<String, Box<dyn Error>> {
    let (mut modules, mut rows) = (String::new(), String::new());
    for seed in 0..random::lexicon::COMPILED {
        let text = random::lexicon::grammar(&random::lexicon::patterns(seed));
        // A table differs little from one lexicon to the next.
        for scanner in [ScannerStyle::Graph, ScannerStyle::Table].into_iter().take(if seed % 4 == 0 { 2 } else { 1 }) {
            let name = format!("lexicon{seed}_{scanner}");
            modules += &module(out_dir, &name, &text, Engine { scanner: Some(scanner), ..Engine::default() })?;
            writeln!(
                rows,
                "({seed}, |input| {name}::tokens(input).map_while(Result::ok).map(|token| (token.kind as usize, token.span.end)).collect()),"
            )?;
        }
    }
    Ok(format!("{modules} const SCANNERS: &[(u64, Scan)] = &[{rows}];"))
}
