//! Generates each LALRPOP grammar with tables, and as recursive ascent.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed=grammars");
    let out_dir = PathBuf::from(std::env::var("OUT_DIR")?);
    let read = |name: &str| fs::read_to_string(format!("grammars/{name}.lalrpop"));
    for language in ["json", "clike"] {
        for (task, macros) in [("count", String::new()), ("tree", read("tree_macros")?)] {
            let text = read(&format!("{language}_{task}"))? + &macros + &read(&format!("{language}_tokens"))?;
            for (style, attribute) in [("tables", ""), ("ascent", "#[recursive_ascent] ")] {
                let path = out_dir.join(format!("{language}_{task}_{style}.lalrpop"));
                fs::write(path, text.replace("\ngrammar<", &format!("\n{attribute}grammar<")))?;
            }
        }
    }
    lalrpop::Configuration::new().set_out_dir(&out_dir).process_dir(&out_dir)
}
