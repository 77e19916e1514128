//! The view that each tab shows.

use super::grammars::errors;
use super::routes::Answer;
use super::runs::{Outcome, Task};
use super::{Workbench, marks};
use crate::page::{Extent, MOST_ERRORS, Sample, Subject, Writer};
use crate::program::{Ending, Obstacle, Run};
use maud::{Markup, html};
use serde::Deserialize;
use serde_json::json;
use std::collections::HashMap;
use std::ops::Range;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Tab {
    Summary,
    Rules,
    Railroads,
    Sets,
    Nfa,
    Dfa,
    Scan,
    Items,
    Table,
    Parse,
    Tree,
    Ast,
    Derivation,
    Run,
    Code,
}

#[derive(Deserialize)]
pub struct Request {
    pub task: Task,
    /// Without one, only the marks of the input are wanted.
    tab: Option<Tab>,
    /// For each list, a row that is to be on its page.
    #[serde(default)]
    pages: HashMap<String, usize>,
    /// A list and the rows of it that are wanted in place of the view.
    rows: Option<(String, Range<usize>)>,
}

pub fn view(workbench: &Workbench, Request { task, tab, pages, rows }: Request) -> Answer {
    let subject = &*workbench.grammars.subject(&workbench.folder, &task.source)?;
    let (entry, outcome) = (task.entry(subject)?, workbench.runs.outcome(&task, subject));
    let run = outcome.as_deref().and_then(|outcome| outcome.as_ref().ok());
    // A run that has been cut short knows only the first tokens, which are all that its own history needs.
    let replayed = run.filter(|run| matches!(tab, Some(Tab::Run)) || run.ending.complaint().is_none());
    let sample = &Sample::new(subject, ("input", &task.input), entry, subject.can_parse(), replayed);
    let mut writer = Writer::new(subject, rows.map_or(Extent::Pages(pages), |(list, rows)| Extent::Rows(list, rows)));
    let content = tab.map(|tab| match tab {
        Tab::Code => code(workbench, &task, &mut writer),
        Tab::Run => result(&mut writer, sample, outcome.as_deref()),
        _ => constructions(&mut writer, subject, sample, tab),
    });
    let mut input = marks::of_input(&subject.analysis.grammar, sample);
    match run {
        // Its errors would be those of other tokens than the parser really gets.
        _ if sample.lacks_actions => input["problems"] = json!([]),
        Some(run) if !run.errors.is_empty() => input["problems"] = marks::input_problems(&run.errors),
        _ => {}
    }
    let has_failed = run.is_some_and(|run| !run.errors.is_empty() || run.ending.complaint().is_some());
    let is_accepted = sample.is_parsed && sample.errors.is_empty() && !sample.lacks_actions && !has_failed;
    Ok(json!({
        "html": content.map(Markup::into_string),
        "rows": writer.lists.rows,
        "input": input,
        "isAccepted": is_accepted,
        "lacksActions": sample.lacks_actions,
    }))
}

fn constructions(writer: &mut Writer, subject: &Subject, sample: &Sample, tab: Tab) -> Markup {
    if let (Tab::Nfa | Tab::Dfa, Some(note)) = (tab, writer.missing_scanner()) {
        return note;
    }
    let has_conflicts = subject.analysis.parser.conflict_counts() != (0, 0) && !errors(subject).is_empty();
    let caveat = html! { @if has_conflicts { p.notice { "The grammar has conflicts. In each, this parser takes the first action." } } };
    match tab {
        Tab::Summary => writer.summary(),
        Tab::Rules => html! { (writer.rules()) (writer.legend()) },
        Tab::Railroads => writer.diagrams(),
        Tab::Nfa => writer.nfa(),
        Tab::Dfa => writer.dfa(),
        Tab::Scan => {
            html! { (writer.missing_scanner().unwrap_or_else(|| writer.scanner_stepper(sample))) (writer.tokens(sample)) }
        }
        _ if !subject.has_parser() => html! { p.note { "No rule is syntactic, so the grammar is just a scanner." } },
        Tab::Sets => html! { (writer.sets()) (writer.legend()) },
        Tab::Items => html! { (writer.items(subject)) (writer.legend()) },
        Tab::Table => html! { (writer.tables(subject, &[subject.stepped_style()])) (writer.legend()) },
        Tab::Ast => html! { (caveat) (writer.ast_value(sample)) (writer.ast_types()) },
        _ if !sample.is_parsed => {
            html! { p.note { "This parser could go round for ever. Mend the errors of the grammar first." } }
        }
        Tab::Parse => html! { (caveat) (writer.parser_stepper(sample)) (writer.legend()) },
        Tab::Derivation => html! { (caveat) (writer.derivations(sample)) (writer.legend()) },
        _ => html! { (caveat) (writer.tree(sample)) (writer.errors(sample)) },
    }
}

fn code(workbench: &Workbench, task: &Task, writer: &mut Writer) -> Markup {
    match workbench.grammars.code(&workbench.folder, &task.source) {
        Ok(code) => html! { p { button #download type="button" { "Download" } } (writer.code(&code)) },
        Err(reason) => html! { p.note { (reason) } },
    }
}

fn result(writer: &mut Writer, sample: &Sample, outcome: Option<&Outcome>) -> Markup {
    html! {
        @match outcome {
            None => p.note #not-run { "Run compiles the parser with rustc, and runs its actions on the input. It then follows the input." },
            Some(Err(Obstacle::Errors(errors))) => { p.notice #complaint { "The parser cannot be compiled." } (writer.diagnostics(errors)) }
            Some(Err(Obstacle::Interrupted(interruption))) => p.notice #complaint { "The compiler has been ended: " (interruption) "." },
            Some(Err(Obstacle::Machine(reason))) => pre.notice #complaint { (reason) },
            Some(Ok(run)) => (finished(writer, sample, run)),
        }
    }
}

fn finished(writer: &mut Writer, sample: &Sample, run: &Run) -> Markup {
    html! {
        @match (&run.ending, run.ending.complaint()) {
            (Ending::Panicked(panic), _) => #complaint { (writer.diagnostics(std::slice::from_ref(panic))) },
            (_, Some(complaint)) => p.notice #complaint { (complaint) },
            (Ending::Finished, _) if run.errors.is_empty() && run.value.is_none() => p #accepted { "The input is accepted." },
            _ => {}
        }
        @for error in run.errors.iter().take(MOST_ERRORS) { pre.rejection { (error.render(sample.name, sample.text)) } }
        .results {
            @if let Some(value) = &run.value { div { h3 { "Value" } pre #value tabindex="0" { (value) } } }
            @if !run.printed.is_empty() { div { h3 { "Printed" } pre #printed tabindex="0" { "\n" (run.printed) } } }
        }
        h3 { "History" }
        (writer.action_history(sample, run))
        (writer.legend())
    }
}
