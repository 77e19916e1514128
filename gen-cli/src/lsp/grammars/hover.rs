//! What is shown of the name or the directive under the pointer.

use super::analysing::{Facts, RuleSets};
use super::checks::Checks;
use super::index::Occurrence;
use super::workspace::Scope;
use gen_core::unstable::base::{Id, words};
use gen_core::unstable::grammar::{Role, TokenSet};
use gen_core::unstable::syntax::ast::Rule;
use gen_core::unstable::syntax::concrete::LeafKind;
use gen_core::unstable::syntax::{DIRECTIVES, NameUse};
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

/// The most members of a set, instances of a template, and characters of a definition that are shown.
const MOST_TOKENS: usize = 100;
const MOST_INSTANCES: usize = 5;
const LONGEST_DEFINITION: usize = 400;

/// The directives that stand in an alternative, each with what it says.
pub const IN_ALTERNATIVES: [(&str, &str); 2] = [
    ("prec", "gives an alternative the precedence of a token or a level"),
    ("prefer", "ranks an alternative above others under `glr`"),
];

pub fn describe(role: Role) -> &'static str {
    match role {
        Role::Syntactic => "a rule",
        Role::Template => "a template",
        Role::Token => "a token",
        Role::Fragment => "a fragment",
        Role::External => "a token with no pattern",
        Role::End => "the end of the input",
    }
}

/// A block of Markdown that nothing in `text` can end.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}

pub fn hover((scope, offset): (Scope, usize), checks: &Checks) -> Option<Hover> {
    let (span, value) = match scope.occurrence_at(offset) {
        Some(occurrence) => (occurrence.span, of_name(&scope, occurrence, checks.facts(&scope.file))?),
        None => {
            let leaf = scope.file.leaf_at(offset).filter(|leaf| leaf.kind == LeafKind::Directive)?;
            let (name, gist) = DIRECTIVES
                .iter()
                .chain(&IN_ALTERNATIVES)
                .find(|(name, _)| *name == &scope.file.slice(leaf.span)[1..])?;
            (leaf.span, format!("`%{name}`: {gist}"))
        }
    };
    let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
    Some(Hover { contents, range: Some(scope.file.range(span)) })
}

fn of_name(scope: &Scope, occurrence: &Occurrence, facts: Option<(&Facts, bool)>) -> Option<String> {
    let (name, &(file, definition)) = (&occurrence.symbol.name, scope.definitions(&occurrence.symbol).first()?);
    if let Some(template) = &occurrence.symbol.template {
        return Some(format!("`{name}` is a parameter of `{template}`."));
    }
    let role = scope.roles().get(name).copied();
    let rules = scope.files.iter().flat_map(|file| &file.syntax().file.rules);
    let heads = Vec::from_iter(rules.filter(|rule| rule.name.text == *name));
    let known = facts.and_then(|(facts, _)| facts.of(name).first()).filter(|_| role != Some(Role::Template));
    let head = show_head(name, &heads, known.and_then(|own| own.ty.as_ref()));
    let what =
        role.map_or(if definition.usage == NameUse::Mode { "a mode" } else { "a level of precedence" }, describe);
    let mut sections = vec![fenced("gen", &format!("{head} // {what}"))];
    let docs = heads.iter().flat_map(|rule| &rule.docs).map(|line| line.strip_prefix(' ').unwrap_or(line));
    sections.push(Vec::from_iter(docs).join("\n"));
    if !matches!(role, Some(Role::Syntactic | Role::Template | Role::External)) {
        let written = file.slice(file.declaration_before(definition.span.end)?.span);
        sections.push(fenced("gen", &words::clipped(written.replace("\r\n", "\n"), LONGEST_DEFINITION)));
    }
    if let Some((facts, is_current)) = facts.filter(|_| matches!(role, Some(Role::Syntactic | Role::Template))) {
        sections.extend(all_sets(facts, name));
        if !is_current && !facts.of(name).is_empty() {
            sections.push("These sets are from an earlier version of the grammar.".into());
        }
    }
    sections.retain(|section| !section.is_empty());
    Some(sections.join("\n\n"))
}

/// `Name!(parameters) -> Type`. A type that one of its `heads` states comes before the `inferred` one.
fn show_head(name: &str, heads: &[&Rule], inferred: Option<&String>) -> String {
    let mut head = name.to_owned();
    if let Some(template) = heads.first().filter(|rule| !rule.parameters.is_empty()) {
        head += &format!("!({})", Vec::from_iter(template.parameters.iter().map(|own| own.text.as_str())).join(", "));
    }
    let ty = heads.iter().find_map(|rule| Some(&rule.ty.as_ref()?.text)).or(inferred);
    head + &ty.map(|ty| format!(" -> {ty}")).unwrap_or_default()
}

/// A section for the rule `name`, or for each instance of that template.
fn all_sets(facts: &Facts, name: &str) -> Vec<String> {
    let (shown, others) = facts.of(name).split_at(facts.of(name).len().min(MOST_INSTANCES));
    let sections =
        shown.iter().filter_map(|own| Some(fenced("text", &show_sets(facts, &own.name, own.sets.as_ref()?))));
    let rest = (!others.is_empty()).then(|| format!("It has {}.", words::count(others.len(), "more instance")));
    sections.chain(rest).collect()
}

fn show_sets(facts: &Facts, rule: &str, RuleSets { is_nullable, first, follow }: &RuleSets) -> String {
    let show = |set: &TokenSet, has_empty: bool| {
        let mut names = Vec::from_iter(set.iter().take(MOST_TOKENS).map(|token| facts.tokens[token.index()].clone()));
        names.extend(
            set.iter().count().checked_sub(MOST_TOKENS).filter(|&more| more > 0).map(|more| format!("and {more} more")),
        );
        names.extend(has_empty.then(|| "ε".into()));
        names.join(" ")
    };
    format!("FIRST({rule}) = {}\nFOLLOW({rule}) = {}", show(first, *is_nullable), show(follow, false))
}
