//! Compiles random languages under `glr`. The reference looks just one token past a soft one, so it can only say
//! which inputs have to be taken. For the rest, the styles have to agree with each other.

use super::compiled::runner;
use super::drawing::{self, Wishes};
use super::inputs;
use super::observed::Observed;
use super::reference::Reference;
use crate::batch::{self, Parser};
use crate::engines;
use crate::harness::{Case, Certainty};
use fastrand::Rng;
use gen_core::unstable::options::Engine;
use gen_core::unstable::tables::has_forks;
use gen_core::{Algorithm, ScannerStyle, Style};
use test_support::earley::Chart;

const INPUTS_EACH: usize = 120;

/// Gives the number of sentences among the inputs.
pub fn compare(seed: u64) -> usize {
    let rng = &mut Rng::with_seed(seed);
    let scanner = Some(if seed % 4 == 3 { ScannerStyle::Table } else { ScannerStyle::Graph });
    let engine = |style| Engine { algorithm: Some(Algorithm::Glr), style: Some(style), scanner, has_trace: false };
    let language = super::first_usable(|| {
        let language = drawing::draw(rng, Wishes { is_flat: false, has_actions: true, reads_bytes: seed % 3 == 2 });
        engines::analyse(&language.text(), Engine::default())?;
        engines::analyse(&language.text(), engine(Style::Table)).filter(has_forks).map(|_| language)
    });
    let text = language.text();
    let parser = |number, style, has_tree| Parser {
        code: engines::generate(&format!("{text}{}", if has_tree { "%tree;\n" } else { "" }), engine(style)),
        runner: runner(&language, &batch::module(number), has_tree),
        description: format!("grammar {seed} under glr:\n{text}"),
    };
    let parsers = [parser(0, Style::Graph, true), parser(1, Style::Table, false)];
    let case = |round| Case {
        input: inputs::input(&language, rng, round),
        poison: String::new(),
        certainty: Certainty::Nothing,
    };
    let (cases, start) = (Vec::from_iter((0..INPUTS_EACH).map(case)), Chart::new(&language.productions));
    let runs = cases.iter().flat_map(|case| [(0, case), (1, case)]);
    let (stdout, stderr) = batch::run(&parsers, &[("observed", include_str!("observed.rs"))], runs, seed as usize);
    let mut lines = stdout.lines().map(|line| Observed::decoded(line.trim_matches('"')));
    let check = |Case { input, .. }: &&Case| {
        let context = format!("{input:?} with {}", parsers[0].description);
        let [graph, table] = [(); 2].map(|()| lines.next().flatten().unwrap_or_else(|| panic!("{context}{stderr}")));
        assert_eq!((&graph.tokens, &graph.error), (&table.tokens, &table.error), "{context}");
        let repair = graph.repair.as_ref().unwrap();
        assert!(repair.is_whole && repair.errors.is_empty() == graph.error.is_none(), "{graph:?} {context}");
        let wanted = Reference::new(&language, &start, input).wanted();
        assert!(wanted.error.is_some() || graph.error.is_none(), "{graph:?} {context}");
        graph.error.is_none()
    };
    cases.iter().filter(check).count()
}
