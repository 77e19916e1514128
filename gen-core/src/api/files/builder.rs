//! Generation from a build script.

use super::{Colour, render};
use crate::api::disk::Disk;
use crate::api::source;
use crate::base::Sources;
use crate::options::Engine;
use crate::{Algorithm, Error, ErrorKind, ScannerStyle, Style};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// The files that this build script has written, each with its grammar.
static WRITTEN: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());

/// Turns the grammar at `path` into `$OUT_DIR/<its name>.rs`. Call it from `build.rs`.
///
/// ```no_run
/// fn main() -> Result<(), gen_core::Error> {
///     gen_core::build("src/calc.g")
/// }
/// ```
///
/// # Errors
/// As for [`Builder::generate`].
pub fn build(path: impl AsRef<Path>) -> Result<(), Error> {
    Builder::new(path).generate()
}

/// [`build`] with options. They override the grammar's directives.
///
/// ```no_run
/// gen_core::Builder::new("src/calc.g").style(gen_core::Style::Table).generate()?;
/// # Ok::<(), gen_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing happens until `generate` is called"]
pub struct Builder {
    grammar: PathBuf,
    output: Option<PathBuf>,
    engine: Engine,
}

impl Builder {
    /// Starts from the grammar at `path`. In a build script, that is relative to `Cargo.toml`.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { grammar: path.as_ref().to_owned(), output: None, engine: Engine::default() }
    }

    /// Sets the algorithm.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.engine.algorithm = Some(algorithm);
        self
    }

    /// Sets the style of the parser.
    pub fn style(mut self, style: Style) -> Self {
        self.engine.style = Some(style);
        self
    }

    /// Sets the style of the scanner.
    pub fn scanner(mut self, scanner: ScannerStyle) -> Self {
        self.engine.scanner = Some(scanner);
        self
    }

    /// Adds the function `trace` to the generated code, as `%trace;` does.
    pub fn trace(mut self, has_trace: bool) -> Self {
        self.engine.has_trace = has_trace;
        self
    }

    /// Sets the file to write. A relative path starts at `$OUT_DIR`. Folders that are missing are made.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Writes the parser, passes warnings on to Cargo, and has it run the build script again when
    /// the grammar, or a file that it includes, changes.
    ///
    /// # Errors
    /// If the grammar has errors, if a file cannot be read or written, or if the build script has
    /// already written another grammar's parser to the same file. Earlier output then stays whole.
    pub fn generate(&self) -> Result<(), Error> {
        let name = self.grammar.display().to_string();
        let out_dir = std::env::var_os("OUT_DIR").map(PathBuf::from);
        if out_dir.is_some() {
            println!("cargo:rerun-if-changed={name}");
        }
        if let Some(reason) = self.engine.contradiction() {
            return Err(Error::new(ErrorKind::Usage, reason));
        }
        let short_name = source::file_name(&self.grammar);
        let output = self.output.clone().unwrap_or_else(|| Path::new(&short_name).with_extension("rs"));
        if output.is_relative() && out_dir.is_none() {
            let message = "OUT_DIR is not set: call this from a build script, or give `output` an absolute path";
            return Err(Error::new(ErrorKind::Usage, message.into()));
        }
        let output = out_dir.as_deref().unwrap_or(Path::new("")).join(output);
        super::refuse_overwriting(&self.grammar, &output)?;

        let (mut sources, mut disk) =
            (Sources::of_file(&self.grammar, source::read_grammar(&self.grammar)?), Disk::default());
        let (code, diagnostics) = super::generate(&mut sources, &mut disk, self.engine);
        let parts = || disk.asked().iter().filter(|path| **path != self.grammar);
        if out_dir.is_some() {
            parts().for_each(|path| println!("cargo:rerun-if-changed={}", path.display()));
        }
        parts().try_for_each(|path| super::refuse_overwriting(path, &output))?;
        let rendered = render(&sources, &diagnostics, Colour::Plain);
        let Some(code) = code else {
            return Err(Error::new(ErrorKind::Grammar, format!("{name} has errors\n\n{}", rendered.trim_end())));
        };
        for line in rendered.trim_end().lines() {
            match out_dir {
                Some(_) => println!("cargo:warning={line}"),
                None => eprintln!("{line}"),
            }
        }
        if let Some(folder) = output.parent() {
            fs::create_dir_all(folder).map_err(|cause| Error::io("make the folder", folder, &cause))?;
        }
        match out_dir {
            Some(_) => self.write_once(&output, &code),
            None => super::write_atomically(&output, &code),
        }
    }

    /// Writes `code`, unless `output` still holds what this build script has made of another grammar.
    fn write_once(&self, output: &Path, code: &str) -> Result<(), Error> {
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        let earlier = fs::canonicalize(output).ok().and_then(|output| written.get(&output));
        if let Some(other) =
            earlier.filter(|other| fs::canonicalize(other).ok() != fs::canonicalize(&self.grammar).ok())
        {
            let (first, second, output) = (other.display(), self.grammar.display(), output.display());
            let way_out = format!("`Builder::new({:?}).output(\"other.rs\").generate()`", self.grammar);
            let message = format!(
                "{first} and {second} would both be written to {output}\nhelp: give one another file: {way_out}"
            );
            return Err(Error::new(ErrorKind::Usage, message));
        }
        super::write_atomically(output, code)?;
        written.extend(fs::canonicalize(output).map(|output| (output, self.grammar.clone())));
        Ok(())
    }
}
