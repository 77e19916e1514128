//! Compares what parsers have done with the reference, and keeps count.

use super::features::Feature;
use super::observed::{self, Leaf, Observed};
use super::reference::{Reference, Wanted};
use crate::harness::FAILURE;
use gen_core::unstable::options::Engine;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

/// One parser on one input.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    /// The seed, the engine and the grammar.
    pub description: &'a str,
    pub input: &'a str,
    pub reference: &'a Reference<'a>,
    pub wanted: &'a Wanted,
}

/// How often a check has failed, and its report for the shortest input.
struct Failures {
    count: usize,
    shortest: (usize, String),
}

/// What the comparisons have covered and found.
#[derive(Default)]
pub struct Verdict {
    pub grammars: usize,
    pub engines: Vec<Engine>,
    trials: usize,
    sentences: usize,
    features: BTreeSet<Feature>,
    /// All checks go on after a failure, so that one fault does not hide the others.
    failures: BTreeMap<&'static str, Failures>,
}

/// Where trivia stand among tokens without text is the tree's business.
fn trivia_last(leaves: &[Leaf]) -> Vec<String> {
    let mut leaves = leaves.to_vec();
    leaves.sort_by_key(|leaf| leaf.role == "Trivia");
    leaves.iter().map(|Leaf { role, name, span }| format!("{role} {name} {span:?}")).collect()
}

/// Where the last of `errors` begins.
fn last_error(errors: &[String]) -> usize {
    errors.iter().filter_map(|error| observed::start(error)).max().unwrap_or(0)
}

/// Whether `error` is the failed action of a token that only the repair has found. An edit before the place of a syntax
/// error can make a soft token fit there.
fn is_from_rescan(error: &str, leaves: &[Leaf], wanted: &Wanted) -> bool {
    let is_new = |leaf: &&Leaf| wanted.leaves.iter().all(|old| old.span != leaf.span);
    leaves.iter().filter(is_new).any(|leaf| error == observed::error(leaf.span.clone(), FAILURE, &[""; 0]))
}

impl Verdict {
    pub fn add(&mut self, other: Self) {
        self.grammars += other.grammars;
        self.engines.extend(other.engines);
        self.trials += other.trials;
        self.sentences += other.sentences;
        self.features.extend(other.features);
        other.failures.into_iter().for_each(|(check, failures)| self.add_failures(check, failures));
    }

    fn add_failures(&mut self, check: &'static str, mut failures: Failures) {
        if let Some(Failures { count, shortest }) = self.failures.remove(check) {
            failures = Failures { count: failures.count + count, shortest: failures.shortest.min(shortest) };
        }
        self.failures.insert(check, failures);
    }

    fn fail(&mut self, check: &'static str, trial: Trial, what: String) {
        let report = format!("{}input  {:?}\n{what}", trial.description, trial.input);
        self.add_failures(check, Failures { count: 1, shortest: (trial.input.len(), report) });
    }

    fn compare<T: PartialEq + Debug>(&mut self, check: &'static str, trial: Trial, found: T, wanted: T) {
        if found != wanted {
            self.fail(check, trial, format!("gives  {found:?}\nwanted {wanted:?}"));
        }
    }

    /// Checks the error of `parse`, if it has given one.
    pub fn check_parse(&mut self, trial: Trial, error: Option<&String>) {
        self.trials += 1;
        self.sentences += usize::from(trial.wanted.error.is_none());
        self.compare("parse", trial, error, trial.wanted.error.as_ref());
    }

    /// Checks all but that.
    pub fn check_rest(&mut self, trial: Trial, observed: &Observed) {
        let Trial { wanted, reference, .. } = trial;
        if let Some(tokens) = &observed.tokens {
            let certain = if wanted.has_open_end { wanted.tokens.len().min(tokens.len()) } else { tokens.len() };
            self.compare("tokens", trial, &tokens[..certain], &wanted.tokens);
        }
        let Some(repair) = &observed.repair else { return };
        self.compare("the tree's text", trial, repair.is_whole, true);
        let first = repair.errors.iter().find(|error| !is_from_rescan(error, &repair.leaves, wanted));
        self.compare("the first error of recovery", trial, first, observed.error.as_ref());
        if wanted.error.is_none() {
            self.compare("the leaves of a sentence", trial, trivia_last(&repair.leaves), trivia_last(&wanted.leaves));
        } else if let Err(what) = reference.replay(&repair.leaves, last_error(&repair.errors)) {
            self.fail("the replay of a repair", trial, format!("{what}\nleaves {:?}", trivia_last(&repair.leaves)));
        }
        self.features.extend(reference.features());
    }

    /// Panics if a check has failed, or if one of `features` has not come about.
    pub fn conclude(&self, features: impl Iterator<Item = Feature>) {
        let Self { grammars, trials, sentences, .. } = self;
        println!("{grammars} grammars as {} parsers, in {trials} runs, {sentences} on sentences", self.engines.len());
        let gaps = Vec::from_iter(features.filter(|feature| !self.features.contains(feature)));
        assert_eq!(gaps, [], "the generator does not reach these");
        assert!((trials / 5..trials * 4 / 5).contains(sentences), "sentences and errors must both be common");
        let report = |(check, failures): (_, &Failures)| {
            format!("\n== {check}: {} wrong, such as\n{}\n", failures.count, failures.shortest.1)
        };
        assert!(self.failures.is_empty(), "{}", String::from_iter(self.failures.iter().map(report)));
    }
}
