//! What a parse costs besides its bytes: allocations, the start, and the size of the input.

use benches::{WORKLOADS, contestants, print_table, row, timed};
use model::{Entrant, Language};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use std::hint::black_box;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<std::alloc::System> = &INSTRUMENTED_SYSTEM;

fn counter(language: Language, name: &str) -> fn(&str) -> usize {
    let mut entrants =
        contestants(language).filter(|contestant| contestant.name == name).map(|contestant| contestant.entrant);
    entrants
        .find_map(|entrant| if let Entrant::Count(count) = entrant { Some(count) } else { None })
        .expect("it counts")
}

type Parse = fn(&str) -> usize;

/// For each job the best time in nanoseconds for one call, from interleaved rounds.
fn nanoseconds<const N: usize>(jobs: [(Parse, &str, u32); N]) -> [f64; N] {
    let mut best = [f64::MAX; N];
    for _ in 0..20 {
        for (best, (count, input, calls)) in best.iter_mut().zip(jobs) {
            let (_, time) = timed(|| (0..calls).map(|_| count(black_box(input))).sum::<usize>());
            *best = best.min(time.as_secs_f64() * 1e9 / f64::from(calls));
        }
    }
    best
}

fn main() {
    let mut rows = vec![row(["Workload", "Allocations at 5 MB", "At 50 MB", "Time per byte at 50 MB over 5 MB"])];
    for workload in WORKLOADS {
        let (count, inputs) = (counter(workload.language, "gen"), [5_000_000, 50_000_000].map(workload.input));
        let allocations = inputs.each_ref().map(|input| {
            let region = Region::new(ALLOCATOR);
            count(input);
            (region.change().allocations + region.change().reallocations).to_string()
        });
        let [small, large] = nanoseconds([(count, &inputs[0], 10), (count, &inputs[1], 1)]);
        let growth = large / inputs[1].len() as f64 / (small / inputs[0].len() as f64);
        rows.push(row([workload.name, &allocations[0], &allocations[1], &format!("{growth:.2}")]));
    }
    print_table("Counting, with the default options", &rows);

    let mut rows = vec![row(["Input", "gen", "LALRPOP + logos"])];
    for (language, input) in [(Language::Json, r#"{"id":12,"ok":[1,2]}"#), (Language::CLike, "int f(){return a+1;}")] {
        let times = nanoseconds(["gen", "LALRPOP + logos"].map(|name| (counter(language, name), input, 100_000)));
        rows.push(row([&format!("`{input}`"), &format!("{:.0}", times[0]), &format!("{:.0}", times[1])]));
    }
    print_table("Nanoseconds for 20 bytes", &rows);
}
