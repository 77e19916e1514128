//! What the benchmarks on real languages share: the contestants, their inputs and the aims.

mod ast;
pub mod corpus;
pub mod editing;
pub mod made_up;
mod next_is;
mod ours;
#[cfg(feature = "peers")]
mod peers;
mod psql;

use harness::Result;

pub use next_is::next_is;
pub use ours::BISON_TYPES;

/// Reads a text, and says whether it is valid.
pub type Accepts = fn(&str) -> bool;

/// A name such as `lua::parse` or `ruff`, and the function.
pub type Contestant = (&'static str, Accepts);

/// Reads a stream, and says whether it is valid.
pub type Reads = fn(&mut dyn std::io::BufRead) -> bool;

/// What reads a stream with the parser called `name`.
pub fn reader(name: &str) -> Result<Reads> {
    contestant(&format!("{name}::stream"))?;
    Ok(ours::STREAMS.iter().find(|own| own.0 == name).ok_or("a stream is not listed")?.1)
}

/// The contestant called `name`, or why this build lacks it.
pub fn contestant(name: &str) -> Result<Contestant> {
    let all = ours::CONTESTANTS.iter();
    #[cfg(feature = "peers")]
    let all = all.chain(peers::CONTESTANTS);
    all.copied().find(|contestant| contestant.0 == name).ok_or_else(|| {
        let cause = match ours::NO_SQL {
            Some(cause) if name.starts_with("sql") => cause,
            _ if name.contains("::") => "PARSERS leaves it out, or this is no release build",
            _ => "the feature `peers` is off",
        };
        format!("{name} is not compiled: {cause}").into()
    })
}

/// How many nodes, tokens and trivia among them, the tree of `text` has.
pub fn count_nodes(language: corpus::Language, text: &str) -> Option<usize> {
    ours::TREES.iter().find(|(name, _)| *name == language.parser()).map(|(_, count)| count(text))
}

/// What `outcome` holds. If that is an error, it is printed, so that the other figures can still be measured.
pub fn or_left_out<T>(outcome: Result<T>) -> Option<T> {
    outcome.map_err(|cause| eprintln!("Left out: {cause}")).ok()
}

/// The project's aim for a figure.
#[derive(Clone, Copy)]
pub enum Aim {
    /// The figure is to be this or more.
    AtLeast(f64),
    /// The figure is to be this or less.
    AtMost(f64),
}

impl Aim {
    /// The cells of the aim and of `figure`, which is judged before it is rounded.
    pub fn cells(self, figure: f64, decimals: usize) -> [String; 2] {
        let (aim, is_met) = match self {
            Self::AtLeast(aim) => (aim, figure >= aim),
            Self::AtMost(aim) => (aim, figure <= aim),
        };
        [format!("{aim:.decimals$}"), format!("{figure:.decimals$}{}", if is_met { "" } else { " (short)" })]
    }
}

/// Prints a table, unless all of its rows were left out.
pub fn print_rows<const N: usize>(title: &str, headings: [&str; N], rows: Vec<Vec<String>>) {
    if !rows.is_empty() {
        harness::print_table(title, &[vec![harness::row(headings)], rows].concat());
    }
}
