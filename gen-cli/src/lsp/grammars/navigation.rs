//! Definitions, references and renaming.

use super::file::File;
use super::index::{Occurrence, Symbol, unraw};
use super::workspace::{Scope, Workspace};
use crate::lsp::paths;
use gen_core::unstable::base::Set;
use gen_core::unstable::emit;
use gen_core::unstable::syntax::NameUse;
use gen_core::unstable::syntax::concrete::{Concrete, Leaf, LeafKind};
use lsp_types::{
    DocumentHighlight, GotoDefinitionResponse, Location, PrepareRenameResponse, ReferenceContext, TextEdit,
    WorkspaceEdit,
};

pub fn definition((scope, offset): (Scope, usize)) -> Option<GotoDefinitionResponse> {
    if let Some((_, path)) = scope.file.includes().into_iter().find(|(span, _)| span.range().contains(&offset)) {
        let key = paths::FileKey::of(&path);
        let included = scope.files.iter().find(|file| file.key == key)?;
        return Some(vec![Location::new(included.uri.clone(), Default::default())].into());
    }
    let occurrence = scope.occurrence_at(offset)?;
    let mut places =
        Vec::from_iter(scope.definitions(&occurrence.symbol).iter().map(|(file, own)| file.location(own.span)));
    if places.is_empty() {
        places.push(scope.file.location(occurrence.binding?));
    }
    Some(places.into())
}

pub fn highlights((scope, offset): (Scope, usize)) -> Option<Vec<DocumentHighlight>> {
    let own = scope.occurrences_of(&scope.occurrence_at(offset)?.symbol).filter(|(file, _)| file.key == scope.file.key);
    Some(own.map(|(file, own)| DocumentHighlight { range: file.range(own.span), kind: None }).collect())
}

pub fn references(
    (scope, offset): (Scope, usize),
    workspace: &mut Workspace,
    context: ReferenceContext,
) -> Option<Vec<Location>> {
    let symbol = scope.occurrence_at(offset)?.symbol.clone();
    let scope = workspace.widened(scope, &symbol);
    let definitions = if context.include_declaration { Vec::new() } else { scope.definitions(&symbol) };
    let left_out = Set::from_iter(definitions.into_iter().map(|(file, own)| (&file.key, own.span)));
    let others = scope.occurrences_of(&symbol).filter(|(file, own)| !left_out.contains(&(&file.key, own.span)));
    Some(others.map(|(file, own)| file.location(own.span)).collect())
}

fn renamable(scope: &Scope, offset: usize) -> Result<&Occurrence, String> {
    let occurrence = scope.occurrence_at(offset).ok_or(
        "Only rules, tokens, modes, parameters and levels of precedence can be renamed. The other names belong to the Rust.",
    )?;
    match scope.definitions(&occurrence.symbol).is_empty() {
        true => Err(format!("`{}` has no rule, and no directive declares it.", occurrence.symbol.name)),
        false => Ok(occurrence),
    }
}

pub fn prepare_rename((scope, offset): (Scope, usize)) -> Result<PrepareRenameResponse, String> {
    Ok(PrepareRenameResponse::Range(scope.file.range(renamable(&scope, offset)?.span)))
}

fn check_spelling(name: &str) -> Result<(), String> {
    match Vec::from_iter(Concrete::new(name).leaves.iter().map(|leaf| leaf.kind))[..] {
        [LeafKind::Name(NameUse::Keyword)] => Err(format!("`{name}` is reserved.")),
        [LeafKind::Name(_)] => Ok(()),
        _ => Err(format!("`{name}` is not a name. A name is spelt as a Rust identifier is.")),
    }
}

/// A line on which `name` is written, but was not read as a name. One stray quote turns the rest of a line inside out.
fn hiding_line(file: &File, name: &str) -> Option<usize> {
    let leaves = &file.syntax().leaves;
    let lines = |leaf: &Leaf| file.text.line_of(leaf.span.start)..=file.text.line_of(leaf.span.end);
    let broken = Set::from_iter(leaves.iter().filter(|leaf| leaf.kind == LeafKind::Invalid).flat_map(lines));
    let quoted =
        leaves.iter().filter(|leaf| matches!(leaf.kind, LeafKind::Invalid | LeafKind::Literal | LeafKind::Pattern));
    let has_name =
        |leaf: &&Leaf| file.slice(leaf.span).split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name);
    quoted.filter(has_name).flat_map(lines).find(|line| broken.contains(line))
}

pub fn rename((scope, offset): (Scope, usize), workspace: &mut Workspace, new: &str) -> Result<WorkspaceEdit, String> {
    let symbol = renamable(&scope, offset)?.symbol.clone();
    check_spelling(new)?;
    let scope = workspace.widened(scope, &symbol);
    // The parameters of two templates cannot meet. A name that is only used may be the very one that was meant.
    let clashes = |other: &Symbol| {
        let may_meet = other.template.is_none() || symbol.template.is_none() || other.template == symbol.template;
        other.name == unraw(new) && *other != symbol && may_meet
    };
    let is_taken = |own: &Occurrence| own.usage != NameUse::Mention || own.binding.is_some();
    if let Some((file, other)) = scope.occurrences().find(|(_, own)| clashes(&own.symbol) && is_taken(own)) {
        let line = file.text.line_of(other.span.start) + 1;
        return Err(format!("`{new}` is in use already, at {}:{line}.", file.path.display()));
    }
    if let Some((file, line)) = scope.files.iter().find_map(|file| Some((file, hiding_line(file, &symbol.name)?))) {
        let (name, path) = (&symbol.name, file.path.display());
        return Err(format!("A syntax error at {path}:{} may hide a use of `{name}`. Mend that first.", line + 1));
    }
    let mut edit = WorkspaceEdit::default();
    for (file, occurrence) in scope.occurrences_of(&symbol) {
        let text = if occurrence.in_rust.is_some() { emit::rust_name(unraw(new)) } else { new.into() };
        let edits = edit.changes.get_or_insert_default().entry(file.uri.clone()).or_default();
        edits.push(TextEdit::new(file.range(occurrence.span), text));
    }
    Ok(edit)
}
