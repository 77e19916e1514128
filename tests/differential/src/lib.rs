//! Compiles random grammars, and compares what they do with the interpreter and the `regex` crate.
//!
//! The `regex` crate says what the tokens are, and the interpreter what the tree or the error is. From
//! those, `expected` works out the values, spans and order of actions that the manual promises.
//! Grammars with modes, soft tokens and indentation have a reference of their own, in `directed`.
//!
//! `SEEDS=0..2000 cargo test --release -p differential -- --include-ignored --nocapture` makes a long run.

#![cfg(test)]

mod batch;
mod directed;
mod engines;
mod expected;
mod grammar;
mod harness;
mod inputs;
mod lexicon;
mod matching;
mod names;
mod parts;
mod readings;
mod rules;
mod shortcuts;

use batch::Coverage;
use grammar::{Difficulty, Grammar};
use std::ops::Range;
use std::sync::Mutex;

const QUICK_SEEDS: Range<u64> = 0..16;
/// The grammars that go into one call of the compiler.
const BATCH_SIZE: usize = 8;
const INPUTS_EACH: usize = 200;

/// The seeds that `SEEDS` names, or else the `quick` ones.
fn seeds(quick: Range<u64>) -> Range<u64> {
    let Ok(text) = std::env::var("SEEDS") else { return quick };
    let range = text.split_once("..").and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    range.expect("SEEDS is a range, such as 0..2000")
}

/// Calls `work` on every core, with `size` of the seeds at a time.
fn in_batches(seeds: Range<u64>, size: usize, work: impl Fn(Vec<u64>) + Sync) {
    let pending = Mutex::new(seeds);
    let next_batch = || Vec::from_iter(pending.lock().unwrap().by_ref().take(size));
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| std::iter::repeat_with(next_batch).take_while(|seeds| !seeds.is_empty()).for_each(&work));
        }
    });
}

#[test]
fn compiled_grammars_do_what_the_interpreter_and_the_regex_crate_say() {
    let coverage = Mutex::new(Coverage::default());
    in_batches(seeds(QUICK_SEEDS), BATCH_SIZE, |seeds| {
        let found = batch::compare(
            &Vec::from_iter(seeds.into_iter().map(|seed| Grammar::random(seed, Difficulty::Any))),
            INPUTS_EACH,
        );
        coverage.lock().unwrap().add(found);
    });
    let coverage = coverage.into_inner().unwrap();
    println!("{coverage}");
    assert_eq!(coverage.gaps(), [""; 0], "the generator does not reach these");
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn so_do_those_that_need_operators_written_out_or_glr() {
    let coverage = Mutex::new(Coverage::default());
    in_batches(seeds(0..8), BATCH_SIZE / 2, |seeds| {
        let draw = |seed| Grammar::random(seed, if seed % 2 == 0 { Difficulty::WrittenOut } else { Difficulty::Forks });
        coverage.lock().unwrap().add(batch::compare(&Vec::from_iter(seeds.into_iter().map(draw)), INPUTS_EACH));
    });
    let coverage = coverage.into_inner().unwrap();
    println!("{coverage}");
    assert_eq!(coverage.rare_outcomes().next(), None);
}

/// A random grammar has only a few names, so these have them all.
#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn every_identifier_of_the_output_can_name_a_rule_a_token_a_binding_and_an_action() {
    batch::compare(&names::Role::ALL.map(names::grammar_with_all), 4);
    batch::compile_alone(&names::grammar_with_all_as_methods());
}
