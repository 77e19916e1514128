//! The report: one page with every view, which needs nothing but a browser.

mod address;
mod conflicts;
mod engines;
mod grammar;
mod input;
mod lists;
mod parsers;
mod states;

pub use input::Sample;

use crate::document::Document;
use crate::drawing::automaton::Limits;
use crate::drawing::railroad::Definitions;
use crate::drawing::{self, Graph};
use crate::views::Sheet;
use address::{Addresses, List};
use engines::Explanations;
use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::{Diagnostic, words};
use gen_core::unstable::files::{self, Colour};
use gen_core::unstable::source;
use gen_core::unstable::syntax::ast;
use lists::Lists;
use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde_json::Value;
use std::path::Path;

/// Past this, a drawing is a tangle, and its table is the better view.
const LIMITS: Limits = Limits { edges: 250, length: 1_500 };
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/// What a report is about.
pub struct Subject<'a> {
    pub document: &'a Document,
    pub file: &'a ast::File,
    pub analysis: &'a Analysis,
    pub diagnostics: &'a [Diagnostic],
    pub sample: Option<&'a Sample<'a>>,
}

/// What the sections are written with.
struct Writer<'a> {
    subject: &'a Subject<'a>,
    addresses: Addresses<'a>,
    explanations: &'a Explanations,
    lists: Lists,
}

struct Section {
    id: &'static str,
    title: &'static str,
    content: Markup,
}

pub fn page(subject: &Subject) -> String {
    let &Subject { document, file, analysis, sample, .. } = subject;
    let has_parser = !analysis.grammar.entries.is_empty();
    let counterpart = has_parser.then(|| engines::counterpart(analysis));
    let mut explanations = Explanations::default();
    [analysis].into_iter().chain(counterpart.iter().flatten()).for_each(|analysis| explanations.add(analysis));
    let addresses = Addresses {
        definitions: &Definitions::new(file, &document.text, &analysis.grammar),
        ll_conflicts: engines::index(&explanations.ll),
        lr_conflicts: engines::index(&explanations.lr),
    };
    let mut writer = Writer { subject, addresses, explanations: &explanations, lists: Lists::default() };

    let mut sections = vec![Section { id: "summary", title: "Summary", content: writer.summary() }];
    let (input, steps) = sample.map(|sample| writer.input(sample)).unzip();
    sections.extend(input.map(|content| Section { id: "input", title: "Input", content }));
    sections.push(Section { id: "diagrams", title: "Diagrams", content: writer.diagrams() });
    sections.push(Section { id: "scanner", title: "Scanner", content: writer.scanner() });
    if let Some(counterpart) = &counterpart {
        sections.push(Section { id: "symbols", title: "Symbols and sets", content: writer.symbols() });
        let mut parsers = [Ok(analysis), counterpart.as_ref()];
        parsers
            .sort_by_key(|analysis| !analysis.is_ok_and(|analysis| matches!(analysis.parser, ParserAutomaton::Ll(_))));
        for ((id, title), analysis) in [("ll", "LL parser"), ("lr", "LR parser")].into_iter().zip(parsers) {
            let content = analysis.map_or_else(|errors| diagnostics(document, errors), |own| writer.parser(own));
            sections.push(Section { id, title, content });
        }
    }
    let mut data = writer.lists.into_json();
    data["trace"] = steps.unwrap_or_default();
    frame(&source::file_name(Path::new(&document.name)), &sections, &data).into_string() + "\n"
}

fn frame(name: &str, sections: &[Section], data: &Value) -> Markup {
    // Either would change where the element ends. In JSON they can stand only in strings.
    let data = data.to_string().replace("</", "<\\/").replace("<!", "\\u003c!");
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                link rel="icon" href="data:,";
                title { (name) }
                style { (PreEscaped(drawing::STYLE)) (PreEscaped(include_str!("report.css"))) }
            }
            body {
                nav { h1 { (name) } @for section in sections { a href={ "#" (section.id) } { (section.title) } } }
                main {
                    noscript { p.note { "Without JavaScript, long lists show only their first page, and there is no stepper." } }
                    @for Section { id, title, content } in sections { section #(id) { h2 { (title) } (content) } }
                }
                script #data type="application/json" { (PreEscaped(data)) }
                script { (PreEscaped(include_str!("lists.js"))) (PreEscaped(include_str!("stepper.js"))) }
            }
        }
    }
}

fn diagnostics(document: &Document, diagnostics: &[Diagnostic]) -> Markup {
    html! { pre { (files::render(&document.name, &document.text, diagnostics, Colour::Plain).trim_end()) } }
}

/// The drawing of `graph`, whose states link to the rows of `list`, or why there is none.
fn figure(graph: &Graph, list: Option<List>, view: &str) -> Markup {
    let (states, edges) = (graph.automaton().states.len(), graph.edge_count());
    let address = |state| list.map(|list| list.address(state));
    match drawing::automaton::draw(graph, LIMITS, address) {
        Some(drawing) => {
            html! { figure.scroll.zoomable title="Click to switch between fitted and full size" { (drawing.inline()) } }
        }
        None => html! {
            p.note {
                "With " (words::count(states, "state")) " and " (words::count(edges, "edge")) ", this is too large to draw here. "
                code { "gen-cli show " (view) " GRAMMAR --format dot" } " gives it to Graphviz."
            }
        },
    }
}

impl Writer<'_> {
    fn table(&mut self, list: List, sheet: Sheet) -> Markup {
        self.lists.table(list, sheet, &self.addresses)
    }
}
