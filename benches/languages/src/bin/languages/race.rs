//! Times contestants in interleaved rounds.

use harness::{Result, timed};
use languages::Contestant;
use std::hint::black_box;

/// For each contestant, its best time in seconds over all its texts. It must accept each.
pub fn race(entries: &[(Contestant, &[String])], rounds: u32) -> Result<Vec<f64>> {
    let mut best = vec![f64::MAX; entries.len()];
    for _ in 0..rounds {
        for (best, ((name, accepts), texts)) in best.iter_mut().zip(entries) {
            let (is_accepted, time) = timed(|| texts.iter().all(|text| accepts(black_box(text))));
            if !is_accepted {
                return Err(format!("{name} refuses its input").into());
            }
            *best = best.min(time.as_secs_f64());
        }
    }
    Ok(best)
}
