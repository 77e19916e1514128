//! Compiles random languages whose tokens have actions, each under the engines whose turn it is.

use super::drawing::{self, Wishes};
use super::inputs;
use super::language::Language;
use super::observed::Observed;
use super::reference::Reference;
use super::verdict::{Trial, Verdict};
use crate::batch::{self, Parser};
use crate::engines;
use crate::harness::{Case, Certainty};
use fastrand::Rng;
use gen_core::unstable::options::{Choice, Engine};
use gen_core::{Algorithm, ScannerStyle, Style};
use test_support::earley::Chart;

const ENGINES_EACH: usize = 2;
const INPUTS_EACH: usize = 80;

/// Each algorithm in each of its styles.
pub fn parser_engines() -> impl Iterator<Item = Engine> + Clone {
    let of = |algorithm| {
        Style::ALL.iter().map(move |&style| Engine {
            algorithm: Some(algorithm),
            style: Some(style),
            ..Engine::default()
        })
    };
    super::algorithms().flat_map(of).filter(|engine| engine.contradiction().is_none())
}

/// There is an odd number of parsers, so in two rounds each meets both scanners.
fn engines_of(seed: u64) -> Vec<Engine> {
    let all = parser_engines().cycle().zip(ScannerStyle::ALL.iter().cycle());
    let own = all.skip(seed as usize * ENGINES_EACH).take(ENGINES_EACH);
    own.map(|(engine, &scanner)| Engine { scanner: Some(scanner), ..engine }).collect()
}

/// A function that runs a case with the parser in `module`.
pub fn runner(language: &Language, module: &str, has_tree: bool) -> String {
    let input = match language.reads_bytes {
        true => "&Vec::from_iter(case.input.chars().map(|c| c as u8))[..]",
        false => "case.input.as_str()",
    };
    let repair = match has_tree {
        true => format!(
            r#"Some({module}::syntax_tree(input)).map(|(tree, errors)| {{
                let leaves = tree.root().descendants().filter(|node| node.is_token()).map(|node| {{
                    observed::Leaf {{ role: format!("{{:?}}", node.role()), name: node.name().into(), span: node.span() }}
                }});
                let errors = errors.iter().map(error).collect();
                observed::Repair {{ errors, leaves: leaves.collect(), is_whole: tree.text() == input }}
            }})"#
        ),
        false => "None".into(),
    };
    format!(
        r#"|case| {{
            let input = {input};
            let error = |error: &{module}::Error| observed::error(error.span(), error.message(), error.expected());
            let tokens = {module}::tokens(input).map(|token| match token {{
                Ok(token) => observed::token(token.kind.name(), token.span),
                Err(error) => observed::token(observed::ERROR, error.span()),
            }});
            observed::Observed {{
                // More than this would mean that it never ends.
                tokens: Some(tokens.take(4 * input.len() + 4).collect()),
                error: {module}::parse(input).err().as_ref().map(error),
                repair: {repair},
            }}.encoded()
        }},"#
    )
}

/// A language, the numbers of its parsers, and its inputs.
struct Subject {
    language: Language,
    parsers: std::ops::Range<usize>,
    cases: Vec<Case>,
}

pub fn compare(seeds: &[u64]) -> Verdict {
    let (mut verdict, mut parsers, mut subjects) = (Verdict::default(), Vec::new(), Vec::new());
    for &seed in seeds {
        let (rng, engines) = (&mut Rng::with_seed(seed), engines_of(seed));
        let is_flat = engines.iter().any(|engine| engine.algorithm == Some(Algorithm::Lr0));
        let language = super::first_usable(|| {
            let language = drawing::draw(rng, Wishes { is_flat, has_actions: true, reads_bytes: seed % 3 == 0 });
            engines.iter().all(|&engine| engines::analyse(&language.text(), engine).is_some()).then_some(language)
        });
        let first = parsers.len();
        for (number, &engine) in engines.iter().enumerate() {
            // Recovery is the slowest part to compile, so the engines take turns with it.
            let has_tree = number == seed as usize % ENGINES_EACH;
            let text = language.text() + if has_tree { "%tree;\n" } else { "" };
            parsers.push(Parser {
                code: engines::generate(&text, engine),
                runner: runner(&language, &batch::module(parsers.len()), has_tree),
                description: format!("compiled grammar {seed} under {engine:?}:\n{text}"),
            });
        }
        let case = |round| Case {
            input: inputs::input(&language, rng, round),
            poison: String::new(),
            certainty: Certainty::Nothing,
        };
        subjects.push(Subject { cases: (0..INPUTS_EACH).map(case).collect(), language, parsers: first..parsers.len() });
        verdict.grammars += 1;
        verdict.engines.extend(engines);
    }
    let cases = subjects.iter().flat_map(|subject| {
        subject.cases.iter().flat_map(|case| subject.parsers.clone().map(move |parser| (parser, case)))
    });
    let shared = [("observed", include_str!("observed.rs"))];
    let (stdout, stderr) = batch::run(&parsers, &shared, cases, seeds[0] as usize / seeds.len());
    let mut lines = stdout.lines();
    for subject in &subjects {
        let start = Chart::new(&subject.language.productions);
        for Case { input, .. } in &subject.cases {
            let reference = Reference::new(&subject.language, &start, input);
            let wanted = reference.wanted();
            for Parser { description, .. } in &parsers[subject.parsers.clone()] {
                let observed = lines.next().and_then(|line| Observed::decoded(line.trim_matches('"')));
                let observed = observed.unwrap_or_else(|| panic!("{description}stops at {input:?}:\n{stderr}"));
                let trial = Trial { description, input, reference: &reference, wanted: &wanted };
                verdict.check_parse(trial, observed.error.as_ref());
                verdict.check_rest(trial, &observed);
            }
        }
    }
    verdict
}
