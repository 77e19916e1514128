//! How fast parsers run: every contestant on every workload, interleaved, best of several rounds.

mod report;

use benches::{Result, WORKLOADS, Workload, contestants, timed};
use clap::Parser;
use harness::bison::Bison;
use model::{Entrant, clike, json};
use std::hint::black_box;
use std::time::Duration;

#[derive(Parser)]
struct Arguments {
    #[arg(long, default_value_t = 30)]
    rounds: usize,
    /// The size of each input
    #[arg(long, default_value_t = 5.0)]
    megabytes: f64,
    /// Only the workloads whose names hold this
    #[arg(long, default_value = "")]
    workload: String,
    /// Leave out the contestants whose names hold one of these
    #[arg(long)]
    without: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Task {
    Count,
    Tree,
    Tokens,
}

#[derive(PartialEq)]
enum Answer<'a> {
    Number(usize),
    Json(json::Value<'a>),
    CLike(Vec<clike::Function<'a>>),
}

/// One contestant's best on one workload.
struct Score {
    workload: &'static str,
    contestant: &'static str,
    task: Task,
    megabytes_per_second: f64,
}

/// The tree is dropped by the caller, outside the time.
fn run(entrant: Entrant, input: &str) -> ((Task, Option<Answer<'_>>), Duration) {
    timed(|| match black_box(entrant) {
        Entrant::Count(count) => (Task::Count, Some(Answer::Number(count(input)))),
        Entrant::Tokens(count) => (Task::Tokens, Some(Answer::Number(count(input)))),
        Entrant::Json(parse) => (Task::Tree, Some(Answer::Json(parse(input)))),
        Entrant::CLike(parse) => (Task::Tree, Some(Answer::CLike(parse(input)))),
        Entrant::Validate(validate) => {
            validate(input);
            (Task::Count, None)
        }
    })
}

const BISON: &str = "Bison + re2c";

fn start_bison(folder: &std::path::Path, language: model::Language, input: &str) -> Result<Bison> {
    let path =
        benches::checkout().join("benches/c").join(if language == model::Language::Json { "json" } else { "clike" });
    let [grammar, scanner] = ["y", "re"].map(|extension| std::fs::read_to_string(path.with_extension(extension)));
    Bison::start(folder, &grammar?, &scanner?, input)
}

fn measure(workload: &Workload, arguments: &Arguments) -> Result<Vec<Score>> {
    let input = (workload.input)((arguments.megabytes * 1e6) as usize);
    let is_wanted = |name: &str| !arguments.without.iter().any(|part| name.contains(part));
    let folder = tempfile::tempdir()?;
    let mut bison = is_wanted(BISON)
        .then(|| {
            start_bison(folder.path(), workload.language, &input)
                .map_err(|cause| eprintln!("{} is left out: {cause}", BISON))
                .ok()
        })
        .flatten();
    let (mut scores, mut answers) = (Vec::<Score>::new(), Vec::new());
    for round in 0..arguments.rounds {
        let ours_and_peers = contestants(workload.language).filter(|contestant| is_wanted(contestant.name));
        let in_process = ours_and_peers.map(|contestant| Ok((contestant.name, run(contestant.entrant, &input))));
        let in_c = bison.iter_mut().map(|bison| {
            bison.count().map(|(nodes, time)| (BISON, ((Task::Count, Some(Answer::Number(nodes))), time)))
        });
        for (index, outcome) in in_process.chain(in_c).enumerate() {
            let (contestant, ((task, answer), time)) = outcome?;
            let speed = input.len() as f64 / 1e6 / time.as_secs_f64();
            if round > 0 {
                scores[index].megabytes_per_second = scores[index].megabytes_per_second.max(speed);
                continue;
            }
            scores.push(Score { workload: workload.name, contestant, task, megabytes_per_second: speed });
            match (answer, answers.iter().find(|(known, _)| *known == task)) {
                (Some(answer), Some((_, first))) if answer != *first => {
                    return Err(format!("{contestant} disagrees on {}: {task:?}", workload.name).into());
                }
                (Some(answer), None) => answers.push((task, answer)),
                _ => {}
            }
        }
        answers.clear();
    }
    Ok(scores)
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let mut scores = Vec::new();
    for workload in WORKLOADS.iter().filter(|workload| workload.name.contains(&arguments.workload)) {
        scores.extend(measure(workload, &arguments)?);
    }
    report::speeds(&scores);
    report::ratios(&scores);
    Ok(())
}
