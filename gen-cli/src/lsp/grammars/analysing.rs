//! Checks one grammar as `gen-cli check` does. This runs as a job.

use super::file::File;
use super::findings::{self, Finding};
use crate::checks;
use crate::lsp::paths::FileKey;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostics, Map, Sources};
use gen_core::unstable::disk::Disk;
use gen_core::unstable::emit::Plan;
use gen_core::unstable::explain::Effort;
use gen_core::unstable::grammar::{self, Grammar, Sets, TokenSet, Types};
use gen_core::unstable::options::Engine;
use gen_core::unstable::syntax::{self, Files, Found};
use std::path::Path;
use std::sync::Arc;

pub enum Report {
    Facts(Facts),
    /// All that has been found so far.
    Findings(Vec<Finding>),
}

/// What a hover shows of an analysis.
pub struct Facts {
    /// The name of each token.
    pub tokens: Vec<String>,
    /// By the name that is written. A template has one for each instance.
    symbols: Map<String, Vec<SymbolFacts>>,
}

pub struct SymbolFacts {
    pub name: String,
    /// The type of its value, if it has one.
    pub ty: Option<String>,
    /// A token has none.
    pub sets: Option<RuleSets>,
}

pub struct RuleSets {
    pub is_nullable: bool,
    pub first: TokenSet,
    pub follow: TokenSet,
}

impl Facts {
    fn new(grammar: &Grammar) -> Self {
        let (sets, mut symbols) = (Sets::new(grammar), Map::<String, Vec<SymbolFacts>>::default());
        let rules = grammar.rules.iter().filter(|(_, rule)| rule.origin.is_named()).map(|(id, rule)| {
            let (first, follow) = (sets.first[id].clone(), sets.follow[id].clone());
            (&rule.name, rule.ty, Some(RuleSets { is_nullable: sets.nullable.contains(id), first, follow }))
        });
        let tokens =
            grammar.tokens.values().filter(|token| !token.is_skipped).map(|token| (&token.name, token.ty, None));
        for (name, ty, sets) in rules.chain(tokens) {
            let (written, ty) =
                (name.split('!').next().unwrap_or(name), (ty != Types::unit()).then(|| grammar.types.name(ty).into()));
            symbols.entry(written.into()).or_default().push(SymbolFacts { name: name.clone(), ty, sets });
        }
        Self { tokens: grammar.tokens.values().map(|token| token.name.clone()).collect(), symbols }
    }

    pub fn of(&self, name: &str) -> &[SymbolFacts] {
        self.symbols.get(name).map_or(&[], Vec::as_slice)
    }
}

/// The files as the editor has them. The disk says why one is missing.
struct Parts<'a>(&'a [Arc<File>], Disk);

impl Files for Parts<'_> {
    fn find(&mut self, path: &Path) -> Result<Found, String> {
        // A new file counts from when it is opened, and not only once it is saved.
        let key = FileKey::of(path);
        let unsaved = self.0.iter().any(|part| part.key == key).then(|| Found { path: path.into(), real: key.into() });
        self.1.find(path).or_else(|reason| unsaved.ok_or(reason))
    }

    fn read(&mut self, file: &Found) -> Result<String, String> {
        let key = FileKey::of(&file.real);
        self.0
            .iter()
            .find(|part| part.key == key)
            .map_or_else(|| self.1.read(file), |part| Ok(part.text.as_str().into()))
    }
}

/// `parts` are the grammar's own file, and then those that it includes.
pub fn analyse(parts: &[Arc<File>], deliver: &dyn Fn(Report)) {
    let (mut sources, mut diagnostics) =
        (Sources::of_file(&parts[0].path, parts[0].text.as_str().into()), Diagnostics::brief());
    let (file, _) = syntax::parse(&mut sources, &mut Parts(parts, Disk::default()), &mut diagnostics);
    let report = |found: &Diagnostics| deliver(Report::Findings(findings::of(&sources, parts, found.clone().finish())));
    let Some(analysis) = Analysis::new(&file, Engine::default(), &mut diagnostics) else { return report(&diagnostics) };
    let uninlined =
        (!file.inlines.is_empty()).then(|| grammar::build_uninlined(&file, &mut Diagnostics::brief())).flatten();
    let written = analysis.grammar.written.as_deref().unwrap_or(&analysis.grammar);
    deliver(Report::Facts(Facts::new(uninlined.as_ref().unwrap_or(written))));
    // The searches for examples take far longer than all else, so what is known before them is shown first.
    let mut diagnostics = diagnostics.in_full();
    if diagnostics.has_errors() || checks::searches(&analysis) {
        report(&diagnostics);
    }
    analysis.report_conflicts(Effort::Quick, &mut diagnostics);
    checks::check_all(&analysis, &Plan::new(&analysis), &mut diagnostics);
    report(&diagnostics);
}
