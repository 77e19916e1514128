//! The views of an input: its errors, its tree and its tokens.

use super::address::List;
use super::automata::zoomable;
use super::sample::span_of;
use super::{Sample, Writer};
use crate::drawing::tree::{self, Node};
use crate::drawing::{self, bytes};
use crate::views::{Entry, Link, Sheet};
use gen_core::unstable::base::{Span, words};
use maud::{Markup, html};

pub const MOST_ERRORS: usize = 20;
const MOST_DRAWN_NODES: usize = 1_000;
const MOST_ROWS: usize = 100_000;
const DEEPEST_INDENTED: usize = 60;

impl Writer<'_> {
    pub fn errors(&self, sample: &Sample) -> Markup {
        let (tokens, errors) = (sample.lexemes.len() - 1, &sample.errors);
        let has_prefix = sample.is_parsed && self.subject.analysis.grammar.settings.prefix.is_some();
        let prefix_end = has_prefix.then(|| self.subject.recoverer()).flatten().and_then(|recoverer| {
            recoverer.clone().replaying(sample.changes.clone()).prefix_end(sample.entry, sample.text)
        });
        html! {
            p.note {
                code { (sample.name) } " has " (words::count(tokens, "token"))
                @if !errors.is_empty() { " and " (words::count(errors.len(), "error")) } "."
                @if let Some(end) = prefix_end { " Its longest prefix is " code data-input=(bytes(Span::new(0, end))) { "0.." (end) } "." }
            }
            @for error in errors.iter().take(MOST_ERRORS) { pre { (error.render(sample.name, sample.text)) } }
        }
    }

    pub fn tree(&mut self, sample: &Sample) -> Markup {
        let Some(tree) = &sample.tree else { return html! {} };
        let nodes: Vec<_> = tree::shown(tree).take(MOST_ROWS + 1).collect();
        let row = |number: usize| {
            let Node { depth, symbol, text, span, .. } = Node::of(nodes[number]);
            let indentation = "  ".repeat(depth.min(DEEPEST_INDENTED));
            vec![
                html! { td { (depth) } },
                html! { td data-symbol=(symbol) data-input=[span.map(bytes)] { (indentation) (text) } },
                html! { td { (format!("{:?}", nodes[number].1.span())) } },
            ]
        };
        html! {
            h3 { "Tree" @if !sample.errors.is_empty() { ", as repaired" } }
            @if nodes.len() <= MOST_DRAWN_NODES {
                #tree { (zoomable(drawing::tree::draw_nodes(nodes.iter().copied().map(Node::of)).inline())) }
            } @else {
                p.note { "It is too large to draw, so it is listed." @if nodes.len() > MOST_ROWS { " These are the first " (MOST_ROWS) " nodes." } }
                (self.lists.table(List::Outline, (&[("depth", None), ("node", None), ("bytes", None)], nodes.len().min(MOST_ROWS)), row))
            }
        }
    }

    pub fn tokens(&mut self, sample: &Sample) -> Markup {
        let (grammar, count) = (&self.subject.analysis.grammar, sample.lexemes.len() - 1);
        let row = |number: usize| {
            let lexeme = &sample.lexemes[number];
            let text = Entry::linked(words::quoted(&sample.text_of(lexeme)), Link::Input(span_of(lexeme)));
            vec![Entry::symbol(grammar.token_name(lexeme.token)), text, format!("{:?}", lexeme.span()).into()]
        };
        html! {
            h3 { "Tokens" }
            @if count == 0 { p.note { "There are none." } }
            @if count > MOST_ROWS { p.note { "These are the first " (MOST_ROWS) "." } }
            (self.table(List::Tokens, Sheet::lazy(["token", "text", "bytes"], count.min(MOST_ROWS), row)))
        }
    }
}
