//! The sections on the LL and the LR parser.

use super::address::List;
use super::{Writer, figure};
use crate::drawing::Graph;
use crate::views::{Items, LrTable, StackTable, WalkTable};
use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::options::has_item_lookaheads;
use gen_core::unstable::{ll, lr};
use maud::{Markup, html};

impl Writer<'_> {
    pub(super) fn parser(&mut self, analysis: &Analysis) -> Markup {
        match &analysis.parser {
            ParserAutomaton::Ll(table) => self.ll_parser(analysis, table),
            ParserAutomaton::Lr(automaton, table) => self.lr_parser(analysis, automaton, table),
        }
    }

    fn ll_parser(&mut self, analysis: &Analysis, table: &ll::Table) -> Markup {
        let (stack, walk) = (StackTable { grammar: &analysis.grammar, table }, WalkTable::new(analysis, table));
        html! {
            p.note {
                "Left recursion and precedence become loops, " code { "A'" } ", after their operands, " code { "A°" } ". "
                code { "A_1" } " follows a common prefix or an operator."
            }
            h3 { "One-state automaton" }
            p.note { code { "!" } " marks a conflict, and " code { "*" } " a choice that precedence has settled." }
            (self.table(List::LlRows, stack.sheet()))
            (self.table(List::LlAlternatives, stack.legend()))
            h3 { "Many-state automaton" }
            p.note {
                "A state checks the lookahead against its tokens. Then " code { "a" } " advances, " code { "s" }
                " saves the next state's number, and " code { "r" } " returns to the last one saved. On a mismatch, "
                code { "e" } " tries the next state."
            }
            (self.table(List::LlNumbering, walk.numbered_rules()))
            (self.table(List::LlStates, walk.sheet()))
            (self.ll_conflicts(&stack))
        }
    }

    fn lr_parser(&mut self, analysis: &Analysis, automaton: &lr::Automaton, table: &lr::Table) -> Markup {
        html! {
            p.note { "Built by " code { (analysis.algorithm.to_string()) } "." }
            (figure(&Graph::outline_of_parser(analysis), Some(List::LrStates), "items"))
            h3 { "Actions and gotos" }
            p.note {
                code { "s3" } " shifts, " code { "r2" } " reduces by that plain rule, " code { "!" }
                " marks a conflict, and brackets hold what precedence has ruled out."
            }
            (self.table(List::LrRows, LrTable { analysis, table }.sheet()))
            (self.lr_conflicts(table))
            h3 { "States" }
            @if has_item_lookaheads(analysis.algorithm) {
                p.note { "Lookaheads stand beside the items. In a closure, one set holds for all the items of a rule." }
            }
            (self.states(&Items { analysis, automaton, table }))
        }
    }
}
