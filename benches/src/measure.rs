//! The timed rounds.

use crate::options::BYTES_PER_MB;
use bench_common::{Contestant, Rng};
use std::num::NonZeroUsize;
use std::time::Duration;

/// One contestant on one input: a cell of the report.
#[derive(Clone, Copy)]
pub struct Entry<'input> {
    pub contestant: Contestant,
    pub workload: &'static str,
    pub input: &'input str,
}

/// An entry and its time in each round, of which there is at least one.
pub struct Timing<'input> {
    pub entry: Entry<'input>,
    times: Vec<Duration>,
}

impl Timing<'_> {
    /// MB/s in the best round, since other work on the machine can only slow a round down.
    pub fn speed(&self) -> f64 {
        self.entry.input.len() as f64 / BYTES_PER_MB / best(&self.times)
    }

    /// The relative gap between the best times of the two halves of the run, if it has two.
    pub fn drift(&self) -> Option<f64> {
        let (early, late) = self.times.split_at(self.times.len() / 2);
        (!early.is_empty()).then(|| (best(early) - best(late)).abs() / best(&self.times))
    }
}

fn best(times: &[Duration]) -> f64 {
    times.iter().map(Duration::as_secs_f64).fold(f64::INFINITY, f64::min)
}

/// Runs every entry once a round, so that a slow spell of the machine hits them all.
pub fn interleaved<'input>(entries: &[Entry<'input>], rounds: NonZeroUsize) -> Vec<Timing<'input>> {
    let mut timings: Vec<_> =
        entries.iter().map(|&entry| Timing { entry, times: Vec::with_capacity(rounds.get()) }).collect();
    let mut order: Vec<_> = timings.iter_mut().collect();
    let mut rng = Rng::default();
    for _ in 0..rounds.get() {
        // In a fixed order, each entry would always inherit the same neighbour's heap and caches.
        rng.shuffle(&mut order);
        for Timing { entry, times } in &mut order {
            times.push(entry.contestant.time(entry.input));
        }
    }
    timings
}
