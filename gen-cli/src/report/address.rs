//! Where things are on the page. No address holds the user's text.

use crate::drawing::railroad::Definitions;
use crate::views::{Entry, Link};
use gen_core::unstable::base::{Id, Map};
use gen_core::unstable::grammar::TokenId;
use gen_core::unstable::ll::PartId;
use gen_core::unstable::lr::StateId;
use maud::{Markup, html};

/// The page's lists. A row's id is the list's name and the row's number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum List {
    Diagrams,
    Lexical,
    Productions,
    Properties,
    ScannerStates,
    ScannerClasses,
    First,
    Follow,
    Choice,
    LlRows,
    LlAlternatives,
    LlNumbering,
    LlStates,
    LlExplanations,
    LrStates,
    LrRows,
    LrExplanations,
    Tokens,
}

impl List {
    pub fn name(self) -> &'static str {
        match self {
            Self::Diagrams => "rule",
            Self::Lexical => "lexical",
            Self::Productions => "production",
            Self::Properties => "property",
            Self::ScannerStates => "dfa",
            Self::ScannerClasses => "class",
            Self::First => "first",
            Self::Follow => "follow",
            Self::Choice => "choice",
            Self::LlRows => "stack",
            Self::LlAlternatives => "alternative",
            Self::LlNumbering => "numbering",
            Self::LlStates => "walk",
            Self::LlExplanations => "llconflict",
            Self::LrStates => "state",
            Self::LrRows => "actions",
            Self::LrExplanations => "conflict",
            Self::Tokens => "token",
        }
    }

    pub fn address(self, row: usize) -> String {
        format!("#{}-{row}", self.name())
    }
}

pub struct Addresses<'a> {
    pub definitions: &'a Definitions<'a>,
    /// The number of each conflict's explanation, if it has one.
    pub ll_conflicts: Map<(PartId, TokenId), usize>,
    pub lr_conflicts: Map<(StateId, TokenId), usize>,
}

impl Addresses<'_> {
    fn of(&self, text: &str, link: Link) -> Option<String> {
        Some(match link {
            Link::Definition => List::Diagrams.address(self.definitions.number(text)?),
            Link::Production(production) => List::Productions.address(production.index()),
            Link::ScannerState(state) => List::ScannerStates.address(state),
            Link::LrState(state) => List::LrStates.address(state.index()),
            Link::LrConflict(state, token) => List::LrExplanations.address(*self.lr_conflicts.get(&(state, token))?),
            Link::Alternative(row) => List::LlAlternatives.address(row),
            Link::WalkState(state) => List::LlStates.address(state.index()),
            Link::LlConflict(part, token) => List::LlExplanations.address(*self.ll_conflicts.get(&(part, token))?),
        })
    }

    /// The entry's text, as a link if what it refers to is on the page.
    pub fn show(&self, entry: &Entry) -> Markup {
        let is_conflict = matches!(entry.link, Some(Link::LlConflict(..) | Link::LrConflict(..)));
        let text = html! { @if is_conflict { mark { (entry.text) } } @else { (entry.text) } };
        match entry.link.and_then(|link| self.of(&entry.text, link)) {
            Some(address) => html! { a href=(address) { (text) } },
            None => text,
        }
    }

    pub fn symbol(&self, name: &str) -> Markup {
        self.show(&Entry::symbol(name))
    }
}
