//! The grammars that pages are working on.

use super::parts::Parts;
use super::recent::Recent;
use super::{Folder, check_length};
use crate::checks::check_all;
use crate::page::Subject;
use crate::reading;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Severity, Sources};
use gen_core::unstable::emit;
use gen_core::unstable::options::{Choice, Engine};
use gen_core::unstable::syntax::{UserRust, ast};
use serde::Deserialize;
use std::path::Path;
use std::sync::Arc;

/// A grammar as it is typed, and the engine that is chosen for it.
#[derive(Clone, PartialEq, Eq, Deserialize)]
pub struct Source {
    pub name: String,
    pub text: String,
    algorithm: Option<String>,
    style: Option<String>,
    scanner: Option<String>,
}

fn chosen<T: Choice>(name: Option<&String>) -> Result<Option<T>, String> {
    name.map(|name| T::named(name).ok_or_else(|| format!("there is no engine `{name}`"))).transpose()
}

impl Source {
    fn flags(&self) -> Result<Engine, String> {
        let flags = Engine {
            algorithm: chosen(self.algorithm.as_ref())?,
            style: chosen(self.style.as_ref())?,
            scanner: chosen(self.scanner.as_ref())?,
            has_trace: false,
        };
        flags.contradiction().map_or(Ok(flags), Err)
    }

    fn parse(&self, parts: &mut Parts, diagnostics: &mut Diagnostics) -> (ast::File, UserRust, Sources) {
        let mut sources = Sources::of_file(Path::new(&self.name), self.text.clone());
        let (file, rust) = reading::parse(&mut sources, parts, diagnostics);
        (file, rust, sources)
    }

    fn parts<'a>(&self, folder: &'a Folder) -> Parts<'a> {
        Parts::new(folder, self.text.len())
    }

    /// The version of the files that it includes, if it may include any.
    pub fn parts_version(&self, folder: &Folder) -> Result<Option<String>, String> {
        check_length("the grammar", self.text.len())?;
        Ok(self.text.contains("%include").then(|| {
            let mut parts = self.parts(folder);
            self.parse(&mut parts, &mut Diagnostics::default());
            parts.version()
        }))
    }

    /// The Rust of its `subject`, which cannot leave the thread that has read it, and so is never kept.
    pub fn rust(&self, folder: &Folder, subject: &Subject) -> Result<UserRust, String> {
        let (_, rust, sources) = self.parse(&mut self.parts(folder), &mut Diagnostics::default());
        if sources == *subject.sources { Ok(rust) } else { Err("An included file has just changed. Try again.".into()) }
    }
}

/// What a cache is asked for, with the texts of all the grammar's files, since those on the disk can change.
pub type Key<T> = (T, Arc<Sources>);

pub enum Checked {
    /// It has its automata, though perhaps with conflicts.
    Usable(Arc<Subject>),
    Broken(Box<ast::File>, Sources, Vec<Diagnostic>),
}

#[derive(Default)]
pub struct Grammars {
    subjects: Recent<Source, Subject>,
    code: Recent<Key<Source>, String>,
}

/// The errors that keep `subject` from becoming a parser.
pub fn errors(subject: &Subject) -> Vec<Diagnostic> {
    subject.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).cloned().collect()
}

impl Grammars {
    pub fn check(&self, folder: &Folder, source: &Source) -> Result<Checked, String> {
        check_length("the grammar", source.text.len())?;
        let kept = self.subjects.get(source);
        if let Some(subject) = kept.clone().filter(|subject| subject.sources.included().is_empty()) {
            return Ok(Checked::Usable(subject));
        }
        let mut diagnostics = Diagnostics::default();
        let (file, _, sources) = source.parse(&mut source.parts(folder), &mut diagnostics);
        if let Some(subject) = kept.filter(|subject| *subject.sources == sources && !diagnostics.has_errors()) {
            return Ok(Checked::Usable(subject));
        }
        let Some(analysis) = Analysis::new(&file, source.flags()?, &mut diagnostics) else {
            return Ok(Checked::Broken(file.into(), sources, diagnostics.finish()));
        };
        let mut subject = Subject::new(sources.into(), file, analysis);
        check_all(&subject.analysis, &subject.plan, &mut diagnostics);
        subject.diagnostics = diagnostics.finish();
        Ok(Checked::Usable(self.subjects.insert(source.clone(), subject)))
    }

    pub fn subject(&self, folder: &Folder, source: &Source) -> Result<Arc<Subject>, String> {
        match self.check(folder, source)? {
            Checked::Usable(subject) => Ok(subject),
            Checked::Broken(..) => Err("the grammar has errors".into()),
        }
    }

    /// What `gen-cli build` writes.
    pub fn code(&self, folder: &Folder, source: &Source) -> Result<Arc<String>, String> {
        let (subject, mut diagnostics) = (self.subject(folder, source)?, Diagnostics::default());
        let key = (source.clone(), subject.sources.clone());
        if let Some(code) = self.code.get(&key) {
            return Ok(code);
        }
        diagnostics.extend(errors(&subject));
        let rust = source.rust(folder, &subject)?;
        let code = emit::generate_text(&subject.analysis, &rust, &subject.sources, &mut diagnostics);
        Ok(self.code.insert(key, code.ok_or("There is no code while the grammar has errors or conflicts.")?))
    }
}
