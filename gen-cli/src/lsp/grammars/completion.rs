//! What can be written at a place in a grammar.

use super::file::File;
use super::hover::{IN_ALTERNATIVES, describe};
use super::workspace::Scope;
use gen_core::unstable::base::{Set, Span};
use gen_core::unstable::grammar::Role;
use gen_core::unstable::options::Choice;
use gen_core::unstable::syntax::concrete::{Leaf, LeafKind};
use gen_core::unstable::syntax::{DIRECTIVES, DeclarationKind, NameUse};
use gen_core::{Algorithm, ScannerStyle, Style};
use lsp_types::{CompletionItem, CompletionItemKind, TextEdit};

fn item(label: &str, kind: CompletionItemKind, detail: &str) -> CompletionItem {
    let detail = Some(detail.to_owned()).filter(|detail| !detail.is_empty());
    CompletionItem { label: label.into(), kind: Some(kind), detail, ..Default::default() }
}

fn words<'a>(words: impl IntoIterator<Item = &'a str>) -> Vec<CompletionItem> {
    words.into_iter().map(|word| item(word, CompletionItemKind::KEYWORD, "")).collect()
}

fn choices<T: Choice>() -> Vec<CompletionItem> {
    words(T::ALL.iter().map(|choice| choice.name()))
}

/// The names that the grammar defines in a role that is `wanted`, in alphabetical order.
fn names(scope: &Scope, wanted: impl Fn(Role) -> bool) -> Vec<CompletionItem> {
    let roles = scope.roles().into_iter().filter(|&(_, role)| wanted(role));
    let mut items = Vec::from_iter(roles.map(|(name, role)| {
        let kind = match role {
            Role::Syntactic | Role::Template => CompletionItemKind::FUNCTION,
            Role::Fragment => CompletionItemKind::CONSTANT,
            Role::Token | Role::External | Role::End => CompletionItemKind::ENUM_MEMBER,
        };
        item(&name, kind, describe(role))
    }));
    items.sort_by(|one, other| one.label.cmp(&other.label));
    items
}

/// Where the word begins that ends at `offset`, unless that is inside a comment, a literal or Rust.
fn word_start(file: &File, offset: usize) -> Option<usize> {
    let Some(Leaf { kind, span }) = offset.checked_sub(1).and_then(|last| file.leaf_at(last)) else {
        return Some(offset);
    };
    match kind {
        LeafKind::Name(_) | LeafKind::Directive => Some(span.start),
        LeafKind::Invalid if file.slice(span) == "%" => Some(span.start),
        LeafKind::Space | LeafKind::Mark => Some(offset),
        _ => None,
    }
}

pub fn completions((scope, offset): (Scope, usize)) -> Vec<CompletionItem> {
    let Some(start) = word_start(&scope.file, offset) else { return Vec::new() };
    let typed = Span::new(start, offset);
    let mut items = match scope.file.slice(typed).starts_with('%') {
        true => directives_at(&scope.file, start),
        false => words_at(&scope, typed),
    };
    // Editors differ on whether `%` is part of a word.
    let range = scope.file.range(typed);
    items.iter_mut().for_each(|item| item.text_edit = Some(TextEdit::new(range, item.label.clone()).into()));
    items
}

fn directives_at(file: &File, start: usize) -> Vec<CompletionItem> {
    let rule = file.declaration_before(start).filter(|own| own.kind == DeclarationKind::Rule);
    let last = rule.and_then(|rule| file.tokens(rule).take_while(|leaf| leaf.span.end <= start).last());
    // A rule needs no `;`, so at the start of a line any directive can come.
    let is_unfinished = last.filter(|last| file.slice(last.span) != ";");
    let is_same_line = is_unfinished.is_some_and(|last| file.text.line_of(last.span.end) == file.text.line_of(start));
    let alone = DIRECTIVES.iter().filter(|_| !is_same_line);
    let all = alone.chain(IN_ALTERNATIVES.iter().filter(|_| is_unfinished.is_some()));
    all.map(|(name, gist)| item(&format!("%{name}"), CompletionItemKind::KEYWORD, gist)).collect()
}

fn words_at(scope: &Scope, typed: Span) -> Vec<CompletionItem> {
    let (file, is_token) = (&scope.file, |role| matches!(role, Role::Token | Role::External));
    let declaration = file.declaration_before(typed.start);
    let tokens = declaration.into_iter().flat_map(|own| file.tokens(own));
    let before = Vec::from_iter(tokens.take_while(|leaf| leaf.span.end <= typed.start));
    let texts = Vec::from_iter(before.iter().map(|leaf| file.slice(leaf.span)));
    let of = |usage, kind, detail| scope.used_as(usage).map(move |name| item(name, kind, detail));
    let modes = || of(NameUse::Mode, CompletionItemKind::MODULE, "a mode");
    match texts[..] {
        [] | [.., ";"] | ["%code", _] => {
            let roles = scope.roles();
            let declared = Set::from_iter(scope.used_as(NameUse::Level).chain(scope.used_as(NameUse::Mode)));
            let is_missing =
                |name: &&str| !roles.contains_key(*name) && !declared.contains(name) && *name != file.slice(typed);
            let missing = scope.used_as(NameUse::Mention).filter(is_missing);
            missing.map(|name| item(name, CompletionItemKind::FUNCTION, "not defined yet")).collect()
        }
        ["%algorithm"] => choices::<Algorithm>(),
        ["%style"] => choices::<Style>(),
        ["%scanner"] => choices::<ScannerStyle>(),
        ["%input"] => words(["bytes", "text"]),
        ["%mode", .., "push" | "goto"] => modes().collect(),
        ["%mode", .., ":" | ","] => names(scope, is_token).into_iter().chain(modes()).collect(),
        ["%mode", _, ":", ..] => words(["push", "pop", "goto"]),
        ["%start" | "%inline", ..] => names(scope, |role| matches!(role, Role::Syntactic | Role::Template)),
        ["%soft" | "%brackets" | "%left" | "%right" | "%nonassoc" | "%precedence", ..] => names(scope, is_token),
        ["%skip" | "%fragment" | "%alias", ..] => names(scope, |_| true),
        [.., "%prec"] => of(NameUse::Level, CompletionItemKind::ENUM_MEMBER, "has a precedence").collect(),
        _ if declaration.is_some_and(|own| own.kind == DeclarationKind::Rule) && texts.contains(&":") => {
            let parameters = before.iter().filter(|leaf| leaf.kind == LeafKind::Name(NameUse::Parameter));
            let parameters =
                parameters.map(|own| item(file.slice(own.span), CompletionItemKind::TYPE_PARAMETER, "a parameter"));
            parameters.chain(names(scope, |_| true)).collect()
        }
        _ => Vec::new(),
    }
}
