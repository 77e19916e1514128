//! Runs a random language in the interpreter, under each algorithm that takes it.

use super::drawing::{self, Wishes};
use super::inputs;
use super::observed::{self, Leaf, Observed, Repair};
use super::reference::Reference;
use super::verdict::{Trial, Verdict};
use crate::engines;
use fastrand::Rng;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::interpret::{Interpreter, Recoverer};
use gen_core::unstable::options::Engine;
use gen_core::{Algorithm, Node, SyntaxError};
use test_support::earley::Chart;

const INPUTS_EACH: usize = 16;

fn error(error: &SyntaxError) -> String {
    observed::error(error.span(), error.message(), error.expected())
}

/// `default` under `algorithm`, if that takes the grammar. The scanner need not be built again.
fn under(default: &Analysis, algorithm: Algorithm) -> Option<(Engine, Analysis)> {
    let (engine, mut diagnostics) = (Engine { algorithm: Some(algorithm), ..Engine::default() }, Diagnostics::brief());
    let analysis = Analysis::of(default.grammar.clone(), default.dfa.clone(), engine, &mut diagnostics)?;
    (!diagnostics.has_errors()).then_some((engine, analysis))
}

pub fn compare(seed: u64) -> Verdict {
    let rng = &mut Rng::with_seed(seed);
    let wishes = Wishes { is_flat: rng.u8(..4) == 0, has_actions: false, reads_bytes: rng.u8(..5) == 0 };
    let (language, default) = super::first_usable(|| {
        let language = drawing::draw(rng, wishes);
        engines::analyse(&language.text(), Engine::default()).map(|analysis| (language, analysis))
    });
    let (text, start, mut verdict) = (language.text(), Chart::new(&language.productions), Verdict::default());
    let analyses = Vec::from_iter(super::algorithms().filter_map(|algorithm| under(&default, algorithm)));
    let parsers = Vec::from_iter(analyses.iter().map(|(_, analysis)| {
        (format!("interpreted grammar {seed} under {}:\n{text}", analysis.algorithm), Interpreter::new(analysis))
    }));
    // Recovery reads the same tables under every algorithm, so one for each grammar is enough.
    let turn = seed as usize % analyses.len();
    let recoverer = Recoverer::new(&analyses[turn].1).unwrap();
    for round in 0..INPUTS_EACH {
        let mut input = inputs::input(&language, rng, round);
        // The interpreter reads bytes only as ASCII.
        if language.reads_bytes {
            input = input.replace('é', "e");
        }
        let reference = Reference::new(&language, &start, &input);
        let wanted = reference.wanted();
        for (number, (description, interpreter)) in parsers.iter().enumerate() {
            let trial = Trial { description, input: &input, reference: &reference, wanted: &wanted };
            let found = interpreter.parse(0, &input).err().as_ref().map(error);
            verdict.check_parse(trial, found.as_ref());
            if number == turn {
                let repaired = recoverer.parse(0, &input);
                let leaf = |node: Node| Leaf {
                    role: format!("{:?}", node.role()),
                    name: node.name().into(),
                    span: node.span(),
                };
                let leaves = repaired.tree.root().descendants().filter(|node| node.is_token()).map(leaf).collect();
                let (errors, is_whole) = (repaired.errors.iter().map(error).collect(), repaired.tree.text() == input);
                verdict.check_rest(
                    trial,
                    &Observed { tokens: None, error: found, repair: Some(Repair { errors, leaves, is_whole }) },
                );
            }
        }
    }
    verdict.grammars = 1;
    verdict.engines = analyses.iter().map(|(engine, _)| *engine).collect();
    verdict
}
