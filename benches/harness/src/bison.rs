//! Bison with re2c. It is C, so it runs in a process of its own, which times itself.

use crate::{Result, checkout, time_command};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

/// A running parser.
pub struct Bison {
    child: Child,
}

impl Bison {
    /// Compiles `grammar` and `scanner` in `folder`, and has them wait to parse `input`.
    pub fn start(folder: &Path, grammar: &str, scanner: &str, input: &str) -> Result<Self> {
        std::fs::copy(checkout().join("benches/c/main.c"), folder.join("main.re"))?;
        for (name, text) in [("parser.y", grammar), ("scanner.re", scanner), ("input", input)] {
            std::fs::write(folder.join(name), text)?;
        }
        for line in ["bison parser.y -o parser.c", "re2c --bit-vectors main.re -o main.c", "gcc -O3 main.c -o parser"] {
            let words: Vec<&str> = line.split(' ').collect();
            time_command(Command::new(words[0]).args(&words[1..]).current_dir(folder))?;
        }
        let child = Command::new(folder.join("parser"))
            .current_dir(folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        Ok(Self { child })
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
