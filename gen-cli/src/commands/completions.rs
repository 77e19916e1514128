//! `gen-cli completions`.

use crate::arguments::{Arguments, Completions};
use crate::failure::Failure;
use crate::terminal;
use clap::CommandFactory;

pub fn completions(arguments: &Completions) -> Result<(), Failure> {
    // Written to memory, since the library panics where it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Arguments::command(), env!("CARGO_BIN_NAME"), &mut script);
    // For bash the library spells the hyphen in our name in two ways, and then no subcommand matches.
    terminal::print(&String::from_utf8_lossy(&script).replace("gen__subcmd__cli", "gen__cli"))
}
