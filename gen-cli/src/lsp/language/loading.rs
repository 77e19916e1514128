//! Reads the grammar, and makes its tables. This runs as a job.

use super::folding;
use super::vocabulary::Vocabulary;
use crate::failure::Failure;
use crate::lsp::paths::Stamp;
use crate::{import, reading};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostic, Diagnostics, IdSet, Place, Severity, Sources};
use gen_core::unstable::disk::Disk;
use gen_core::unstable::grammar::RuleId;
use gen_core::unstable::interpret::{Interpreter, Recoverer};
use gen_core::unstable::options::Engine;
use gen_core::unstable::runtime::snippet::line_and_column;
use gen_core::unstable::syntax::{Files, Found};
use gen_core::unstable::tables;
use std::path::{Path, PathBuf};

/// All that the server knows of a language.
pub struct Language {
    pub recoverer: Recoverer,
    pub vocabulary: Vocabulary,
    /// The rules that are mere lists.
    pub lists: IdSet<RuleId>,
    pub reads_bytes: bool,
}

pub struct Loaded {
    /// Each path that was looked at, with what was there just before.
    pub watched: Vec<(PathBuf, Stamp)>,
    /// The error is a sentence without its full stop.
    pub language: Result<Language, String>,
}

struct Watching(Disk, Vec<(PathBuf, Stamp)>);

impl Files for Watching {
    fn find(&mut self, path: &Path) -> Result<Found, String> {
        self.1.push((path.into(), Stamp::of(path)));
        self.0.find(path)
    }

    fn read(&mut self, file: &Found) -> Result<String, String> {
        self.0.read(file)
    }
}

pub fn load(path: &Path) -> Loaded {
    let mut files = Watching(Disk::default(), vec![(path.into(), Stamp::of(path))]);
    let language = match reading::grammar(path, None, import::is_yacc(path), None) {
        Ok(mut sources) => language(&mut sources, &mut files).map_err(|error| {
            let Place { file, range, .. } = sources.place(error.primary.span);
            let (line, column) = line_and_column(&file.text, range.start);
            format!("{}:{line}:{column}: {}", file.name, error.message)
        }),
        Err(Failure::Invalid(reason) | Failure::Usage(reason)) => Err(reason),
        Err(Failure::Reported) => Err(format!("{} cannot be read", path.display())),
    };
    Loaded { watched: files.1, language }
}

fn language(sources: &mut Sources, files: &mut dyn Files) -> Result<Language, Box<Diagnostic>> {
    let mut diagnostics = Diagnostics::default();
    let (mut file, _) = reading::parse(sources, files, &mut diagnostics);
    file.settings.incremental.get_or_insert_default();
    let analysis = Analysis::new(&file, Engine::default(), &mut diagnostics);
    analysis.iter().for_each(|analysis| tables::check_hints(analysis, &mut diagnostics));
    let error = diagnostics.finish().into_iter().find(|own| own.severity == Severity::Error);
    let (Some(analysis), None) = (analysis, &error) else {
        return Err(error.unwrap_or_else(|| Diagnostic::error(Default::default(), "the grammar has errors")).into());
    };
    let grammar = &analysis.grammar;
    Interpreter::require_fixed_tokens(grammar).map_err(|mut error| {
        error.message = "this action uses `scanner`, and the server runs no actions".into();
        error
    })?;
    Interpreter::require_parser(grammar)?;
    Ok(Language {
        recoverer: Recoverer::new(&analysis)?,
        vocabulary: Vocabulary::new(grammar),
        lists: folding::lists(grammar),
        reads_bytes: grammar.settings.reads_bytes,
    })
}
