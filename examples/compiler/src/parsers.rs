//! The three parsers that the build script makes of `language.g`.

use crate::code::Routine;
use crate::compiler::Compiler;
use crate::fault::Fault;
use crate::forms::postfix::Line;

mod descent {
    include!(concat!(env!("OUT_DIR"), "/descent.rs"));
}

mod table {
    include!(concat!(env!("OUT_DIR"), "/table.rs"));
}

mod graph {
    include!(concat!(env!("OUT_DIR"), "/graph.rs"));
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Parser {
    /// LL(1), by recursive descent
    Descent,
    /// LR(1), from tables
    Table,
    /// LR(1), compiled to code
    Graph,
}

/// Each parser has an error type of its own.
macro_rules! into_fault {
    () => {
        |error| {
            let syntax_error = Fault::new(error.span(), error.message());
            error.into_action_error().unwrap_or(syntax_error)
        }
    };
}

/// Room for the `%depth` of the grammar under recursive descent, even in a debug build.
pub const STACK_SIZE: usize = 256 << 20;

pub fn compile(parser: Parser, source: &str) -> Result<Vec<Routine<Line>>, Fault> {
    let mut compiler = Compiler::new();
    match parser {
        Parser::Descent => descent::parse(&mut compiler, source).map_err(into_fault!()),
        Parser::Table => table::parse(&mut compiler, source).map_err(into_fault!()),
        Parser::Graph => graph::parse(&mut compiler, source).map_err(into_fault!()),
    }?;
    compiler.finish()
}

/// A line for each token.
pub fn token_listing(source: &str) -> Result<String, Fault> {
    let lines = graph::tokens(source).map(|token| token.map(|token| format!("{:?} {}\n", token.kind, token.text)));
    lines.collect::<Result<_, _>>().map_err(into_fault!())
}

/// The message, with the source line and a caret.
pub fn render(fault: &Fault, name: &str, source: &str) -> String {
    graph::Error::new(fault.span.clone(), fault).render(name, source)
}
