//! The real files under `target/corpora`.

use crate::{Contestant, contestant, psql};
use harness::{Result, checkout};
use std::fs;
use std::path::PathBuf;

/// A language that has a corpus.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// Lua 5.4.
    Lua,
    /// Python 3.11.
    Python,
    /// The SQL of PostgreSQL 15.
    Sql,
}

impl Language {
    /// Each language.
    pub const ALL: [Self; 3] = [Self::Lua, Self::Python, Self::Sql];

    /// What tables call it.
    pub fn title(self) -> &'static str {
        ["Lua", "Python", "SQL"][self as usize]
    }

    /// The name of our parser for it, and of its corpus.
    pub fn parser(self) -> &'static str {
        ["lua", "python", "sql"][self as usize]
    }

    /// A function of our parser for it.
    pub fn contestant(self, function: &str) -> Result<Contestant> {
        contestant(&format!("{}::{function}", self.parser()))
    }

    fn paths(self) -> Result<Vec<PathBuf>> {
        let name = self.parser();
        let (mut pending, mut paths) = (vec![checkout().join("target/corpora").join(name)], Vec::new());
        if !pending[0].exists() {
            let how = format!("../shared/corpora/get-corpus target/corpora {name}");
            return Err(format!("target/corpora/{name} is missing. Run `{how}`").into());
        }
        while let Some(folder) = pending.pop() {
            for entry in fs::read_dir(folder)? {
                let path = entry?.path();
                if path.is_dir() { &mut pending } else { &mut paths }.push(path);
            }
        }
        // The list of SQL's keywords lies among its scripts.
        paths.retain(|path| path.extension().is_none_or(|extension| extension != "h"));
        paths.sort();
        Ok(paths)
    }

    /// The files that are UTF-8 and that all `contestants` accept. It prints how many are left out.
    pub fn files(self, contestants: &[Contestant]) -> Result<Vec<String>> {
        let is_accepted = |text: &String| contestants.iter().all(|(_, accepts)| accepts(text));
        let (paths, mut files) = (self.paths()?, Vec::new());
        for path in &paths {
            files.extend(String::from_utf8(fs::read(path)?).ok());
        }
        let mut remark = String::new();
        // Most scripts hold commands of psql or mistakes made on purpose, so they are judged by the statement.
        if self == Self::Sql {
            let (mut all, mut kept) = (0, 0);
            for file in &mut files {
                let statements = psql::statements(file).into_iter().inspect(|_| all += 1);
                *file = statements.filter(is_accepted).inspect(|_| kept += 1).collect();
            }
            remark = format!(", and {} of {all} statements", all - kept);
        }
        files.retain(is_accepted);
        if files.is_empty() {
            return Err(format!("no file of {} is accepted by all", self.title()).into());
        }
        let (title, left_out) = (self.title(), paths.len() - files.len());
        println!("\n{title}: {:.1} MB. Left out: {left_out} of {} files{remark}.", megabytes(&files), paths.len());
        Ok(files)
    }

    /// `files` as one text, in which each is valid wherever it stands.
    pub fn join(self, files: &[String]) -> String {
        match self {
            // A `return` has to end its block, and a `#` line can only begin a file.
            Self::Lua => {
                files.iter().filter(|file| !file.starts_with('#')).map(|file| format!("do\n{file}\nend\n")).collect()
            }
            Self::Python | Self::Sql => files.iter().map(|file| format!("{file}\n")).collect(),
        }
    }

    /// About 1 MB from all over `files` as one text, and the same ten times over.
    pub fn small_and_large(self, files: &[String]) -> [String; 2] {
        let step = (megabytes(files).round() as usize).max(1);
        let small = self.join(&Vec::from_iter(files.iter().step_by(step).cloned()));
        let large = small.repeat(10);
        [small, large]
    }

    /// One text of just over 1 MB, from all over `files`.
    pub fn megabyte(self, files: &[String]) -> String {
        let (step, mut length) = ((megabytes(files).round() as usize).max(1), 0);
        let spread = (0..step).flat_map(|first| files.iter().skip(first).step_by(step));
        let wanted = spread.take_while(|file| {
            length += file.len();
            length - file.len() < 1_000_000
        });
        self.join(&Vec::from_iter(wanted.cloned()))
    }
}

/// The size of all `texts`.
pub fn megabytes(texts: &[String]) -> f64 {
    texts.iter().map(String::len).sum::<usize>() as f64 / 1e6
}
