//! Compiles some grammars into one program, and compares what it prints with what is expected.

use crate::engines::{self, Form};
use crate::expected::Oracle;
use crate::grammar::Grammar;
use crate::harness::{Case, FAILURE};
use crate::inputs::Inputs;
use crate::shortcuts::{self, SHORTCUTS};
use gen_core::unstable::files::with_large_stack;
use std::collections::HashSet;
use std::fmt::{self, Display};
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use test_support::runtimes::Runtimes;

/// What the comparisons have covered.
#[derive(Default)]
pub struct Coverage {
    grammars: usize,
    parsers: usize,
    accepted: usize,
    rejected: usize,
    failed: usize,
    forms: HashSet<Form>,
    /// A bit for each of [`SHORTCUTS`].
    shortcuts: u64,
}

impl Coverage {
    pub fn add(&mut self, other: Self) {
        self.grammars += other.grammars;
        self.parsers += other.parsers;
        self.accepted += other.accepted;
        self.rejected += other.rejected;
        self.failed += other.failed;
        self.forms.extend(other.forms);
        self.shortcuts |= other.shortcuts;
    }

    /// What should have been reached, and was not.
    pub fn gaps(&self) -> Vec<String> {
        let shortcuts = SHORTCUTS.iter().enumerate().filter(|(number, _)| self.shortcuts >> number & 1 == 0);
        let forms = engines::forms().filter(|form| !self.forms.contains(form)).map(|form| format!("{form:?}"));
        let names = shortcuts.map(|(_, shortcut)| shortcut.name).chain(self.rare_outcomes());
        names.map(String::from).chain(forms).collect()
    }

    /// The outcomes that too few inputs have had.
    pub fn rare_outcomes(&self) -> impl Iterator<Item = &'static str> {
        let all = self.accepted + self.rejected + self.failed;
        let outcomes =
            [(self.accepted, "sentences"), (self.rejected, "syntax errors"), (self.failed, "failed actions")];
        outcomes.into_iter().filter(move |(count, _)| 20 * count < all).map(|(_, name)| name)
    }
}

impl Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { grammars, parsers, accepted, rejected, failed, .. } = self;
        write!(f, "{grammars} grammars as {parsers} parsers, on {accepted} sentences, {rejected} syntax errors ")?;
        write!(f, "and {failed} failed actions")
    }
}

/// A function that runs a case with the parser in `module`.
fn runner(grammar: &Grammar, module: &str) -> String {
    let log = if grammar.has_token_actions() { "&mut case.log()," } else { "" };
    let tree = match grammar.has_tree {
        true => format!(
            "Some({module}::syntax_tree({log} input))
                .map(|(tree, errors)| (tree.to_string(), errors.into_iter().map(failure).collect()))"
        ),
        false => "None".into(),
    };
    format!(
        r#"|case| {{
            let (input, mut log, mut tokens) = (case.input.as_str(), case.log(), Vec::new());
            let failure = |error: {module}::Error| (error.span(), error.message().to_owned());
            for token in {module}::tokens({log} input) {{
                tokens.push(token.map(|token| (token.kind.name().into(), token.span)).map_err(|error| error.span()));
                assert!(tokens.len() <= input.len(), "`tokens` never ends");
            }}
            let value = {module}::parse(&mut log, input).map(|value| format!("{{value:?}}")).map_err(failure);
            harness::Outcome {{ tokens, value, log: case.certain(log), tree: {tree} }}
        }},"#
    )
}

/// Compiles `main.rs`, which must draw no warning, or else gives the compiler's errors.
fn compile(folder: &Path, arguments: &[&str]) -> Result<(), String> {
    let mut rustc = Command::new("rustc");
    rustc.current_dir(folder).args(["main.rs", "-Dwarnings", "-Anon_snake_case", "-Ccodegen-units=1"]).args(arguments);
    let output = rustc.output().expect("rustc runs");
    if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into_owned()) }
}

pub fn compile_alone(text: &str) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("main.rs"), engines::generate(text, Default::default())).unwrap();
    compile(folder.path(), &["--edition=2024", "--crate-type=lib", "--emit=metadata"])
        .unwrap_or_else(|errors| panic!("{errors}"));
}

/// A generated parser in a batch.
pub struct Parser {
    pub code: String,
    /// A function that runs a case with it. It is in the module that [`module`] names.
    pub runner: String,
    /// What a failure calls it.
    pub description: String,
}

/// The module of the parser with this number.
pub fn module(parser: usize) -> String {
    format!("parser{parser}")
}

/// Compiles `parsers` and the modules `shared`, each a name and a text, and runs each case with the parser of its
/// number. Gives standard output and standard error. The editions take turns by `turn`.
pub fn run<'a>(
    parsers: &[Parser],
    shared: &[(&str, &str)],
    cases: impl Iterator<Item = (usize, &'a Case)>,
    turn: usize,
) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let mut modules = String::new();
    let mut add = |name: &str, text: &str| {
        write(&format!("{name}.rs"), text);
        modules += &format!("mod {name};\n");
    };
    add("harness", include_str!("harness.rs"));
    shared.iter().for_each(|(name, text)| add(name, text));
    // Only a long run has the time to compile each parser with a runtime of its own.
    let has_probes = parsers.iter().any(|parser| parser.code.contains("harness::reach("));
    let (mut runtimes, is_long) = (Runtimes::default(), std::env::var_os("SEEDS").is_some());
    for (number, Parser { code, .. }) in parsers.iter().enumerate() {
        add(&module(number), &if is_long { code.clone() } else { runtimes.take_from(code) });
    }
    modules += &if has_probes { shortcuts::with_probes(runtimes.items()) } else { runtimes.items() };
    let runners = String::from_iter(parsers.iter().map(|parser| parser.runner.as_str()));
    write("main.rs", &format!("{modules}fn main() {{ harness::serve(&[{runners}]) }}"));
    write("cases", &cases.map(|(parser, case)| case.encoded(parser)).collect::<String>());

    let edition = ["--edition=2024", "--edition=2021"][turn % 2];
    // Nothing catches a panic, and code that cannot unwind compiles faster.
    let arguments = [edition, "-Cpanic=abort", "-Amixed_script_confusables", "-Aconfusable_idents"];
    if let Err(errors) = compile(folder.path(), &arguments) {
        let place = errors.split("--> ").nth(1).unwrap_or_default();
        let culprit = (0..parsers.len()).find(|&number| place.starts_with(&format!("{}.rs", module(number))));
        panic!("{}\ndoes not compile:\n{errors}", culprit.map_or("the harness", |number| &parsers[number].description));
    }
    let input = File::open(folder.path().join("cases")).unwrap();
    let output = Command::new(folder.path().join("main")).stdin(input).output().unwrap();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8_lossy(&output.stderr).into_owned())
}

pub fn compare(grammars: &[Grammar], inputs_each: usize) -> Coverage {
    let mut coverage = Coverage { grammars: grammars.len(), ..Coverage::default() };
    let (mut parsers, mut cases) = (Vec::new(), Vec::new());
    for grammar in grammars {
        // The oracle recurses over trees and lists.
        let (text, own_cases) = (grammar.text(), with_large_stack(|| cases_of(grammar, inputs_each, &mut coverage)));
        for &engine in &grammar.engines {
            cases.extend(own_cases.iter().map(|case| (parsers.len(), case.clone())));
            parsers.push(Parser {
                code: shortcuts::with_probes(engines::generate(&text, engine)),
                runner: runner(grammar, &module(parsers.len())),
                description: format!("{} under {engine:?}:\n{text}", grammar.title),
            });
            coverage.forms.extend(engines::analyse(&text, engine).as_ref().map(engines::form));
        }
    }
    let turn = grammars[0].seed as usize / grammars.len();
    let (stdout, stderr) = run(&parsers, &[], cases.iter().map(|(parser, case)| (*parser, &case.0)), turn);
    let mut lines = stdout.lines();
    for (parser, case) in &cases {
        let ((case, wanted), found) = (&**case, lines.next().unwrap_or(&stderr));
        assert!(found == wanted, "{}\n{case:?}\n\ngives  {found}\n\nwanted {wanted}", parsers[*parser].description);
    }
    Coverage { parsers: parsers.len(), shortcuts: lines.next().unwrap().parse().unwrap(), ..coverage }
}

/// Each case, with what the program must print for it.
fn cases_of(grammar: &Grammar, inputs_each: usize, coverage: &mut Coverage) -> Vec<Arc<(Case, String)>> {
    let (mut oracle, mut inputs) = (Oracle::new(grammar), Inputs::new(grammar));
    let case = |round| {
        let made = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| oracle.case(inputs.input(round))));
        let (case, outcome) =
            made.unwrap_or_else(|_| panic!("the oracles disagree on {}:\n{}", grammar.title, grammar.text()));
        *match &outcome.value {
            Ok(_) => &mut coverage.accepted,
            Err((_, message)) if message == FAILURE => &mut coverage.failed,
            Err(_) => &mut coverage.rejected,
        } += 1;
        (case, format!("{outcome:?}")).into()
    };
    (0..inputs_each).map(case).collect()
}
