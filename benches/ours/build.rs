//! Generates each grammar in each style, and the list of contestants.

use gen_core::{Algorithm, Builder, Style};
use std::error::Error;
use std::fs;
use std::path::PathBuf;

type Options = fn(Builder) -> Builder;

const STYLES: [(&str, Options); 5] = [
    ("gen", |builder| builder),
    ("gen, descent", |builder| builder.style(Style::Descent)),
    ("gen, LR table", |builder| builder.style(Style::Table)),
    ("gen, LL graph", |builder| builder.algorithm(Algorithm::Ll1).style(Style::Graph)),
    ("gen, LL table", |builder| builder.algorithm(Algorithm::Ll1).style(Style::Table)),
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed=grammars\ncargo:rerun-if-env-changed=STYLES");
    let out_dir = PathBuf::from(std::env::var("OUT_DIR")?);
    // While tuning, `STYLES=1` saves compiling all but the first.
    let count = std::env::var("STYLES").map_or(Ok(STYLES.len()), |count| count.parse())?;
    let (mut modules, mut contestants) = (String::new(), String::new());
    for (number, (name, options)) in STYLES.into_iter().enumerate().take(count) {
        for (language, task) in
            [("json", "count"), ("json", "tree"), ("clike", "count"), ("clike", "tree"), ("clike", "layers")]
        {
            let module = format!("{language}_{task}{number}");
            let path = out_dir.join(&module).with_extension("g");
            let text = fs::read_to_string(format!("grammars/{language}_{task}.g"))?
                + &fs::read_to_string(format!("grammars/{language}_tokens.g"))?;
            if fs::read_to_string(&path).ok().as_ref() != Some(&text) {
                fs::write(&path, text)?;
            }
            options(Builder::new(path)).generate()?;
            modules += &format!("mod {module} {{ include!(concat!(env!(\"OUT_DIR\"), \"/{module}.rs\")); }}\n");
            let mut add = |name: &str, entrant: String| {
                contestants += &format!("Contestant::{language}({name:?}, Entrant::{entrant}),\n")
            };
            match (language, task) {
                (_, "count") => add(
                    name,
                    format!(
                        "Count(|input| {{ let mut nodes = 0; {module}::parse(&mut nodes, input).unwrap(); nodes }})"
                    ),
                ),
                (_, "layers") => {
                    add(&format!("{name}, layered grammar"), format!("Count(|input| {module}::parse(input).unwrap())"))
                }
                ("json", _) => add(name, format!("Json(|input| {module}::parse(input).unwrap())")),
                _ => add(name, format!("CLike(|input| {module}::parse(input).unwrap())")),
            }
            if (number, task) == (0, "count") {
                add(
                    name,
                    format!(
                        "Tokens(|input| model::count_tokens({module}::tokens(input).map(|token| token.map(|token| (token.kind as usize, token.span)))))"
                    ),
                );
            }
        }
    }
    fs::write(out_dir.join("all.rs"), format!("{modules}pub const CONTESTANTS: &[Contestant] = &[{contestants}];"))?;
    Ok(())
}
