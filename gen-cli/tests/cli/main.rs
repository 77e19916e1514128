//! The command as a user runs it.

mod actions;
mod ambiguities;
mod ast;
mod bison;
mod build;
mod check;
mod compatibility;
mod conflict_reports;
mod diagnostics;
mod drawings;
#[cfg(unix)]
mod everyday;
mod features;
mod files;
mod fixes;
mod formatting;
mod going_on;
mod hints;
mod import;
mod include;
mod looks;
mod lsp;
mod output;
mod pages;
mod recovery;
mod report;
mod run;
mod serve;
mod show;
mod soft;
mod standalone;
mod terminal;
mod textbook;
mod types;

use std::path::PathBuf;
use std::process::Command;

/// A folder to run the command in.
struct Folder(tempfile::TempDir);

struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// What `main.rs` prints. It must compile without a warning.
    fn compile_and_run(&self) -> String {
        let rustc =
            Command::new("rustc").current_dir(&self.0).args(["main.rs", "--edition=2024", "-Dwarnings"]).status();
        assert!(rustc.unwrap().success());
        String::from_utf8(Command::new(self.path("main")).output().unwrap().stdout).unwrap()
    }

    /// Runs `gen-cli` with the words of `arguments`.
    fn run(&self, arguments: &str) -> Outcome {
        self.pipe("", arguments)
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gen-cli"));
        command.current_dir(&self.0).env_remove("CLICOLOR_FORCE").args(arguments.split_whitespace());
        command
    }

    fn pipe(&self, input: &str, arguments: &str) -> Outcome {
        Outcome::of(self.command(arguments), input)
    }

    /// Starts a language server with the words of `arguments`.
    fn edit(&self, arguments: &str) -> lsp_client::Editor {
        lsp_client::Editor::start(&mut self.command(arguments), self.0.path())
    }

    /// Starts the workbench with the words of `arguments`.
    fn serve(&self, arguments: &str) -> browser::Server {
        browser::Server::start(&mut self.command(&format!("serve {arguments}")))
    }
}

/// Runs `gen-cli` beside `grammar`, which is in `rules.g`.
fn run(grammar: &str, arguments: &str) -> Outcome {
    Folder::with(&[("rules.g", grammar)]).run(arguments)
}

impl Outcome {
    fn of(command: Command, input: &str) -> Self {
        let output = assert_cmd::Command::from(command).write_stdin(input).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().unwrap_or_else(|| panic!("killed: {stderr}")), stdout, stderr }
    }

    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "{text:?} is not in:\n{}", self.stderr);
        self
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("not JSON: {}{}", self.stdout, self.stderr))
    }
}
