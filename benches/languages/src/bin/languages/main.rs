//! How gen does on real languages: against peers and its last release, with each feature, and on large inputs.

mod ast;
mod command;
mod compiling;
mod edits;
mod features;
mod glr;
mod growth;
mod race;
mod speeds;
mod streams;
mod worst;

use clap::{Parser, ValueEnum};
use harness::Result;
use languages::corpus::Language;
use languages::or_left_out;
use std::path::PathBuf;
use std::process::Command;

const VARIABLES: &str = "\
Read when the benchmark is compiled:
  PARSERS           Compile only these of our parsers, as in `python,lua_*`. There are lua, lua_plain, lua_goto,
                    lua_mode, lua_steered, lua_looks, lua_bytes, lua_glr, lua_ast, lua_typed, python,
                    python_natural, python_ast, python_glr, python_flat, python_indent, blocks_braces, blocks_indent,
                    lines_counted, lines_values, lua_stream, python_stream, lua_parts, python_parts, worst, types,
                    sql and sql_released.
  RELEASED_GEN_CLI  The full path of a gen-cli of the last release, to save building it

Cargo's --no-default-features leaves out ruff and tree-sitter.";

#[derive(Parser)]
#[command(after_help = VARIABLES)]
struct Arguments {
    /// What to measure [default: all]
    sections: Vec<Section>,
    /// The rounds of each race. Commands get three at most, and rustc one.
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// The gen-cli to measure [default: that of the checkout, built in release]
    #[arg(long)]
    gen_cli: Option<PathBuf>,
    /// Be the end of a pipe, with this contestant
    #[arg(long, hide = true)]
    read: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Section {
    /// Against tree-sitter
    Lua,
    /// Against ruff and tree-sitter
    Python,
    /// The tree against `parse`, and that against the last release
    Sql,
    /// The cost of soft tokens, modes, steering actions, looks, bytes and indentation
    Features,
    /// GLR against LR, ruff and Bison
    Glr,
    /// The types of %ast against an AST by hand, and against ruff's
    Ast,
    /// The time per byte at ten times the size
    Growth,
    /// The same for the worst inputs of look-aheads, anchors, closers and differences
    Worst,
    /// Streams and prefixes against `parse`, and 1 GB from a pipe
    Streams,
    /// Edits of a document against tree-sitter, and against parsing it all
    Edits,
    /// The peak heap a node, and at ten times the size
    Heap,
    /// The time and memory of `gen-cli run`
    Command,
    /// The time that rustc takes
    Compiling,
}

/// Runs the program `heap`. Cargo finds the parsers compiled, as the options are the same.
fn heap() -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "-q", "--bin", "heap", "--manifest-path", env!("CARGO_MANIFEST_PATH")]);
    cargo.args((!cfg!(debug_assertions)).then_some("--release"));
    cargo.args((!cfg!(feature = "peers")).then_some("--no-default-features"));
    if cargo.status()?.success() { Ok(()) } else { Err("the program `heap` failed".into()) }
}

fn main() {
    let Arguments { sections, rounds, gen_cli, read } = Arguments::parse();
    if let Some(name) = read {
        or_left_out(streams::read_pipe(&name));
        return;
    }
    for section in if sections.is_empty() { Section::value_variants() } else { &sections } {
        match section {
            Section::Lua => _ = or_left_out(speeds::print(Language::Lua, rounds)),
            Section::Python => _ = or_left_out(speeds::print(Language::Python, rounds)),
            Section::Sql => _ = or_left_out(speeds::print(Language::Sql, rounds)),
            Section::Features => features::print(rounds),
            Section::Glr => glr::print(rounds),
            Section::Ast => ast::print(rounds),
            Section::Growth => growth::print(rounds),
            Section::Worst => _ = or_left_out(worst::print(rounds)),
            Section::Streams => streams::print(rounds),
            Section::Edits => edits::print(),
            Section::Heap => _ = or_left_out(heap()),
            Section::Command => _ = or_left_out(command::print(gen_cli.as_deref(), rounds.min(3))),
            Section::Compiling => compiling::print(),
        }
    }
}
