//! Where things are on the page. No address holds the user's text.

use super::subject::Explanations;
use crate::drawing::bytes;
use crate::drawing::railroad::Definitions;
use crate::views::{Entry, Link, ShortNames};
use gen_core::unstable::base::{Id, Map};
use gen_core::unstable::explain::Explanation;
use gen_core::unstable::grammar::TokenId;
use gen_core::unstable::ll::PartId;
use gen_core::unstable::lr::StateId;
use maud::{Markup, html};
use std::hash::Hash;

/// The page's lists. A row's id is the list's name and the row's number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum List {
    Diagrams,
    Lexical,
    Productions,
    Properties,
    Helpers,
    NfaNeighbourhoods,
    DfaNeighbourhoods,
    ScannerStates,
    ScannerClasses,
    First,
    FirstMatrix,
    Follow,
    FollowMatrix,
    Choice,
    LlRows,
    LlAlternatives,
    LlNumbering,
    LlStates,
    LlNeighbourhoods,
    LlExplanations,
    LrStates,
    LrNeighbourhoods,
    LrRows,
    LrExplanations,
    Tokens,
    Outline,
    AstTypes,
    AstValue,
    ScannerHistory,
    SteppedScanner,
    ParserHistory,
    SteppedParser,
    Calls,
    Leftmost,
    Rightmost,
    ActionHistory,
    Code,
}

impl List {
    pub fn name(self) -> &'static str {
        match self {
            Self::Diagrams => "rule",
            Self::Lexical => "lexical",
            Self::Productions => "production",
            Self::Properties => "property",
            Self::Helpers => "helper",
            Self::NfaNeighbourhoods => "nfanear",
            Self::DfaNeighbourhoods => "dfanear",
            Self::ScannerStates => "dfa",
            Self::ScannerClasses => "class",
            Self::First => "first",
            Self::FirstMatrix => "firstmatrix",
            Self::Follow => "follow",
            Self::FollowMatrix => "followmatrix",
            Self::Choice => "choice",
            Self::LlRows => "stack",
            Self::LlAlternatives => "alternative",
            Self::LlNumbering => "numbering",
            Self::LlStates => "walk",
            Self::LlNeighbourhoods => "walknear",
            Self::LlExplanations => "llconflict",
            Self::LrStates => "state",
            Self::LrNeighbourhoods => "statenear",
            Self::LrRows => "actions",
            Self::LrExplanations => "conflict",
            Self::Tokens => "token",
            Self::Outline => "outline",
            Self::AstTypes => "type",
            Self::AstValue => "astvalue",
            Self::ScannerHistory => "scanhistory",
            Self::SteppedScanner => "scantable",
            Self::ParserHistory => "history",
            Self::SteppedParser => "steptable",
            Self::Calls => "calls",
            Self::Leftmost => "leftmost",
            Self::Rightmost => "rightmost",
            Self::ActionHistory => "runhistory",
            Self::Code => "code",
        }
    }

    pub fn is_sortable(self) -> bool {
        matches!(self, Self::Lexical | Self::Productions | Self::Properties | Self::First | Self::Follow | Self::Choice)
    }

    /// The number that the first row shows. Steps count from 1, and states from 0.
    pub fn first_number(self) -> usize {
        usize::from(matches!(
            self,
            Self::ScannerHistory | Self::ParserHistory | Self::ActionHistory | Self::Calls | Self::Code
        ))
    }

    pub fn address(self, row: usize) -> String {
        format!("#{}-{row}", self.name())
    }
}

pub struct Addresses<'a> {
    pub definitions: Definitions<'a>,
    /// What each short name of a helper stands for.
    helpers: Map<&'a str, &'a str>,
    /// The number of each conflict's explanation, if it has one.
    ll_conflicts: Map<(PartId, TokenId), usize>,
    lr_conflicts: Map<(StateId, TokenId), usize>,
}

fn by_cell<Row: Copy + Eq + Hash>(explanations: &[Explanation<Row>]) -> impl Iterator<Item = ((Row, TokenId), usize)> {
    explanations.iter().enumerate().flat_map(|(number, one)| one.cells.iter().map(move |&cell| (cell, number)))
}

impl<'a> Addresses<'a> {
    pub fn new(definitions: Definitions<'a>, names: &'a ShortNames) -> Self {
        Self { definitions, helpers: names.meanings(), ll_conflicts: Map::default(), lr_conflicts: Map::default() }
    }

    /// Makes the conflicts that are shown from now on lead to their `explanations`.
    pub fn link_conflicts(&mut self, explanations: &Explanations) {
        self.ll_conflicts.extend(by_cell(&explanations.ll));
        self.lr_conflicts.extend(by_cell(&explanations.lr));
    }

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
            Link::Grammar(_) | Link::Input(_) => return None,
        })
    }

    /// The entry's text, as a link if what it refers to is on the page.
    pub fn show(&self, Entry { text, link }: &Entry) -> Markup {
        let address = link.and_then(|link| self.of(text, link));
        html! {
            @match link {
                None => (text),
                Some(Link::Grammar(span)) => span data-grammar=(bytes(*span)) { (text) },
                Some(Link::Input(span)) => span data-input=(bytes(*span)) { (text) },
                Some(Link::Definition) => a.symbol href=[address] title=[self.helpers.get(text.as_str())] { (text) },
                Some(Link::LlConflict(..) | Link::LrConflict(..)) => a href=[address] { mark { (text) } },
                Some(_) => a href=[address] { (text) },
            }
        }
    }

    pub fn symbol(&self, name: &str) -> Markup {
        self.show(&Entry::symbol(name))
    }
}
