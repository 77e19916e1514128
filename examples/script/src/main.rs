//! Runs a script: `script FILE`.

mod ast;
mod machine;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/script.rs"));
}

use std::io::Write;
use std::process::ExitCode;

fn run(name: &str, source: &str, print: impl FnMut(String)) -> Result<(), String> {
    let program = parser::parse(source).map_err(|error| error.render(name, source))?;
    machine::Machine::new(print).run(&program).map_err(|(cause, span)| {
        let line = source[..span.start].matches('\n').count() + 1;
        format!("error: {name}:{line}: {cause}: `{}`", &source[span])
    })
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: script FILE");
        return ExitCode::from(2);
    };
    let name = path.to_string_lossy();
    let source = std::fs::read_to_string(&path).map_err(|cause| format!("error: cannot read {name}: {cause}"));
    // Nobody is left to tell if the output is closed.
    let print = |line| _ = writeln!(std::io::stdout(), "{line}");
    source.and_then(|source| run(&name, &source, print)).map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

#[cfg(test)]
mod tests {
    fn output(source: &str) -> Result<Vec<String>, String> {
        let mut lines = Vec::new();
        super::run("test", source, |line| lines.push(line)).map(|()| lines)
    }

    #[test]
    fn the_sample_prints_what_the_readme_shows() {
        let (sample, readme) = (include_str!("../parity.script"), include_str!("../README.md"));
        let printed = output(sample).unwrap().join("\n");
        assert!(readme.contains(sample) && readme.contains(&format!("parity.script\n{printed}\n```")), "{printed}");
    }

    #[test]
    fn strings_nest_and_print_is_also_a_name() {
        assert_eq!(output("print = 2\r\nprint \"a{\"b{print * (1 +\n2)}\"} \\{\"").unwrap(), ["ab6 {"]);
    }

    #[test]
    fn mistakes_are_reported_at_their_place() {
        assert!(output("if 1:\nprint 1").unwrap_err().contains("expected an indented line"));
        assert!(output("if 1:\n    a = 1\n  a = 2").unwrap_err().contains("inconsistent indentation"));
        assert_eq!(
            output("a = 1\nprint a % 0").unwrap_err(),
            "error: test:2: the result is undefined or too large: `% 0`"
        );
        assert!(output(&format!("a = {}", "(".repeat(9999))).unwrap_err().contains("too deeply"));
    }
}
