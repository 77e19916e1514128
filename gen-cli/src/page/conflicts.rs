//! Each conflict, under the explanation of its cause.

use super::address::List;
use super::lists::CARDS_ON_A_PAGE;
use super::{Subject, Writer};
use crate::views::StackTable;
use gen_core::unstable::base::{Id, Map, Severity, words};
use gen_core::unstable::explain::Explanation;
use gen_core::unstable::files::{self, Colour};
use gen_core::unstable::lr;
use maud::{Markup, html};

const MOST_CELLS_LISTED: usize = 200;

impl Writer<'_> {
    /// `has_rows` says whether the one-state table is shown.
    pub(super) fn ll_conflicts(&mut self, subject: &Subject, stack: &StackTable, has_rows: bool) -> Markup {
        let rows: Map<_, _> = stack.parts().into_iter().zip(0..).collect();
        let place = |part| {
            let address = rows.get(&part).filter(|_| has_rows).map(|&row| List::LlRows.address(row));
            html! { a href=[address] { (stack.table.scheme.parts[part].name) } }
        };
        let cards =
            self.conflicts(List::LlExplanations, &subject.explanations().ll, stack.table.conflicts.len(), place);
        html! { h3 #ll-conflicts { "Conflicts" } (cards) }
    }

    pub(super) fn lr_conflicts(&mut self, subject: &Subject, table: &lr::Table) -> Markup {
        let place =
            |state: lr::StateId| html! { a href=(List::LrStates.address(state.index())) { "state " (state.index()) } };
        let cards = self.conflicts(List::LrExplanations, &subject.explanations().lr, table.conflicts.len(), place);
        html! { h3 #lr-conflicts { "Conflicts" } (cards) }
    }

    fn conflicts<Row: Copy>(
        &mut self,
        list: List,
        explanations: &[Explanation<Row>],
        total: usize,
        place: impl Fn(Row) -> Markup,
    ) -> Markup {
        let (subject, grammar) = (self.subject, &self.subject.analysis.grammar);
        let card = |number: usize| {
            let Explanation { diagnostic, cells } = &explanations[number];
            // Whether it is an error depends on `%expect` and on the algorithm in force, so the heading does not say.
            let text = files::render(&subject.sources, std::slice::from_ref(diagnostic), Colour::Plain);
            let details = text.split_once('\n').map_or("", |(_, details)| details.trim_end());
            let is_fatal = subject.diagnostics.iter().any(|reported| {
                reported.severity == Severity::Error
                    && reported.message == diagnostic.message
                    && reported.primary == diagnostic.primary
            });
            html! {
                h4 { (diagnostic.message) @if is_fatal { mark.badge { "error" } } }
                pre { (details) }
                p.note.cells {
                    @for &(row, token) in cells.iter().take(MOST_CELLS_LISTED) {
                        span { (place(row)) " on " code { (grammar.tokens[token].name) } } " "
                    }
                    @if cells.len() > MOST_CELLS_LISTED { "and " (cells.len() - MOST_CELLS_LISTED) " more" }
                }
            }
        };
        let unexplained = total - explanations.iter().map(|explanation| explanation.cells.len()).sum::<usize>();
        html! {
            (self.lists.cards(list, (explanations.len(), CARDS_ON_A_PAGE), card))
            @if total == 0 { p.note { "There are none." } }
            @if unexplained > 0 { p.note { "Marked in the table, but not explained: " (words::count(unexplained, "conflict")) ". " code { "gen-cli check --all" } " leaves none out." } }
        }
    }
}
