//! The views as HTML. The report has all of them on one page, and the workbench one at a time.

mod address;
mod ast;
mod automata;
mod conflicts;
mod derivation;
mod grammar;
mod history;
mod input;
mod lists;
mod moves;
mod parsers;
mod sample;
mod scanner;
mod sets;
mod states;
mod steppers;
mod subject;

pub use history::MOST_STEPS;
pub use input::MOST_ERRORS;
pub use lists::{Extent, Lists};
pub use sample::Sample;
pub use subject::Subject;

use crate::drawing::railroad::Definitions;
use crate::views::Sheet;
use address::{Addresses, List};
use gen_core::unstable::base::Diagnostic;
use gen_core::unstable::files::{self, Colour};
use maud::{Markup, html};

/// Writes the views of one grammar.
pub struct Writer<'a> {
    subject: &'a Subject,
    addresses: Addresses<'a>,
    pub lists: Lists,
}

impl<'a> Writer<'a> {
    pub fn new(subject: &'a Subject, extent: Extent) -> Self {
        let definitions = Definitions::new(&subject.file, subject.sources.text(), &subject.analysis.grammar);
        Self { subject, addresses: Addresses::new(definitions, &subject.names), lists: Lists::new(extent) }
    }

    fn table(&mut self, list: List, sheet: Sheet) -> Markup {
        self.lists.sheet(list, sheet, &self.addresses)
    }

    /// What the short names of helper rules stand for, if there are any.
    pub fn legend(&mut self) -> Markup {
        html! {
            @if let Some(sheet) = self.subject.names.legend() {
                h3 { "Helper rules" }
                p.note { "Groups, operators and actions in the middle become rules of their own." }
                (self.table(List::Helpers, sheet))
            }
        }
    }

    pub fn diagnostics(&self, diagnostics: &[Diagnostic]) -> Markup {
        html! { pre { (files::render(&self.subject.sources, diagnostics, Colour::Plain).trim_end()) } }
    }
}

/// `name` with the number of a state below the line. Characters, unlike markup, survive being copied.
fn with_subscript(name: &str, state: usize) -> String {
    const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
    name.chars().chain(state.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')])).collect()
}
