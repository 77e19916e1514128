//! How long `rustc -O` takes over a program that uses `parse` and `syntax_tree`.

use harness::{Result, time_command};
use languages::corpus::Language;
use languages::{Aim, or_left_out, print_rows};
use std::fs;
use std::path::Path;
use std::process::Command;

const MAIN: &str = r#"
mod parser {
    include!("parser.rs");
}

fn main() {
    for text in std::env::args() {
        let (tree, errors) = parser::syntax_tree(&text);
        println!("{:?} {tree} {errors:?}", parser::parse(&text));
    }
}
"#;

fn measure(language: Language, aim: f64) -> Result<Vec<String>> {
    // Without this, the file could be left over from an earlier build.
    language.contestant("parse")?;
    let folder = tempfile::tempdir()?;
    let generated = Path::new(env!("OUT_DIR")).join(language.parser()).with_extension("rs");
    let size = fs::copy(generated, folder.path().join("parser.rs"))?;
    fs::write(folder.path().join("main.rs"), MAIN)?;
    let mut rustc = Command::new("rustc");
    let time = time_command(rustc.args(["-O", "--edition=2024", "main.rs"]).current_dir(folder.path()))?;
    let cells = Aim::AtMost(aim).cells(time.as_secs_f64(), 1);
    Ok([[language.title().into(), format!("{:.1}", size as f64 / 1e6)], cells].concat())
}

pub fn print() {
    let aims = [(Language::Python, 10.0), (Language::Sql, 30.0)];
    let rows = aims.into_iter().filter_map(|(language, aim)| or_left_out(measure(language, aim))).collect();
    print_rows("Compiling with `rustc -O`", ["Parser", "MB of Rust", "Aim", "Seconds"], rows);
}
