//! Random grammars that are full of conflicts, against Earley's recogniser and a search of all derivations.
//!
//! They have few tokens and many operators, so they also show whether operators are written out correctly.

mod derivations;
mod drawing;

pub use drawing::Drawn;

use crate::{engines, in_batches, seeds};
use drawing::{NAME, PIECES, SOFT, WIDE};
use fastrand::Rng;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::interpret::{Interpreter, Recoverer};
use gen_core::unstable::options::{Choice, Engine};
use gen_core::unstable::runtime::machine::Step;
use gen_core::unstable::syntax;
use gen_core::{Algorithm, Node, SyntaxError};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Mutex;
use test_support::earley::Chart;

const QUICK_SEEDS: Range<u64> = 0..30;
const GRAMMARS_EACH: u64 = 50;
const INPUTS_EACH: usize = 14;

/// How often each thing worth testing has come up.
#[derive(Default)]
pub struct Tally(Mutex<BTreeMap<&'static str, usize>>);

impl Tally {
    pub fn note(&self, what: &'static str) {
        *self.0.lock().unwrap().entry(what).or_default() += 1;
    }

    pub fn require(self, kinds: usize, least: usize) {
        let counts = self.0.into_inner().unwrap();
        println!("{counts:?}");
        assert!(counts.len() == kinds && counts.values().all(|&count| count >= least), "{counts:?}");
    }
}

fn for_each_grammar(test: impl Fn(u64) + Sync) {
    let Range { start, end } = seeds(QUICK_SEEDS);
    in_batches(start * GRAMMARS_EACH..end * GRAMMARS_EACH, 1, |seeds| test(seeds[0]));
}

pub fn under(text: &str, algorithm: Algorithm) -> Option<Analysis> {
    engines::analyse(text, Engine { algorithm: Some(algorithm), ..Engine::default() })
}

/// The text of `tokens`.
pub fn spelt(tokens: &[usize]) -> String {
    tokens.iter().map(|&token| drawing::LETTERS[token]).collect()
}

/// As `derivations` writes a tree.
fn shape(node: Node) -> String {
    match node.is_token() {
        true => format!("{} ", node.name()),
        false => format!("{}[{}] ", node.name(), String::from_iter(node.children().map(shape))),
    }
}

/// The number of the first token that no sentence has there, and the names of those that some sentence has.
fn first_error(drawn: &Drawn, tokens: &[usize]) -> Option<(usize, BTreeSet<String>)> {
    // The readings after the last token, and those that will be there after the next.
    let (mut charts, mut deferred) = (vec![Chart::new(&drawn.productions)], Vec::new());
    let wanted = |charts: &[Chart]| {
        let tokens = charts.iter().flat_map(Chart::expected);
        tokens.map(|token| token.map_or("end of input".into(), drawing::token_name)).collect()
    };
    for (index, &token) in tokens.iter().enumerate() {
        let readings = [token].into_iter().chain((drawn.has_soft && token == SOFT).then_some(NAME));
        let mut next =
            Vec::from_iter(readings.flat_map(|token| charts.iter().filter_map(move |chart| chart.after(token))));
        next.append(&mut deferred);
        deferred.extend(
            charts.iter().filter(|_| tokens[index..].starts_with(&PIECES)).filter_map(|chart| chart.after(WIDE)),
        );
        if next.is_empty() && deferred.is_empty() {
            return Some((index, wanted(&charts)));
        }
        charts = next;
    }
    (!charts.iter().any(Chart::can_end)).then(|| (tokens.len(), wanted(&charts)))
}

/// Compares `parse`, the trace and recovery with the oracles on some inputs.
fn compare(drawn: &Drawn, analysis: &Analysis, rng: &mut Rng, tally: &Tally) {
    let (interpreter, recoverer) = (Interpreter::new(analysis), Recoverer::new(analysis).unwrap());
    for _ in 0..INPUTS_EACH {
        let tokens = drawn.tokens(rng);
        let input = spelt(&tokens);
        let context = format!("{} on {input:?}:\n{}", analysis.algorithm, drawn.text);
        let (parsed, repaired) = (interpreter.parse(0, &input), recoverer.parse(0, &input));
        assert_eq!(repaired.tree.text(), input, "{context}");
        assert_eq!(repaired.errors.is_empty(), parsed.is_ok(), "{context}");
        let (error, best) = (first_error(drawn, &tokens), derivations::best(drawn, &tokens));
        assert_eq!(error.is_none(), best.is_some(), "the oracles disagree: {context}");
        match (best, parsed) {
            (None, Err(found)) => {
                assert_eq!(Some((found.span().start, found.expected().iter().cloned().collect())), error, "{context}");
                // After an ambiguous stretch, the message can be of either reading.
                let is_tied = repaired.errors.iter().any(|error| error.message().contains("ambiguous"));
                let is_alike = |own: &SyntaxError| (own.span(), own.expected()) == (found.span(), found.expected());
                assert!(repaired.errors.iter().any(|own| *own == found || (is_tied && is_alike(own))), "{context}");
                tally.note("syntax errors");
            }
            (Some(best), Err(found)) if best.is_tied => {
                assert!(found.message().contains("ambiguous"), "{found} {context}");
                assert!(repaired.errors.contains(&found), "{found:?} is not in {:?}: {context}", repaired.errors);
                tally.note("ambiguous sentences");
            }
            (Some(best), Ok(tree)) if !best.is_tied => {
                assert_eq!(shape(tree.root()), best.shape, "{context}");
                assert_eq!(repaired.tree.to_string(), tree.to_string(), "{context}");
                let mut last = Step::Reject;
                interpreter.trace_with(0, &input, &mut |_, step| std::mem::replace(&mut last, step) != Step::Accept);
                assert_eq!(last, Step::Accept, "{context}");
                tally.note(if best.count > 1 { "sentences that are ranked" } else { "sentences with one derivation" });
            }
            (best, parsed) => panic!("{parsed:?} instead of {best:?}: {context}"),
        }
    }
}

#[test]
fn glr_agrees_with_earley_and_with_the_derivations() {
    let tally = Tally::default();
    for_each_grammar(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let drawn = Drawn::new(rng, seed % 2 == 0, seed % 3 == 0, seed % 5 < 2);
        let Some(analysis) = under(&drawn.text, Algorithm::Glr) else {
            // The one thing that `glr` refuses of a grammar with sentences is a cycle.
            return assert!(drawn.has_cycle() || drawn.is_empty(), "{}", drawn.text);
        };
        compare(&drawn, &analysis, rng, &tally);
    });
    tally.require(4, 200);
}

#[test]
fn an_operator_causes_no_conflict_that_writing_it_out_avoids() {
    let tally = Tally::default();
    for_each_grammar(|seed| {
        let rng = &mut Rng::with_seed(seed);
        // Most have conflicts whatever is done.
        for drawn in Vec::from_iter((0..6).map(|_| Drawn::new(rng, true, false, false))) {
            let Some(analysis) = under(&drawn.text, Algorithm::Ielr) else {
                let mut diagnostics = Diagnostics::brief();
                let by_hand = drawn.written_out();
                let (file, _) = syntax::parse_text(&by_hand, &mut diagnostics);
                Analysis::new(&file, Engine::default(), &mut diagnostics);
                assert!(diagnostics.has_errors(), "{}\nhas conflicts, but not\n{by_hand}", drawn.text);
                continue;
            };
            if analysis.grammar.written.is_some() {
                tally.note("grammars that are written out");
                let analyses = Algorithm::ALL.iter().filter_map(|&algorithm| under(&drawn.text, algorithm));
                analyses.for_each(|analysis| compare(&drawn, &analysis, rng, &tally));
            }
        }
    });
    tally.require(3, 100);
}
