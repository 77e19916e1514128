//! `gen-cli run`.

use super::{Inspected, entry_number, inspect};
use crate::arguments::{Format, Run};
use crate::document::{Document, is_standard_stream};
use crate::failure::Failure;
use crate::terminal;
use crate::views::Grid;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Span, words};
use gen_core::unstable::interpret::{self, Interpreter, Recoverer, Repaired, Scanner};
use gen_core::unstable::runtime::diagnosis::Diagnosis;

use gen_core::unstable::runtime::message::indent;
use gen_core::unstable::runtime::tracing::Trace;

use gen_core::{Node, NodeRole, SyntaxError, Tree};
use serde_json::{Value, json};
use std::ops::Range;

/// Showing an error costs a pass over the input to find its line.
const MOST_SHOWN_ERRORS: usize = 100;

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
    let input = crate::reading::input(&arguments.input, arguments.grammar.encoding, &analysis, entry)?;
    let outcome = if only_scans {
        scan(arguments, &analysis, entry, &input.text)
    } else if arguments.recover {
        let recoverer = Recoverer::new(&analysis).map_err(|error| document.refuse(&[*error], arguments.format))?;
        let Repaired { tree, errors, .. } = recoverer.parse(entry, &input.text);
        Outcome { result: print_tree(arguments, Some(&tree)), errors, trace: None }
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
    let (shown, others) = outcome.errors.split_at(outcome.errors.len().min(MOST_SHOWN_ERRORS));
    shown.iter().for_each(|error| terminal::diagnose(&(error.render(&input.name, &input.text) + "\n")));
    if !others.is_empty() {
        terminal::diagnose(&format!(
            "note: {} not shown; `--format json` has them all\n",
            words::count(others.len(), "later error")
        ));
    }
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

fn scan(arguments: &Run, analysis: &Analysis, entry: usize, input: &str) -> Outcome {
    let (grammar, scanner) = (&analysis.grammar, Scanner::new(analysis));
    let (reader, lexemes, mut tokens, mut errors) =
        (scanner.reader(input), scanner.lexemes(entry, input), Vec::new(), Vec::new());
    for &lexeme in lexemes.iter().filter(|lexeme| !lexeme.is_dropped && lexeme.token != reader.lexicon.end()) {
        if lexeme.token == reader.lexicon.unknown() {
            errors.push(interpret::syntax_error(Diagnosis::new(&reader, lexeme, &mut |_| false)));
        } else {
            tokens.push((grammar.name_in_tree(false, lexeme.token), &input[lexeme.span()], lexeme.span()));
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
    Outcome {
        result,
        errors,
        trace: arguments.trace.then(|| interpret::scanner_trace(grammar, &analysis.dfa, input, &lexemes)),
    }
}

fn parse(arguments: &Run, analysis: &Analysis, entry: usize, input: &str) -> Outcome {
    let interpreter = Interpreter::new(analysis);
    let parsed = interpreter.parse(entry, input);
    let result = print_tree(arguments, parsed.as_ref().ok());
    Outcome {
        result,
        errors: Vec::from_iter(parsed.err()),
        trace: arguments.trace.then(|| interpreter.trace(entry, input)),
    }
}

fn print_tree(arguments: &Run, tree: Option<&Tree>) -> String {
    let nodes = tree
        .into_iter()
        .flat_map(Tree::nodes)
        .filter(|(_, node)| arguments.lossless || node.role() != NodeRole::Trivia);
    match arguments.format {
        Format::Text => nodes.map(|(depth, node)| format!("{}{node:?}\n", indent(depth))).collect(),
        Format::Json if tree.is_none() => "\"tree\":null".into(),
        Format::Json => format!("\"tree\":{}", tree_json(nodes)),
    }
}

fn leaf_json(node: Node) -> Value {
    let mut leaf = token_json(node.name(), node.text(), node.span());
    let marks = [(NodeRole::Trivia, "trivia"), (NodeRole::Missing, "missing"), (NodeRole::Skipped, "skipped")];
    if let Some((_, mark)) = marks.into_iter().find(|(role, _)| *role == node.role()) {
        leaf[mark] = json!(true);
    }
    leaf
}

/// Written node by node, because a nested `Value` would recurse, and a long list is a deep tree.
fn tree_json<'tree, 'input: 'tree>(nodes: impl Iterator<Item = (usize, Node<'tree, 'input>)>) -> String {
    let (mut text, mut open) = (String::new(), 0);
    for (depth, node) in nodes {
        text += &"]}".repeat(open - depth);
        if depth > 0 && !text.ends_with('[') {
            text.push(',');
        }
        open = depth + usize::from(!node.is_token());
        let span = node.span();
        text += &match node.is_token() {
            true => leaf_json(node).to_string(),
            false => format!("{{\"rule\":{},\"span\":[{},{}],\"children\":[", json!(node.name()), span.start, span.end),
        };
    }
    text + &"]}".repeat(open)
}
