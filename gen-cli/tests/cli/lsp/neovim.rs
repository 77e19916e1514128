//! Headless Neovim, set up as `editors/neovim` says, drives each feature of both servers.

use crate::{Folder, Outcome};
use std::process::Command;

/// Runs `script`, from `editors/neovim/tests`, beside Lua's grammar.
fn drive(script: &str) {
    // An older Neovim lacks some of the features, and so counts as missing.
    test_support::need_to_run("nvim", "--clean --headless +execute(has('nvim-0.12')?'quit':'cquit')");
    let folder = Folder::with(&[("lua.g", include_str!("../../../../examples/lua/src/lua.g"))]);
    let binaries = std::path::Path::new(env!("CARGO_BIN_EXE_gen-cli")).parent().unwrap().to_owned();
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let path = std::env::join_paths([binaries].into_iter().chain(std::env::split_paths(&inherited))).unwrap();
    let mut command = Command::new("nvim");
    command
        .current_dir(&folder.0)
        .env("PATH", path)
        .env("HOME", folder.0.path())
        .env("XDG_STATE_HOME", folder.path(".state"));
    command
        .args(["--headless", "--clean", "-n", "-l"])
        .arg(test_support::checkout().join("editors/neovim/tests").join(script));
    Outcome::of(command, "").exits(0).says("all steps have passed");
}

#[test]
#[ignore = "needs nvim"]
fn grammars() {
    drive("grammars.lua");
}

#[test]
#[ignore = "needs nvim"]
fn own_language() {
    drive("language.lua");
}
