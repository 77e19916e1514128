//! Makes sure that the contestants do the same job.

use bench_common::{Answer, Contestant, Workload};

/// Checks the contestants on the samples of the workload's language, and on its input.
pub fn workload(workload: &Workload, input: &str, field: &[Contestant]) -> Result<(), String> {
    for text in workload.language.invalid {
        if let Some(lenient) = field.iter().find(|contestant| (contestant.parse)(text).is_ok()) {
            return Err(format!("{} accepts {text:?}", label(lenient)));
        }
    }
    for text in workload.language.valid {
        agree(text, field).map_err(|message| format!("on {text:?}, {message}"))?;
    }
    agree(input, field).map_err(|message| format!("on {}, {message}", workload.name))
}

fn agree(text: &str, field: &[Contestant]) -> Result<(), String> {
    let mut earlier: Vec<(&Contestant, Answer)> = Vec::new();
    for contestant in field {
        let tree = (contestant.parse)(text).map_err(|error| format!("{} fails: {error}", label(contestant)))?;
        let answer = tree.answer();
        if let Some((other, its)) = earlier.iter().find(|(_, its)| contradict(*its, answer)) {
            return Err(format!("{} gives {answer:?}, but {} gives {its:?}", label(contestant), label(other)));
        }
        earlier.push((contestant, answer));
    }
    Ok(())
}

fn contradict(a: Answer, b: Answer) -> bool {
    a.nodes.zip(b.nodes).is_some_and(|(a, b)| a != b) || a.hash.zip(b.hash).is_some_and(|(a, b)| a != b)
}

fn label(contestant: &Contestant) -> String {
    format!("{} ({})", contestant.name, contestant.task.name())
}
