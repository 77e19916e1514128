//! The files that are open, those on the disk, and which includes which.

use super::file::{File, path_of};
use super::index::{InRust, Occurrence, Symbol};
use crate::lsp::paths::{FileKey, Stamp};
use gen_core::unstable::base::{Map, Set};
use gen_core::unstable::grammar::{self, Role};
use gen_core::unstable::syntax::{MOST_FILES, NameUse};
use lsp_types::Uri;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use walkdir::{DirEntry, WalkDir};

/// How many files and folders are looked at to find the grammars that include others.
const MOST_ENTRIES: usize = 20_000;

pub struct Workspace {
    folders: Vec<PathBuf>,
    open: BTreeMap<FileKey, Arc<File>>,
    /// What has been read from the disk.
    closed: Map<FileKey, (Stamp, Option<Arc<File>>)>,
    /// The files on the disk that have an `%include`.
    includers: Vec<PathBuf>,
}

/// A file, and all the files of the grammars that it is a part of.
pub struct Scope {
    pub file: Arc<File>,
    pub files: Vec<Arc<File>>,
}

fn is_passed_over(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    entry.depth() > 0 && (name.starts_with('.') || name == "target" || name == "node_modules")
}

impl Workspace {
    pub fn new(folders: Vec<PathBuf>) -> Self {
        Self { folders, open: BTreeMap::new(), closed: Map::default(), includers: Vec::new() }
    }

    pub fn put(&mut self, file: File) {
        self.open.insert(file.key.clone(), Arc::new(file));
    }

    pub fn close(&mut self, uri: &Uri) {
        self.open.retain(|_, file| file.uri != *uri);
    }

    pub fn opened(&self, uri: &Uri) -> Option<Arc<File>> {
        let by_path = || self.open.get(&FileKey::of(&path_of(uri)));
        self.open.values().find(|file| file.uri == *uri).or_else(by_path).cloned()
    }

    /// The file at `path` as the editor has it, or else as the disk does. It is the same `Arc` until it changes.
    fn file(&mut self, path: &Path) -> Option<Arc<File>> {
        let key = FileKey::of(path);
        if let Some(file) = self.open.get(&key) {
            return Some(file.clone());
        }
        let stamp = Stamp::of(path);
        if self.closed.get(&key).is_none_or(|(known, _)| *known != stamp) {
            self.closed.insert(key.clone(), (stamp, File::read(path).map(Arc::new)));
        }
        self.closed[&key].1.clone()
    }

    /// Looks through the editor's folders. For an open file outside those, it looks in its folder and the one above.
    pub fn find_includers(&mut self) {
        let is_outside = |file: &&Arc<File>| !self.folders.iter().any(|folder| file.path.starts_with(folder));
        let near = self.open.values().filter(is_outside).flat_map(|file| file.path.ancestors().skip(1).take(2));
        let walks = near.map(|folder| WalkDir::new(folder).max_depth(1)).chain(self.folders.iter().map(WalkDir::new));
        let entries = walks.flat_map(|walk| walk.into_iter().filter_entry(|entry| !is_passed_over(entry)));
        let paths = entries.take(MOST_ENTRIES).flatten().map(DirEntry::into_path);
        let mut paths = Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|own| own == "g")));
        paths.sort();
        paths.dedup();
        paths.retain(|path| self.file(path).is_some_and(|file| !file.includes().is_empty()));
        self.includers = paths;
    }

    /// `root`, and then all that it includes.
    pub fn parts(&mut self, root: &Arc<File>) -> Vec<Arc<File>> {
        let (mut parts, mut seen, mut done) = (vec![root.clone()], Set::from_iter([root.key.clone()]), 0);
        while let Some(part) = parts.get(done).cloned().filter(|_| done <= MOST_FILES) {
            let included = part.includes().into_iter().filter_map(|(_, path)| self.file(&path));
            parts.extend(included.filter(|file| seen.insert(file.key.clone())));
            done += 1;
        }
        parts
    }

    /// The grammars that any of `files` is a part of, each as its [parts](Self::parts). A file that another includes is no
    /// grammar by itself.
    pub fn grammars_of(&mut self, files: &[Arc<File>]) -> Vec<Vec<Arc<File>>> {
        let includers = Vec::from_iter(self.includers.clone().iter().filter_map(|path| self.file(path)));
        let roots = files.iter().chain(self.open.values()).chain(&includers);
        let roots = BTreeMap::from_iter(roots.map(|root| (root.key.clone(), root.clone())));
        let mut grammars = Vec::from_iter(roots.values().map(|root| self.parts(root)));
        let wanted = Set::from_iter(files.iter().map(|file| &file.key));
        grammars.retain(|parts| parts.iter().any(|part| wanted.contains(&part.key)));
        // An includer has more parts than what it includes. Of the files in a cycle, one is kept.
        grammars.sort_by_key(|parts| std::cmp::Reverse(parts.len()));
        let mut covered = Set::default();
        grammars.retain(|parts| {
            let is_root = !covered.contains(&parts[0].key);
            covered.extend(parts.iter().map(|part| part.key.clone()));
            is_root
        });
        grammars
    }

    /// The grammars that have an open file.
    pub fn open_grammars(&mut self) -> Vec<Vec<Arc<File>>> {
        self.grammars_of(&Vec::from_iter(self.open.values().cloned()))
    }

    fn scope_of(&mut self, file: Arc<File>, parts: &[Arc<File>]) -> Scope {
        let mut seen = Set::default();
        let files = self.grammars_of(parts).into_iter().flatten().filter(|file| seen.insert(file.key.clone()));
        Scope { file, files: files.collect() }
    }

    pub fn scope(&mut self, uri: &Uri) -> Option<Scope> {
        let file = self.opened(uri)?;
        Some(self.scope_of(file.clone(), &[file]))
    }

    /// `scope` with the other grammars that share `symbol` with it, through a file that they both include.
    pub fn widened(&mut self, mut scope: Scope, symbol: &Symbol) -> Scope {
        self.find_includers();
        loop {
            let mut holders = Vec::from_iter(scope.occurrences_of(symbol).map(|(file, _)| file.clone()));
            holders.dedup_by(|one, other| one.key == other.key);
            let wider = self.scope_of(scope.file.clone(), &holders);
            if wider.files.len() <= scope.files.len() {
                return scope;
            }
            scope = wider;
        }
    }
}

impl Scope {
    /// What each name stands for.
    pub fn roles(&self) -> Map<String, Role> {
        grammar::roles(&Vec::from_iter(self.files.iter().map(|file| &file.syntax().file)))
    }

    fn counts(&self) -> impl Fn(&&Occurrence) -> bool + Copy + use<> {
        let has_ast = self.files.iter().any(|file| file.syntax().file.settings.ast.is_some());
        move |occurrence| has_ast || occurrence.in_rust != Some(InRust::DerivedType)
    }

    pub fn occurrences(&self) -> impl Iterator<Item = (&Arc<File>, &Occurrence)> {
        let counts = self.counts();
        self.files.iter().flat_map(move |file| file.occurrences().iter().filter(counts).map(move |own| (file, own)))
    }

    pub fn occurrences_of(&self, symbol: &Symbol) -> impl Iterator<Item = (&Arc<File>, &Occurrence)> {
        self.occurrences().filter(move |(_, occurrence)| occurrence.symbol == *symbol)
    }

    /// Each name that is written in the notation with this `usage`, once. Parameters and back-references are left out.
    pub fn used_as(&self, usage: NameUse) -> impl Iterator<Item = &str> {
        let mut seen = Set::default();
        let own = self.occurrences().map(|(_, own)| own).filter(move |own| own.usage == usage);
        let plain = own.filter(|own| own.symbol.template.is_none() && own.in_rust.is_none() && own.binding.is_none());
        plain.map(|own| own.symbol.name.as_str()).filter(move |&name| seen.insert(name))
    }

    /// The name that `offset` of its file is in, or at the end of.
    pub fn occurrence_at(&self, offset: usize) -> Option<&Occurrence> {
        let all = self.file.occurrences();
        all[..all.partition_point(|own| own.span.start <= offset)]
            .last()
            .filter(|own| offset <= own.span.end)
            .filter(self.counts())
    }

    /// The places that define `symbol`. A precedence line counts only if there is no other.
    pub fn definitions(&self, symbol: &Symbol) -> Vec<(&Arc<File>, &Occurrence)> {
        let defining = self.occurrences_of(symbol).filter(|(_, own)| own.usage != NameUse::Mention);
        let (levels, others): (Vec<_>, Vec<_>) = defining.partition(|(_, own)| own.usage == NameUse::Level);
        if others.is_empty() { levels } else { others }
    }
}
