//! Compiles random grammars with `%stream` and `%prefix`. Their `parse` is the oracle, and is tested by the other kinds.

use super::Tally;
use crate::batch::{self, Parser};
use crate::directed::{self, Action, Shape};
use crate::engines;
use crate::expected::Oracle;
use crate::grammar::{Difficulty, Grammar};
use crate::harness::{Case, Certainty};
use crate::inputs::Inputs;
use fastrand::Rng;
use gen_core::unstable::base::Sources;
use gen_core::unstable::options::Engine;
use gen_core::unstable::{files, syntax};
use gen_core::{Algorithm, ScannerStyle};

const INPUTS_EACH: usize = 120;

/// The parser of `text` with `directives`, unless they are refused. `arguments` are those of `compare!` after the parser.
fn parser(number: usize, (text, engine): (&str, Engine), directives: &str, arguments: &str) -> Option<Parser> {
    let text = format!("{text}{directives}");
    let (code, _) = files::generate(&mut Sources::of_text("rules.g", &text), &mut syntax::NoFiles, engine);
    let runner = format!("|case| {{ use pieces::*; compare!({}, {arguments}) }},", batch::module(number));
    Some(Parser { code: code?, runner, description: format!("{engine:?}:\n{text}") })
}

/// A grammar with all operators and actions. Most have values that borrow the input, so it takes several tries.
fn with_values(number: usize, seed: u64) -> (Parser, Vec<Case>) {
    let difficulty = [Difficulty::Any, Difficulty::Forks, Difficulty::Any, Difficulty::WrittenOut][seed as usize % 4];
    let tries = (1000 * seed..).map(|seed| Grammar::random(seed, difficulty)).filter_map(|grammar| {
        let (text, engine) = (grammar.text(), grammar.engines[seed as usize / 4 % grammar.engines.len()]);
        let is_plain = grammar.tokens.iter().flat_map(|token| &token.patterns).all(|pattern| pattern.fancy.is_none());
        // After a prefix comes the end of the input, and not what `next` would see in the whole.
        let has_fixed_tokens = is_plain && !text.contains("next");
        let arguments = format!("case.input.as_str(), case, true, {has_fixed_tokens}, log");
        Some((parser(number, (&text, engine), "%stream; %prefix;", &arguments)?, grammar))
    });
    let (parser, grammar) = tries.into_iter().next().unwrap();
    let (mut oracle, mut inputs) = (Oracle::new(&grammar), Inputs::new(&grammar));
    (parser, files::with_large_stack(|| (0..INPUTS_EACH).map(|round| oracle.case(inputs.input(round)).0).collect()))
}

/// A grammar with modes, soft tokens, indentation and steering actions. Where a stream is refused, it has only a prefix.
fn directed(number: usize, seed: u64) -> (Parser, Vec<Case>) {
    let rng = &mut Rng::with_seed(seed);
    let algorithm =
        [Algorithm::Ielr, Algorithm::Glr, Algorithm::Ll1, Algorithm::Glr, Algorithm::Lalr][seed as usize % 5];
    let scanner = Some(if seed % 4 == 3 { ScannerStyle::Table } else { ScannerStyle::Graph });
    let engine = Engine { algorithm: Some(algorithm), scanner, ..Engine::default() };
    let wishes = directed::Wishes { is_flat: false, has_actions: seed % 5 != 1, reads_bytes: seed.is_multiple_of(3) };
    let mut language = directed::first_usable(|| {
        Some(directed::draw(rng, wishes)).filter(|language| engines::analyse(&language.text(), engine).is_some())
    });
    for token in language.tokens.iter_mut().filter(|_| !seed.is_multiple_of(7)) {
        token.action.take_if(|action| *action == Action::Take);
    }
    let input = match language.reads_bytes {
        true => "&Vec::from_iter(case.input.chars().map(|c| c as u8))[..]",
        false => "case.input.as_str()",
    };
    let has_fixed_tokens = language.tokens.iter().all(|token| !matches!(token.shape, Shape::Looking { .. }));
    let with = |directives, is_stream| {
        parser(
            number,
            (&language.text(), engine),
            directives,
            &format!("{input}, case, {is_stream}, {has_fixed_tokens}"),
        )
    };
    let parser =
        with("%stream; %prefix;", true).or_else(|| with("%prefix;", false)).expect("a prefix is never refused");
    let case = |round| Case {
        input: directed::input(&language, rng, round),
        poison: String::new(),
        certainty: Certainty::All,
    };
    (parser, (0..INPUTS_EACH).map(case).collect())
}

pub fn compare(seeds: &[u64], tally: &Tally) {
    let kinds = seeds.iter().flat_map(|&seed| [with_values, directed].map(|kind| (kind, seed)));
    let (parsers, cases): (Vec<_>, Vec<_>) = kinds.enumerate().map(|(number, (kind, seed))| kind(number, seed)).unzip();
    let cases = || cases.iter().enumerate().flat_map(|(number, cases)| cases.iter().map(move |case| (number, case)));
    let (stdout, stderr) = batch::run(&parsers, &[("pieces", include_str!("pieces.rs"))], cases(), seeds[0] as usize);
    let mut lines = stdout.lines();
    for (number, case) in cases() {
        let line = lines.next().unwrap_or_else(|| panic!("{}\n{case:?}\n{stderr}", parsers[number].description));
        tally.note(match (line.starts_with("(true"), line.ends_with("None)")) {
            (true, _) => "sentences",
            (false, false) => "errors after a sentence",
            (false, true) => "other errors",
        });
    }
}
