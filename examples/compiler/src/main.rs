//! A one-pass compiler for a C-like language, and the machine that runs its code.

mod code;
mod compiler;
mod fault;
mod forms;
mod machine;
mod parsers;
mod types;

use clap::{Parser, ValueEnum};
use forms::{listing, pentads, tetrads, translate, triads};
use machine::Stop;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// Compiles a program in a C-like language, and runs it.
#[derive(Parser)]
struct Arguments {
    /// The program; `-` is standard input
    file: PathBuf,
    /// Print this instead of running the program
    #[arg(long, value_name = "WHAT")]
    emit: Option<Listing>,
    /// The form of code to run
    #[arg(long, default_value = "tetrads", conflicts_with = "emit")]
    form: Form,
    /// Which of the parsers made from the grammar to use
    #[arg(long, default_value = "graph")]
    parser: parsers::Parser,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Listing {
    Tokens,
    Postfix,
    Tetrads,
    Pentads,
    Triads,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    Tetrads,
    Pentads,
    Triads,
}

fn process(arguments: &Arguments, source: &str, output: &mut impl Write) -> Result<(), Stop> {
    let postfix = || parsers::compile(arguments.parser, source);
    let tetrads = || postfix().map(|program| translate(&program, tetrads::from_postfix));
    let pentads = || tetrads().map(|program| translate(&program, pentads::from_tetrads));
    let triads = || tetrads().map(|program| translate(&program, triads::from_tetrads));
    let text = match (arguments.emit, arguments.form) {
        (None, Form::Tetrads) => return machine::run(&tetrads()?, output),
        (None, Form::Pentads) => return machine::run(&pentads()?, output),
        (None, Form::Triads) => return machine::run(&triads()?, output),
        (Some(Listing::Tokens), _) => parsers::token_listing(source)?,
        (Some(Listing::Postfix), _) => listing(&postfix()?),
        (Some(Listing::Tetrads), _) => listing(&tetrads()?),
        (Some(Listing::Pentads), _) => listing(&pentads()?),
        (Some(Listing::Triads), _) => listing(&triads()?),
    };
    output.write_all(text.as_bytes()).map_err(Stop::Output)
}

fn fail(status: u8, message: &str) -> ExitCode {
    // Nobody is left to tell if this fails.
    _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(status)
}

fn main() -> ExitCode {
    match std::thread::Builder::new().stack_size(parsers::STACK_SIZE).spawn(run) {
        Ok(thread) => thread.join().unwrap_or(ExitCode::FAILURE),
        Err(cause) => fail(2, &format!("error: cannot reserve a stack: {cause}")),
    }
}

fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let (name, source) = match arguments.file.to_string_lossy() {
        name if name == "-" => ("<stdin>".into(), io::read_to_string(io::stdin())),
        name => (name, std::fs::read_to_string(&arguments.file)),
    };
    let source = match source {
        Ok(source) => source,
        Err(cause) => return fail(2, &format!("error: cannot read {name}: {cause}")),
    };
    match process(&arguments, &source, &mut io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Stop::Fault(fault)) => fail(1, &parsers::render(&fault, &name, &source)),
        Err(Stop::Output(cause)) if cause.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(Stop::Output(cause)) => fail(2, &format!("error: cannot write the output: {cause}")),
    }
}
