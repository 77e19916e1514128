//! Generates the chosen parsers, and the lists by which the benchmarks find them.

mod released;
mod sql;
mod types;
mod variants;

use harness::{Result, time_command};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The Rust that `src/ours.rs` includes.
#[derive(Default)]
struct Lists {
    modules: String,
    contestants: String,
    trees: String,
    streams: String,
    documents: String,
}

impl Lists {
    fn add(&mut self, name: &str, functions: &[&str]) {
        self.modules += &format!("mod {name} {{ include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\")); }}\n");
        let input = if name.ends_with("_bytes") { "input.as_bytes()" } else { "input" };
        for &function in functions {
            self.contestants += &format!("(\"{name}::{function}\", |input| {function}!({name}, {input})),\n");
            match function {
                "syntax_tree" => {
                    self.trees += &format!("({name:?}, |input| {name}::syntax_tree(input).0.nodes().count()),\n")
                }
                "stream" => self.streams += &format!("({name:?}, |input| read!({name}, input)),\n"),
                "document" => {
                    self.modules += &format!("edited!({name});\n");
                    self.documents += &format!("({name:?}, |input| Box::new({name}::Document::new(input))),\n");
                }
                _ => {}
            }
        }
    }
}

/// Cargo watches the grammar from now on, so it is written only if it differs.
fn write_grammar(out_dir: &Path, name: &str, text: &str) -> Result<PathBuf> {
    let path = out_dir.join(name).with_extension("g");
    if fs::read_to_string(&path).ok().as_deref() != Some(text) {
        fs::write(&path, text)?;
        // A file that is newer than the start of this script would have Cargo run it again.
        fs::File::options().write(true).open(&path)?.set_modified(std::time::UNIX_EPOCH)?;
    }
    Ok(path)
}

fn main() -> Result<()> {
    println!("cargo:rerun-if-changed=make-sql\ncargo:rerun-if-env-changed=PARSERS");
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    // Nothing is measured without optimisation, so lints and tests need only a few parsers.
    let usual = if env::var("PROFILE")? == "release" { "*" } else { "blocks_*" };
    let chosen = env::var("PARSERS").unwrap_or(usual.into());
    let matches =
        |pattern: &str, name: &str| pattern.strip_suffix('*').map_or(pattern == name, |start| name.starts_with(start));
    let is_chosen = |name: &str| chosen.split(',').any(|pattern| matches(pattern, name));

    let variants = variants::all();
    let names: Vec<&str> = variants.iter().map(|variant| variant.0).chain(["sql", "sql_released", "types"]).collect();
    if let Some(pattern) = chosen.split(',').find(|pattern| !names.iter().any(|name| matches(pattern, name))) {
        return Err(format!("PARSERS has `{pattern}`, which is none of {}", names.join(", ")).into());
    }

    let (mut lists, mut no_sql) = (Lists::default(), None);
    for (name, text, functions) in variants.iter().filter(|variant| is_chosen(variant.0)) {
        gen_core::build(write_grammar(&out_dir, name, text)?)?;
        lists.add(name, functions);
    }
    match (is_chosen("sql") || is_chosen("sql_released")).then(|| sql::grammar(&out_dir)) {
        Some(Ok(([text, released_text], released))) => {
            if is_chosen("sql") {
                gen_core::build(write_grammar(&out_dir, "sql", &text)?)?;
                lists.add("sql", &["parse", "syntax_tree"]);
            }
            if is_chosen("sql_released") {
                let path = write_grammar(&out_dir, "sql_released", &released_text)?;
                let output = out_dir.join("sql_released.rs");
                time_command(Command::new(released).arg("build").arg(&path).arg("-o").arg(&output))?;
                lists.add("sql_released", &["parse"]);
            }
        }
        Some(Err(cause)) => no_sql = Some(cause.to_string()),
        None => {}
    }

    let types =
        is_chosen("types").then(types::grammars).transpose().inspect_err(|cause| println!("cargo:warning={cause}"));
    let [our_types, bison_types] = types.ok().flatten().unwrap_or_default();
    if !our_types.is_empty() {
        gen_core::build(write_grammar(&out_dir, "types", &our_types)?)?;
        lists.add("types", &["parse"]);
    }

    let Lists { modules, contestants, trees, streams, documents } = lists;
    let all = format!(
        "{modules}pub const CONTESTANTS: &[Contestant] = &[{contestants}];
        pub const TREES: &[(&str, CountNodes)] = &[{trees}];
        pub const STREAMS: &[(&str, Reads)] = &[{streams}];
        pub const DOCUMENTS: &[(&str, Opens)] = &[{documents}];
        /// The grammar of `types` for Bison.
        pub const BISON_TYPES: &str = {bison_types:?};
        pub const NO_SQL: Option<&str> = {no_sql:?};"
    );
    Ok(fs::write(out_dir.join("all.rs"), all)?)
}
