//! Runs the sessions in the README of an example.

use std::process::{Command, Stdio};

/// Runs each `$` line of each `console` block in a shell, at the root of the checkout, with `program` in place of
/// `cargo run -q -p PACKAGE --`. It must print the lines that follow it.
pub fn check(readme: &str, package: &str, program: &str) {
    let blocks = readme.split("```console").skip(1).filter_map(|rest| rest.split_once("\n```"));
    let sessions: Vec<&str> = blocks.flat_map(|(block, _)| block.split("\n$ ").skip(1)).collect();
    assert!(!sessions.is_empty(), "the README shows no command");
    for session in sessions {
        let (command, shown) = session.split_once('\n').unwrap_or((session, ""));
        let script = format!("exec 2>&1; {}", command.replace(&format!("cargo run -q -p {package} --"), "\"$0\""));
        let mut shell = Command::new("sh");
        shell.current_dir(crate::checkout()).args(["-c", &script, program]).stdin(Stdio::null());
        let printed = String::from_utf8(shell.output().expect("`sh` runs").stdout).expect("the output is text");
        assert!(printed.lines().map(str::trim_end).eq(shown.lines()), "`{command}` really prints:\n{printed}");
    }
}
