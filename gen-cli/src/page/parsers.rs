//! The views of the LL and the LR parser.

use super::address::List;
use super::{Subject, Writer, with_subscript};
use crate::drawing::Graph;
use crate::views::{Items, LrTable, StackTable, WalkTable};
use gen_core::Style;
use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::words;
use gen_core::unstable::ll::{self, Role};
use gen_core::unstable::options::has_item_lookaheads;
use maud::{Markup, html};

/// Says whether `table` is that of the grammar as written.
pub fn rewriting(analysis: &Analysis, table: &ll::Table) -> Markup {
    let parts = table.scheme.in_order().into_iter().map(|part| &table.scheme.parts[part]);
    let mut rewritten: Vec<&str> = parts
        .filter(|part| part.role != Role::Whole)
        .map(|part| analysis.grammar.rules[part.rule].name.as_str())
        .collect();
    rewritten.dedup();
    html! {
        @if !rewritten.is_empty() {
            p.notice.rewritten {
                strong { "This is the parser of a rewritten grammar, not of the rules as you wrote them." }
                " Rewritten: " (words::clipped(words::list(rewritten, "and"), 200)) ". Left recursion and precedence become loops, "
                code { "A'" } ", after their operands, " code { "A°" } ". " code { "A_1" } " follows a common prefix or an operator."
            }
        }
    }
}

impl Writer<'_> {
    /// The table of the parser of `subject`, and its conflicts. Of an LL parser, one for each of `styles`.
    pub fn tables(&mut self, subject: &Subject, styles: &[Style]) -> Markup {
        let analysis = subject.shown();
        self.addresses.link_conflicts(subject.explanations());
        match &analysis.parser {
            ParserAutomaton::Ll(table) => {
                let stack = StackTable { grammar: &analysis.grammar, table };
                html! {
                    (rewriting(analysis, table))
                    @for &style in styles {
                        @if style == Style::Graph { (self.many_states(&WalkTable::new(analysis, table))) }
                        @else { (self.one_state(&stack)) }
                    }
                    (self.ll_conflicts(subject, &stack, styles.contains(&Style::Table)))
                }
            }
            ParserAutomaton::Lr(_, table) => html! {
                h3 { "Actions and gotos of " code { (analysis.algorithm.to_string()) } }
                p.note {
                    code { "s3" } " shifts, " code { "r2" } " reduces by that plain rule, " code { "!" }
                    " marks a conflict, and brackets hold what precedence has ruled out."
                }
                (self.table(List::LrRows, LrTable { analysis, table }.sheet()))
                (self.lr_conflicts(subject, table))
            },
        }
    }

    fn one_state(&mut self, stack: &StackTable) -> Markup {
        html! {
            h3 { "One-state automaton" }
            p.note { code { "!" } " marks a conflict, and " code { "*" } " a choice that precedence has settled." }
            (self.table(List::LlRows, stack.sheet()))
            (self.table(List::LlAlternatives, stack.legend()))
        }
    }

    fn many_states(&mut self, walk: &WalkTable) -> Markup {
        html! {
            h3 { "Many-state automaton" }
            p.note {
                "A state checks the lookahead against its tokens. Then " code { "a" } " advances, " code { "s" }
                " saves the next state's number, and " code { "r" } " returns to the last one saved. On a mismatch, "
                code { "e" } " tries the next state."
            }
            (self.table(List::LlNumbering, walk.numbered_rules(with_subscript)))
            (self.table(List::LlStates, walk.sheet()))
        }
    }

    /// The automaton of the parser of `subject`, and under LR each state's items.
    pub fn items(&mut self, subject: &Subject) -> Markup {
        let analysis = subject.shown();
        let ParserAutomaton::Lr(automaton, table) = &analysis.parser else {
            let has_table = subject.stepped_style() == Style::Graph;
            return html! {
                p.note { "An LL parser has no items. This is its many-state automaton, which the style " code { "graph" } " follows." }
                (self.automaton(&Graph::of_parser(analysis), has_table.then_some(List::LlStates), List::LlNeighbourhoods))
            };
        };
        self.addresses.link_conflicts(subject.explanations());
        html! {
            h3 { "Automaton" }
            (self.automaton(&Graph::outline_of_parser(analysis), Some(List::LrStates), List::LrNeighbourhoods))
            h3 { "States" }
            @if has_item_lookaheads(analysis.algorithm) {
                p.note { "Lookaheads stand beside the items. In a closure, one set holds for all the items of a rule." }
            }
            (self.states(&Items { analysis, automaton, table }))
        }
    }
}
