//! Runs with actions: one at a time, within limits, and with the compiled parser kept for the next input.

use super::grammars::{Key, Source, errors};
use super::recent::{Recent, locked};
use super::routes::Answer;
use super::{Folder, Workbench, check_length, marks};
use crate::page::{MOST_STEPS, Subject};
use crate::program::{Console, Ending, Job, Limits, Obstacle, Program, Run};
use serde::Deserialize;
use serde_json::json;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

const TIME_TO_COMPILE: Duration = Duration::from_secs(120);
const TIME_TO_RUN: Duration = Duration::from_secs(5);
const MOST_PRINTED: u64 = 200_000;

/// A grammar and an input for it.
#[derive(Clone, PartialEq, Eq, Deserialize)]
pub struct Task {
    pub source: Source,
    pub input: String,
    /// The start symbol. One that the grammar does not have stands for its first.
    start: Option<String>,
}

impl Task {
    /// The number of the start symbol, or why `subject` cannot be given this input.
    pub fn entry(&self, subject: &Subject) -> Result<usize, String> {
        let grammar = &subject.analysis.grammar;
        check_length("the input", self.input.len())?;
        if grammar.settings.reads_bytes && !self.input.is_ascii() {
            return Err("the input is not ASCII; under `%input bytes;` only a generated parser takes that".into());
        }
        Ok(grammar
            .entries
            .iter()
            .position(|entry| Some(&grammar.rules[entry.rule].name) == self.start.as_ref())
            .unwrap_or(0))
    }
}

pub type Outcome = Result<Run, Obstacle>;

#[derive(Default)]
pub struct Runs {
    programs: Recent<Key<Source>, Program>,
    outcomes: Recent<Key<Task>, Outcome>,
    /// What stops the last run.
    last: Mutex<Arc<AtomicBool>>,
}

impl Runs {
    /// Runs `task`, and gives what is to be marked in the grammar. The views show the rest.
    pub fn run(&self, workbench: &Workbench, task: Task) -> Answer {
        let stop = Arc::new(AtomicBool::new(false));
        std::mem::replace(&mut *locked(&self.last), stop.clone()).store(true, Ordering::Relaxed);
        let subject = workbench.grammars.subject(&workbench.folder, &task.source)?;
        let job = Job {
            input: &task.input,
            entry: Some(task.entry(&subject)?).filter(|_| subject.has_parser()),
            most_calls: MOST_STEPS,
            console: Console::Detached,
            folder: Some(workbench.folder.root()),
        };
        let limits = Limits { time: Some(TIME_TO_RUN), output: Some(MOST_PRINTED), stop: Some(stop) };
        let program = self.program(&workbench.folder, &task.source, &subject, &limits);
        let outcome = program.and_then(|program| program.run(&subject.analysis.grammar, &job, &limits));
        let mut problems = match &outcome {
            Ok(Run { ending: Ending::Panicked(panic), .. }) => vec![*panic.clone()],
            Err(Obstacle::Errors(errors)) => errors.clone(),
            _ => Vec::new(),
        };
        let is_compiled = outcome.is_ok();
        problems.retain(|problem| !subject.diagnostics.contains(problem));
        self.outcomes.insert((task, subject.sources.clone()), outcome);
        Ok(
            json!({ "problems": marks::problems(Some(&subject.sources), &problems, &mut |_| None), "isCompiled": is_compiled }),
        )
    }

    fn program(
        &self,
        folder: &Folder,
        source: &Source,
        subject: &Subject,
        limits: &Limits,
    ) -> Result<Arc<Program>, Obstacle> {
        let key = (source.clone(), subject.sources.clone());
        if let Some(program) = self.programs.get(&key) {
            return Ok(program);
        }
        let errors = errors(subject);
        if !errors.is_empty() {
            return Err(Obstacle::Errors(errors));
        }
        let limits = Limits { time: Some(TIME_TO_COMPILE), output: None, ..limits.clone() };
        let rust = source.rust(folder, subject).map_err(Obstacle::Machine)?;
        Ok(self.programs.insert(key, Program::compile(&subject.analysis, rust, &subject.sources, &limits)?))
    }

    /// What has come of `task`, if it has been run lately.
    pub fn outcome(&self, task: &Task, subject: &Subject) -> Option<Arc<Outcome>> {
        self.outcomes.get(&(task.clone(), subject.sources.clone()))
    }

    pub fn stop(&self) {
        locked(&self.last).store(true, Ordering::Relaxed);
    }

    /// Removes the files of the compiled parsers.
    pub fn forget(&self) {
        self.programs.clear();
    }
}
