//! The commands and their flags.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use gen_core::unstable::options::{Choice, Engine};
use gen_core::{Algorithm, ScannerStyle, Style};
use std::path::PathBuf;

/// A scanner and parser generator for Rust.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 if all is well; 1 if the grammar or the input is at fault; 2 for wrong usage, or a \
                  file that cannot be read or written."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a grammar's parser as Rust
    Build(Build),
    /// Report a grammar's errors, warnings and size
    Check(Check),
}

impl Command {
    pub fn format(&self) -> Format {
        match self {
            Self::Build(_) => Format::Text,
            Self::Check(check) => check.format,
        }
    }
}

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    pub grammar: GrammarArguments,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write nothing, and fail if OUT is not up to date
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub grammar: GrammarArguments,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

/// What every command takes.
#[derive(Args)]
pub struct GrammarArguments {
    /// The grammar, or - for standard input
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    /// How the automaton is built [default: %algorithm, or ielr]
    #[arg(long, value_parser = choice::<Algorithm>(), help_heading = "Engine")]
    algorithm: Option<Algorithm>,
    /// The form of the parser [default: %style, or graph unless it is large]
    #[arg(long, value_parser = choice::<Style>(), help_heading = "Engine")]
    style: Option<Style>,
    /// The form of the scanner [default: %scanner, or graph unless it is large]
    #[arg(long, value_parser = choice::<ScannerStyle>(), help_heading = "Engine")]
    scanner: Option<ScannerStyle>,
}

impl GrammarArguments {
    pub fn engine(&self) -> Engine {
        Engine { algorithm: self.algorithm, style: self.style, scanner: self.scanner }
    }
}

fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::ALL.iter().map(|choice| choice.name()))
        .try_map(|name| T::named(&name).ok_or("unknown value"))
}
