//! The grammars that pages are working on.

use super::check_length;
use super::recent::Recent;
use crate::checks::check_all;
use crate::page::Subject;
use crate::reading;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Severity};
use gen_core::unstable::emit::SourceFile;
use gen_core::unstable::options::{Choice, Engine};
use gen_core::unstable::syntax::{UserRust, ast};
use gen_core::unstable::{files, source};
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

    fn parse(&self, diagnostics: &mut Diagnostics) -> (ast::File, UserRust) {
        reading::parse(Path::new(&self.name), &self.text, diagnostics)
    }

    /// Its Rust, which cannot leave the thread that has read it, and so is never kept.
    pub fn rust(&self) -> UserRust {
        self.parse(&mut Diagnostics::default()).1
    }
}

pub enum Checked {
    /// It has its automata, though perhaps with conflicts.
    Usable(Arc<Subject>),
    Broken(Box<ast::File>, Vec<Diagnostic>),
}

#[derive(Default)]
pub struct Grammars {
    subjects: Recent<Source, Subject>,
    code: Recent<Source, String>,
}

/// The errors that keep `subject` from becoming a parser.
pub fn errors(subject: &Subject) -> Vec<Diagnostic> {
    subject.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).cloned().collect()
}

impl Grammars {
    pub fn check(&self, source: &Source) -> Result<Checked, String> {
        check_length("the grammar", source.text.len())?;
        if let Some(subject) = self.subjects.get(source) {
            return Ok(Checked::Usable(subject));
        }
        let mut diagnostics = Diagnostics::default();
        let (file, _) = source.parse(&mut diagnostics);
        let Some(analysis) = Analysis::new(&file, source.flags()?, &mut diagnostics) else {
            return Ok(Checked::Broken(file.into(), diagnostics.finish()));
        };
        let mut subject = Subject::new((source.name.clone(), source.text.clone()), file, analysis);
        check_all(&subject.analysis, &subject.plan, &mut diagnostics);
        subject.diagnostics = diagnostics.finish();
        Ok(Checked::Usable(self.subjects.insert(source.clone(), subject)))
    }

    pub fn subject(&self, source: &Source) -> Result<Arc<Subject>, String> {
        match self.check(source)? {
            Checked::Usable(subject) => Ok(subject),
            Checked::Broken(..) => Err("the grammar has errors".into()),
        }
    }

    /// What `gen-cli build` writes.
    pub fn code(&self, source: &Source) -> Result<Arc<String>, String> {
        if let Some(code) = self.code.get(source) {
            return Ok(code);
        }
        let (subject, mut diagnostics) = (self.subject(source)?, Diagnostics::default());
        diagnostics.extend(errors(&subject));
        let file = SourceFile { name: &source::file_name(Path::new(&source.name)), text: &source.text };
        let code = files::formatted(&subject.analysis, &source.rust(), file, &mut diagnostics);
        Ok(self.code.insert(source.clone(), code.ok_or("There is no code while the grammar has errors or conflicts.")?))
    }
}
