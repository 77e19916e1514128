//! The report: one page with every view, which needs nothing but a browser.

use crate::page::{Extent, Sample, Subject, Writer};
use crate::{drawing, web};
use gen_core::{Algorithm, Style};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde_json::Value;

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

struct Section {
    id: &'static str,
    title: &'static str,
    content: Markup,
}

pub fn page(subject: &Subject, sample: Option<&Sample>) -> String {
    let mut writer = Writer::new(subject, Extent::Whole);
    let mut sections = vec![Section { id: "summary", title: "Summary", content: writer.summary() }];
    let mut add = |id, title, content| sections.push(Section { id, title, content });
    if let Some(sample) = sample {
        add("input", "Input", input(&mut writer, subject, sample));
    }
    add("diagrams", "Diagrams", writer.diagrams());
    add("rules", "Rules", html! { (writer.rules()) (writer.legend()) });
    if subject.analysis.grammar.has_ast() {
        add("ast", "AST", writer.ast_types());
    }
    add("scanner", "Scanner", writer.missing_scanner().unwrap_or_else(|| html! { (writer.nfa()) (writer.dfa()) }));
    if subject.has_parser() {
        add("sets", "Sets", writer.sets());
        let counterpart = subject.counterpart();
        let [ll, lr] = match subject.analysis.algorithm {
            Algorithm::Ll1 => [Ok(subject), counterpart.as_ref()],
            _ => [counterpart.as_ref(), Ok(subject)],
        };
        let content = ll.map(|own| writer.tables(own, &[Style::Table, Style::Graph]));
        add("ll", "LL parser", content.unwrap_or_else(|errors| writer.diagnostics(errors)));
        let content = lr.map(|own| html! { (writer.tables(own, &[])) (writer.items(own)) });
        add("lr", "LR parser", content.unwrap_or_else(|errors| writer.diagnostics(errors)));
    }
    frame(&subject.sources.main().short_name, &sections, &writer.lists.into_json()).into_string() + "\n"
}

fn input(writer: &mut Writer, subject: &Subject, sample: &Sample) -> Markup {
    html! {
        (writer.errors(sample))
        @if sample.is_parsed {
            h3 { "Steps of the parser" } (writer.parser_stepper(sample))
            (writer.tree(sample))
            (writer.ast_value(sample))
            (writer.derivations(sample))
        } @else if subject.has_parser() {
            p.note { "The grammar has errors, so the input is only scanned." }
        }
        @if writer.missing_scanner().is_none() { h3 { "Steps of the scanner" } (writer.scanner_stepper(sample)) }
        (writer.tokens(sample))
    }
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
                style { (PreEscaped(drawing::STYLE)) (PreEscaped(web::REPORT_STYLE)) }
            }
            body {
                nav { h1 { (name) } @for section in sections { a href={ "#" (section.id) } { (section.title) } } }
                main {
                    noscript { p.note { "Without JavaScript, long lists show only their first page, and there is no stepper." } }
                    @for Section { id, title, content } in sections { section #(id) { h2 { (title) } (content) } }
                }
                script #data type="application/json" { (PreEscaped(data)) }
                script type="module" { (PreEscaped(web::report_script())) }
            }
        }
    }
}
