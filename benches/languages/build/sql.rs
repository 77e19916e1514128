//! PostgreSQL's grammar with a scanner. It derives from other people's files, so it is made here and never committed.

use harness::{Result, checkout, time_command};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn fetched(name: &str, how: &str) -> Result<PathBuf> {
    let path = checkout().join(name);
    if !path.exists() {
        return Err(format!("{name} is missing. Run `{how}`, and touch benches/languages/build/main.rs").into());
    }
    println!("cargo:rerun-if-changed={}", path.display());
    Ok(path)
}

/// `text` with `_` after each word `name`. With `%tree`, the release's output for a rule of that name does not compile.
fn without_rule_called_name(text: &str) -> String {
    let is_boundary = |character: char| !character.is_alphanumeric() && character != '_';
    let words = text.split_inclusive(is_boundary);
    words
        .map(
            |word| {
                if word.trim_end_matches(is_boundary) == "name" { word.replace("name", "name_") } else { word.into() }
            },
        )
        .collect()
}

/// The grammar as it is written now and for the first release, and the released command, which imports it so that it
/// stays the same.
pub fn grammar(out_dir: &Path) -> Result<([String; 2], PathBuf)> {
    let yacc = fetched("target/grammars/postgres.y", "../shared/grammars/get-grammars target/grammars postgres")?;
    let keywords = fetched(
        "target/corpora/sql/postgresql-15/src/include/parser/kwlist.h",
        "../shared/corpora/get-corpus target/corpora sql",
    )?;
    let (released, imported) = (crate::released::gen_cli()?, out_dir.join("imported.g"));
    time_command(Command::new(&released).arg("import").arg(yacc).arg("-o").arg(&imported))?;
    fs::write(&imported, without_rule_called_name(&fs::read_to_string(&imported)?))?;

    let make_sql = |flags: &[&str]| -> Result<String> {
        let output = Command::new("python3").arg("make-sql").args([&imported, &keywords]).args(flags).output();
        let output = output.map_err(|cause| format!("cannot run python3: {cause}"))?;
        if !output.status.success() {
            return Err(format!("make-sql failed:\n{}", String::from_utf8_lossy(&output.stderr)).into());
        }
        Ok(format!("%tree;\n{}", String::from_utf8(output.stdout)?))
    };
    Ok(([make_sql(&[])?, make_sql(&["--released"])?], released))
}
