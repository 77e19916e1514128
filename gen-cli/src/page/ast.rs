//! The views of `%ast`: the types, and the value of an input.

use super::address::List;
use super::{Sample, Writer};
use crate::drawing::bytes;
use crate::views::Ast;
use gen_core::unstable::base::Span;
use maud::{Markup, html};

const MOST_LINES: usize = 20_000;
const LINES_ON_A_PAGE: usize = 400;
const TYPES_ON_A_PAGE: usize = 50;

impl Writer<'_> {
    pub fn ast_types(&mut self) -> Markup {
        let Some(ast) = Ast::new(&self.subject.analysis.grammar) else {
            return html! { p.note { "With " code { "%ast;" } " in the grammar, each rule with no type and no action gets a Rust type, and this shows them." } };
        };
        let types = Vec::from_iter(ast.types());
        let card =
            |number: usize| html! { pre data-grammar=(bytes(types[number].span)) { (ast.declaration(types[number])) } };
        html! { h3 { "Types" } #ast-types { (self.lists.cards(List::AstTypes, (types.len(), TYPES_ON_A_PAGE), card)) } }
    }

    pub fn ast_value(&mut self, sample: &Sample) -> Markup {
        let grammar = &self.subject.analysis.grammar;
        let Some(tree) = sample.tree.as_ref().filter(|_| grammar.has_ast()) else { return html! {} };
        let value =
            self.subject.recoverer().and_then(|recoverer| recoverer.value(grammar, sample.entry, sample.text, tree));
        let Some(value) = value else { return html! { p.note { "The input has no value." } } };
        let lines = Vec::from_iter(value.lines().take(MOST_LINES + 1));
        let pages = Vec::from_iter(lines[..lines.len().min(MOST_LINES)].chunks(LINES_ON_A_PAGE));
        let page = |number: usize| {
            html! {
                pre tabindex="0" {
                    @for line in pages[number] {
                        span data-input=[line.span.as_ref().map(|span| bytes(Span::new(span.start, span.end)))] { (line.text) } "\n"
                    }
                }
            }
        };
        html! {
            h3 { "Value" @if !sample.errors.is_empty() { ", as repaired" } }
            @if lines.len() > MOST_LINES { p.note { "These are its first " (MOST_LINES) " lines." } }
            #ast-value { (self.lists.cards(List::AstValue, (pages.len(), 1), page)) }
        }
    }
}
