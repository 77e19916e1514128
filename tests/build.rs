//! Generates every grammar in `grammars/` under every engine, and a batch of random ones.

use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::{Diagnostics, Sources};
use gen_core::unstable::options::Engine;
use gen_core::unstable::{files, syntax};
use gen_core::{Algorithm, Builder, ScannerStyle, Style};
use random::{lexicon, looks};
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};

// By its path, because a package can have no build dependency that is not published.
#[allow(dead_code)]
#[path = "support/src/random/mod.rs"]
mod random;

#[path = "support/src/large.rs"]
mod large;

#[path = "support/src/runtimes.rs"]
mod runtimes;

type Combination = (Algorithm, Style, ScannerStyle);

/// The styles of parser, with algorithms and scanners varied along the way.
const ENGINES: [Combination; 7] = [
    (Algorithm::Ielr, Style::Graph, ScannerStyle::Graph),
    (Algorithm::Ielr, Style::Table, ScannerStyle::Table),
    (Algorithm::Lr1, Style::Graph, ScannerStyle::Table),
    (Algorithm::Slr, Style::Table, ScannerStyle::Graph),
    (Algorithm::Ll1, Style::Table, ScannerStyle::Table),
    (Algorithm::Ll1, Style::Graph, ScannerStyle::Graph),
    (Algorithm::Ll1, Style::Descent, ScannerStyle::Graph),
];
/// The grammars that are built under every combination instead.
const THOROUGH: [&str; 2] = ["calc", "json"];
/// The grammars with no parser, for which an algorithm or a style would draw a warning.
const ONLY_SCANNERS: [&str; 2] = ["fallback", "worst"];

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(std::env::var("OUT_DIR")?);
    // What an earlier run has left has no runtime to take out.
    std::fs::remove_dir_all(&out_dir)?;
    std::fs::create_dir(&out_dir)?;
    println!("cargo:rerun-if-changed=grammars");
    let mut paths =
        std::fs::read_dir("grammars")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    std::fs::write(out_dir.join("manual.rs"), manual_examples(&out_dir, &mut paths)?)?;
    std::fs::write(out_dir.join("engines.rs"), written_grammars(&paths)?)?;
    let plain =
        random_lexicons(&out_dir, lexicon::COMPILED, "lexicon", |seed| lexicon::grammar(&lexicon::patterns(seed)));
    std::fs::write(out_dir.join("lexicons.rs"), plain?)?;
    let looking = random_lexicons(&out_dir, looks::COMPILED, "looks", |seed| looks::grammar(&looks::patterns(seed)));
    std::fs::write(out_dir.join("looks.rs"), looking?)?;
    std::fs::write(out_dir.join("grammars.rs"), random_grammars(&out_dir)?)?;
    std::fs::write(out_dir.join("nodes.rs"), random_nodes(&out_dir)?)?;
    std::fs::write(out_dir.join("large.rs"), large_parsers(&out_dir)?)?;
    std::fs::write(out_dir.join("runtimes.rs"), shared_runtimes(&out_dir)?)?;
    Ok(())
}

/// Takes the runtime out of each parser in `out_dir`, and gives what they now import.
fn shared_runtimes(out_dir: &Path) -> Result<String, Box<dyn Error>> {
    let mut runtimes = runtimes::Runtimes::default();
    let mut paths = std::fs::read_dir(out_dir)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        let code = std::fs::read_to_string(&path)?;
        if code.starts_with("// @generated") {
            std::fs::write(path, runtimes.take_from(&code))?;
        }
    }
    Ok(runtimes.items())
}

/// The table `PARSERS`: a grammar of over a thousand states, as code in several functions and as tables.
fn large_parsers(out_dir: &Path) -> Result<String, Box<dyn Error>> {
    let (mut modules, mut rows) = (String::new(), String::new());
    for (algorithm, style) in
        [(Algorithm::Ielr, Style::Graph), (Algorithm::Ielr, Style::Table), (Algorithm::Ll1, Style::Graph)]
    {
        let (name, engine) = (
            format!("large_{algorithm}_{style}"),
            Engine { algorithm: Some(algorithm), style: Some(style), ..Engine::default() },
        );
        modules += &module(out_dir, &name, &large::grammar(), engine)?;
        let code = format!("include_str!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\"))");
        writeln!(rows, "(Style::{style:?}, {code}, |input| {name}::parse(input).map_err(|error| error.to_string())),")?;
    }
    Ok(format!("{modules} const PARSERS: &[(Style, &str, Parse)] = &[{rows}];"))
}

fn every_combination() -> Vec<Combination> {
    let algorithms = [Algorithm::Ll1, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].into_iter();
    let parsers = algorithms
        .flat_map(|algorithm| [(algorithm, Style::Table), (algorithm, Style::Graph)])
        .chain([(Algorithm::Ll1, Style::Descent)]);
    parsers
        .flat_map(|(algorithm, style)| {
            [ScannerStyle::Table, ScannerStyle::Graph].map(|scanner| (algorithm, style, scanner))
        })
        .collect()
}

/// The macro `under_every_engine!(grammar { items })`, which puts the items beside each parser and
/// the constant `ENGINE`.
fn written_grammars(paths: &[PathBuf]) -> Result<String, Box<dyn Error>> {
    let mut arms = String::new();
    for path in paths {
        let name = path.file_stem().and_then(|name| name.to_str()).ok_or("a grammar has no name")?;
        writeln!(arms, "({name} {{ $($item:item)* }}) => {{ mod {name} {{")?;
        let engines = match name {
            _ if THOROUGH.contains(&name) => every_combination(),
            // These two differ in the scanner.
            _ if ONLY_SCANNERS.contains(&name) => ENGINES[..2].to_vec(),
            _ => ENGINES.to_vec(),
        };
        for (algorithm, style, scanner) in engines {
            let engine = format!("{algorithm}_{style}_{scanner}");
            let file = format!("{name}_{engine}.rs");
            let builder = Builder::new(path).scanner(scanner).output(&file);
            if ONLY_SCANNERS.contains(&name) { builder } else { builder.algorithm(algorithm).style(style) }
                .generate()?;
            writeln!(arms, "mod {engine} {{ #[allow(unused_imports)] use super::super::*;")?;
            writeln!(arms, "#[allow(dead_code)] const ENGINE: (gen_core::Algorithm, gen_core::Style) =")?;
            writeln!(arms, "(gen_core::Algorithm::{algorithm:?}, gen_core::Style::{style:?});")?;
            writeln!(arms, "mod parser {{ include!(concat!(env!(\"OUT_DIR\"), \"/{file}\")); }} $($item)* }}")?;
        }
        writeln!(arms, "}} }};")?;
    }
    Ok(format!("macro_rules! under_every_engine {{ {arms} }}"))
}

/// A test for each example of the manual that is tagged `engines`. Their grammars are added to `paths`.
fn manual_examples(out_dir: &Path, paths: &mut Vec<PathBuf>) -> Result<String, Box<dyn Error>> {
    const PAGE: &str = "../docs/scanning.md";
    println!("cargo:rerun-if-changed={PAGE}");
    let (page, mut tests, mut name) = (std::fs::read_to_string(PAGE)?, String::new(), "");
    for (tags, text) in page.split("\n```").filter_map(|block| block.split_once(",engines\n")) {
        match tags.strip_prefix("g,file=") {
            Some(file) => {
                let path = out_dir.join(file);
                files::write_atomically(&path, text)?;
                // The builder has Cargo watch it, and one newer than the start of this script would count as changed.
                std::fs::File::options().write(true).open(&path)?.set_modified(std::time::UNIX_EPOCH)?;
                paths.push(path);
                name = file.trim_end_matches(".g");
            }
            None => writeln!(
                tests,
                "under_every_engine!({name} {{ #[test] fn works_as_the_manual_says() {{ {text}\n}} }});"
            )?,
        }
    }
    Ok(tests)
}

/// Writes the parser for `text` as the module `name`, and gives the module's declaration.
fn module(out_dir: &Path, name: &str, text: &str, engine: Engine) -> Result<String, Box<dyn Error>> {
    let mut sources = Sources::of_text(name, text);
    let (code, diagnostics) = files::generate(&mut sources, &mut syntax::NoFiles, engine);
    let code = code.ok_or_else(|| files::render(&sources, &diagnostics, files::Colour::Plain))?;
    files::write_atomically(&out_dir.join(format!("{name}.rs")), &code)?;
    Ok(format!("mod {name} {{ include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\")); }}\n"))
}

/// The table `SCANNERS`: each of the first `count` seeds with a function that scans by its `grammar`.
fn random_lexicons(
    out_dir: &Path,
    count: u64,
    prefix: &str,
    grammar: fn(u64) -> String,
) -> Result<String, Box<dyn Error>> {
    let (mut modules, mut rows) = (String::new(), String::new());
    for seed in 0..count {
        // A table differs little from one lexicon to the next.
        for scanner in [ScannerStyle::Graph, ScannerStyle::Table].into_iter().take(if seed % 4 == 0 { 2 } else { 1 }) {
            let name = format!("{prefix}{seed}_{scanner}");
            modules += &module(out_dir, &name, &grammar(seed), Engine { scanner: Some(scanner), ..Engine::default() })?;
            writeln!(
                rows,
                "({seed}, |input| {name}::tokens(input).map_while(Result::ok).map(|token| (token.kind as usize, token.span.end)).collect()),"
            )?;
        }
    }
    Ok(format!("{modules} const SCANNERS: &[(u64, Scan)] = &[{rows}];"))
}

/// The table `PARSERS`: for each style, the first few random grammars that are not trivial and that it takes.
fn random_grammars(out_dir: &Path) -> Result<String, Box<dyn Error>> {
    const FEWEST_STATES: usize = 14;
    let (mut modules, mut rows) = (String::new(), String::new());
    let mut seeds = 0..;
    for (algorithm, style, scanner) in ENGINES.into_iter().chain([(Algorithm::Lr0, Style::Graph, ScannerStyle::Graph)])
    {
        let is_fit = |&seed: &u64| {
            let (mut diagnostics, flags) =
                (Diagnostics::brief(), Engine { algorithm: Some(algorithm), ..Engine::default() });
            let (file, _) = syntax::parse_text(&random::syntax::Grammar::new(seed).text(), &mut diagnostics);
            let Some(Analysis { grammar, sets, .. }) = Analysis::new(&file, flags, &mut diagnostics) else {
                return false;
            };
            !diagnostics.has_errors()
                && ParserAutomaton::new(&grammar, &sets, Algorithm::Lr0)
                    .is_ok_and(|parser| parser.size(&grammar) >= FEWEST_STATES)
        };
        // A graph is where most can go wrong.
        let count = if (style, scanner) == (Style::Graph, ScannerStyle::Graph) { 12 } else { 5 };
        for seed in seeds.by_ref().filter(is_fit).take(count) {
            let (name, text) = (format!("grammar{seed}"), random::syntax::Grammar::new(seed).text());
            let engine =
                Engine { algorithm: Some(algorithm), style: Some(style), scanner: Some(scanner), has_trace: false };
            modules += &module(out_dir, &name, &text, engine)?;
            let error = "|error| (error.span(), error.message().into(), error.expected().to_vec())";
            writeln!(
                rows,
                "({seed}, Algorithm::{algorithm:?}, |log, input| {name}::parse(log, input).map_err({error})),"
            )?;
        }
    }
    Ok(format!("{modules} const PARSERS: &[(u64, Algorithm, Parse)] = &[{rows}];"))
}

/// The table `PARSERS`: for each engine, the next random grammar with `%ast` that it takes.
fn random_nodes(out_dir: &Path) -> Result<String, Box<dyn Error>> {
    let (mut modules, mut rows, mut seeds) = (String::new(), String::new(), 0..1000);
    for (algorithm, style, scanner) in ENGINES.into_iter().chain([(Algorithm::Glr, Style::Graph, ScannerStyle::Table)])
    {
        let engine =
            Engine { algorithm: Some(algorithm), style: Some(style), scanner: Some(scanner), has_trace: false };
        let taken = seeds.find_map(|seed| {
            let text = random::nodes::Grammar::new(seed).text();
            Some((seed, module(out_dir, &format!("nodes{seed}"), &text, engine).ok()?))
        });
        let (seed, declaration) = taken.ok_or(format!("{algorithm} takes no random grammar with `%ast`"))?;
        modules += &declaration;
        let [plain, repaired] =
            [format!("nodes{seed}::parse(input).ok()"), format!("nodes{seed}::parse_repaired(input).0")];
        writeln!(rows, "({seed}, |input| [{plain}, {repaired}].map(|value| Some(format!(\"{{:?}}\", value?)))),")?;
    }
    Ok(format!("{modules} const PARSERS: &[(u64, Values)] = &[{rows}];"))
}
