//! `gen-cli run`.

use super::{Inspected, entry_number, inspect};
use crate::arguments::{Format, Run};
use crate::document::{Document, is_standard_stream};
use crate::failure::Failure;
use crate::terminal;
use crate::views::Grid;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Span, words};
use gen_core::unstable::interpret::{self, Interpreter, Reader};
use gen_core::unstable::runtime::tracing::Trace;
use gen_core::{SyntaxError, Tree};
use serde_json::{Value, json};
use std::ops::Range;

/// What a run has found.
struct Outcome {
    /// Text, or the first member of the JSON object.
    result: String,
    errors: Vec<SyntaxError>,
    trace: Option<Trace>,
}

pub fn run(arguments: &Run) -> Result<(), Failure> {
    if is_standard_stream(&arguments.grammar.path) && is_standard_stream(&arguments.input) {
        return Err(Failure::Usage("the grammar and the input cannot both be standard input".into()));
    }
    let Inspected { document, analysis, conflicts, .. } = inspect(&arguments.grammar, arguments.format)?;
    let only_scans = arguments.tokens || analysis.grammar.entries.is_empty();
    let mut obstacles = if only_scans { Vec::new() } else { conflicts };
    obstacles.extend(Interpreter::require_fixed_tokens(&analysis.grammar).err().map(|error| *error));
    if !obstacles.is_empty() {
        return Err(document.refuse(&obstacles, arguments.format));
    }
    let entry = entry_number(&analysis.grammar, arguments.start.as_deref())?;
    let input = Document::read(&arguments.input)?;
    let outcome = if only_scans {
        scan(arguments, &analysis, &input.text)
    } else {
        parse(arguments, &analysis, entry, &input.text)
    };
    match arguments.format {
        Format::Text => print_text(&outcome, &input)?,
        Format::Json => print_json(&outcome, &input)?,
    }
    if outcome.errors.is_empty() { Ok(()) } else { Err(Failure::Reported) }
}

fn print_text(outcome: &Outcome, input: &Document) -> Result<(), Failure> {
    if let Some(trace) = &outcome.trace {
        terminal::print(&(trace.to_text() + if outcome.result.is_empty() { "" } else { "\n" }))?;
    }
    terminal::print(&outcome.result)?;
    outcome.errors.iter().for_each(|error| terminal::diagnose(&(error.render(&input.name, &input.text) + "\n")));
    Ok(())
}

fn print_json(outcome: &Outcome, input: &Document) -> Result<(), Failure> {
    let error = |error: &SyntaxError| {
        input.at(
            Span::new(error.span().start, error.span().end),
            json!({ "expected": error.expected(), "message": error.message() }),
        )
    };
    let errors: Value = outcome.errors.iter().map(error).collect();
    let trace = outcome.trace.as_ref().map(|trace| {
        let row = |(index, cells): (usize, &Vec<String>)| {
            let mut row: Value = trace.headings.iter().copied().zip(cells.iter().cloned()).collect();
            row["step"] = json!(index + 1);
            row
        };
        format!(",\"trace\":{}", trace.rows.iter().enumerate().map(row).collect::<Value>())
    });
    terminal::print(&format!("{{{},\"errors\":{errors}{}}}\n", outcome.result, trace.unwrap_or_default()))
}

fn token_json(name: &str, text: &str, span: Range<usize>) -> Value {
    json!({ "token": name, "text": text, "span": [span.start, span.end] })
}

fn scan(arguments: &Run, analysis: &Analysis, input: &str) -> Outcome {
    /// Each error costs a pass over the input to find its line.
    const MOST_ERRORS: usize = 100;
    let (grammar, reader) = (&analysis.grammar, Reader::new(&analysis.grammar, &analysis.dfa));
    let (mut tokens, mut errors, mut position) = (Vec::new(), Vec::new(), 0);
    while errors.len() < MOST_ERRORS {
        let lexeme = reader.next(input, position);
        position = lexeme.end;
        match lexeme.token {
            Some(token) if token == grammar.end() => break,
            Some(token) => tokens.push((
                grammar.tokens[token].name.as_str(),
                &input[lexeme.start..lexeme.end],
                lexeme.start..lexeme.end,
            )),
            None => {
                let error = interpret::unexpected(grammar, input, lexeme, &[]);
                position = error.span().end;
                errors.push(error);
            }
        }
    }
    let tokens = tokens.into_iter();
    let result = match arguments.format {
        Format::Text => {
            Grid::of(tokens.map(|(name, text, span)| vec![name.into(), words::quoted(text), format!("{span:?}")]))
                .to_string()
        }
        Format::Json => {
            format!("\"tokens\":{}", tokens.map(|(name, text, span)| token_json(name, text, span)).collect::<Value>())
        }
    };
    Outcome { result, errors, trace: arguments.trace.then(|| reader.trace(grammar, &analysis.dfa, input)) }
}

fn parse(arguments: &Run, analysis: &Analysis, entry: usize, input: &str) -> Outcome {
    let interpreter = Interpreter::new(analysis);
    let parsed = interpreter.parse(entry, input);
    let result = match arguments.format {
        Format::Text => parsed.as_ref().map(Tree::to_string).unwrap_or_default(),
        Format::Json => format!("\"tree\":{}", parsed.as_ref().map_or("null".into(), tree_json)),
    };
    Outcome {
        result,
        errors: Vec::from_iter(parsed.err()),
        trace: arguments.trace.then(|| interpreter.trace(entry, input)),
    }
}

/// Written node by node, because a nested `Value` would recurse, and a long list is a deep tree.
fn tree_json(tree: &Tree) -> String {
    let (mut text, mut open) = (String::new(), 0);
    for (depth, node) in tree.nodes() {
        text += &"]}".repeat(open - depth);
        if depth > 0 && !text.ends_with('[') {
            text.push(',');
        }
        open = depth + usize::from(!node.is_token());
        let span = node.span();
        text += &match node.is_token() {
            true => token_json(node.name(), node.text(), span).to_string(),
            false => format!("{{\"rule\":{},\"span\":[{},{}],\"children\":[", json!(node.name()), span.start, span.end),
        };
    }
    text + &"]}".repeat(open)
}
