//! The commands and their flags.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;
use gen_core::unstable::options::{Choice, Engine};
use gen_core::{Algorithm, ScannerStyle, Style};
use std::path::PathBuf;

/// A scanner and parser generator for Rust.
#[derive(Parser)]
#[command(
    version,
    after_help = "Examples:
  gen-cli check calc.g
  gen-cli build calc.g -o src/calc.rs
  gen-cli run calc.g input.txt
  gen-cli serve calc.g

Exit status: 0 if all is well; 1 if the grammar or the input is at fault; 2 for wrong usage,
or a file that cannot be read or written."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a grammar's parser as Rust
    #[command(after_help = "Examples:
  gen-cli build calc.g -o src/calc.rs
  gen-cli build calc.g -o src/calc.rs --check
  gen-cli build calc.g --style descent")]
    Build(Build),
    /// Report a grammar's errors, warnings and size
    #[command(after_help = "Examples:
  gen-cli check calc.g --classes
  gen-cli check calc.g --algorithm lalr --format json")]
    Check(Check),
    /// Parse an input, and print its tree or, with --ast or --actions, its value
    #[command(after_help = "Examples:
  gen-cli run calc.g input.txt --trace
  gen-cli run calc.g input.txt --actions
  gen-cli run calc.g input.txt --recover --format json
  gen-cli run calc.g input.txt --format svg")]
    Run(Run),
    /// Print a grammar's rules, types, sets or automata
    #[command(after_help = "Examples:
  gen-cli show first calc.g
  gen-cli show table calc.g --algorithm slr
  gen-cli show dfa calc.g --format svg
  gen-cli show rules calc.g --format svg --rule Expr")]
    Show(Show),
    /// Print random sentences of a grammar's language
    #[command(after_help = "Examples:
  gen-cli sample calc.g -n 5 --seed 1")]
    Sample(Sample),
    /// Write one web page with all diagrams, tables and conflicts
    #[command(after_help = "Examples:
  gen-cli report calc.g -o calc.html
  gen-cli report calc.g -o calc.html --input input.txt --algorithm ll1")]
    Report(Report),
    /// Open the workbench: edit a grammar, see its automata and run it, in a browser
    #[command(after_help = "Examples:
  gen-cli serve
  gen-cli serve calc.g
  gen-cli serve . --port 0 --no-open")]
    Serve(Serve),
    /// Convert a yacc or Bison grammar, a lex or flex scanner, or both
    #[command(after_help = "Examples:
  gen-cli import calc.y calc.l -o imported.g
  gen-cli import -i calc.l")]
    Import(Import),
    /// Lay grammars out in the style of the manual
    #[command(after_help = "Examples:
  gen-cli fmt calc.g
  gen-cli fmt calc.g --check")]
    Fmt(Fmt),
    /// Run a language server for an editor: for .g files, or with --grammar for your own language
    #[command(after_help = "Examples:
  gen-cli lsp
  gen-cli lsp --grammar calc.g")]
    Lsp(Lsp),
    /// Print a script that makes a shell complete commands and flags
    #[command(after_help = "Examples:
  gen-cli completions bash
  gen-cli completions fish")]
    Completions(Completions),
}

impl Command {
    pub fn format(&self) -> Format {
        match self {
            Self::Build(_) | Self::Report(_) | Self::Serve(_) | Self::Import(_) | Self::Completions(_) => Format::Text,
            Self::Fmt(_) | Self::Lsp(_) => Format::Text,
            Self::Check(Check { format, .. }) | Self::Sample(Sample { format, .. }) => *format,
            Self::Run(run) => run.format.of_diagnostics(),
            Self::Show(show) if show.format == ViewFormat::Json => Format::Json,
            Self::Show(_) => Format::Text,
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
    /// Add the function `trace` to the parser, as %trace does
    #[arg(long)]
    pub trace: bool,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub grammar: GrammarArguments,
    /// Also say which of LL(1), LR(0), SLR, LALR and LR(1) the grammar as written is in
    #[arg(long)]
    pub classes: bool,
    /// Report every cause of conflict, search longer for examples, and try more fixes
    #[arg(long)]
    pub all: bool,
    /// Also have cargo or rustc check the Rust in the grammar, and show their errors at its lines
    #[arg(long)]
    pub types: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub grammar: GrammarArguments,
    /// The file to parse, or - for standard input
    #[arg(default_value = "-")]
    pub input: PathBuf,
    /// Compile the parser with rustc, run its actions, and print the value
    #[arg(long, conflicts_with = "recover")]
    pub actions: bool,
    /// Print the value that %ast derives, with nothing to compile
    #[arg(long, conflicts_with_all = ["actions", "tokens", "lossless"])]
    pub ast: bool,
    /// Only scan, and print the tokens
    #[arg(long)]
    pub tokens: bool,
    /// Repair errors and go on, so that any input has a tree
    #[arg(long, conflicts_with_all = ["tokens", "trace"])]
    pub recover: bool,
    /// Parse the longest beginning of the input that is a sentence
    #[arg(long, conflicts_with_all = ["actions", "tokens", "recover", "trace"])]
    pub prefix: bool,
    /// Only check the input, piece by piece as it arrives, without keeping it
    #[arg(long, conflicts_with_all = ["actions", "ast", "tokens", "recover", "trace", "prefix", "format", "encoding"])]
    pub stream: bool,
    /// With --recover, also print the tokens that %skip drops
    #[arg(long, requires = "recover")]
    pub lossless: bool,
    /// Print each move of the parser, or with --tokens of the scanner
    #[arg(long)]
    pub trace: bool,
    /// The start symbol, one of those in %start [default: the first]
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    pub format: RunFormat,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum RunFormat {
    #[default]
    Text,
    Json,
    Svg,
}

impl RunFormat {
    pub fn of_diagnostics(self) -> Format {
        if self == Self::Json { Format::Json } else { Format::Text }
    }
}

#[derive(Args)]
pub struct Report {
    #[command(flatten)]
    pub grammar: GrammarArguments,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.html")]
    pub output: Option<PathBuf>,
    /// A file to scan, parse and step through, or - for standard input
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// The start symbol for the input, one of those in %start [default: the first]
    #[arg(long, value_name = "RULE", requires = "input")]
    pub start: Option<String>,
}

#[derive(Args)]
pub struct Serve {
    /// A grammar to open, or the folder whose files can be opened and saved
    #[arg(value_name = "FILE or FOLDER", default_value = ".")]
    pub path: PathBuf,
    /// The port, or 0 for a free one [default: 4370, or the next that is free]
    #[arg(long, value_name = "N")]
    pub port: Option<u16>,
    /// Only print the address, and start no browser
    #[arg(long)]
    pub no_open: bool,
}

#[derive(Args)]
pub struct Fmt {
    /// The .g files to rewrite, or - to read standard input and print
    #[arg(value_name = "FILE", required = true)]
    pub paths: Vec<PathBuf>,
    /// Write nothing, and fail if a file is not formatted
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
pub struct Lsp {
    /// Serve the files of the language that this grammar describes
    #[arg(long, value_name = "GRAMMAR")]
    pub grammar: Option<PathBuf>,
    /// Changes nothing. Some editors add it to every server's command.
    #[arg(long, hide = true)]
    stdio: bool,
}

#[derive(Args)]
pub struct Completions {
    /// The shell that will read the script
    pub shell: clap_complete::Shell,
}

#[derive(Args)]
pub struct Show {
    /// What to show
    #[arg(value_enum)]
    pub view: View,
    #[command(flatten)]
    pub grammar: GrammarArguments,
    /// How to print it
    #[arg(long, value_enum, default_value_t)]
    pub format: ViewFormat,
    /// With `rules --format svg`, draw only this rule or token
    #[arg(long, value_name = "NAME")]
    pub rule: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum View {
    /// The rules as written and as plain rules, and their properties
    Rules,
    /// The scanner's NFA
    Nfa,
    /// The scanner's minimal DFA as a graph
    Dfa,
    /// The scanner's minimal DFA as a table
    ScannerTable,
    /// The tokens that each rule can begin with
    First,
    /// The tokens that can follow each rule
    Follow,
    /// The LL(1) choice set of each alternative as written
    Choice,
    /// The items of each LR state
    Items,
    /// The parser's table
    Table,
    /// The types that %ast derives
    Ast,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum ViewFormat {
    #[default]
    Text,
    Json,
    Dot,
    Svg,
}

#[derive(Args)]
pub struct Import {
    #[command(flatten)]
    pub grammar: GrammarArguments,
    /// The scanner
    #[arg(value_name = "SCANNER.l")]
    pub lex: Option<PathBuf>,
    /// Read the scanner's patterns in any case, as `flex -i` does
    #[arg(short = 'i', long)]
    pub case_insensitive: bool,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.g")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub grammar: GrammarArguments,
    /// How many sentences
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    pub count: usize,
    /// The same seed gives the same sentences [default: a new one each time]
    #[arg(long)]
    pub seed: Option<u64>,
    /// The start symbol, one of those in %start [default: the first]
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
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
    /// The grammar: a .g file, a yacc file (.y), or - for standard input
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    /// The encoding of files that have no byte-order mark, such as windows-1251
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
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
        Engine { algorithm: self.algorithm, style: self.style, scanner: self.scanner, has_trace: false }
    }
}

fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::ALL.iter().map(|choice| choice.name()))
        .try_map(|name| T::named(&name).ok_or("unknown value"))
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("no such encoding; some are windows-1252, windows-1251, koi8-r, shift_jis and gbk")
}
