//! The Cargo package that uses a grammar.

use super::{errors_of, run};
use crate::program::messages::Message;
use gen_core::unstable::base::file_name;
use gen_core::unstable::expand::{CHECKED_CODE, CHECKED_GRAMMAR};
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Package {
    folder: PathBuf,
    /// The canonical path of the grammar, and its last part.
    grammar: PathBuf,
    name: String,
    /// The files of Rust that have that name in them, each with its text.
    mentions: Vec<(PathBuf, String)>,
}

/// A line of Cargo's output that passes on what the compiler has said.
#[derive(Deserialize)]
struct Record {
    message: Message,
}

/// The part of a generated file that is made of the user's Rust.
fn own_part(parser: &str) -> Option<&str> {
    let (_, after_parser) = parser.split_once("\n}\n")?;
    Some(after_parser.rsplit_once("\n// The part of gen's runtime")?.0)
}

impl Package {
    /// The nearest package around `grammar`, if its Rust names that.
    pub fn using(grammar: &Path) -> Option<Self> {
        let (name, grammar) = (file_name(grammar), grammar.canonicalize().ok()?);
        let folder = grammar.ancestors().find(|folder| folder.join("Cargo.toml").is_file())?.to_owned();
        let is_own = |entry: &walkdir::DirEntry| {
            let is_apart = ["Cargo.toml", "CACHEDIR.TAG"].iter().any(|sign| entry.path().join(sign).exists());
            entry.depth() == 0 || !(is_apart || entry.file_name().as_encoded_bytes().starts_with(b"."))
        };
        let paths = walkdir::WalkDir::new(&folder).sort_by_file_name().into_iter().filter_entry(is_own).flatten();
        let paths =
            paths.map(walkdir::DirEntry::into_path).filter(|path| path.extension().is_some_and(|own| own == "rs"));
        let texts = paths.filter_map(|path| Some((std::fs::read_to_string(&path).ok()?.replace("\r\n", "\n"), path)));
        // A build script can go through a whole folder of grammars, and name none.
        let is_mention = |(text, path): &(String, PathBuf)| {
            text.contains(&name) || (path.ends_with("build.rs") && text.contains("gen_core"))
        };
        let mentions = Vec::from_iter(texts.filter(is_mention).map(|(text, path)| (path, text)));
        (!mentions.is_empty()).then_some(Self { folder, grammar, name, mentions })
    }

    /// A parser that was generated from the grammar and checked in, if none of those has the user's Rust of `code`.
    pub fn stale_parser(&self, code: &str) -> Option<&Path> {
        let mut parsers = self.mentions.iter().filter(|(_, text)| text.lines().next() == code.lines().next());
        let first = parsers.clone().next()?;
        parsers.all(|(_, text)| own_part(text) != own_part(code)).then_some(&first.0)
    }

    /// Its errors. `parser` is a file with the code for the grammar.
    pub fn errors(&self, parser: &Path) -> Result<Vec<Message>, String> {
        let errors = self.check(&[])?;
        // What the macro makes of a file has no place but the call.
        let places = errors.iter().flat_map(|error| &error.spans).flat_map(|place| place.with_calls());
        let is_at_call =
            places.flat_map(|place| &place.text).any(|line| line.text.contains(&format!("{}\"", self.name)));
        if is_at_call { self.check(&[(CHECKED_GRAMMAR, &self.grammar), (CHECKED_CODE, parser)]) } else { Ok(errors) }
    }

    fn check(&self, variables: &[(&str, &Path)]) -> Result<Vec<Message>, String> {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo.args(["check", "--quiet", "--all-targets", "--message-format=json"]).current_dir(&self.folder);
        let output = run(cargo.envs(variables.iter().copied()))?;
        let log = String::from_utf8_lossy(&output.stdout);
        errors_of(
            &output,
            log.lines().filter_map(|line| serde_json::from_str(line).ok()).map(|record: Record| record.message),
        )
    }
}
