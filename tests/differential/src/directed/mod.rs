//! Random grammars with modes, soft tokens and indentation, against a slow reference.
//!
//! Each seed stands for one grammar that is compiled, and for many that are interpreted.

mod compiled;
mod drawing;
mod features;
mod forking;
mod inputs;
mod interpreted;
mod language;
mod observed;
mod reference;
mod verdict;

pub use drawing::{Wishes, draw};
pub use inputs::input;
pub use language::{Action, Shape};

use crate::{in_batches, seeds};
use features::Feature;
use gen_core::unstable::options::{Choice, Engine};
use gen_core::{Algorithm, ScannerStyle};
use std::ops::Range;
use std::sync::Mutex;
use verdict::Verdict;

/// Just enough for each algorithm to be compiled in each of its styles.
const QUICK_SEEDS: Range<u64> = 0..7;
const BATCH_SIZE: usize = 4;
const INTERPRETED_EACH: u64 = 30;

/// The algorithms that choose a soft token as the reference does.
fn algorithms() -> impl Iterator<Item = Algorithm> + Clone {
    Algorithm::ALL.iter().copied().filter(|&algorithm| algorithm != Algorithm::Glr)
}

/// The first grammar that `draw` finds usable. Most are, so many failures mean that the generator is broken.
pub fn first_usable<T>(draw: impl FnMut() -> Option<T>) -> T {
    std::iter::repeat_with(draw).take(200).flatten().next().expect("some grammar is free of errors")
}

fn gather(seeds: Range<u64>, size: usize, compare: impl Fn(&[u64]) -> Verdict + Sync) -> Verdict {
    let verdict = Mutex::new(Verdict::default());
    in_batches(seeds, size, |seeds| {
        let found = compare(&seeds);
        verdict.lock().unwrap().add(found);
    });
    verdict.into_inner().unwrap()
}

#[test]
fn the_interpreter_does_what_the_reference_does() {
    let Range { start, end } = seeds(QUICK_SEEDS);
    let verdict = gather(start * INTERPRETED_EACH..end * INTERPRETED_EACH, 1, |seeds| interpreted::compare(seeds[0]));
    for algorithm in algorithms() {
        let count = verdict.engines.iter().filter(|engine| engine.algorithm == Some(algorithm)).count();
        assert!(20 * count >= verdict.grammars, "{algorithm} takes only {count} grammars");
    }
    verdict.conclude(Feature::interpreted());
}

#[test]
fn compiled_parsers_do_what_the_reference_does() {
    let verdict = gather(seeds(QUICK_SEEDS), BATCH_SIZE, compiled::compare);
    for wanted in compiled::parser_engines() {
        assert!(verdict.engines.iter().any(|&engine| Engine { scanner: None, ..engine } == wanted), "{wanted:?}");
    }
    for &scanner in ScannerStyle::ALL {
        assert!(verdict.engines.iter().any(|engine| engine.scanner == Some(scanner)), "{scanner}");
    }
    verdict.conclude(Feature::compiled());
}

#[test]
fn glr_takes_what_the_reference_takes_in_every_style() {
    let sentences = Mutex::new(0);
    in_batches(seeds(0..4), 1, |seeds| {
        let found = forking::compare(seeds[0]);
        *sentences.lock().unwrap() += found;
    });
    assert!(sentences.into_inner().unwrap() > 50);
}
