//! Compiles random languages under `glr`. The reference looks just one token past a soft one, so it can only say
//! which inputs have to be taken. For the rest, the styles have to agree with each other.

use super::compiled::runner;
use super::drawing::{self, Wishes};
use super::features::Feature;
use super::inputs;
use super::language::{Change, Language};
use super::observed::{self, Observed};
use super::reference::{Reference, Wanted};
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
        let reference = Reference::new(&language, &start, input);
        let wanted = reference.wanted();
        let has_tie = reference.features().iter().any(|seen| matches!(seen, Feature::TieForSoft | Feature::TieForName));
        let may_fail = wanted.error.is_some() || (has_tie && parts_at_mode_change(&language, &graph, &wanted));
        assert!(may_fail || graph.error.is_none(), "{graph:?} {context}");
        graph.error.is_none()
    };
    cases.iter().filter(check).count()
}

/// Whether the parser has found a soft token that changes the mode where the reference has not. Such a token is not
/// tried both ways, so it is enough that a reading which the reference has dropped can take it.
fn parts_at_mode_change(language: &Language, found: &Observed, wanted: &Wanted) -> bool {
    let extra = found.tokens.iter().flatten().filter(|token| !wanted.tokens.contains(token));
    let changes = |token| {
        (0..language.modes.len()).filter_map(|mode| language.change(mode, token)).any(|change| change != Change::Stay)
    };
    // After the error, `tokens` finds soft tokens everywhere.
    let error = found.error.as_deref().and_then(observed::start);
    let before = extra.filter_map(|token| token.split_once(' ')).filter(|(_, span)| observed::start(span) < error);
    before.filter_map(|(name, _)| language.token(name)).any(|token| language.tokens[token].is_soft && changes(token))
}
