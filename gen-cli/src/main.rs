//! The command line: arguments, files and terminal output.

mod arguments;
mod checks;
mod commands;
mod document;
mod drawing;
mod failure;
mod formatting;
mod import;
mod lsp;
mod page;
mod printing;
mod program;
mod progress;
mod reading;
mod report;
mod sentences;
mod serve;
mod terminal;
mod types;
mod views;
mod web;

use arguments::{Arguments, Command};
use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let format = command.format();
    let outcome = gen_core::unstable::files::with_large_stack(|| {
        reserve_heap();
        match &command {
            Command::Build(arguments) => commands::build(arguments),
            Command::Check(arguments) => commands::check(arguments),
            Command::Run(arguments) => commands::run(arguments),
            Command::Show(arguments) => commands::show(arguments),
            Command::Sample(arguments) => commands::sample(arguments),
            Command::Report(arguments) => commands::report(arguments),
            Command::Serve(arguments) => commands::serve(arguments),
            Command::Import(arguments) => commands::import(arguments),
            Command::Fmt(arguments) => commands::fmt(arguments),
            Command::Lsp(arguments) => commands::lsp(arguments),
            Command::Completions(arguments) => commands::completions(arguments),
        }
    });
    outcome.map_or_else(|failure| failure.report(format), |()| ExitCode::SUCCESS)
}

/// glibc grows a thread's heap by a page at a time, with a system call for each. Freeing one large block makes it
/// take the next ones from that heap, which then grows in two steps. No page is touched.
fn reserve_heap() {
    let block = || std::hint::black_box(Vec::<u8>::with_capacity(30 << 20));
    drop(block());
    drop([block(), block()]);
}
