//! Compiles a parser with `rustc` and runs it, so that its actions run.

mod compiler;
pub mod messages;
// It is compiled here only to be formatted and linted.
#[cfg(test)]
#[allow(dead_code, unused_imports, unused_macros)]
mod observer;
mod records;
mod supervision;

pub use compiler::{find_compiler, name as compiler_name};
pub use records::{Call, Ending, Run};
pub use supervision::{Interruption, Limits};

use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Sources, Span};
use gen_core::unstable::files::Listing;
use gen_core::unstable::grammar::Grammar;
use gen_core::unstable::syntax::UserRust;
use gen_core::{ScannerStyle, Style};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;

const MAIN: &str = "mod grammar;\nmod observer;\n\nfn main() {\n    observer::main(grammar::__drive);\n}\n";

/// A compiled parser. Its files go when it is dropped.
pub struct Program {
    folder: TempDir,
    /// The place in the grammar of each line of its Rust.
    places: Vec<Option<Span>>,
}

/// Why there is no program, or no run.
pub enum Obstacle {
    /// The grammar, or the Rust in it, has errors.
    Errors(Vec<Diagnostic>),
    Interrupted(Interruption),
    /// There is no compiler, or a file cannot be written.
    Machine(String),
}

impl From<io::Error> for Obstacle {
    fn from(cause: io::Error) -> Self {
        Self::Machine(format!("cannot use a temporary folder for the compiled parser: {cause}"))
    }
}

/// What a program is to do.
pub struct Job<'a> {
    pub input: &'a str,
    /// The number of the start symbol, or `None` to only scan.
    pub entry: Option<usize>,
    /// How many calls of actions to record.
    pub most_calls: usize,
    pub console: Console,
    /// Where it runs, if not here.
    pub folder: Option<&'a Path>,
}

/// What a program's standard streams are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Console {
    /// Those of this process.
    Shared,
    /// The same, but its standard output is kept.
    KeepingOutput,
    /// It reads nothing, and all that it prints is kept.
    Detached,
}

impl Program {
    /// `rust` was read from `sources`.
    pub fn compile(analysis: &Analysis, rust: UserRust, sources: &Sources, limits: &Limits) -> Result<Self, Obstacle> {
        // Tables compile the quickest, and no style changes what the actions do.
        let mut analysis = analysis.clone();
        analysis.engine.style.get_or_insert(Style::Table);
        analysis.engine.scanner.get_or_insert(ScannerStyle::Table);
        // Nothing would call what these generate, but `%code` may name it.
        if analysis.grammar.items.is_empty() {
            let settings = &mut analysis.grammar.settings;
            (settings.tree, settings.prefix, settings.stream, settings.incremental) = (None, None, None, None);
        }
        let mut diagnostics = Diagnostics::default();
        let Some(Listing { code, places }) = Listing::new(&analysis, rust, sources, &mut diagnostics) else {
            return Err(Obstacle::Errors(diagnostics.finish()));
        };
        let program = Self { folder: tempfile::Builder::new().prefix("gen-").tempdir()?, places };
        for (name, text) in [("main.rs", MAIN), ("observer.rs", include_str!("observer.rs")), ("grammar.rs", &code)] {
            fs::write(program.folder.path().join(name), text)?;
        }
        compiler::compile(&program, limits)?;
        Ok(program)
    }

    fn executable(&self) -> PathBuf {
        self.folder.path().join("parser").with_extension(std::env::consts::EXE_EXTENSION)
    }

    /// The place in the grammar of a line of `grammar.rs`, counted from 1.
    fn place(&self, line: usize) -> Option<Span> {
        *self.places.get(line.checked_sub(1)?)?
    }

    /// `grammar` is the one that the program was made from.
    pub fn run(&self, grammar: &Grammar, job: &Job, limits: &Limits) -> Result<Run, Obstacle> {
        let folder = tempfile::tempdir_in(self.folder.path())?;
        let [input, records, printed] = ["input", "records", "printed"].map(|name| folder.path().join(name));
        fs::write(&input, job.input)?;
        let (output, mut command) =
            (File::options().create(true).append(true).open(&printed)?, Command::new(self.executable()));
        let number = |number: Option<u64>| number.map(|number| number.to_string()).unwrap_or_default();
        command.arg(&input).arg(number(job.entry.map(|entry| entry as u64))).args([&records, &printed]);
        command.args([
            job.most_calls.to_string(),
            number(limits.output),
            number(limits.time.map(|time| time.as_secs() + 5)),
        ]);
        if job.console == Console::Detached {
            command.stdin(Stdio::null()).stderr(output.try_clone()?);
        }
        command.stdout(if job.console == Console::Shared { Stdio::piped() } else { output.into() });
        job.folder.into_iter().for_each(|folder| _ = command.current_dir(folder));
        let mut child =
            command.spawn().map_err(|cause| Obstacle::Machine(format!("cannot start the compiled parser: {cause}")))?;
        let outcome = match child.stdout.take() {
            Some(mut output) => match pass_on(&mut output) {
                Ok(()) => supervision::wait(child, limits, None)?,
                // Nothing reads any more, as after `head`.
                Err(_) => supervision::end(child, Interruption::Stopped)?,
            },
            None => supervision::wait(child, limits, Some(&printed))?,
        };
        let mut bytes = Vec::new();
        File::open(&printed)?.take(limits.output.unwrap_or(u64::MAX)).read_to_end(&mut bytes)?;
        // A program that is stopped at once has written none.
        let records = fs::read(&records).unwrap_or_default();
        Ok(Run::read(&String::from_utf8_lossy(&records), &bytes, outcome, (self, grammar, job.input)))
    }
}

/// Prints `output` as it comes, and ends its last line, so that what follows is not taken for a part of it.
fn pass_on(output: &mut impl Read) -> io::Result<()> {
    let (mut buffer, mut last, mut terminal) = ([0; 8192], b'\n', io::stdout().lock());
    while let Some(length) = Some(output.read(&mut buffer)?).filter(|&length| length > 0) {
        terminal.write_all(&buffer[..length]).and_then(|()| terminal.flush())?;
        last = buffer[length - 1];
    }
    if last == b'\n' { Ok(()) } else { writeln!(terminal) }
}
