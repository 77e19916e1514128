//! `gen-cli run`.

use super::{Inspected, NO_AST, entry_number, inspect, refuse_two_standard_inputs, show_syntax_errors};
use super::{run_actions, run_stream};
use crate::arguments::{Run, RunFormat};
use crate::document::Document;
use crate::failure::Failure;
use crate::program::Run as CompiledRun;
use crate::reading::{self, Input};
use crate::terminal::{self, Output};
use crate::{drawing, printing};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostics, Span};
use gen_core::unstable::interpret::{self, Interpreter, Recoverer, Repaired, Scanner, Streamer, ValueTree, Watcher};
use gen_core::unstable::runtime::replay::Change;
use gen_core::{SyntaxError, Tree};
use serde_json::json;
use std::io::{self, Write};
use std::ops::Range;

/// What a run has found.
enum Finding<'input> {
    /// The tokens, which are scanned as they are printed.
    Tokens(Box<Scanner>),
    Tree(Option<Tree<'input>>),
}

/// A run that is ready to be printed. Nothing that is as large as its output is ever kept.
struct Outcome<'a> {
    arguments: &'a Run,
    analysis: &'a Analysis,
    entry: usize,
    input: &'a Document,
    finding: Finding<'a>,
    /// With `--ast`, the value of the tree.
    value: Option<ValueTree<'a>>,
    /// What the actions have done, if they have been run.
    compiled: Option<&'a CompiledRun>,
    errors: Vec<SyntaxError>,
}

pub fn run(arguments: &Run) -> Result<(), Failure> {
    refuse_two_standard_inputs(&arguments.grammar, &arguments.input)?;
    let format = arguments.format.of_diagnostics();
    let input = Input::new(&arguments.input);
    let Inspected { document, rust, analysis, conflicts, .. } = inspect(&arguments.grammar, Some(&input), format)?;
    let only_scans = arguments.tokens || analysis.grammar.entries.is_empty();
    if arguments.format == RunFormat::Svg && (only_scans || arguments.trace) {
        return Err(Failure::Usage("`svg` draws a tree, and neither tokens nor a trace".into()));
    }
    if arguments.ast && arguments.format == RunFormat::Svg {
        return Err(Failure::Usage("`svg` draws a tree, and not the value of --ast".into()));
    }
    if arguments.ast && !analysis.grammar.has_ast() {
        return Err(Failure::Usage(NO_AST.into()));
    }
    let mut obstacles = if only_scans && !arguments.actions { Vec::new() } else { conflicts };
    if !arguments.actions {
        obstacles.extend(Interpreter::require_fixed_tokens(&analysis.grammar).err().map(|error| *error));
    }
    if !obstacles.is_empty() {
        return Err(document.refuse(&obstacles, format));
    }
    let entry = entry_number(&analysis.grammar, arguments.start.as_deref())?;
    if (arguments.prefix || arguments.stream) && only_scans {
        return Err(document.refuse(
            &Vec::from_iter(Interpreter::require_parser(&analysis.grammar).err().map(|error| *error)),
            format,
        ));
    } else if arguments.stream {
        let streamer = Streamer::new(&analysis).map_err(|error| document.refuse(&[*error], format))?;
        return run_stream::run(&streamer, &analysis.grammar, entry, &arguments.input);
    }
    let input = reading::input(input, arguments.grammar.encoding, &analysis, entry)?;
    let job = (input.text(), (!only_scans).then_some(entry));
    let compiled = arguments.actions.then(|| run_actions::run((&document, rust), &analysis, job, arguments.format));
    let compiled = compiled.transpose()?;
    let recoverer =
        ((arguments.recover || arguments.ast || arguments.prefix) && !only_scans).then(|| Recoverer::new(&analysis));
    let recoverer = recoverer.transpose().map_err(|error| document.refuse(&[*error], format))?;
    let end =
        recoverer.as_ref().filter(|_| arguments.prefix).and_then(|recoverer| recoverer.prefix_end(entry, input.text()));
    let (finding, errors) = if only_scans {
        let scanner = Scanner::new(&analysis).replaying(changes(compiled.as_ref()));
        let errors = scanner.errors(entry, input.text());
        (Finding::Tokens(Box::new(scanner)), errors)
    } else if compiled.as_ref().is_some_and(|run| arguments.format == RunFormat::Text && !has_only_tree(&analysis, run))
    {
        (Finding::Tree(None), Vec::new())
    } else if let Some(recoverer) = recoverer.as_ref().filter(|_| arguments.recover) {
        let mut differences = Diagnostics::default();
        analysis.check_differences(&mut differences);
        document.report(&differences.finish())?;
        let Repaired { tree, errors, .. } = recoverer.parse(entry, input.text());
        (Finding::Tree(Some(tree)), errors)
    } else if let Some(tree) = recoverer.as_ref().zip(end).and_then(|(own, end)| own.prefix(entry, input.text(), end)) {
        (Finding::Tree(Some(tree)), Vec::new())
    } else {
        let text = &input.text()[..end.unwrap_or(input.text().len())];
        match Interpreter::new(&analysis).replaying(changes(compiled.as_ref())).parse(entry, text) {
            Ok(tree) => (Finding::Tree(Some(tree)), Vec::new()),
            Err(error) => (Finding::Tree(None), vec![error]),
        }
    };
    // An action can fail on an input that has a tree.
    let errors = compiled.as_ref().map_or(errors, |run| run.errors.clone());
    let value = match (&finding, recoverer.filter(|_| arguments.ast)) {
        (Finding::Tree(Some(tree)), Some(recoverer)) => recoverer.value(&analysis.grammar, entry, input.text(), tree),
        _ => None,
    };
    let compiled = compiled.as_ref();
    let outcome = Outcome { arguments, analysis: &analysis, entry, input: &input, finding, value, compiled, errors };
    match (arguments.format, &outcome.finding) {
        (RunFormat::Json, _) => terminal::stream(|output| outcome.json(output))?,
        (RunFormat::Svg, Finding::Tree(Some(tree))) => terminal::print(&draw(tree)?)?,
        _ => terminal::stream(|output| outcome.text(output))?,
    }
    if arguments.format != RunFormat::Json {
        show_syntax_errors(&outcome.errors, &input);
    }
    if outcome.errors.is_empty() { Ok(()) } else { Err(Failure::Reported) }
}

/// Whether the tree is all that there is to print of `run`: no rule has an action, and there is no value and no error.
fn has_only_tree(analysis: &Analysis, run: &CompiledRun) -> bool {
    !analysis.grammar.has_rule_actions() && run.value.is_none() && run.errors.is_empty()
}

fn changes(compiled: Option<&CompiledRun>) -> Vec<Change> {
    compiled.map(|run| run.changes.clone()).unwrap_or_default()
}

fn draw(tree: &Tree) -> Result<String, Failure> {
    drawing::tree::draw(tree).map(|drawing| drawing.standalone()).ok_or_else(|| {
        Failure::Invalid(format!("the tree has more than {} nodes, too many to draw", drawing::tree::MOST_NODES))
    })
}

impl Outcome<'_> {
    /// Shows `watch` the moves of the scanner or the parser, and gives the headings of their columns.
    fn trace(&self, watch: &mut Watcher) -> &'static [&'static str] {
        let trace = match &self.finding {
            Finding::Tokens(scanner) => {
                interpret::scanner_trace((self.analysis, scanner), self.entry, self.input.text(), watch)
            }
            Finding::Tree(_) => Interpreter::new(self.analysis).replaying(changes(self.compiled)).trace_with(
                self.entry,
                self.input.text(),
                watch,
            ),
        };
        trace.headings
    }

    fn tokens<'s>(&'s self, scanner: &'s Scanner) -> printing::Tokens<'s> {
        printing::Tokens { grammar: &self.analysis.grammar, scanner, entry: self.entry, input: self.input.text() }
    }

    fn text(&self, output: &mut Output) -> io::Result<()> {
        if self.arguments.trace {
            printing::trace_text(output, &|watch| self.trace(watch))?;
        }
        let gap = if self.arguments.trace { "\n" } else { "" };
        match (&self.finding, self.compiled.and_then(|run| run.value.as_ref())) {
            (_, Some(value)) => writeln!(output, "{gap}{value}"),
            (Finding::Tokens(scanner), _) => self.tokens(scanner).text(output, gap),
            (Finding::Tree(Some(_)), _) if self.arguments.ast => {
                output.write_all(gap.as_bytes())?;
                self.value.iter().flat_map(ValueTree::lines).try_for_each(|line| writeln!(output, "{}", line.text))
            }
            (Finding::Tree(Some(tree)), _) => {
                output.write_all(gap.as_bytes())?;
                printing::tree_text(output, tree, self.arguments.lossless)
            }
            (Finding::Tree(None), _) => Ok(()),
        }
    }

    fn json(&self, output: &mut Output) -> io::Result<()> {
        match &self.finding {
            Finding::Tokens(scanner) => {
                write!(output, "{{\"tokens\":").and_then(|()| self.tokens(scanner).json(output))?
            }
            Finding::Tree(None) => write!(output, "{{\"tree\":null")?,
            Finding::Tree(Some(tree)) => {
                write!(output, "{{\"tree\":")?;
                printing::tree_json(output, tree, self.arguments.lossless)?;
            }
        }
        if let Some(run) = self.compiled {
            write!(output, ",\"value\":{},\"printed\":{}", json!(run.value), json!(run.printed))?;
        }
        if self.arguments.ast {
            write!(output, ",\"value\":{}", json!(self.value.as_ref().map(ValueTree::line)))?;
        }
        write!(output, ",\"errors\":")?;
        printing::json_array(output, &self.errors, |output, error| {
            let at = |span: &Range<usize>, details| self.input.at(Span::new(span.start, span.end), details);
            let labels: Vec<_> =
                error.labels().iter().map(|(span, text)| at(span, json!({ "message": text }))).collect();
            let help = Vec::from_iter(error.help());
            let details =
                json!({ "expected": error.expected(), "message": error.message(), "labels": labels, "help": help });
            write!(output, "{}", at(&error.span(), details))
        })?;
        if self.arguments.trace {
            write!(output, ",\"trace\":")?;
            printing::trace_json(output, &|watch| self.trace(watch))?;
        }
        writeln!(output, "}}")
    }
}
