//! The command of the last release, to compare with.

use harness::{Result, checkout, time_command};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

const COMMIT: &str = "11d96c7";

/// The binary that `RELEASED_GEN_CLI` names, or else one that is built from the history, once.
pub fn gen_cli() -> Result<PathBuf> {
    println!("cargo:rerun-if-env-changed=RELEASED_GEN_CLI");
    if let Some(path) = env::var_os("RELEASED_GEN_CLI") {
        return Ok(path.into());
    }
    let cache = checkout().join("target/released").join(COMMIT);
    let program = cache.join("target/debug/gen-cli").with_extension(env::consts::EXE_EXTENSION);
    if !program.exists() {
        let archive = cache.join("source.tar");
        fs::create_dir_all(&cache)?;
        time_command(Command::new("git").args(["archive", COMMIT, "-o"]).arg(&archive).current_dir(checkout()))?;
        time_command(Command::new("tar").arg("-xf").arg(&archive).current_dir(&cache))?;
        // It runs only twice, so optimising it would take longer than it saves.
        let mut cargo = Command::new(env::var("CARGO")?);
        cargo.args(["build", "--locked", "-p", "gen-cli", "--target-dir", "target"]).current_dir(&cache);
        time_command(cargo.env_remove("RUSTC_WORKSPACE_WRAPPER"))?;
    }
    Ok(program)
}
