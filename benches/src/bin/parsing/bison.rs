//! Bison with re2c. It is C, so it runs in a process of its own, which times itself.

use benches::{Result, checkout, time_command};
use model::Language;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

pub const NAME: &str = "Bison + re2c";

pub struct Bison {
    child: Child,
    _folder: tempfile::TempDir,
}

impl Bison {
    pub fn start(language: Language, input: &str) -> Result<Self> {
        let (folder, sources) = (tempfile::tempdir()?, checkout().join("benches/c"));
        let stem = if language == Language::Json { "json" } else { "clike" };
        for (from, to) in
            [(format!("{stem}.y"), "parser.y"), (format!("{stem}.re"), "scanner.re"), ("main.c".into(), "main.re")]
        {
            std::fs::copy(sources.join(from), folder.path().join(to))?;
        }
        std::fs::write(folder.path().join("input"), input)?;
        for line in ["bison parser.y -o parser.c", "re2c --bit-vectors main.re -o main.c", "gcc -O3 main.c -o parser"] {
            let words: Vec<&str> = line.split(' ').collect();
            time_command(Command::new(words[0]).args(&words[1..]).current_dir(&folder))?;
        }
        let child = Command::new(folder.path().join("parser"))
            .current_dir(&folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        Ok(Self { child, _folder: folder })
    }

    /// The number of nodes, and the time that counting them took.
    pub fn count(&mut self) -> Result<(usize, Duration)> {
        self.child.stdin.as_mut().ok_or("no pipe")?.write_all(b"\n")?;
        let mut line = String::new();
        BufReader::new(self.child.stdout.as_mut().ok_or("no pipe")?).read_line(&mut line)?;
        let (nodes, nanoseconds) = line.trim().split_once(' ').ok_or("the C parser has stopped")?;
        Ok((nodes.parse()?, Duration::from_nanos(nanoseconds.parse()?)))
    }
}

impl Drop for Bison {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.child.wait();
    }
}
