//! What syntax errors have made uncertain, so that the rest of a grammar can be checked without false alarms.

use super::ast::File;
use super::structure::{DeclarationKind, Reading};
use super::token::{Kind, Token};
use crate::base::{Arrange, Map, Set, Span};
use unicode_ident::is_xid_continue;

/// The worst that could not be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Loss {
    /// At most parts of rules.
    #[default]
    Rules,
    /// What may be a directive, and so may bear on every rule.
    Directive,
    /// An included file, which may define any name.
    File,
}

/// What is missing from a [`File`] that has syntax errors.
#[derive(Clone, Debug, Default)]
pub struct Damage {
    loss: Loss,
    /// The stretches that were passed over.
    unread: Vec<Span>,
    /// The words in those.
    words: Set<String>,
    /// The declarations that depend on a broken rule, in order.
    doubtful: Vec<Span>,
}

fn names(tokens: &[Token]) -> impl Iterator<Item = &str> {
    let is_bound = |index: usize| tokens.get(index + 1).is_some_and(|next| next.is("="));
    tokens.iter().enumerate().filter_map(move |(index, token)| match &token.kind {
        Kind::Name(name) if !is_bound(index) => Some(name.as_str()),
        _ => None,
    })
}

fn templates_in(tokens: &[Token]) -> impl Iterator<Item = &str> {
    tokens.windows(2).filter(|pair| pair[1].is("!")).flat_map(|pair| names(&pair[..1]))
}

fn span_of(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.to(tokens.last()?.span))
}

impl Damage {
    /// `unread` are the tokens that the parser has passed over.
    pub(super) fn new(file: &File, readings: &[Reading], unread: &[&[Token]]) -> Self {
        let loss = |reading: &Reading| match reading.kind {
            DeclarationKind::Rule | DeclarationKind::Import | DeclarationKind::Empty => Loss::Rules,
            DeclarationKind::Directive | DeclarationKind::Unknown => Loss::Directive,
            DeclarationKind::Include => Loss::File,
        };
        let Some(loss) = readings.iter().filter(|reading| reading.is_broken).map(loss).max() else {
            return Self::default();
        };
        Self {
            loss,
            unread: unread.iter().copied().filter_map(span_of).collect(),
            words: unread.iter().copied().flat_map(names).map(String::from).collect(),
            doubtful: doubtful(file, readings),
        }
    }

    /// Adds the words that are hidden in invalid tokens. `source` is the text that spans index.
    pub(super) fn read_words(&mut self, source: &str) {
        let texts = self.unread.iter().filter_map(|span| source.get(span.range()));
        self.words.extend(texts.flat_map(|text| text.split(|c| !is_xid_continue(c))).map(String::from));
    }

    /// Whether what could not be read may define `name`.
    pub fn may_define(&self, name: &str) -> bool {
        self.loss == Loss::File || self.words.contains(name)
    }

    /// Whether what could not be read may change the meaning of the text at `span`.
    pub fn bears_on(&self, span: Span) -> bool {
        let next = self.doubtful.partition_point(|own| own.end <= span.start);
        self.loss > Loss::Rules || self.doubtful.get(next).is_some_and(|own| own.start <= span.start)
    }
}

/// The rules that a broken one bears on, and the directives, which can name a literal that is lost.
fn doubtful(file: &File, readings: &[Reading]) -> Vec<Span> {
    let of_kind = |kind| readings.iter().filter(move |reading| reading.kind == kind);
    let rules = Vec::from_iter(of_kind(DeclarationKind::Rule));
    let found = with_templates(&rules, broken_and_users(file, &rules));
    let all = found.into_iter().map(|index| rules[index]).chain(of_kind(DeclarationKind::Directive));
    let mut spans = Vec::from_iter(all.filter_map(|reading| span_of(reading.tokens)));
    spans.arrange();
    spans
}

/// The numbers of the broken `rules`, and of those that name one.
fn broken_and_users(file: &File, rules: &[&Reading]) -> Set<usize> {
    let mut users: Map<&str, Vec<usize>> = Map::default();
    for (index, rule) in rules.iter().enumerate() {
        names(rule.tokens).for_each(|name| users.entry(name).or_default().push(index));
    }
    let fragments = Set::from_iter(file.fragments.iter().map(|name| name.text.as_str()));
    let broken = Set::from_iter(rules.iter().filter(|rule| rule.is_broken).flat_map(|rule| names(rule.tokens).next()));
    let (mut pending, mut found) = (Vec::from_iter(broken.iter().copied()), Set::default());
    while let Some(name) = pending.pop() {
        for index in users.remove(name).unwrap_or_default().into_iter().filter(|&index| found.insert(index)) {
            // A token or a fragment is made of what it names, so the doubt passes on to its users.
            let is_lexical = names(rules[index].tokens).skip(1).all(|name| fragments.contains(name));
            pending.extend(names(rules[index].tokens).next().filter(|_| is_lexical));
        }
    }
    found
}

/// `found`, with the numbers of the templates that those `rules` use. A template can be given a broken rule.
fn with_templates(rules: &[&Reading], mut found: Set<usize>) -> Set<usize> {
    let mut templates: Map<&str, Vec<usize>> = Map::default();
    for (index, rule) in rules.iter().enumerate() {
        let head = names(rule.tokens).next().filter(|&head| templates_in(rule.tokens).next() == Some(head));
        head.into_iter().for_each(|head| templates.entry(head).or_default().push(index));
    }
    let mut pending = Vec::from_iter(found.iter().copied());
    while let Some(index) = pending.pop() {
        let used = templates_in(rules[index].tokens).filter_map(|name| templates.remove(name)).flatten();
        pending.extend(used.filter(|&index| found.insert(index)));
    }
    found
}
