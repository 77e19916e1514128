//! What a run has done, read from the records of its observer.

use super::{Interruption, Program};
use gen_core::SyntaxError;
use gen_core::unstable::base::{Diagnostic, Id, Span};
use gen_core::unstable::grammar::{ActionId, Grammar};
use gen_core::unstable::interpret;
use gen_core::unstable::runtime::diagnosis::Diagnosis;
use gen_core::unstable::runtime::replay::Change;
use std::ops::Range;
use std::process::ExitStatus;

pub struct Run {
    /// As `Debug` prints it. A start symbol with no type has none.
    pub value: Option<String>,
    pub errors: Vec<SyntaxError>,
    /// What the actions of tokens have done with `scanner`, in order.
    pub changes: Vec<Change>,
    pub calls: Vec<Call>,
    pub printed: String,
    pub ending: Ending,
}

/// One call of an action.
pub struct Call {
    pub action: ActionId,
    /// The bytes of its token, if it is a token's.
    pub token: Option<Span>,
    /// The values of its bindings.
    pub arguments: Vec<String>,
    /// `None` if it has failed or has not returned.
    pub value: Option<String>,
    /// The positions of the bindings that it has handed back, with their new values.
    pub kept: Vec<(usize, String)>,
    pub printed: String,
}

pub enum Ending {
    Finished,
    Panicked(Box<Diagnostic>),
    /// An action has ended the process, or it has crashed.
    Exited(ExitStatus),
    Interrupted(Interruption),
}

impl Ending {
    /// What has gone wrong, if anything has.
    pub fn complaint(&self) -> Option<String> {
        match self {
            Self::Finished => None,
            Self::Exited(status) if status.success() => None,
            Self::Panicked(panic) => Some(panic.message.clone()),
            Self::Exited(status) => Some(format!("the compiled parser has ended early, with {status}")),
            Self::Interrupted(interruption) => Some(format!("the run has been ended: {interruption}")),
        }
    }
}

fn unescaped(field: &str) -> String {
    let pieces = field.split("\\\\").map(|piece| piece.replace("\\t", "\t").replace("\\n", "\n"));
    pieces.collect::<Vec<_>>().join("\\")
}

/// The program, its grammar and its input.
type Origin<'a> = (&'a Program, &'a Grammar, &'a str);

struct Reader<'a> {
    run: Run,
    origin: Origin<'a>,
    printed: &'a [u8],
    /// How much had been printed when the last action began, if that has not returned.
    open: Option<usize>,
    /// Those of the error that comes next.
    labels: Vec<(Range<usize>, String)>,
}

impl Run {
    pub(super) fn read(
        records: &str,
        printed: &[u8],
        outcome: Result<ExitStatus, Interruption>,
        origin: Origin,
    ) -> Self {
        let run = Self {
            value: None,
            errors: Vec::new(),
            changes: Vec::new(),
            calls: Vec::new(),
            printed: String::from_utf8_lossy(printed).into_owned(),
            ending: outcome.map_or_else(Ending::Interrupted, Ending::Exited),
        };
        let mut reader = Reader { run, origin, printed, open: None, labels: Vec::new() };
        // The last record of a program that was ended can be cut short.
        for record in records.split_inclusive('\n').filter_map(|line| line.strip_suffix('\n')) {
            reader.add(&Vec::from_iter(record.split('\t').map(unescaped)));
        }
        reader.close(printed.len());
        reader.run
    }
}

impl Reader<'_> {
    /// Gives the action that is running what has been printed up to `end`.
    fn close(&mut self, end: usize) {
        if let Some((call, start)) = self.run.calls.last_mut().zip(self.open.take()) {
            let printed = self.printed.get(start..end.min(self.printed.len())).unwrap_or_default();
            call.printed = String::from_utf8_lossy(printed).into_owned();
        }
    }

    /// `None` for a record that makes no sense.
    fn add(&mut self, fields: &[String]) -> Option<()> {
        let (program, grammar, input) = self.origin;
        let number = |field: &String| field.parse::<usize>().ok();
        // An action can put its error anywhere.
        let inside = |field| (0..=number(field)?.min(input.len())).rfind(|&at| input.is_char_boundary(at));
        let action = |index: usize| (index < grammar.actions.len()).then(|| ActionId::new(index));
        match (fields.first()?.as_str(), &fields[1..]) {
            ("begin", [printed, own, start, end, arguments @ ..]) => {
                self.close(number(printed)?);
                self.run.calls.push(Call {
                    action: action(number(own)?)?,
                    token: number(start).zip(number(end)).map(|(start, end)| Span::new(start, end)),
                    arguments: arguments.into(),
                    value: None,
                    kept: Vec::new(),
                    printed: String::new(),
                });
                self.open = number(printed);
            }
            ("end", [printed, value, kept @ ..]) => {
                self.close(number(printed)?);
                let call = self.run.calls.last_mut()?;
                call.value = Some(value.clone());
                call.kept =
                    kept.chunks_exact(2).filter_map(|pair| Some((number(&pair[0])?, pair[1].clone()))).collect();
            }
            ("changed", [start, end, token]) => {
                self.run.changes.push(Change { start: number(start)?, end: number(end)?, token: number(token) });
            }
            ("value", [value]) => self.run.value = Some(value.clone()),
            ("label", [start, end, text]) => self.labels.push((inside(start)?..inside(end)?, text.clone())),
            ("error", [start, end, message, help, expected @ ..]) => {
                let (start, end) = (inside(start)?, inside(end)?);
                self.run.errors.push(interpret::syntax_error(Diagnosis {
                    expected: expected.iter().map(String::as_str).collect(),
                    labels: std::mem::take(&mut self.labels),
                    help: Some(help.clone()).filter(|help| !help.is_empty()),
                    ..Diagnosis::plain(start..end.max(start), message.clone())
                }));
            }
            ("panic", [line, running, message]) => {
                let of_action = || Some(grammar.actions[action(number(running)?.checked_sub(1)?)?].span);
                let place = program.place(number(line)?).or_else(of_action).unwrap_or_default();
                self.run.ending =
                    Ending::Panicked(Diagnostic::error(place, format!("an action has panicked: {message}")).into());
            }
            ("done", []) if !matches!(self.run.ending, Ending::Interrupted(Interruption::Output(_))) => {
                self.run.ending = Ending::Finished;
            }
            _ => return None,
        }
        Some(())
    }
}
