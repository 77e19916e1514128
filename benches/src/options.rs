//! The command line.

use std::num::NonZeroUsize;

pub const USAGE: &str = "\
Usage: cargo run --release --manifest-path benches/Cargo.toml -- [OPTIONS]

  --rounds N          how often each contestant parses each input [default: 30]
  --size MB           the size of each input, from 0.001 to 1000 [default: 5]
  --workload WORDS    such as json or strings,numbers
  --task WORDS        count or ast
  --contestant WORDS  such as default,lalrpop
  --help              print this text

A filter keeps the names that contain one of its words, in any case.
";

pub const BYTES_PER_MB: f64 = 1e6;

pub struct Options {
    pub rounds: NonZeroUsize,
    pub bytes: usize,
    pub workloads: Filter,
    pub tasks: Filter,
    pub contestants: Filter,
}

impl Options {
    /// Gives `None` if the user asks for help.
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Option<Self>, String> {
        let mut options = Self {
            rounds: const { NonZeroUsize::new(30).unwrap() },
            bytes: 5_000_000,
            workloads: Filter::default(),
            tasks: Filter::default(),
            contestants: Filter::default(),
        };
        while let Some(flag) = arguments.next() {
            let mut value = || arguments.next().ok_or_else(|| format!("{flag} needs a value"));
            match flag.as_str() {
                "--rounds" => options.rounds = value()?.parse().map_err(|_| "--rounds needs a whole number above 0")?,
                "--size" => options.bytes = bytes(&value()?).ok_or("--size needs a number from 0.001 to 1000")?,
                "--workload" => options.workloads.add(&value()?),
                "--task" => options.tasks.add(&value()?),
                "--contestant" => options.contestants.add(&value()?),
                "--help" | "-h" => return Ok(None),
                _ => return Err(format!("unknown option {flag}; try --help")),
            }
        }
        Ok(Some(options))
    }
}

fn bytes(megabytes: &str) -> Option<usize> {
    let megabytes: f64 = megabytes.parse().ok()?;
    (0.001..=1000.0).contains(&megabytes).then(|| (megabytes * BYTES_PER_MB).round() as usize)
}

/// Words in lower case. A filter with none admits every name.
#[derive(Default)]
pub struct Filter(Vec<String>);

impl Filter {
    fn add(&mut self, words: &str) {
        self.0.extend(words.split(',').map(|word| word.trim().to_lowercase()).filter(|word| !word.is_empty()));
    }

    pub fn admits(&self, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|word| name.to_lowercase().contains(word))
    }
}
