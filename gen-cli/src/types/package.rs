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

/// A line of Cargo's output.
#[derive(Deserialize)]
#[serde(tag = "reason", rename_all = "kebab-case")]
enum Record {
    CompilerMessage { message: Message },
    CompilerArtifact { manifest_path: PathBuf, filenames: Vec<PathBuf> },
}

/// What `cargo check` has found.
struct Check {
    errors: Vec<Message>,
    /// The files that went into the package's targets, each absolute or relative to the workspace.
    sources: Vec<PathBuf>,
}

/// The files that the compiler has read to make `libname.rmeta`. It lists them in `name.d`, as the targets of a makefile.
fn sources_of(artifact: &Path) -> Option<Vec<PathBuf>> {
    let name = artifact.file_name()?.to_str()?.strip_prefix("lib")?.strip_suffix(".rmeta")?;
    let list = std::fs::read_to_string(artifact.with_file_name(format!("{name}.d"))).ok()?;
    Some(list.lines().filter_map(|line| Some(line.strip_suffix(':')?.replace("\\ ", " ").into())).collect())
}

/// Whether `text` is a parser that names the same grammar in its first line as `code` does.
fn is_from_same_file(text: &str, code: &str) -> bool {
    text.lines().next() == code.lines().next()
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
        let mut parsers = self.mentions.iter().filter(|(_, text)| is_from_same_file(text, code));
        let first = parsers.clone().next()?;
        parsers.all(|(_, text)| own_part(text) != own_part(code)).then_some(&first.0)
    }

    /// Its errors, or `None` if it names the grammar only in what is not compiled. `parser` is a file with `code`, which
    /// is that for the grammar.
    pub fn errors(&self, parser: &Path, code: &str) -> Result<Option<Vec<Message>>, String> {
        let Check { errors, sources } = self.check(&[])?;
        if errors.is_empty() && !sources.iter().any(|source| self.is_grammar_or_parser(source, code)) {
            return Ok(None);
        }
        // What the macro makes of a file has no place but the call.
        let places = errors.iter().flat_map(|error| &error.spans).flat_map(|place| place.with_calls());
        if places.flat_map(|place| &place.text).any(|line| line.text.contains(&format!("{}\"", self.name))) {
            return Ok(Some(self.check(&[(CHECKED_GRAMMAR, &self.grammar), (CHECKED_CODE, parser)])?.errors));
        }
        Ok(Some(errors))
    }

    fn is_grammar_or_parser(&self, source: &Path, code: &str) -> bool {
        let path = self.folder.ancestors().find_map(|folder| folder.join(source).canonicalize().ok());
        path.is_some_and(|path| {
            path == self.grammar || std::fs::read_to_string(path).is_ok_and(|text| is_from_same_file(&text, code))
        })
    }

    fn check(&self, variables: &[(&str, &Path)]) -> Result<Check, String> {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo.args(["check", "--quiet", "--all-targets", "--message-format=json"]).current_dir(&self.folder);
        let output = run(cargo.envs(variables.iter().copied()))?;
        let is_own = |manifest: &Path| manifest.canonicalize().is_ok_and(|path| path.starts_with(&self.folder));
        let (mut messages, mut sources) = (Vec::new(), Vec::new());
        for record in String::from_utf8_lossy(&output.stdout).lines().flat_map(serde_json::from_str) {
            match record {
                Record::CompilerMessage { message } => messages.push(message),
                Record::CompilerArtifact { manifest_path, filenames } if is_own(&manifest_path) => {
                    sources.extend(filenames.iter().filter_map(|artifact| sources_of(artifact)).flatten());
                }
                Record::CompilerArtifact { .. } => {}
            }
        }
        Ok(Check { errors: errors_of(&output, messages.into_iter())?, sources })
    }
}
