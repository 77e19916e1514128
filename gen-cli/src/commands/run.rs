//! `gen-cli run`.

use super::{Inspected, entry_number, inspect, refuse_two_standard_inputs, show_syntax_errors};
use crate::arguments::{Run, RunFormat};
use crate::document::Document;
use crate::failure::Failure;
use crate::reading::{self, Input};
use crate::views::Grid;
use crate::{drawing, terminal};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostics, Id, Span, words};
use gen_core::unstable::interpret::{self, Interpreter, Recoverer, Repaired, Scanner};
use gen_core::unstable::runtime::message::indent;
use gen_core::unstable::runtime::tracing::Trace;
use gen_core::{Node, NodeRole, SyntaxError, Tree};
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
    refuse_two_standard_inputs(&arguments.grammar, &arguments.input)?;
    let format = arguments.format.of_diagnostics();
    let input = Input::new(&arguments.input);
    let Inspected { document, analysis, conflicts, .. } = inspect(&arguments.grammar, Some(&input), format)?;
    let only_scans = arguments.tokens || analysis.grammar.entries.is_empty();
    if arguments.format == RunFormat::Svg && (only_scans || arguments.trace) {
        return Err(Failure::Usage("`svg` draws a tree, and neither tokens nor a trace".into()));
    }
    let mut obstacles = if only_scans { Vec::new() } else { conflicts };
    obstacles.extend(Interpreter::require_fixed_tokens(&analysis.grammar).err().map(|error| *error));
    if !obstacles.is_empty() {
        return Err(document.refuse(&obstacles, format));
    }
    let entry = entry_number(&analysis.grammar, arguments.start.as_deref())?;
    let input = reading::input(input, arguments.grammar.encoding, &analysis, entry)?;
    let outcome = if only_scans {
        scan(arguments, &analysis, entry, &input.text)
    } else if arguments.recover {
        let mut differences = Diagnostics::default();
        analysis.check_differences(&mut differences);
        document.report(&differences.finish())?;
        let recoverer = Recoverer::new(&analysis).map_err(|error| document.refuse(&[*error], format))?;
        let Repaired { tree, errors, .. } = recoverer.parse(entry, &input.text);
        Outcome { result: print_tree(arguments, Some(&tree))?, errors, trace: None }
    } else {
        parse(arguments, &analysis, entry, &input.text)?
    };
    match arguments.format {
        RunFormat::Text | RunFormat::Svg => print_text(&outcome, &input)?,
        RunFormat::Json => print_json(&outcome, &input)?,
    }
    if outcome.errors.is_empty() { Ok(()) } else { Err(Failure::Reported) }
}

fn print_text(outcome: &Outcome, input: &Document) -> Result<(), Failure> {
    if let Some(trace) = &outcome.trace {
        terminal::print(&(trace.to_text() + if outcome.result.is_empty() { "" } else { "\n" }))?;
    }
    terminal::print(&outcome.result)?;
    show_syntax_errors(&outcome.errors, input);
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
    let lexemes = scanner.lexemes(entry, input);
    let tokens = lexemes.iter().filter(|lexeme| !lexeme.is_dropped && lexeme.token < grammar.end().index());
    let tokens = tokens.map(|lexeme| (grammar.name_in_tree(false, lexeme.token), &input[lexeme.span()], lexeme.span()));
    let result = if arguments.format == RunFormat::Json {
        format!("\"tokens\":{}", tokens.map(|(name, text, span)| token_json(name, text, span)).collect::<Value>())
    } else {
        Grid::of(tokens.map(|(name, text, span)| vec![name.into(), words::quoted(text), format!("{span:?}")]))
            .to_string()
    };
    Outcome {
        result,
        errors: scanner.errors(input, &lexemes),
        trace: arguments.trace.then(|| interpret::scanner_trace(grammar, &analysis.dfa, input, &lexemes)),
    }
}

fn parse(arguments: &Run, analysis: &Analysis, entry: usize, input: &str) -> Result<Outcome, Failure> {
    let interpreter = Interpreter::new(analysis);
    let parsed = interpreter.parse(entry, input);
    Ok(Outcome {
        result: print_tree(arguments, parsed.as_ref().ok())?,
        errors: Vec::from_iter(parsed.err()),
        trace: arguments.trace.then(|| interpreter.trace(entry, input)),
    })
}

fn print_tree(arguments: &Run, tree: Option<&Tree>) -> Result<String, Failure> {
    let Some(tree) = tree else {
        return Ok(if arguments.format == RunFormat::Json { "\"tree\":null" } else { "" }.into());
    };
    let nodes = tree.nodes().filter(|(_, node)| arguments.lossless || node.role() != NodeRole::Trivia);
    match arguments.format {
        RunFormat::Text => Ok(nodes.map(|(depth, node)| format!("{}{node:?}\n", indent(depth))).collect()),
        RunFormat::Json => Ok(format!("\"tree\":{}", tree_json(nodes))),
        RunFormat::Svg => drawing::tree::draw(tree).map(|drawing| drawing.standalone()).ok_or_else(|| {
            Failure::Invalid(format!("the tree has more than {} nodes, too many to draw", drawing::tree::MOST_NODES))
        }),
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
