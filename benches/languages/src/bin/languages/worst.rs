//! Whether scanning is linear on inputs that are made to have it read far in vain.

use crate::race::race;
use harness::Result;
use languages::corpus::megabytes;
use languages::{Aim, contestant, print_rows};
use test_support::worst;

const SIZE: usize = 100_000;

pub fn print(rounds: u32) -> Result<()> {
    let (tokens, mut rows) = (contestant("worst::tokens")?, Vec::new());
    for ((form, small), (_, large)) in worst::inputs(SIZE).into_iter().zip(worst::inputs(10 * SIZE)) {
        // Ten copies of the small text make both timings equally long, and so equally open to noise.
        let (small, large) = (vec![small; 10], [large]);
        let times = race(&[(tokens, &small), (tokens, &large)], rounds)?;
        let [before, after] = [times[0] / megabytes(&small), times[1] / megabytes(&large)].map(|time| time * 1e3);
        let [aim, ratio] = Aim::AtMost(1.5).cells(after / before, 2);
        rows.push(vec![form.into(), format!("{before:.0}"), format!("{after:.0}"), aim, ratio]);
    }
    print_rows("Worst inputs", ["Input for", "ns a byte at 100 kB", "At ten times that", "Aim", "Ratio"], rows);
    Ok(())
}
